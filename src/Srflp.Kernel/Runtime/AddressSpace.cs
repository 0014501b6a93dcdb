using System.Globalization;
using System.Runtime.InteropServices;

namespace Srflp.Runtime;

/// <summary>The limit that <c>ulimit -v</c> sets on Linux. It counts reserved addresses, used or not.</summary>
internal static partial class AddressSpace
{
    // Linux's RLIMIT_AS.
    private const int Resource = 9;

    // Its first number is the pages that the process has reserved.
    private const string SizesFile = "/proc/self/statm";

    /// <summary>What the process may still reserve, or null if there is no limit.</summary>
    public static long? FreeBytes()
    {
        if (!OperatingSystem.IsLinux() || GetLimit(Resource, out var limit) != 0)
            return null;
        bool isUnlimited = limit.Current >= (nuint)nint.MaxValue;
        if (isUnlimited)
            return null;
        return Math.Max(0, (long)limit.Current - ReservedBytes());
    }

    private static long ReservedBytes()
    {
        if (!File.Exists(SizesFile))
            return 0;
        string pages = File.ReadAllText(SizesFile).Split(' ')[0];
        return long.Parse(pages, CultureInfo.InvariantCulture) * Environment.SystemPageSize;
    }

    [LibraryImport("libc", EntryPoint = "getrlimit")]
    private static partial int GetLimit(int resource, out Limit limit);

    private readonly record struct Limit(nuint Current, nuint Highest);
}
