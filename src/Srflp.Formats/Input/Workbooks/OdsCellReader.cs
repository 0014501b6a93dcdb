using System.Globalization;
using System.Text;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Workbooks;

/// <summary>What the element of an OpenDocument cell says. Its shown text is null if it has no paragraph.</summary>
internal readonly record struct OdsContent(string? Type, string? Value, string? Shown, string? Formula)
{
    public bool IsEmpty => string.IsNullOrEmpty(Value) && string.IsNullOrEmpty(Shown) && Formula is null;

    public bool IsNumber => Type is "float" or "percentage" or "currency";

    /// <summary>Excel and OpenOffice store an error as a 0 of the cell's type, and only its text tells.</summary>
    public bool IsError => Type == "error" || (Type != "string" && ShowsError && (!IsNumber || IsZero));

    /// <summary>A program that calculates a formula also writes the text that it shows.</summary>
    public FormulaResult Result
    {
        get
        {
            if (string.IsNullOrEmpty(Value) && (Shown is null || (IsNumber && Shown == "")))
                return Type == "string" && Value == "" ? FormulaResult.Value : FormulaResult.Missing;
            if (!IsNumber || !IsZero)
                return FormulaResult.Value;
            return Shown is null ? FormulaResult.Zero : FormulaResult.ShownZero;
        }
    }

    private bool IsZero => XmlPart.IsZero(Value);

    /// <summary>Such as #DIV/0!, #N/A or Err:502, in any language.</summary>
    private bool ShowsError =>
        Shown switch
        {
            ['#', var next, ..] => char.IsLetter(next) || next is '¡' or '¿',
            [.., var last, ':', '5', _, _] => char.IsLetter(last) && Formula is not null,
            _ => false,
        };
}

/// <summary>Reads the cells of an OpenDocument spreadsheet, one at a time.</summary>
internal sealed class OdsCellReader(XmlPart xml, CellPool pool)
{
    /// <summary>How much later than usual the workbook begins to count days.</summary>
    public int DaysLater { get; set; }

    public OdsContent Read()
    {
        // LibreOffice adds a second value-type of its own, which alone tells an error.
        string? type = xml.Prefixed("value-type");
        string? formula = xml.Prefixed("formula");
        string? value = xml.Prefixed(type is "date" or "time" or "boolean" or "string" ? $"{type}-value" : "value");
        return new(type, value, ReadShownText(), formula?[(formula.IndexOf('=') + 1)..]);
    }

    public StoredCell ToCell(OdsContent content, NumberFormat? format, int column)
    {
        var (type, value, shown, _) = content;
        if (content.IsError)
            return new(new Cell(string.IsNullOrEmpty(shown) ? "#VALUE!" : shown, CellKind.Error));
        if (string.IsNullOrEmpty(value))
            return new(Text(shown, format));
        if (content.IsNumber)
        {
            double number = double.Parse(value, NumberStyles.Float, CultureInfo.InvariantCulture);
            var style = type switch
            {
                "percentage" => NumberStyle.Percentage,
                "currency" => NumberStyle.Money,
                _ => format?.StyleOf(number) ?? StyleThatShows(shown ?? ""),
            };
            return style.Apply(number, column, pool);
        }
        return new(
            type switch
            {
                "date" or "time" => DateCells.OfIso(value, DaysLater),
                "boolean" => pool.Text(XmlPart.IsTrue(value) ? "TRUE" : "FALSE"),
                _ => Text(value, format),
            }
        );
    }

    /// <summary>Where no style gives a number a unit, the text that the cell shows may.</summary>
    private static NumberStyle StyleThatShows(string shown) =>
        shown is [] or [.., >= '0' and <= '9']
            ? NumberStyle.Plain
            : NumberStyle.Labelled("", shown[(shown.AsSpan().LastIndexOfAnyInRange('0', '9') + 1)..]);

    private Cell Text(string? text, NumberFormat? format) =>
        (format ?? NumberFormat.Plain).Apply(pool.Text(text), pool);

    /// <summary>The paragraphs of a cell, or null if it has none. Comments and drawings are no part of it.</summary>
    private string? ReadShownText()
    {
        StringBuilder? text = null;
        var cell = xml.Enter();
        while (xml.NextElementIn(cell))
        {
            if (xml.Name is not ("p" or "h"))
            {
                xml.Skip();
                continue;
            }
            text = text?.Append(' ') ?? new();
            var paragraph = xml.Enter();
            while (xml.NextNodeIn(paragraph))
            {
                if (xml.Name is "annotation" or "ruby-text")
                    xml.Skip();
                else
                    text.Append(xml.Name is "s" or "tab" or "line-break" ? " " : xml.TextNode);
            }
        }
        return text?.ToString();
    }
}
