using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Lists;

/// <summary>One column a station, in which a product's row has the numbers of its steps there.</summary>
internal sealed class StepNumbersTable(ListHeader header, int[] stations, int product)
    : RoutingTable(header, stations, product)
{
    public override bool RepeatsNamesIn(int column) => false;

    /// <summary>The step numbers in a cell, with -1 for anything else.</summary>
    public static IEnumerable<int> Steps(Cell cell) =>
        cell.IsNothing
            ? []
            : cell
                .Key.Split([',', ';', '/', '&', ' '], StringSplitOptions.RemoveEmptyEntries)
                .Select(word => int.TryParse(word, out int step) ? step : -1)
                .Where(step => step != 0);

    protected override IEnumerable<string> Names(int row) => Visits(row).Select(visit => Header[visit.Column].Text);

    protected override IEnumerable<(int Row, IEnumerable<string> Stations)> Routes(Draft draft)
    {
        foreach (int row in Rows)
        {
            HashSet<int> steps = [];
            foreach (var (_, column) in Visits(row).Where(visit => visit.Step < 0 || !steps.Add(visit.Step)))
                throw Sheet.Unexpected(row, column, "the number of a step, each once in its row");
        }
        return base.Routes(draft);
    }

    private IEnumerable<(int Step, int Column)> Visits(int row) =>
        NameColumns.SelectMany(column => Steps(Sheet[row, column]).Select(step => (step, column))).Order();
}
