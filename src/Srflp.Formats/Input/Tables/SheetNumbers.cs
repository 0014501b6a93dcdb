using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Tables;

/// <summary>
/// Reads the numbers of one sheet, deciding from all its cells whether 1,500 is fifteen hundred or one and a half.
/// </summary>
internal sealed class SheetNumbers(Sheet sheet, Draft draft)
{
    private readonly DecimalEvidence evidence = sheet.DecimalEvidence;
    private readonly string? givenMark = draft.Options.Decimal;
    private string? markWarning;
    private string? flowUnit;
    private bool hasWarnedOfWord;

    /// <summary>An amount of flow. Blanks and dashes are 0.</summary>
    public double Flow(int row, int column, string expected = "a flow")
    {
        var number = sheet.NumberAt(row, column);
        if (!number.IsNumber && MeansNoFlow(row, column))
            return 0;
        flowUnit ??= number.Unit;
        if (number.Unit is not null && number.Unit != flowUnit)
            throw sheet.Unexpected(row, column, $"{expected} in {flowUnit}, like the others");
        return Read(number, row, column, expected, isFlow: true);
    }

    public double Length(int row, int column, string name)
    {
        string expected = $"the length of {Phrase.Quote(name)}, a positive number";
        var number = sheet.NumberAt(row, column);
        double length = Read(number, row, column, expected, isFlow: false);
        bool hasOtherUnit = number.Unit is not null && Units.Millimetres(number.Unit) is null;
        if (length <= 0 || hasOtherUnit)
            throw sheet.Unexpected(row, column, expected);
        return length;
    }

    /// <summary>A position along the hall. A unit of length may follow it.</summary>
    public double Position(int row, int column)
    {
        const string Expected = "a position, such as 12.5 or 12.5 m";
        var number = sheet.NumberAt(row, column);
        if (!Measure.IsDistance(number) || sheet[row, column].IsDate)
            throw sheet.Unexpected(row, column, Expected);
        return Read(number, row, column, Expected, isFlow: false);
    }

    /// <summary>The flow that a cell would be read as, or 0, with no error or warning.</summary>
    public double Peek(Cell cell) => Value(cell.Number, isFlow: true) ?? 0;

    /// <summary>Drops the warning about the decimal mark, since a total has borne the guess out.</summary>
    public void Confirm() => draft.Warnings.Remove(markWarning ?? "");

    private bool MeansNoFlow(int row, int column)
    {
        var cell = sheet[row, column];
        if (cell.IsNothing)
            return true;
        if (cell.Key is not ("n/a" or "na" or "n.a." or "none" or "nil" or "null"))
            return false;
        if (!hasWarnedOfWord)
            draft.Warnings.Add($"{Quoted(row, column)} is read as no flow, here and wherever else it stands");
        hasWarnedOfWord = true;
        return true;
    }

    private double Read(NumberText number, int row, int column, string expected, bool isFlow)
    {
        if (Value(number, isFlow) is not { } value)
            throw sheet.Unexpected(row, column, number.IsNumber ? $"{expected} with a decimal {givenMark}" : expected);
        if (InputLimits.IsTooLarge(value, draft.Options))
            throw InputLimits.TooLarge(sheet.Place(row, column), sheet[row, column].Text);
        if (markWarning is null && Doubt(number, value) is { } doubt)
        {
            markWarning = $"{Quoted(row, column)} is read as {value}, {doubt}";
            draft.Warnings.Add(markWarning);
        }
        return value;
    }

    /// <summary>Why the decimal mark of a number is not certain, or null if it is.</summary>
    private string? Doubt(NumberText number, double value)
    {
        if (givenMark is not null)
            return null;
        if (number.IsAmbiguous && (evidence.CommaIsDecimal is null || evidence.IsMixed))
        {
            return value == number.WithPoint
                ? $"and others like it; --decimal comma makes it {number.WithComma}"
                : $"and others like it; --decimal point makes it {number.WithPoint}";
        }
        double? withUsualMark = evidence.CommaIsDecimal == true ? number.WithComma : number.WithPoint;
        if (evidence.IsMixed && withUsualMark is null)
            return "though other cells have the other decimal mark; --decimal allows only one";
        return null;
    }

    private double? Value(NumberText number, bool isFlow)
    {
        if (givenMark is not null)
            return givenMark == "comma" ? number.WithComma : number.WithPoint;
        if (!number.IsAmbiguous)
            return number.WithPoint ?? number.WithComma;
        bool commaIsDecimal = evidence.CommaIsDecimal ?? GuessCommaIsDecimal(number, isFlow);
        return commaIsDecimal ? number.WithComma : number.WithPoint;
    }

    private bool GuessCommaIsDecimal(NumberText number, bool isFlow)
    {
        // Beside flows such as 650, the larger reading is the likelier.
        if (isFlow && evidence.ThousandsAreGrouped)
            return Math.Abs(number.WithComma!.Value) > Math.Abs(number.WithPoint!.Value);
        return sheet.Separator == ';';
    }

    private string Quoted(int row, int column) =>
        $"{sheet.Place(row, column)}: {Phrase.Quote(sheet[row, column].Text)}";
}
