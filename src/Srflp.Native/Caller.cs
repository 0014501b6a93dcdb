using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Srflp.Native.Structs;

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
        return new Span<T>(start, count);
    }

    public static string? Text(nint text) => Marshal.PtrToStringUTF8(text);

    public static string RequiredText(nint text, [CallerArgumentExpression(nameof(text))] string name = "") =>
        Text(text) ?? throw new SrflpException($"{name} is NULL");

    /// <summary>Hands a document over as srflp_svg says.</summary>
    public static void WritePicture(string document, byte* buffer, nuint capacity, nuint* needed)
    {
        byte[] picture = Encoding.UTF8.GetBytes(document + '\0');
        if (needed is not null)
            *needed = (nuint)picture.Length;

        bool wantsSizeAlone = buffer is null && capacity == 0;
        if (wantsSizeAlone)
            return;
        if (capacity < (nuint)picture.Length)
            throw new SrflpException($"the picture needs {picture.Length} bytes, and the buffer has {capacity}");
        picture.CopyTo(Array(buffer, picture.Length));
    }

    /// <summary>
    /// A copy of the caller's options. The fields that an earlier header lacks are 0 in it. The struct of a later
    /// header will do too, unless it uses what is new there.
    /// </summary>
    public static T ReadOptions<T>(T* options)
        where T : unmanaged, ISizedStruct
    {
        var given = BytesOf(options);
        int shared = Math.Min(given.Length, sizeof(T));
        if (given[shared..].ContainsAnyExcept((byte)0))
            throw new SrflpException("options has fields that need a later version of the library");
        T copy = default;
        given[..shared].CopyTo(new Span<byte>(&copy, sizeof(T)));
        return copy;
    }

    /// <summary>
    /// Fills the caller's struct, but for its size field. One of an earlier header gets only the fields that it has,
    /// and one of a later header gets 0 in those that are new there.
    /// </summary>
    public static void WriteResult<T>(T* result, T value)
        where T : unmanaged, ISizedStruct
    {
        var target = BytesOf(result)[sizeof(nuint)..];
        var source = new Span<byte>(&value, sizeof(T))[sizeof(nuint)..];
        int shared = Math.Min(target.Length, source.Length);
        source[..shared].CopyTo(target);
        target[shared..].Clear();
    }

    /// <summary>The caller's struct, as long as its size field says. Never dereference such a pointer whole.</summary>
    private static Span<byte> BytesOf<T>(T* sized)
        where T : unmanaged, ISizedStruct
    {
        nuint size = *(nuint*)sized;
        if (size < (nuint)T.FirstSize || size > LargestStruct)
        {
            throw new SrflpException(
                $"a struct's size field is {size}: set it to sizeof the struct, which is {sizeof(T)} here"
            );
        }
        return new Span<byte>(sized, (int)size);
    }
}
