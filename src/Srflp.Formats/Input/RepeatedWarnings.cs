using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input;

/// <summary>Gives a warning that many rows deserve only once, at the first of them, and counts the others.</summary>
internal sealed class RepeatedWarnings(List<string> warnings)
{
    private readonly Dictionary<string, (string First, HashSet<int> Rows)> kinds = [];

    public void Add(Sheet sheet, int row, int column, string warning)
    {
        if (!kinds.TryGetValue(warning, out var kind))
        {
            var cell = sheet[row, column];
            string text = cell.IsText ? $" ({Phrase.Quote(cell.Text)})" : "";
            kind = ($"{sheet.Place(row, column)}{text}: {warning}", []);
            kinds[warning] = kind;
            warnings.Add(kind.First);
        }
        kind.Rows.Add(row);
    }

    /// <summary>Adds its count to each warning that came more than once.</summary>
    public void Count()
    {
        foreach (var (first, rows) in kinds.Values.Where(kind => kind.Rows.Count > 1))
            warnings[warnings.IndexOf(first)] = $"{first} ({rows.Count} times in all)";
        kinds.Clear();
    }
}
