using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Tables;

/// <summary>
/// Reads the numbers of one sheet, deciding from all its cells whether 1,500 is fifteen hundred or one and a half.
/// </summary>
internal sealed class SheetNumbers
{
    private readonly Sheet sheet;
    private readonly Draft draft;
    private readonly bool? commaIsDecimal;
    private readonly bool isMixed,
        thousandsAreGrouped;
    private string? guess,
        flowUnit;
    private bool warnedOfWord;

    public SheetNumbers(Sheet sheet, Draft draft)
    {
        (this.sheet, this.draft) = (sheet, draft);
        (int points, int commas, double largest) = (0, 0, 0);
        for (int row = 0; row < sheet.Height; row++)
        {
            foreach (var cell in sheet.Row(row))
            {
                if (!cell.IsNumber || cell.Number.IsAmbiguous)
                    continue;
                if (cell.Number.WithComma is null)
                    points++;
                else if (cell.Number.WithPoint is null)
                    commas++;
                else
                    largest = Math.Max(largest, cell.Number.Roughly);
            }
        }
        commaIsDecimal =
            draft.Options.Decimal is { } mark ? mark == "comma"
            : commas == points ? null
            : commas > points;
        isMixed = points > 0 && commas > 0;
        thousandsAreGrouped = largest is >= 100 and < 1000 && sheet.Separator != ',';
    }

    /// <summary>An amount of flow. Blanks and dashes are 0.</summary>
    public double Flow(int row, int column, string expected = "a flow")
    {
        var cell = sheet[row, column];
        if (cell.IsNothing)
            return 0;
        if (!cell.IsNumber && cell.Key is "n/a" or "na" or "n.a." or "none" or "nil" or "null")
        {
            if (!warnedOfWord)
                draft.Warnings.Add(
                    $"{sheet.Place(row, column)}: {Phrase.Quote(cell.Text)} is read as no flow, here and wherever else it stands"
                );
            warnedOfWord = true;
            return 0;
        }
        if (cell.Number.Unit is { } unit && unit != (flowUnit ??= unit))
            throw sheet.Unexpected(row, column, $"{expected} in {flowUnit}, like the others");
        return Read(row, column, expected, isFlow: true);
    }

    public double Length(int row, int column, string name)
    {
        string expected = $"the length of {Phrase.Quote(name)}, a positive number";
        double length = Read(row, column, expected, isFlow: false);
        return length > 0 && (sheet[row, column].Number.Unit is not { } unit || Units.Millimetres(unit) is not null)
            ? length
            : throw sheet.Unexpected(row, column, expected);
    }

    /// <summary>The flow that a cell would be read as, or 0, with no error or warning.</summary>
    public double Peek(Cell cell) => Value(cell.Number, isFlow: true) ?? 0;

    /// <summary>Drops the warning about the decimal mark, since a total has borne the guess out.</summary>
    public void Confirm() => draft.Warnings.Remove(guess ?? "");

    private double Read(int row, int column, string expected, bool isFlow)
    {
        var cell = sheet[row, column];
        var number = cell.Number;
        double value = Value(number, isFlow)
            ?? throw sheet.Unexpected(
                row,
                column,
                number.IsNumber ? $"{expected} with a decimal {draft.Options.Decimal}" : expected
            );
        if (Math.Abs(value) >= Digits.Limit)
            throw InputLimits.TooLarge(sheet.Place(row, column), cell.Text);
        if (guess is null && draft.Options.Decimal is null && number.IsAmbiguous && (commaIsDecimal is null || isMixed))
        {
            var (other, mark) = value == number.WithPoint ? (number.WithComma, "comma") : (number.WithPoint, "point");
            draft.Warnings.Add(
                guess =
                    $"{sheet.Place(row, column)}: {Phrase.Quote(cell.Text)} is read as {value}, and others like it; --decimal {mark} makes it {other}"
            );
        }
        else if (guess is null && isMixed && (commaIsDecimal == true ? number.WithComma : number.WithPoint) is null)
        {
            draft.Warnings.Add(
                guess =
                    $"{sheet.Place(row, column)}: {Phrase.Quote(cell.Text)} is read as {value}, though other cells have the other decimal mark; --decimal allows only one"
            );
        }
        return value;
    }

    private double? Value(NumberText number, bool isFlow)
    {
        if (draft.Options.Decimal is not null)
            return commaIsDecimal == true ? number.WithComma : number.WithPoint;
        if (!number.IsAmbiguous)
            return number.WithPoint ?? number.WithComma;
        bool comma = commaIsDecimal
            ?? (
                isFlow && thousandsAreGrouped
                    ? Math.Abs(number.WithComma!.Value) > Math.Abs(number.Roughly)
                    : sheet.Separator == ';'
            );
        return comma ? number.WithComma : number.WithPoint;
    }
}
