using System.Globalization;
using System.Text;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Workbooks;

/// <summary>Reads an OpenDocument spreadsheet, as LibreOffice saves it.</summary>
internal sealed class OdsReader(string file, XmlPart xml)
{
    public const string ContentPart = "content.xml";

    private const string ManifestPart = "META-INF/manifest.xml";

    private readonly CellPool pool = new(file);
    private readonly HashSet<string> hiddenSheetStyles = [];

    public static List<Sheet> Read(Package package)
    {
        if (IsEncrypted(package))
            throw Workbook.Protected(package.File);
        using var xml = package.Open(ContentPart);
        return new OdsReader(package.File, xml).ReadSheets();
    }

    private static bool IsEncrypted(Package package)
    {
        if (!package.Has(ManifestPart))
            return false;
        using var manifest = package.Open(ManifestPart);
        while (manifest.NextElement())
        {
            if (manifest.Name == "encryption-data")
                return true;
        }
        return false;
    }

    private List<Sheet> ReadSheets()
    {
        List<Sheet> sheets = [];
        string style = "";
        while (xml.NextElement())
        {
            if (xml.Name == "style")
                style = xml.Prefixed("name") ?? "";
            else if (xml.Name == "table-properties" && xml.Prefixed("display") == "false")
                hiddenSheetStyles.Add(style);
            else if (xml.Name is "tracked-changes" or "dde-links")
                xml.Skip();
            else if (xml.Name == "table")
                sheets.Add(ReadSheet());
        }
        return sheets;
    }

    private Sheet ReadSheet()
    {
        var cells = new SheetBuilder(file, xml.Prefixed("name") ?? "", pool);
        bool isHidden = hiddenSheetStyles.Contains(xml.Prefixed("style-name") ?? "");
        int row = 0;
        int column = 0;
        var table = xml.Enter();
        while (xml.NextElementIn(table))
        {
            if (xml.Name == "table-column")
                column = ReadColumns(cells, column);
            else if (xml.Name == "table-row")
                row = ReadRows(cells, row);
            else if (xml.Name == "shapes")
                xml.Skip();
        }
        return cells.Build(isHidden);
    }

    /// <summary>Reads a run of equal columns, and returns the column after it.</summary>
    private int ReadColumns(SheetBuilder cells, int first)
    {
        int end = RunEnd(first, "number-columns-repeated", SheetBuilder.MostColumns);
        if (IsHidden())
            cells.HiddenColumns.UnionWith(Enumerable.Range(first, end - first));
        return end;
    }

    /// <summary>Reads a run of equal rows, and returns the row after it.</summary>
    private int ReadRows(SheetBuilder cells, int first)
    {
        int end = RunEnd(first, "number-rows-repeated", SheetBuilder.MostRows);
        bool isHidden = IsHidden();
        var filled = ReadFilledCells(cells, first);
        for (int row = first; row < end && filled.Count > 0; row++)
        {
            if (isHidden)
                cells.HiddenRows.Add(row);
            foreach (var (column, cell) in filled)
                cells.Set(row, column, cell);
        }
        return end;
    }

    private List<(int Column, StoredCell Cell)> ReadFilledCells(SheetBuilder cells, int top)
    {
        List<(int, StoredCell)> filled = [];
        int first = 0;
        var row = xml.Enter();
        while (xml.NextElementIn(row))
        {
            if (xml.Name is not ("table-cell" or "covered-table-cell"))
                continue;
            int end = RunEnd(first, "number-columns-repeated", SheetBuilder.MostColumns);
            int bottom = RunEnd(top, "number-rows-spanned", SheetBuilder.MostRows) - 1;
            int right = RunEnd(first, "number-columns-spanned", SheetBuilder.MostColumns) - 1;
            cells.Merge(new(top, first, bottom, right));
            var cell = ReadCell(first);
            for (int column = first; column < end && !cell.IsBlank; column++)
                filled.Add((column, cell));
            first = end;
        }
        return filled;
    }

    /// <summary>Where a run ends. It may pass the largest sheet by one, so that content there is refused.</summary>
    private int RunEnd(int first, string attribute, int most)
    {
        long count = Math.Max(1, XmlPart.Whole(xml.Prefixed(attribute)) ?? 1);
        return (int)Math.Min(first + count, most + 1);
    }

    private bool IsHidden() => xml.Prefixed("visibility") is "collapse" or "filter";

    private StoredCell ReadCell(int column)
    {
        // LibreOffice adds a second value-type of its own, which alone tells an error.
        string? type = xml.Prefixed("value-type");
        string? formula = xml.Prefixed("formula");
        string? value = xml.Prefixed(ValueAttribute(type));
        string? shown = ReadShownText();

        if (formula is not null && value is null && shown is null)
            return new(new Cell(formula[Math.Max(0, formula.IndexOf('='))..], CellKind.Uncalculated));
        if (type is "float" or "percentage" or "currency" && value is not null)
        {
            double number = double.Parse(value, NumberStyles.Float, CultureInfo.InvariantCulture);
            return FormatOf(type, shown ?? "").Apply(number, column, pool);
        }
        return new(
            type switch
            {
                "error" => new Cell(shown ?? "#VALUE!", CellKind.Error),
                "date" => new Cell(value ?? shown ?? "", CellKind.Date),
                "time" => new Cell(shown ?? value ?? "", CellKind.Date),
                "boolean" => pool.Text(XmlPart.IsTrue(value) ? "TRUE" : "FALSE"),
                _ => pool.Text(string.IsNullOrEmpty(value) ? shown : value),
            }
        );
    }

    private static string ValueAttribute(string? type) =>
        type is "date" or "time" or "boolean" or "string" ? $"{type}-value" : "value";

    /// <summary>A number's unit is taken from the text that the cell shows.</summary>
    private static NumberFormat FormatOf(string type, string shown) =>
        type switch
        {
            "percentage" => NumberFormat.Percentage,
            "currency" => NumberFormat.Money,
            _ when shown is [] or [.., >= '0' and <= '9'] => NumberFormat.Plain,
            _ => NumberFormat.Labelled(shown[(shown.AsSpan().LastIndexOfAnyInRange('0', '9') + 1)..]),
        };

    /// <summary>The paragraphs of a cell, or null if it has none. Comments and drawings are no part of it.</summary>
    private string? ReadShownText()
    {
        StringBuilder? text = null;
        var cell = xml.Enter();
        while (xml.NextElementIn(cell))
        {
            if (xml.Name != "p")
            {
                xml.Skip();
                continue;
            }
            text = text?.Append(' ') ?? new();
            var paragraph = xml.Enter();
            while (xml.NextNodeIn(paragraph))
                text.Append(xml.Name is "s" or "tab" or "line-break" ? " " : xml.TextNode);
        }
        return text?.ToString();
    }
}
