using System.IO.Compression;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Workbooks;

/// <summary>Reads the sheets of a workbook, with the stored values of its formulas.</summary>
internal static class Workbook
{
    public static bool Recognises(ReadOnlySpan<byte> head) => FileSignature.IsWorkbook(head);

    public static List<Sheet> Read(string file, byte[] bytes, List<string> warnings)
    {
        try
        {
            var workbook = new WorkbookBuilder(file, warnings);
            if (FileSignature.IsZip(bytes))
                ReadPackage(file, bytes, workbook);
            else
                XlsReader.Read(bytes, workbook);
            var sheets = workbook.Build();
            return sheets.Count > 0 ? sheets : throw new SrflpException($"{file} is empty: it has no sheet");
        }
        catch (Exception error)
        {
            if (error is SrflpException or OutOfMemoryException)
                throw;

            // The zip, XML and .xls readers each report damage in exceptions of their own, and in the runtime's.
            throw new SrflpException($"{file} is damaged, or not a workbook: {error.Message}");
        }
    }

    public static SrflpException Protected(string file) =>
        new($"{file} is protected by a password: save a copy without one");

    private static void ReadPackage(string file, byte[] bytes, WorkbookBuilder workbook)
    {
        using var zip = new ZipArchive(new MemoryStream(bytes));
        var package = new Package(file, zip);
        if (package.Has(OdsReader.ContentPart))
            OdsReader.Read(package, workbook);
        else if (package.Has("xl/workbook.bin"))
            throw new SrflpException($"{file} is a binary .xlsb workbook, which is not read: save it as .xlsx");
        else
            XlsxReader.Read(package, workbook);
    }
}
