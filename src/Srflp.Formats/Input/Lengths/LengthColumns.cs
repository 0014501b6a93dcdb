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

    /// <summary>
    /// Whether a column that is headed as lengths measures something else: the ways of a list of moves, or parts whose
    /// numbers happen to be facilities' too.
    /// </summary>
    public static bool IsOfOtherThings(NamedColumn column)
    {
        var ofNames = column.HeadingAt(column.Names).Heading;
        var others = column.OtherHeadings.Select(cell => cell.Heading).ToList();
        bool IsOtherEnd(Heading other) =>
            other.Side != Meaning.None && other.Side != ofNames.Side && other.Is(other.Side);
        if (ofNames.Side != Meaning.None && others.Exists(IsOtherEnd))
            return true;
        bool isOfProducts = others.Append(ofNames).Any(heading => heading.Is(Meaning.Product | Meaning.Order));
        return HasNumbersForNames(column) && isOfProducts && !IsCalledFacilities(column);
    }

    /// <summary>
    /// Whether a column that no heading vouches for is the only one of its table that might be lengths.
    /// </summary>
    public static bool StandsAlone(NamedColumn column) =>
        !column.Others.Any(at =>
            LengthHeadings.MayBeGuessed(column.HeadingAt(at).Heading)
            && column.Lines.Exists(line => column.View[line, at].IsNumber)
            && at > column.Names
        );

    /// <summary>Every numbered list has the names 1, 2, 3, so these alone tie no table to the facilities.</summary>
    public static bool HasNumbersForNames(NamedColumn column) =>
        column.Lines.TrueForAll(line => column.NameOn(line).IsNumber);

    /// <summary>Whether a heading of its table, or its sheet's name, speaks of machines or of their sizes.</summary>
    public static bool IsCalledFacilities(NamedColumn column)
    {
        const Meaning Facilities = Meaning.Machine | Meaning.Place;
        var headings = column.OtherHeadings.Append(column.HeadingAt(column.Names)).Append(column.Heading);
        return headings.Any(cell => cell.Heading.Mentions(Facilities))
            || new Heading(column.View.Sheet.Name ?? "").Mentions(Facilities | Meaning.Extent);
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
                && view.Shown(on, values) is { IsNumberLike: true, Kind: not (CellKind.Money or CellKind.Percentage) }
                && (!view[on, at].IsNumber || names.FindKey(view[on, at].Key) is not null);
            if (!IsEntry(line) || view.MergeAt(line, values)?.Column < values)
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
