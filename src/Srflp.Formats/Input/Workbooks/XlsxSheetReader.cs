using System.Globalization;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Workbooks;

/// <summary>Reads the cells of one sheet of an .xlsx workbook.</summary>
internal sealed class XlsxSheetReader(XlsxReader workbook, XmlPart xml, SheetBuilder cells)
{
    // A row or cell without an address follows the one before it.
    private int row = -1;
    private int column = -1;

    public void Read()
    {
        while (xml.NextElement())
        {
            if (xml.Name == "col" && IsHidden(size: "width"))
                HideColumns();
            else if (xml.Name == "sheetData")
                ReadRows();
            else if (xml.Name == "mergeCell" && Area.TryParse(xml["ref"] ?? "") is { } range)
                cells.Merge(range);
            else if (xml.Name == "sheetCalcPr")
                cells.Formulas.AwaitCalculation = XmlPart.IsTrue(xml["fullCalcOnLoad"]);
        }
    }

    private bool IsHidden(string size) => XmlPart.IsTrue(xml["hidden"]) || XmlPart.IsZero(xml[size]);

    private void HideColumns()
    {
        int first = Math.Max(1, XmlPart.Whole(xml["min"]) ?? 1);
        int last = Math.Min(XmlPart.Whole(xml["max"]) ?? first, SheetBuilder.MostColumns);
        for (int number = first; number <= last; number++)
            cells.HiddenColumns.Add(number - 1);
    }

    private void ReadRows()
    {
        var data = xml.Enter();
        while (xml.NextElementIn(data))
        {
            if (xml.Name == "row")
                BeginRow();
            else if (xml.Name == "c")
                ReadCell();
        }
    }

    private void BeginRow()
    {
        row = XmlPart.Whole(xml["r"]) - 1 ?? row + 1;
        column = -1;
        if (IsHidden(size: "ht"))
            cells.HiddenRows.Add(row);
    }

    private void ReadCell()
    {
        MoveTo(xml["r"]);
        string type = xml["t"] ?? "n";
        int style = XmlPart.Whole(xml["s"]) ?? 0;
        string? value = null;
        string? formula = null;
        string? arrayRange = null;
        var cell = xml.Enter();
        while (xml.NextElementIn(cell))
        {
            switch (xml.Name)
            {
                case "v":
                    value = xml.ReadText();
                    break;
                case "is":
                    type = "inlineStr";
                    value = XlsxReader.ReadString(xml);
                    break;
                case "f":
                    arrayRange = xml["t"] == "array" ? xml["ref"] : null;
                    formula = xml.ReadText();
                    break;
            }
        }

        if (formula is not null)
        {
            // Only the first cell of an array formula holds the formula.
            var area = Area.TryParse(arrayRange ?? "") ?? new(row, column, row, column);
            cells.Formulas.Add(area, formula, ResultOf(type, value));
        }
        if (!string.IsNullOrEmpty(value) || type == "e")
            cells.Set(row, column, Content(type, value ?? "", style));
    }

    private void MoveTo(string? address)
    {
        if (address is null)
        {
            column++;
            return;
        }
        var place = Area.Address(address.Replace("$", ""))
            ?? throw new InvalidDataException($"{Phrase.Quote(address)} is no address of a cell");
        row = place.Row;
        column = place.Column;
    }

    private static FormulaResult ResultOf(string type, string? value)
    {
        if (value is null || (value == "" && type is not ("str" or "inlineStr" or "e")))
            return FormulaResult.Missing;
        bool isZero = type is not ("s" or "e") && (value == "" || XmlPart.IsZero(value));
        return isZero ? FormulaResult.Zero : FormulaResult.Value;
    }

    private StoredCell Content(string type, string value, int style)
    {
        var format = (uint)style < workbook.Formats.Count ? workbook.Formats[style] : NumberFormat.Plain;
        if (type == "n" && double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
            return format.Apply(number, column, workbook.Pool, workbook.DaysLater);
        var cell = type switch
        {
            "s" => SharedString(value),
            "b" => workbook.Pool.Text(XmlPart.IsTrue(value) ? "TRUE" : "FALSE"),
            "e" => new Cell(value.Length > 0 ? value : "#VALUE!", CellKind.Error),
            "d" => DateCells.OfIso(value, workbook.DaysLater),
            "str" => workbook.Pool.Text(XlsxReader.Unescape(value)),
            _ => workbook.Pool.Text(value),
        };
        return new(format.Apply(cell, workbook.Pool));
    }

    private Cell SharedString(string index) =>
        workbook.SharedStrings.ElementAtOrDefault(XmlPart.Whole(index) ?? -1)
        ?? throw new InvalidDataException($"it lacks the text of cell {Area.Letters(column)}{row + 1}");
}
