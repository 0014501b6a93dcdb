using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Lists;

/// <summary>The volumes of products, in a table of their own on the same sheet as the routings or on another.</summary>
internal sealed class VolumeTable(ListReading list, NameTable products, List<NamedColumn> ranked)
{
    private readonly NamedColumn column = ranked[0];
    private readonly Dictionary<int, double> volumes = [];

    public string Description => $"{Phrase.Quote(column.Heading.Text)} in {Where}";

    public string Flag => FlagFor(column);

    public Heading Heading => column.Heading.Heading;

    private string Where => column.View.Sheet.Describe(column.Area);

    public static VolumeTable? Find(ListReading list, ProductColumns columns, ColumnChoices choices)
    {
        bool HoldsLoadSizes(NamedColumn column) =>
            choices[Role.PerLoad] is { } sizes && column.View.Sheet.IsCalled(column.Top, column.Values, sizes);
        var ranked = columns
            .Find(choices[Role.Amount], heading => FitOf(heading).Points > 0)
            .Where(column => !HoldsLoadSizes(column))
            .OrderByDescending(column => (!column.View.Sheet.IsHidden, column.Matches, Points(column.Heading)))
            .ToList();
        return ranked.Count == 0 ? null : new(list, columns.Products, ranked);
    }

    public void Read(Draft draft)
    {
        var sheet = column.View.Sheet;
        var numbers = new SheetNumbers(sheet, draft);
        foreach (int row in column.Lines)
        {
            column.CheckFields(row);
            var name = column.NameOn(row);
            if (products.FindKey(name.Key) is not { } product)
            {
                draft.WarnOnce(sheet, row, column.Names, "this product has a volume and no route, and is left out");
                continue;
            }
            Amounts.WarnIfMissing(sheet, row, column.Values, draft);
            if (volumes.ContainsKey(product))
                draft.WarnOnce(sheet, row, column.Names, "this product comes again, and its volumes are added up");
            volumes[product] = volumes.GetValueOrDefault(product) + numbers.Flow(row, column.Values, "a volume");
        }
        draft.Place += $", with volumes from {Description}";
        draft.WarnOfHidden(sheet, column.Area);
        if (sheet.Name == list.Sheet.Name)
            list.AlsoRead.Add(column.Area);
        if (draft.Options.Choices.Settles(Role.Amount))
            return;
        if (FitOf(column.Heading.Heading).IsGuess)
            draft.Warnings.Add($"{sheet.File}: no heading says Quantity, so {Description} is read; {Flag} confirms it");
        if (ranked is [_, var second, ..])
        {
            draft.Warnings.Add(
                $"{second.View.Place(second.Top, second.Values)}: the volumes are read from {Description}, and not "
                    + $"from {Phrase.Quote(second.Heading.Text)}; {FlagFor(second)} takes that"
            );
        }
    }

    /// <summary>The volume of the product in a row of the routings.</summary>
    public double Of(int row)
    {
        if (
            products.FindKey(list[row, Role.Product].Key) is { } product
            && volumes.TryGetValue(product, out double volume)
        )
            return volume;
        throw list.Sheet.Unexpected(row, list.Roles[Role.Product]!.Index, $"a product that has a volume in {Where}");
    }

    private static int Points(Cell heading) => FitOf(heading.Heading).Points;

    /// <summary>An unknown word beside "annual" or "per week" is most likely the demand.</summary>
    private static Fit FitOf(Heading heading)
    {
        bool isOverTime = heading.Mentions(Meaning.Period) || (heading.Per & Meaning.Period) != 0;
        bool isVague = heading.SaysAtMost(Meaning.Period) && !heading.Is(Meaning.Period);
        return isOverTime && isVague ? Fit.Guess(3) : RoleRules.HeadingOfAmounts(heading, ofProducts: true);
    }

    private static string FlagFor(NamedColumn column) => ColumnChoices.Flag(Role.Amount, column.Heading.Text);
}
