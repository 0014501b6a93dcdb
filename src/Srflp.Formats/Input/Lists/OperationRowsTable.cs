using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Lists;

/// <summary>One operation a row, as planning systems export them.</summary>
internal sealed class OperationRowsTable(ListHeader header, int station, int product, int step)
    : RoutingTable(header, [station], product)
{
    protected override bool IsRecord(int row, bool hasAmount) =>
        !Sheet[row, NameColumns[0]].IsNothing
        && (
            hasAmount
            || !Sheet[row, Product].IsBlank
            || Sheet[row, step].IsNumber
            || (step < 0 && NameColumns[0] > Product)
        );

    protected override IEnumerable<(int Row, IEnumerable<string> Stations)> Routes(Draft draft)
    {
        // A product may be named on its first row only.
        string current = "";
        foreach (
            var rows in Rows.GroupBy(row => current = Sheet[row, Product].IsBlank ? current : Sheet[row, Product].Key)
        )
        {
            HashSet<double> steps = [];
            foreach (
                int row in rows.Where(row =>
                    step >= 0 && !(Sheet[row, step].IsNumber && steps.Add(Sheet[row, step].Number.Roughly))
                )
            )
                throw Sheet.Unexpected(row, step, "the number of an operation, each once for its product");
            int[] ordered = [.. rows.OrderBy(row => Sheet[row, step].Number.Roughly)],
                stated = [.. ordered.Where(row => !Sheet[row, Amounts].IsBlank)];
            if (stated.DistinctBy(row => Sheet[row, Amounts].Number).Count() > 1)
            {
                draft.Warnings.Add(
                    $"{Sheet.Place(stated[0], Amounts)}: the volume changes along the route, so each move takes that of the operation that it leaves"
                );
                for (int at = 1, source = stated[0]; at < ordered.Length; at++)
                    yield return (
                        source = Sheet[ordered[at - 1], Amounts].IsBlank ? source : ordered[at - 1],
                        [.. Names(ordered[at - 1]), .. Names(ordered[at])]
                    );
            }
            else
            {
                yield return (stated.FirstOrDefault(rows.First()), ordered.SelectMany(Names));
            }
        }
    }
}
