using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Lists;

/// <summary>The pieces in each load, from the column that <c>--columns per-load</c> names.</summary>
internal sealed class LoadSizes
{
    private const string Expected = "the pieces in each load, a positive number";

    /// <summary>A quotient that is this near to a whole number, for its size, is that number.</summary>
    private const double RoundingShare = 1e-15;

    private readonly ListReading list;
    private readonly ColumnProfile? own;
    private readonly NamedColumn? elsewhere;
    private readonly ILookup<string, int>? linesOfProduct;
    private readonly SheetView view;
    private readonly SheetNumbers numbers;

    public LoadSizes(ListReading list, ProductColumns columns, string wanted, Draft draft)
    {
        this.list = list;
        own = list.Roles[Role.PerLoad];
        if (own is null)
        {
            elsewhere = Best(columns.Find(wanted, _ => false)) ?? throw NoColumn(draft.File, wanted);
            linesOfProduct = elsewhere.Lines.ToLookup(line => elsewhere.NameOn(line).Key);
            elsewhere.Lines.ForEach(elsewhere.CheckFields);
            draft.Place += $", with pieces for each load from {elsewhere.NameOf(elsewhere.Values)} in {Where}";
            draft.WarnOfHidden(elsewhere.View.Sheet, elsewhere.Area);
            if (elsewhere.View.Sheet.Name == list.Sheet.Name)
                list.AlsoRead.Add(elsewhere.Area);
        }
        view = elsewhere?.View ?? list.Roles.Table.View;
        numbers = new(view.Sheet, draft);
        draft.CountsLoads = true;
    }

    private string Where => elsewhere!.View.Sheet.Describe(elsewhere.Area);

    /// <summary>Gives the column its role before any form can give it another.</summary>
    public static Assignment Reserve(Assignment roles) =>
        roles.Options.Choices[Role.PerLoad] is { } wanted && roles.Table.Called(wanted) is { } column
            ? roles.With(Role.PerLoad, column, Fit.Told)
            : roles;

    public static SrflpException NoColumn(string file, string wanted) =>
        new($"{file} has no column {Phrase.Quote(wanted)} beside routings or moves, as --columns per-load needs");

    /// <summary>Points to a column that would turn the pieces into loads, and so might change the layout.</summary>
    public static void WarnOfUnused(ListReading list, ProductColumns columns, Draft draft)
    {
        void Warn(string place, string name, string nameInFlag) =>
            draft.Warnings.Add(
                $"{place}: {name} is ignored, so the flows are in pieces and not in loads; "
                    + $"{ColumnChoices.Flag(Role.PerLoad, nameInFlag)} divides each volume by it, and "
                    + $"{ColumnChoices.Flag(Role.PerLoad, null)} keeps the pieces"
            );

        var beside = list.Roles.Ignored.FirstOrDefault(column =>
            column.Kind == ValueKind.Numbers && MayHead(column.Heading) && !column.Keys.IsSubsetOf(["0", "1"])
        );
        if (beside is not null)
            Warn(list.Sheet.Place(list.Area.Top, beside.Index), beside.Name, beside.NameInFlag);
        else if (Best(columns.Find(wanted: null, MayHead)) is { } other)
            Warn(other.View.Place(other.Top, other.Values), other.NameOf(other.Values), other.Heading.Text);
    }

    /// <summary>The whole loads that a volume needs.</summary>
    /// <param name="volume">The pieces.</param>
    /// <param name="row">The row that gives the size, or else that names the product.</param>
    public double LoadsOf(double volume, int row)
    {
        if (volume == 0)
            return 0;
        double loads = Math.Abs(volume) / (own is null ? SizeOfProduct(row) : SizeAt(row, own.Index));
        double nearest = Math.Round(loads);
        bool isWhole = Math.Abs(loads - nearest) <= RoundingShare * loads;
        return Math.CopySign(isWhole ? nearest : Math.Ceiling(loads), volume);
    }

    /// <summary>Such as "Pieces per pallet", "Box quantity" and "Lot size".</summary>
    private static bool MayHead(Heading heading)
    {
        const Meaning Otherwise = Meaning.Price | Meaning.Cost | Meaning.Time | Meaning.Period | Meaning.Length;
        if (heading.Mentions(Otherwise) || (heading.Per & (Meaning.Period | Meaning.Time)) != 0)
            return false;
        bool counts = heading.Mentions(Meaning.Size | Meaning.Quantity | Meaning.Product);
        if ((heading.Per & (Meaning.Trips | Meaning.Batch)) != 0)
            return counts || heading.SaysNothing;
        if (heading.Mentions(Meaning.Batch))
            return heading.Last == Meaning.Batch || (counts && heading.Last != Meaning.Id);
        return heading.NamesCarrier && heading.Mentions(Meaning.Size | Meaning.Quantity);
    }

    private static NamedColumn? Best(IEnumerable<NamedColumn> columns) =>
        columns.MaxBy(column => (!column.View.Sheet.IsHidden, column.Matches));

    private double SizeOfProduct(int row)
    {
        var lines = linesOfProduct![list[row, Role.Product].Key];
        double[] sizes = [.. lines.Select(line => SizeAt(line, elsewhere!.Values)).Distinct()];
        if (sizes is [var only])
            return only;
        string expected = $"a product that has one number of pieces for each load in {Where}";
        throw list.Sheet.Unexpected(row, list.Roles[Role.Product]!.Index, expected);
    }

    private double SizeAt(int line, int at)
    {
        var (row, column) = view.Origin(line, at);
        double size = numbers.Flow(row, column, Expected);
        return size > 0 ? size : throw view.Sheet.Unexpected(row, column, Expected);
    }
}
