using Srflp.Formats.Input.Charts;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Lengths;

/// <summary>
/// Finds the lengths of known facilities on sheets: under a heading that says so, or else as the numbers beside their
/// names.
/// </summary>
internal static class LengthFinder
{
    /// <summary>
    /// Sets the draft's lengths, if the flow file has any, and returns the areas that such tables take on the flows'
    /// sheet.
    /// </summary>
    public static List<Area> InFlowFile(IReadOnlyList<Sheet> sheets, FlowTable table, List<FlowTable> all, Draft draft)
    {
        var options = draft.Options;
        if (options.LengthColumn == "none")
            return [];
        string? wanted = options.Lengths is null ? options.LengthColumn : null;
        bool IsHome(NamedColumn column) => column.View.Sheet.Name == table.Sheet.Name;
        bool InTable(FlowTable flows, Sheet sheet, int row, int column) =>
            flows.Sheet.Name == sheet.Name && flows.Area.Contains(row, column);
        bool Inside(FlowTable flows, NamedColumn column) =>
            column.View.At(column.Lines[0], column.Values) is var (row, at)
            && InTable(flows, column.View.Sheet, row, at);

        var found = Headed(sheets, draft.Names, wanted, (sheet, row, column) =>
            !all.Exists(flows => InTable(flows, sheet, row, column) && flows.RepeatsNamesIn(column))
        );
        if (found.Count == 0 && wanted is not null)
            throw NoSuchColumn(table.Sheet.File, wanted);
        if (found.Count == 0 && options.Lengths is null)
        {
            if (
                table is ChartTable { LengthColumn: { } at }
                && NamedColumn.Find(new(table.Sheet, false), table.Area.Top, at, draft.Names) is { } guessed
            )
                found.Add(guessed);
            else
                found.AddRange(
                    Unheaded(sheets, draft.Names)
                        .Where(column =>
                            column.Matches == draft.Names.Count && !all.Exists(flows => Inside(flows, column))
                        )
                        .Take(1)
                );
        }
        if (found.Count == 0)
            return [];

        found =
        [
            .. found.OrderBy(column =>
                (
                    -Rank(column.Heading),
                    column.View.Sheet.IsHidden,
                    2 * column.Matches <= draft.Names.Count,
                    !Inside(table, column),
                    -column.Matches,
                    !IsHome(column)
                )
            ),
        ];
        draft.Lengths = Read(found, draft, wanted, fileToo: false);
        return [.. found.Where(IsHome).Select(column => column.Area)];
    }

    /// <summary>The lengths in a file that is meant to hold them, or null.</summary>
    public static LengthList? InOwnFile(IReadOnlyList<Sheet> sheets, Draft draft, bool guess)
    {
        string? wanted = draft.Options.LengthColumn;
        List<NamedColumn> found =
            !guess ? Headed(sheets, draft.Names, wanted, (_, _, _) => true)
            : wanted is null ? [.. Unheaded(sheets, draft.Names)]
            : [];
        return found.Count == 0
            ? null
            : Read(
                [.. found.OrderBy(column => (-Rank(column.Heading), column.View.Sheet.IsHidden, -column.Matches))],
                draft,
                wanted,
                fileToo: true
            );
    }

    public static SrflpException NoSuchColumn(string file, string wanted) =>
        new($"{file} has no column {Phrase.Quote(wanted)} with numbers beside the facilities' names");

    private static int Rank(Cell heading) =>
        heading.Heading switch
        {
            var words when words.Mentions(Meaning.Length) => words.Mentions(Meaning.Stale) || !words.Is(Meaning.Length)
                ? 4
                : 5,
            var words when words.Is(Meaning.Size) && !words.Mentions(Meaning.Batch | Meaning.Property) => 3,
            var words when words.Is(Meaning.Width) => 2,
            _ => 0,
        };

    private static List<NamedColumn> Headed(
        IReadOnlyList<Sheet> sheets,
        NameTable names,
        string? wanted,
        Func<Sheet, int, int, bool> mayHoldNames
    )
    {
        List<NamedColumn> found = [];
        foreach (var sheet in sheets)
        {
            bool IsHeading(int row, int column) =>
                wanted is not null
                    ? sheet.IsCalled(row, column, wanted)
                    : names.FindKey(sheet[row, column].Key) is null && Rank(sheet[row, column]) > 0;
            var down = NamedColumn
                .Under(new(sheet, false), names, IsHeading, (row, column) => mayHoldNames(sheet, row, column))
                .ToList();
            found.AddRange(
                down.Count > 0
                    ? down
                    : NamedColumn
                        .Under(new(sheet, true), names, IsHeading)
                        .Where(row => row.Matches > 1 || names.Count == 1)
            );
        }
        return found;
    }

    /// <summary>Numbers just after names, under no heading or one that is not known to mean something else.</summary>
    private static IEnumerable<NamedColumn> Unheaded(IReadOnlyList<Sheet> sheets, NameTable names)
    {
        foreach (
            var view in sheets
                .Select(sheet => new SheetView(sheet, false))
                .Concat(sheets.Select(sheet => new SheetView(sheet, true)))
        )
        {
            for (int line = 0, tried = 0; line < view.Count && tried < 20; line++)
            {
                for (int at = 0; at < Math.Min(view.LengthOf(line), 1000); at++)
                {
                    bool IsEntry(int on, int step) =>
                        !view[on, at].IsBlank
                        && view[on, at + step].IsNumberLike
                        && (!view[on, at].IsNumber || names.FindKey(view[on, at].Key) is not null);
                    if (
                        view[line, at].IsBlank
                        || names.FindKey(view[line, at].Key) is null
                        || names.FindKey(view[line - 1, at].Key) is not null
                    )
                        continue;
                    int step = Enumerable
                        .Range(1, 6)
                        .FirstOrDefault(step =>
                            IsEntry(line, step)
                            && !view[line - 1, at + step]
                                .Heading.Is(Meaning.Attribute | Meaning.Amount | Meaning.Total | Meaning.Statistic)
                        );
                    if (step == 0)
                        continue;
                    int top = line - 1;
                    while (IsEntry(top, step))
                        top--;
                    tried++;
                    if (
                        NamedColumn.Find(view, top, at + step, names, (_, column) => column == at) is { } found
                        && (found.Matches > 1 || !view.IsTurned)
                    )
                        yield return found;
                    break;
                }
            }
        }
    }

    private static LengthList Read(List<NamedColumn> ranked, Draft draft, string? wanted, bool fileToo)
    {
        var best = ranked[0];
        var (view, sheet) = (best.View, best.View.Sheet);
        var numbers = new SheetNumbers(sheet, draft);
        string? unit = best.Heading.Heading.Unit
            ?? (view[best.Top + 1, best.Values].Heading is { IsOnlyUnit: true } below ? below.Unit : null);
        var across = view with { IsTurned = !view.IsTurned };
        string what = best.Heading.IsText
            ? $"{across.LineWord} {Phrase.Quote(best.Heading.Text)}"
            : across.NameOf(best.Values);
        string source =
            $"{(fileToo ? $"{sheet.File}, " : "")}{(sheet.Name is null ? "" : $"sheet {Phrase.Quote(sheet.Name)}, ")}{what}";
        var entries = best.Read(draft.Names, numbers.Length)
            .ConvertAll(entry => new NamedLength(
                draft.Names.FindKey(entry.Name.Key) is null ? ChartAxis.WithoutPrefix(entry.Name) : entry.Name.Text,
                entry.Value,
                entry.Cell.Number.Unit ?? UnitBeside(best, entry.Name) ?? unit
            ));

        bool isPlain =
            fileToo
            && !best.Heading.IsText
            && best.Lines.All(at => view.Sheet.Row(at).Count(cell => !cell.IsBlank) <= 2);
        var rival = ranked
            .Skip(1)
            .FirstOrDefault(other =>
                Rank(other.Heading) >= Rank(best.Heading)
                && other.Matches >= best.Matches
                && !Values(other).SetEquals(Values(best))
            );
        if (wanted is null && Rank(best.Heading) < 3 && !isPlain)
            draft.Warnings.Add(
                $"{view.Place(best.Lines[0], best.Values)}: nothing is headed Length, so {what} is read as the lengths; --length-column names another, or none"
            );
        else if (rival is not null && Rank(best.Heading) > 0)
            draft.Warnings.Add(
                $"{rival.View.Place(rival.Top, rival.Values)}: {Phrase.Quote(rival.Heading.Text)} has other lengths than {source}, which is read; --length-column or --lengths chooses"
            );
        return new(sheet.File, source, entries);

        static HashSet<(string, double)> Values(NamedColumn column) =>
            [
                .. column.Lines.Select(at =>
                    (column.View[at, column.Names].Key, column.View[at, column.Values].Number.Roughly)
                ),
            ];
    }

    /// <summary>The unit in the cell after a length, where a table has a column for it.</summary>
    private static string? UnitBeside(NamedColumn column, Cell name)
    {
        if (column.View[column.Top, column.Values + 1].Key is not ("unit" or "units" or "uom" or "einheit" or ""))
            return null;
        string? unit = Units.Find(
            column.View[column.Lines.Find(line => column.View[line, column.Names] == name), column.Values + 1].Text
        );
        return Units.Millimetres(unit) is null ? null : unit;
    }
}
