using Srflp.Formats.Input.Charts;
using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Lengths;

/// <summary>Reads the lengths in a column that has been chosen, with their units.</summary>
internal sealed class LengthTable(NamedColumn column, Draft draft)
{
    private readonly SheetView view = column.View;

    /// <param name="namesFile">Whether the file is another than that of the flows, and so is worth naming.</param>
    public LengthList Read(bool namesFile)
    {
        var sheet = view.Sheet;
        int? units = ColumnOfUnits();
        draft.WarnOfHidden(sheet, column.Area);
        int? marks = ColumnOfFixed();
        List<(Role Role, int At)> roles = [(Role.Name, column.Names), (Role.Length, column.Values)];
        if (marks is not null)
            roles.Add((Role.Fixed, marks.Value));
        var used = roles.Select(use => (use.Role, column.NameOf(use.At)));
        int[] unread = [.. column.Others.Where(at => at != units && at != marks)];
        var ignored = unread.Select(column.NameOf);
        var attributes = unread.Where(at => !IsHeadedByFacility(at));
        draft.Warnings.AddRange(FixedColumn.Doubts(view, column.Top, attributes, column.Lines, draft.Options.Choices));
        return new(sheet.File, Source(namesFile), Entries(units))
        {
            Columns = new([.. used], [.. ignored]),
            Table = UsedTable.Of(view, column.Area, roles, namesFile ? [] : draft.Grids),
            Fixed = marks is null ? null : ReadFixed(marks.Value),
        };
    }

    private static bool IsUnitOfLength(Cell cell) => Units.Millimetres(Units.Find(cell.Text)) is not null;

    private bool IsHeadedByFacility(int at) => draft.Names.FindKey(column.HeadingAt(at).Key) is not null;

    private int? ColumnOfFixed()
    {
        bool IsFixed(int at) =>
            FixedColumn.IsAt(view, column.Top, at, draft.Options.Choices) && !IsHeadedByFacility(at);
        return column.Others.Where(IsFixed).Cast<int?>().FirstOrDefault();
    }

    private FixedColumn ReadFixed(int at) =>
        FixedColumn.Read(view, column.Top, at, column.Names, column.Lines, draft.Warnings);

    private string Source(bool namesFile)
    {
        var across = view with { IsTurned = !view.IsTurned };
        string file = namesFile ? $"{view.Sheet.File}, " : "";
        string sheet = view.Sheet.Name is { } name ? $"sheet {Phrase.Quote(name)}, " : "";
        string line = column.Heading.IsText
            ? $"{across.LineWord} {Phrase.Quote(column.Heading.Text)}"
            : across.NameOf(column.Values);
        return file + sheet + line;
    }

    /// <summary>A name that comes again must have the same length.</summary>
    private List<NamedLength> Entries(int? units)
    {
        var numbers = new SheetNumbers(view.Sheet, draft);
        string? unitOfColumn = column.Heading.Heading.Unit ?? UnitUnderHeading();
        OrderedDictionary<string, NamedLength> entries = [];
        foreach (int line in column.Lines)
        {
            var name = column.NameOn(line);
            var cell = column.ValueOn(line);
            if (ChartLabel.Find(draft.Names, name) is null && cell.Number.Roughly <= 0)
                continue;
            column.CheckFields(line);
            var (row, at) = view.Origin(line, column.Values);
            string? unitBeside = units is { } beside ? UnitIn(line, beside) : null;
            var entry = new NamedLength(
                draft.Names.FindKey(name.Key) is null ? ChartLabel.WithoutPrefix(name) : name.Text,
                numbers.Length(row, at, name.Text),
                cell.Number.Unit ?? unitBeside ?? unitOfColumn
            );

            // In a graph, a and A may be two facilities.
            string key = draft.Names.Find(name.Text) is { } facility ? draft.Names[facility] : name.Key;
            if (!entries.TryAdd(key, entry) && entries[key].Length != entry.Length)
            {
                throw new SrflpException(
                    $"{view.Place(line, column.Values)}: {Phrase.Quote(name.Text)} comes twice, with "
                        + $"{entries[key].Length} and with {entry.Length}"
                );
            }
        }
        return [.. entries.Values];
    }

    private string? UnitUnderHeading() =>
        view[column.Top + 1, column.Values].Heading is { IsOnlyUnit: true } below ? below.Unit : null;

    private string? UnitIn(int line, int at)
    {
        var cell = view.InTable(column.Top, line, at);
        var (row, sheetColumn) = view.At(line, at);
        if (cell.IsNothing)
            return null;
        return IsUnitOfLength(cell)
            ? Units.Find(cell.Text)
            : throw view.Sheet.Unexpected(row, sheetColumn, "a unit of length");
    }

    /// <summary>The nearest column after the lengths, or else before them, that mostly holds units of length.</summary>
    private int? ColumnOfUnits()
    {
        bool HoldsUnits(int at) =>
            2 * column.Lines.Count(line => IsUnitOfLength(view.InTable(column.Top, line, at))) > column.Lines.Count;
        var candidates = column.Others.Append(column.Values + 1).Where(at => at != column.Names && HoldsUnits(at));
        return candidates
            .OrderBy(at => (at < column.Values, Math.Abs(at - column.Values)))
            .Cast<int?>()
            .FirstOrDefault();
    }
}
