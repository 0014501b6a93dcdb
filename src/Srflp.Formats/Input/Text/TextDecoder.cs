using System.Text;
using System.Text.Unicode;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Text;

/// <summary>Turns bytes into text, whichever encoding they were saved in.</summary>
internal static class TextDecoder
{
    private static readonly string[] Markup = ["<!doctype ", "<html", "<table", "<svg", "<?xml"];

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

    public static ReadOnlySpan<byte> WithoutMark(ReadOnlySpan<byte> bytes)
    {
        while (bytes is [0xEF, 0xBB, 0xBF, ..])
            bytes = bytes[3..];
        return bytes;
    }

    /// <summary>The text, with every line ending in a line feed alone.</summary>
    public static string Decode(string file, ReadOnlySpan<byte> bytes, List<string>? warnings = null)
    {
        bytes = WithoutMark(bytes);
        var encoding = WideEncoding(bytes) ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : null);
        if (encoding is null)
            warnings?.Add($"{file} is not UTF-8, so it is read as Windows-1252; if names look wrong, save it as UTF-8");
        string text = (encoding ?? CodePagesEncodingProvider.Instance.GetEncoding(1252)!)
            .GetString(bytes)
            .TrimStart('\uFEFF')
            .TrimEnd('\x1A', '\0');
        if (text.Contains('\0'))
            throw new SrflpException($"{file} is neither text nor an Excel workbook");
        if (
            Array.Exists(Markup, opening =>
                text.AsSpan().TrimStart().StartsWith(opening, StringComparison.OrdinalIgnoreCase)
            )
        )
            throw new SrflpException(
                $"{file} is HTML, SVG or XML, which is not read: save a table as .xlsx or .csv, and a result as .json or .csv"
            );
        return text.Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n');
    }

    public static string ReadFile(string path, out string name)
    {
        using var source = Source.Open(path);
        name = source.Name;
        if (Workbook.Recognises(source.Head))
            throw new SrflpException($"{name} is a workbook, and text is needed here: save it as a .txt file");
        return Decode(name, source.ReadAll());
    }
}
