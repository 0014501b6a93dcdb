using System.Globalization;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Charts;

/// <summary>The values of the letters in a closeness chart.</summary>
internal sealed class ClosenessScale
{
    private readonly OrderedDictionary<string, double> values = new()
    {
        ["a"] = 10,
        ["e"] = 5,
        ["i"] = 2,
        ["o"] = 1,
        ["u"] = 0,
        ["x"] = -10,
    };

    /// <summary>The usual scale, changed by pairs such as <c>A=4,X=-1</c> or by six numbers.</summary>
    public ClosenessScale(string? scale)
    {
        string[] parts = scale?.Split(
            [',', ';'],
            StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
        ) ?? [];
        foreach (var (index, part) in parts.Index())
        {
            string[] pair = part.Split(['=', ':'], StringSplitOptions.TrimEntries);
            if (pair.Length == 1 && parts.Length == 6)
                pair = ["aeioux"[index..(index + 1)], part];
            if (
                pair is not [{ Length: > 0 } letters, var text]
                || !letters.All(char.IsLetter)
                || !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                || !double.IsFinite(value)
            )
            {
                throw new SrflpException(
                    $"--scale takes letters and their values, as in A=10,E=5,I=2,O=1,U=0,X=-10, and not {Phrase.Quote(part)}"
                );
            }
            values[NameKey.Of(letters)] = value;
        }
    }

    /// <summary>The value of a rating. Codes for its reasons may follow the letter, as in A/1 or E (2, 3).</summary>
    public double? Find(Cell cell)
    {
        if (!cell.IsText)
            return null;
        string letters = cell.Key.TrimEnd("0123456789 /\\,;:()[]-".ToCharArray());
        return values.TryGetValue(letters, out double value) ? value : null;
    }

    /// <summary>
    /// Whether the cell is a rating other than X, which in a chart of numbers only crosses a cell out.
    /// </summary>
    public bool Marks(Cell cell) => Find(cell) is not null && cell.Key[0] != 'x';

    public double Read(Sheet sheet, int row, int column) =>
        sheet[row, column].IsNothing
            ? 0
            : Find(sheet[row, column])
                ?? throw sheet.Unexpected(
                    row,
                    column,
                    $"one of the letters {Phrase.List(values.Keys.Select(key => key.ToUpperInvariant()))} (--scale adds others)"
                );

    public override string ToString() =>
        string.Join(", ", values.Select(pair => $"{pair.Key.ToUpperInvariant()}={pair.Value}"));
}
