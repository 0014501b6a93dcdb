using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Lists;

/// <summary>Finds lists of moves and routings by their headings.</summary>
internal static class ListFinder
{
    public static List<FlowTable> ByHeadings(Sheet sheet, ReadOptions options)
    {
        const Meaning Telling = Meaning.From | Meaning.Route | Meaning.Step | Meaning.Product | Meaning.Amount;
        List<FlowTable> tables = [];
        for (int top = 0, misses = 0; top < sheet.Height - 1 && misses < 100 && top < FlowTable.Horizon(tables); top++)
        {
            var cells = sheet.Row(top);
            if (cells.Length < 2 || !cells.Any(cell => cell.Heading.Is(Telling)))
                continue;
            var header = new ListHeader(sheet, top, options);
            List<ListTable> found = options.Format == "routings" ? [] : [.. Moves(header)];
            if (found.Count == 0 && RoutingFinder.Under(header) is { } routings)
                found.Add(routings);
            tables.AddRange(found);
            if (found.Count == 0)
                misses++;
            else
                top = found.Max(table => table.Area.Bottom);
        }
        return tables;
    }

    private static IEnumerable<ListTable> Moves(ListHeader header)
    {
        bool Says(int column, Meaning side) =>
            header[column].Heading is var words
            && words.First == side
            && words.Is(side)
            && !words.Mentions((Meaning.From | Meaning.To) & ~side)
            && !header.IsChartName(column);
        int right = -1;
        foreach (int first in header.Columns.Where(column => column > right && Says(column, Meaning.From)))
        {
            // "From no., From name, To no., To name" has names in the second pair.
            int from =
                Says(first + 1, Meaning.From) && header.HoldsNumbers(first) && !header.HoldsNumbers(first + 1)
                    ? first + 1
                    : first;
            int to = header
                .Columns.Where(column =>
                    Says(column, Meaning.To)
                    && header.HoldsNumbers(column) == header.HoldsNumbers(from)
                    && header.Sample(column).Count > 0
                )
                .OrderBy(column => (Math.Abs(column - from) > 3, column < from, Math.Abs(column - from)))
                .FirstOrDefault(-1);

            // Under a chart's banners come its labels, with an empty corner.
            if (to < 0 || (header.Sheet[header.Top + 1, from].IsBlank && !header.Sheet[header.Top + 1, to].IsBlank))
                continue;
            int[] codes =
            [
                .. header
                    .Columns.Where(column => Says(column, Meaning.From) || Says(column, Meaning.To))
                    .Where(column => Math.Abs(column - from) <= 3),
            ];
            if (
                new MoveTable(header, from, to).Measure(codes.Length == 4 && codes[3] - codes[0] == 3 ? codes : [])
                is not { } table
            )
                continue;
            right = table.Area.Right;
            yield return table;
        }
    }
}
