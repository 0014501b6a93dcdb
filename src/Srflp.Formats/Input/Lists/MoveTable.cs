using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Lists;

/// <summary>A list of moves: from, to and how much.</summary>
internal sealed class MoveTable(ListHeader header, int from, int to) : ListTable(header, [from, to])
{
    public override string Format => "moves";

    public override string Form => "list of moves";

    protected override bool IsRecord(int row, bool hasAmount) =>
        hasAmount
            ? !Sheet[row, NameColumns[0]].IsNothing || !Sheet[row, NameColumns[1]].IsNothing
            : !Sheet[row, NameColumns[0]].IsNothing && !Sheet[row, NameColumns[1]].IsNothing;

    protected override void ReadRows(Draft draft, IReadOnlyList<Sheet> sheets)
    {
        var amountOf = AmountReader(draft);
        var (from, to) = (NameColumns[0], NameColumns[1]);
        int? source = null;
        bool warned = false;
        foreach (int row in Rows)
        {
            if (Sheet[row, to].IsNothing || Sheet[row, to].IsBroken)
                throw Sheet.Unexpected(row, to, "the facility that the move goes to");
            if ((Sheet[row, from].IsNothing && source is null) || Sheet[row, from].IsBroken)
                throw Sheet.Unexpected(row, from, "the facility that the move comes from");

            // Merged cells and pivot tables name a source once for all its moves.
            if (!Sheet[row, from].IsNothing)
                source = draft.Facility(Sheet[row, from].Text);
            else if (!warned)
                draft.Warnings.Add($"{Sheet.Place(row, from)}: where the source is empty, it is read as the one above");
            warned |= Sheet[row, from].IsNothing;
            draft.AddFlow(source!.Value, draft.Facility(Sheet[row, to].Text), amountOf(row));
        }
    }
}
