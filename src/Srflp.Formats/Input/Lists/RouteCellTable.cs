namespace Srflp.Formats.Input.Lists;

/// <summary>The whole route in one cell.</summary>
internal sealed class RouteCellTable(ListHeader header, int column, int product, RouteSplitter splitter)
    : RoutingTable(header, [column], product)
{
    protected override IEnumerable<string> Names(int row) => splitter.Split(Sheet[row, NameColumns[0]].Text);
}
