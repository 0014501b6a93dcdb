using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Lists;

/// <summary>
/// Routings: each product's volume moves from station to station. Subclasses know where the stations stand.
/// </summary>
internal abstract class RoutingTable(ListHeader header, int[] nameColumns, int product) : ListTable(header, nameColumns)
{
    public override string Format => "routings";

    public override string Form => "routings";

    /// <summary>The column of products, or -1.</summary>
    protected int Product => product;

    protected override bool IsRecord(int row, bool hasAmount) =>
        Names(row).Take(2).Count() >= (hasAmount ? 1 : 2) && (hasAmount || Rows.Count > 0 || !NumbersTheSteps(row));

    /// <summary>Each route, with the row that holds its product and volume.</summary>
    protected virtual IEnumerable<(int Row, IEnumerable<string> Stations)> Routes(Draft draft) =>
        Rows.Select(row => (row, Names(row)));

    protected override void ReadRows(Draft draft, IReadOnlyList<Sheet> sheets)
    {
        foreach (int row in Rows)
        foreach (int column in NameColumns.Where(column => Sheet[row, column].IsBroken))
            throw Sheet.Unexpected(row, column, "a station");
        foreach (
            int row in Enumerable
                .Range(Rows[0], Area.Bottom - Rows[0] + 1)
                .Except(Rows)
                .Where(row =>
                    Sheet[row, Amounts].IsNumber
                    && !Sheet[row, product].IsBlank
                    && !Sheet[row, product].Heading.Mentions(Meaning.Total)
                )
                .Take(3)
        )
            draft.Warnings.Add(
                $"{Sheet.Place(row, NameColumns[0])}: {Phrase.Quote(Sheet[row, product].Text)} has no route, and is left out"
            );
        var volumeOf = (Amounts < 0 && product >= 0 ? VolumesElsewhere(draft, sheets) : null) ?? AmountReader(draft);
        foreach (var (row, stations) in Routes(draft))
        {
            double volume = volumeOf(row);
            int[] route = [.. stations.Select(draft.Facility)];
            for (int step = 1; step < route.Length; step++)
                draft.AddFlow(route[step - 1], route[step], volume);
        }
    }

    /// <summary>Whether a row is a second row of headings.</summary>
    private bool NumbersTheSteps(int row) =>
        product >= 0 && Sheet[row, product].IsBlank && Sheet[row, NameColumns[0]].Text.Any(char.IsDigit);

    /// <summary>Volumes from a table of products, on this sheet or another.</summary>
    private Func<int, double>? VolumesElsewhere(Draft draft, IReadOnlyList<Sheet> sheets)
    {
        var products = new NameTable(
            Rows.Select(row => Sheet[row, product])
                .Where(cell => !cell.IsBlank)
                .DistinctBy(cell => cell.Key)
                .Select(cell => cell.Text)
        );
        var column = sheets
            .SelectMany(sheet =>
                NamedColumn.Under(new(sheet, false), products, (row, at) =>
                    sheet[row, at].Heading.Mentions(Meaning.Trips | Meaning.Quantity)
                )
            )
            .MaxBy(found => found.Matches);
        if (column is null)
            return null;
        var numbers = new SheetNumbers(column.View.Sheet, draft);
        var volumes = column
            .Read(products, (row, at, _) => numbers.Flow(row, at, "a volume"))
            .ToDictionary(entry => entry.Name.Key, entry => entry.Value);
        string where = column.View.Sheet.Describe(column.Area);
        draft.Place += $", with volumes from {where}";
        if (column.View.Sheet.Name == Sheet.Name)
            AlsoRead = column.Area;
        return row =>
            volumes.TryGetValue(Sheet[row, product].Key, out double volume)
                ? volume
                : throw Sheet.Unexpected(row, product, $"a product that has a volume in {where}");
    }
}
