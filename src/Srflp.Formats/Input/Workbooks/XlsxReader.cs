using System.Globalization;
using System.Text;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Workbooks;

/// <summary>Reads an .xlsx workbook, transitional or strict: its list of sheets, and what the sheets share.</summary>
internal sealed class XlsxReader
{
    private const string UsualMainPart = "xl/workbook.xml";

    private readonly Package package;
    private readonly WorkbookBuilder workbook;
    private readonly List<(string Name, string? Id, bool IsHidden)> listedSheets = [];

    private XlsxReader(Package package, WorkbookBuilder workbook)
    {
        this.package = package;
        this.workbook = workbook;
    }

    public CellPool Pool => workbook.Pool;

    public List<Cell> SharedStrings { get; } = [];

    /// <summary>The number format of each cell style.</summary>
    public List<NumberFormat> Formats { get; } = [];

    /// <summary>How much later than usual the workbook begins to count days.</summary>
    public int DaysLater { get; private set; }

    public static void Read(Package package, WorkbookBuilder workbook) => new XlsxReader(package, workbook).Read();

    /// <summary>The text of a string element, which may come in runs. Its phonetic guide is no part of it.</summary>
    public static string ReadString(XmlPart xml)
    {
        string text = "";
        StringBuilder? runs = null;
        var scope = xml.Enter();
        while (xml.NextElementIn(scope))
        {
            if (xml.Name == "rPh")
                xml.Skip();
            else if (xml.Name == "t" && text.Length == 0)
                text = xml.ReadText();
            else if (xml.Name == "t")
            {
                runs ??= new(text);
                runs.Append(xml.ReadText());
            }
        }
        return Unescape(runs?.ToString() ?? text);
    }

    /// <summary>Characters that XML cannot hold are written as in _x000D_.</summary>
    public static string Unescape(string text)
    {
        const int EscapeLength = 7;
        if (!text.Contains("_x", StringComparison.Ordinal))
            return text;
        var plain = new StringBuilder();
        var rest = text.AsSpan();
        while (!rest.IsEmpty)
        {
            ushort code = 0;
            bool isEscape =
                rest is ['_', 'x', _, _, _, _, '_', ..]
                && ushort.TryParse(rest[2..6], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out code);
            plain.Append(isEscape ? (char)code : rest[0]);
            rest = rest[(isEscape ? EscapeLength : 1)..];
        }
        return plain.ToString();
    }

    private void Read()
    {
        string mainPart = PartOfKind(package.RelationshipsOf(""), "officeDocument") ?? UsualMainPart;
        if (!package.Has(mainPart))
            throw new SrflpException($"{package.File} is a zip file with no workbook in it: unpack it first");
        ReadMainPart(mainPart);
        var related = package.RelationshipsOf(mainPart);
        ReadSharedStrings(PartOfKind(related, "sharedStrings") ?? "xl/sharedStrings.xml");
        ReadStyles(PartOfKind(related, "styles") ?? "xl/styles.xml");

        var partsById = related.ToLookup(relationship => relationship.Id);

        // A macro module of an old workbook is listed as a sheet that has no part.
        foreach (var (name, id, isHidden) in listedSheets.Where(sheet => !string.IsNullOrEmpty(sheet.Id)))
        {
            var part = partsById[id].FirstOrDefault()
                ?? throw new InvalidDataException($"it lacks the sheet {Phrase.Quote(name)}");
            if (part.Kind is "chartsheet" or "dialogsheet" or "xlMacrosheet" or "xlIntlMacrosheet")
                continue;
            using var xml = package.Open(part.Part);
            new XlsxSheetReader(this, xml, workbook.AddSheet(name, isHidden)).Read();
        }
    }

    private static string? PartOfKind(List<Relationship> relationships, string kind) =>
        relationships.Find(relationship => relationship.Kind == kind)?.Part;

    private void ReadMainPart(string part)
    {
        using var xml = package.Open(part);
        while (xml.NextElement())
        {
            switch (xml.Name)
            {
                case "sheet":
                    bool isHidden = xml["state"] is "hidden" or "veryHidden";
                    listedSheets.Add((Unescape(xml["name"] ?? ""), xml.Prefixed("id"), isHidden));
                    break;
                case "workbookPr" when XmlPart.IsTrue(xml["date1904"]):
                    DaysLater = DateCells.DaysFrom1900To1904;
                    break;
                case "calcPr":
                    workbook.IsCalculatedByHand = xml["calcMode"] == "manual";

                    // XlsxWriter marks a workbook for manual calculation in the second way.
                    workbook.AwaitsCalculation =
                        XmlPart.IsTrue(xml["fullCalcOnLoad"])
                        || (workbook.IsCalculatedByHand && xml["calcOnSave"] is "0" or "false");
                    break;
            }
        }
    }

    private void ReadSharedStrings(string part)
    {
        if (!package.Has(part))
            return;
        using var xml = package.Open(part);
        while (xml.NextElement())
        {
            if (xml.Name == "si")
                SharedStrings.Add(Pool.Text(ReadString(xml)));
        }
    }

    private void ReadStyles(string part)
    {
        if (!package.Has(part))
            return;
        Dictionary<int, NumberFormat> ownFormats = [];
        List<int> formatIds = [];
        using var xml = package.Open(part);
        while (xml.NextElement())
        {
            if (xml.Name is not ("numFmts" or "cellXfs"))
                continue;
            var list = xml.Enter();
            while (xml.NextElementIn(list))
            {
                int id = XmlPart.Whole(xml["numFmtId"]) ?? 0;
                if (xml.Name == "numFmt")
                    ownFormats[id] = NumberFormat.Parse(Unescape(xml["formatCode"] ?? ""));
                else if (xml.Name == "xf")
                    formatIds.Add(id);
            }
        }
        Formats.AddRange(formatIds.Select(id => ownFormats.GetValueOrDefault(id) ?? NumberFormat.BuiltIn(id)));
    }
}
