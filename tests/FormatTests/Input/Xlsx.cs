using System.Globalization;
using System.IO.Compression;
using System.Security;
using Srflp.Formats.Input.Tables;

namespace Srflp.Tests.Input;

/// <summary>
/// Writes small workbooks from CSV. "=F" is a formula, "=F=5" one with its value, and "#REF!" an error. A sheet named
/// "_x" is hidden.
/// </summary>
internal static class Xlsx
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static byte[] Of(params (string Name, string Csv)[] sheets) => Zip(Parts(sheets));

    public static List<(string Path, string Xml)> Parts(params (string Name, string Csv)[] sheets)
    {
        const string Package = "http://schemas.openxmlformats.org/package/2006/relationships";
        string entries = string.Concat(sheets.Select((sheet, at) => SheetEntry(sheet.Name, at)));
        string links = string.Concat(sheets.Select((_, at) => Link(at)));
        string workbook = $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>{entries}</sheets></workbook>";
        return
        [
            ("xl/workbook.xml", workbook),
            ("xl/_rels/workbook.xml.rels", $"<Relationships xmlns='{Package}'>{links}</Relationships>"),
            .. sheets.Select((sheet, at) => ($"xl/worksheets/sheet{at + 1}.xml", Worksheet(sheet.Csv))),
        ];
    }

    public static byte[] Zip(IEnumerable<(string Path, string Xml)> parts)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (path, xml) in parts)
            {
                using var writer = new StreamWriter(zip.CreateEntry(path).Open());
                writer.Write(xml);
            }
        }
        return bytes.ToArray();
    }

    private static string SheetEntry(string name, int at) =>
        $"<sheet name='{name}' sheetId='{at + 1}' r:id='r{at}' state='{(name[0] == '_' ? "hidden" : "visible")}'/>";

    private static string Link(int at) =>
        $"<Relationship Id='r{at}' Type='{Relations}/worksheet' Target='worksheets/sheet{at + 1}.xml'/>";

    private static string Worksheet(string csv)
    {
        var sheet = DelimitedText.Read("", csv, ',');
        string rows = string.Concat(Enumerable.Range(0, sheet.Height).Select(row => Row(sheet, row)));
        return $"<worksheet xmlns='{Main}'><sheetData>{rows}</sheetData></worksheet>";
    }

    private static string Row(Sheet sheet, int row)
    {
        string CellAt(Cell cell, int column) =>
            cell.IsBlank ? "" : $"<c r='{Area.Letters(column)}{row + 1}' {Content(cell.Text)}</c>";
        return $"<row r='{row + 1}'>{string.Concat(sheet.Row(row).Select(CellAt))}</row>";
    }

    private static string Content(string text) =>
        text switch
        {
            ['=', ..] => $"><f>{text.Split('=')[1]}</f><v>{text.Split('=').ElementAtOrDefault(2)}</v>",
            ['#', .., '!'] => $"t='e'><v>{text}</v>",
            _ when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                    && double.IsFinite(number) => $"><v>{text}</v>",
            _ => $"t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is>",
        };
}
