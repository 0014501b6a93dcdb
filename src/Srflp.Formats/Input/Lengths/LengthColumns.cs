using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Lengths;

/// <summary>Finds the columns that may hold the lengths of known facilities.</summary>
internal static class LengthColumns
{
    /// <summary>How far after its name a length with no heading may stand.</summary>
    private const int Reach = 6;

    /// <summary>Names that begin a table with no heading stand in its first lines and columns.</summary>
    private const int MostAcross = 1000;
    private const int MostTried = 20;

    /// <summary>Those under a heading that says so, or under the one that the user named.</summary>
    public static List<NamedColumn> Headed(
        IReadOnlyList<Sheet> sheets,
        NameTable names,
        string? wanted,
        Func<Sheet, int, int, bool> mayHoldNames
    )
    {
        List<NamedColumn> found = [];
        foreach (var sheet in sheets)
        {
            bool IsHeading(int row, int column)
            {
                if (wanted is not null)
                    return sheet.IsCalled(row, column, wanted);
                var cell = sheet[row, column];
                return LengthHeadings.Rank(cell.Heading) > LengthRank.None && names.FindKey(cell.Key) is null;
            }

            var headings = sheet.TextCells().Where(cell => IsHeading(cell.Row, cell.Column)).ToList();
            var columns = NamedColumn
                .Under(new(sheet, IsTurned: false), names, headings, (row, column) => mayHoldNames(sheet, row, column))
                .ToList();
            var rows = NamedColumn.Under(new(sheet, IsTurned: true), names, headings);
            found.AddRange(columns.Count > 0 ? columns : rows.Where(row => row.Matches > 1 || names.Count == 1));
        }
        return found;
    }

    /// <summary>Numbers just after names, under no heading or one that is not known to mean something else.</summary>
    public static IEnumerable<NamedColumn> Unheaded(
        IReadOnlyList<Sheet> sheets,
        NameTable names,
        Func<Sheet, Area?> skipped
    )
    {
        bool[] ways = [false, true];
        var views = ways.SelectMany(isTurned => sheets.Select(sheet => new SheetView(sheet, isTurned)));
        foreach (var view in views)
        {
            foreach (var (line, at) in FirstNames(view, names, skipped(view.Sheet)).Take(MostTried))
            {
                foreach (var column in After(view, line, at, names))
                    yield return column;
            }
        }
    }

    /// <summary>The cells in which a run of known names begins.</summary>
    private static IEnumerable<(int Line, int At)> FirstNames(SheetView view, NameTable names, Area? skipped)
    {
        bool IsName(int line, int at) => !view[line, at].IsBlank && names.FindKey(view[line, at].Key) is not null;
        for (int line = 0; line < view.Count; line++)
        {
            for (int at = 0; at < Math.Min(view.LengthOf(line), MostAcross); at++)
            {
                var (row, column) = view.At(line, at);
                if (skipped?.Contains(row, column) == true || !IsName(line, at) || IsName(line - 1, at))
                    continue;
                yield return (line, at);
                break;
            }
        }
    }

    private static IEnumerable<NamedColumn> After(SheetView view, int line, int at, NameTable names)
    {
        for (int values = at + 1; values <= at + Reach; values++)
        {
            bool IsEntry(int on) =>
                !view[on, at].IsBlank
                && view[on, values] is { IsNumberLike: true, Kind: not (CellKind.Money or CellKind.Percentage) }
                && (!view[on, at].IsNumber || names.FindKey(view[on, at].Key) is not null);
            if (!IsEntry(line))
                continue;

            // The table may begin with names that have no flows.
            int top = line - 1;
            while (IsEntry(top))
                top--;
            if (!LengthHeadings.MayBeGuessed(view[top, values].Heading))
                continue;
            if (
                NamedColumn.Find(view, top, values, names, (_, column) => column == at) is { } found
                && (found.Matches > 1 || !view.IsTurned)
            )
                yield return found;
        }
    }
}
