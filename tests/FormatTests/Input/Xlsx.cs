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

    public static List<(string Path, string Xml)> Parts(params (string Name, string Csv)[] sheets) =>
        [
            (
                "xl/workbook.xml",
                $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>"
                    + string.Concat(
                        sheets.Select(
                            (sheet, at) =>
                                $"<sheet name='{sheet.Name}' sheetId='{at + 1}' r:id='r{at}' state='{(sheet.Name[0] == '_' ? "hidden" : "visible")}'/>"
                        )
                    )
                    + "</sheets></workbook>"
            ),
            (
                "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                    + string.Concat(
                        sheets.Select(
                            (_, at) =>
                                $"<Relationship Id='r{at}' Type='{Relations}/worksheet' Target='worksheets/sheet{at + 1}.xml'/>"
                        )
                    )
                    + "</Relationships>"
            ),
            .. sheets.Select(
                (sheet, at) =>
                    (
                        $"xl/worksheets/sheet{at + 1}.xml",
                        $"<worksheet xmlns='{Main}'><sheetData>{Rows(DelimitedText.Read("", sheet.Csv, ','))}</sheetData></worksheet>"
                    )
            ),
        ];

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

    private static string Rows(Sheet sheet) =>
        string.Concat(
            Enumerable
                .Range(0, sheet.Height)
                .Select(row =>
                    $"<row r='{row + 1}'>{string.Concat(sheet.Row(row).Select((cell, column) => cell.IsBlank ? "" : $"<c r='{Area.Letters(column)}{row + 1}' {Content(cell.Text)}</c>"))}</row>"
                )
        );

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
