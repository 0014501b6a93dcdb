using System.Text;

namespace Srflp.Formats.Input.Text;

/// <summary>Tells the kinds of files that are not plain text by their first bytes.</summary>
internal static class FileSignature
{
    private const int TarMarkOffset = 257;
    private const string SaveAsTable = "save the table as .csv";
    private const string Unpack = "unpack it first; only gzip is unpacked as it is read";

    public static bool IsZip(ReadOnlySpan<byte> head) => head is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];

    public static bool IsOldExcel(ReadOnlySpan<byte> head) => head is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static bool IsWorkbook(ReadOnlySpan<byte> head) => IsZip(head) || IsOldExcel(head);

    /// <summary>Refuses a kind of file that is known and not read, and says what to do with it.</summary>
    public static void RefuseForeign(string file, ReadOnlySpan<byte> head)
    {
        if (Foreign(head) is var (kind, advice))
            throw new SrflpException($"{file} is {kind}, which is not read: {advice}");
    }

    private static (string Kind, string Advice)? Foreign(ReadOnlySpan<byte> head)
    {
        if (head is [0x93, .. var numpy] && numpy.StartsWith("NUMPY"u8))
            return ("a NumPy .npy file", "write it as text with numpy.savetxt");
        if (head.StartsWith("PAR1"u8) && head.Contains((byte)0))
            return ("a Parquet file", SaveAsTable);
        if (head.StartsWith("MATLAB 5.0"u8) || head.StartsWith("MATLAB 7.3"u8))
            return ("a MATLAB .mat file", "write it as text with writematrix");
        if (head.StartsWith("%PDF-"u8))
            return ("a PDF", SaveAsTable);
        if (IsArchive(head))
            return ("an archive", Unpack);
        if (IsMarkup(head.TrimStart(" \t\r\n"u8)))
            return ("HTML, SVG or XML", "save a table as .xlsx or .csv, and a graph as a list of edges");
        return null;
    }

    private static bool IsArchive(ReadOnlySpan<byte> head)
    {
        bool isTar = head.Length > TarMarkOffset && head[TarMarkOffset..].StartsWith("ustar"u8);
        bool isBzip2 = head is [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, 0x59, ..];
        bool isXz = head is [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..];
        bool isZstandard = head is [0x28, 0xB5, 0x2F, 0xFD, ..];
        bool is7Zip = head is [(byte)'7', (byte)'z', 0xBC, 0xAF, ..];
        return (isTar && head.Contains((byte)0)) || isBzip2 || isXz || isZstandard || is7Zip;
    }

    private static bool IsMarkup(ReadOnlySpan<byte> text)
    {
        foreach (string opening in (ReadOnlySpan<string>)["<!doctype ", "<html", "<table", "<svg", "<?xml"])
        {
            if (text.Length >= opening.Length && Ascii.EqualsIgnoreCase(text[..opening.Length], opening))
                return true;
        }
        return false;
    }
}
