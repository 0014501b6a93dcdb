using System.Globalization;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Charts;

/// <summary>The values of the letters in a closeness chart.</summary>
internal sealed class ClosenessScale
{
    private const string UsualLetters = "aeioux";

    /// <summary>Codes for the reasons of a rating, which may follow its letter.</summary>
    private static readonly char[] Codes = [.. "0123456789 /\\,;:()[]-"];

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
        const StringSplitOptions Tidily = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        string[] parts = (scale ?? "").Split([',', ';'], Tidily);
        foreach (var (index, part) in parts.Index())
        {
            string[] pair = part.Split(['=', ':'], StringSplitOptions.TrimEntries);
            if (pair.Length == 1 && parts.Length == UsualLetters.Length)
                pair = [$"{UsualLetters[index]}", part];
            bool isNumber = double.TryParse(
                pair[^1],
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out double value
            );
            bool hasLetters = pair is [{ Length: > 0 } letters, _] && letters.All(char.IsLetter);
            if (!hasLetters || !isNumber || !double.IsFinite(value))
            {
                throw new SrflpException(
                    "--scale takes letters and their values, as in A=10,E=5,I=2,O=1,U=0,X=-10, "
                        + $"and not {Phrase.Quote(part)}"
                );
            }
            values[NameKey.Of(pair[0])] = value;
        }
    }

    /// <summary>The value of a rating. Codes for its reasons may follow the letter, as in A/1 or E (2, 3).</summary>
    public double? Find(Cell cell) =>
        cell.IsText && values.TryGetValue(cell.Key.TrimEnd(Codes), out double value) ? value : null;

    /// <summary>Whether the cell is a rating other than X, which elsewhere is a tick or crosses a cell out.</summary>
    public bool Marks(Cell cell) => Find(cell) is not null && cell.Key[0] != 'x';

    public double Read(Sheet sheet, int row, int column)
    {
        var cell = sheet[row, column];
        if (cell.IsNothing)
            return 0;
        if (Find(cell) is { } value)
            return value;
        string letters = Phrase.List(values.Keys.Select(key => key.ToUpperInvariant()));
        throw sheet.Unexpected(row, column, $"one of the letters {letters} (--scale adds others)");
    }

    public override string ToString() =>
        string.Join(", ", values.Select(pair => $"{pair.Key.ToUpperInvariant()}={pair.Value}"));
}
