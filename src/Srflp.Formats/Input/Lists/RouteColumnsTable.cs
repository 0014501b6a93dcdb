using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Lists;

/// <summary>One station a column.</summary>
internal sealed class RouteColumnsTable(ListHeader header, int[] steps, int product)
    : RoutingTable(header, steps, product)
{
    protected override IEnumerable<(int Row, IEnumerable<string> Stations)> Routes(Draft draft)
    {
        // Past numbered headings, a cell may as well be a remark.
        int[] unheaded = Header[NameColumns[1]].IsBlank ? [] : [.. NameColumns.Where(column => Header[column].IsBlank)];
        foreach (int column in unheaded.Take(1))
        foreach (int row in Rows.Where(row => !Sheet[row, column].IsNothing).Take(1))
            draft.Doubts.Add(
                $"{Sheet.Place(row, column)}: {Phrase.Quote(Sheet[row, column].Text)} has no heading above it, and is read as a station; --range sets the cells"
            );
        return base.Routes(draft);
    }
}
