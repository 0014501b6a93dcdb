using System.Globalization;

namespace Srflp.Runtime;

/// <summary>Amounts of memory in messages.</summary>
internal static class MemorySize
{
    private static readonly string[] Units = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB"];

    public static string Text(double bytes)
    {
        foreach (string unit in Units)
        {
            if (bytes < 1024)
                return string.Create(CultureInfo.InvariantCulture, $"{bytes:0.#} {unit}");
            bytes /= 1024;
        }
        return "more than 1,000 PiB";
    }
}
