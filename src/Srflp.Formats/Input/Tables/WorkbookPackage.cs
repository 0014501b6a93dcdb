using System.IO.Compression;
using System.Xml;

namespace Srflp.Formats.Input.Tables;

/// <summary>Looks inside an xlsx file for what ExcelDataReader does not tell.</summary>
internal static class WorkbookPackage
{
    /// <summary>
    /// Checks the unpacked size, and returns the cells that would wrongly pass for empty, and so for 0: errors such
    /// as #REF!, and formulas with no stored value, which programs other than spreadsheets write.
    /// </summary>
    public static Dictionary<(string Sheet, int Row, int Column), Cell> Inspect(string file, byte[] bytes)
    {
        using var zip = new ZipArchive(new MemoryStream(bytes));
        if (zip.Entries.Sum(entry => (double)(ulong)entry.Length) > (long)InputLimits.UnpackedMegabytes << 20)
            throw InputLimits.Exceeded(
                file,
                $"unpacked, the workbook is larger than the limit of {InputLimits.UnpackedMegabytes} MB"
            );
        if (zip.GetEntry("content.xml") is not null)
            throw new SrflpException($"{file} is an OpenDocument file: save it as .xlsx or .csv");

        Dictionary<(string, int, int), Cell> broken = [];
        var parts = Elements(zip, "xl/_rels/workbook.xml.rels")
            .Where(xml => xml.LocalName == "Relationship")
            .ToLookup(xml => xml["Id"], xml => xml["Target"]);
        foreach (
            var (name, id) in Elements(zip, "xl/workbook.xml")
                .Where(xml => xml.LocalName == "sheet")
                .Select(xml => (xml["name"], xml["id", xml.LookupNamespace("r")]))
                .ToList()
        )
        {
            if (name is null || parts[id].FirstOrDefault() is not { } part)
                continue;
            foreach (var (row, column, cell) in Broken(zip, part.StartsWith('/') ? part[1..] : $"xl/{part}"))
                broken[(name, row, column)] = cell;
        }
        return broken;
    }

    private static IEnumerable<(int Row, int Column, Cell Cell)> Broken(ZipArchive zip, string part)
    {
        string? address = null,
            type = null;
        Cell? fault = null;
        foreach (var xml in Elements(zip, part).Append(null))
        {
            if (xml is null || xml.LocalName == "c")
            {
                if (
                    fault is not null
                    && Area.Address(address ?? "") is (< 1 << 20 and var row, < 1 << 14 and var column)
                )
                    yield return (row, column, fault);
                (address, type, fault) = (xml?["r"], xml?["t"], null);
            }
            else if (xml.LocalName == "f" && address is not null && xml.Prefix != "xm")
            {
                fault = new($"={Content(xml)}") { IsUncomputed = true };
            }
            else if (xml.LocalName is "v" or "is" && (fault is not null || type == "e"))
            {
                string value = Content(xml);
                fault =
                    type == "e" ? new(value)
                    : type is "str" or "inlineStr" || value.Length > 0 ? null
                    : fault;
            }
        }

        static string Content(XmlReader xml) => !xml.IsEmptyElement && xml.Read() ? xml.Value : "";
    }

    private static IEnumerable<XmlReader> Elements(ZipArchive zip, string part)
    {
        if (zip.GetEntry(part) is not { } entry)
            yield break;
        using var xml = XmlReader.Create(entry.Open(), new() { CloseInput = true });
        while (xml.Read())
        {
            if (xml.Depth > InputLimits.Depth)
                throw new InvalidDataException($"its XML is nested deeper than the limit of {InputLimits.Depth}");
            if (xml.NodeType == XmlNodeType.Element)
                yield return xml;
        }
    }
}
