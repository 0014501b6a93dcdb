using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Srflp.Native;

/// <summary>
/// Checked access to the caller's memory. Invariant, which srflp.h asks of the caller: a pointer that is not null
/// leads to as many elements as its count or its size field says, until the call returns.
/// </summary>
internal static unsafe class Caller
{
    // No struct will grow to this, so a larger size was never set.
    private const int LargestStruct = 1024;

    public static Span<T> Array<T>(T* start, int count, [CallerArgumentExpression(nameof(start))] string name = "")
        where T : unmanaged
    {
        if (count < 0)
            throw new SrflpException($"the count of {name} is {count}");
        if (count > 0 && start is null)
            throw new SrflpException($"{name} is NULL");
        return new(start, count);
    }

    public static string? Text(nint text) => Marshal.PtrToStringUTF8(text);

    /// <summary>
    /// A struct that begins with its size. One from a later header will do, unless it uses what is new there.
    /// </summary>
    public static T Options<T>(T* options)
        where T : unmanaged =>
        Surplus(options).ContainsAnyExcept((byte)0)
            ? throw new SrflpException("options has fields that need a later version of the library")
            : *options;

    /// <summary>Checks a struct's size field, and gives the bytes beyond the fields that this version knows.</summary>
    public static Span<byte> Surplus<T>(T* sized)
        where T : unmanaged
    {
        nuint size = *(nuint*)sized;
        if (size < (nuint)sizeof(T) || size > LargestStruct)
            throw new SrflpException(
                $"a struct's size field is {size}: set it to sizeof the struct, which is {sizeof(T)} here"
            );
        return new(sized + 1, (int)size - sizeof(T));
    }

    /// <summary>The nearest double. A cast can miss it by one bit.</summary>
    public static double Nearest(decimal value)
    {
        if (value.Scale <= 1 && Math.Abs(value) < 100_000_000_000_000)
            return (double)value;
        Span<char> digits = stackalloc char[32];
        value.TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture);
        return double.Parse(digits[..length], CultureInfo.InvariantCulture);
    }
}
