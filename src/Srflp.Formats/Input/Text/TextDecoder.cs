using System.Text;
using System.Text.Unicode;

namespace Srflp.Formats.Input.Text;

/// <summary>Turns bytes into text, whichever encoding they were saved in.</summary>
internal static class TextDecoder
{
    private const int WesternCodePage = 1252;

    /// <summary>UTF-16 or UTF-32, told by a byte-order mark or by the zero bytes of Latin letters; else null.</summary>
    public static Encoding? WideEncoding(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    /// <summary>The bytes after any byte-order marks of UTF-8.</summary>
    public static ReadOnlySpan<byte> WithoutMark(ReadOnlySpan<byte> bytes)
    {
        while (bytes is [0xEF, 0xBB, 0xBF, .. var rest])
            bytes = rest;
        return bytes;
    }

    /// <summary>The content of a <see cref="Source"/> as text, with every line ending in a line feed alone.</summary>
    public static string Decode(string file, byte[] content, List<string>? warnings = null) =>
        Encoding.UTF8.GetString(ToUtf8(file, content, warnings).Span);

    /// <summary>As <see cref="Decode"/>, but as UTF-8, which takes half the room. It overwrites the content.</summary>
    public static ReadOnlyMemory<byte> ToUtf8(string file, byte[] content, List<string>? warnings)
    {
        FileSignature.RefuseForeign(file, content);

        // DOS ended a file with Ctrl-Z, and some programs pad one with zeros.
        var text = content.AsMemory().TrimEnd("\x1A\0"u8);
        if (text.Span.Contains((byte)0))
            throw new SrflpException($"{file} is neither text nor a workbook");
        if (!Utf8.IsValid(text.Span))
        {
            string warning =
                $"{file} is not UTF-8, so it is read as Windows-1252; if names look wrong, save it as UTF-8";
            if (warnings?.Contains(warning) == false)
                warnings.Add(warning);
            var western = CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!;
            text = Encoding.Convert(western, Encoding.UTF8, content, 0, text.Length);
        }
        return text[..UnifyLineEnds(text.Span)];
    }

    /// <summary>The length of the line end that the text begins with, which must be a return or a feed.</summary>
    public static int LineEndLength(ReadOnlySpan<byte> text)
    {
        // Python's csv module writes the longest of these on Windows, to a file opened without newline="".
        if (text.StartsWith("\r\r\n"u8))
            return 3;
        return text.StartsWith("\r\n"u8) ? 2 : 1;
    }

    /// <summary>Turns every line end into a line feed, in place, and returns the new length.</summary>
    private static int UnifyLineEnds(Span<byte> text)
    {
        int written = 0;
        var rest = text;
        for (int end = rest.IndexOf((byte)'\r'); end >= 0; end = rest.IndexOf((byte)'\r'))
        {
            var line = rest[..end];
            rest = rest[(end + LineEndLength(rest[end..]))..];
            line.CopyTo(text[written..]);
            written += line.Length;
            text[written] = (byte)'\n';
            written++;
        }
        rest.CopyTo(text[written..]);
        return written + rest.Length;
    }
}
