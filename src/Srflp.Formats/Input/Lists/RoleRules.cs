using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Lists;

/// <summary>How columns are judged for the roles that several forms of list have.</summary>
internal static class RoleRules
{
    /// <summary>
    /// A heading with any of these is about something else, even if it has a word for a product or machine.
    /// </summary>
    public const Meaning NoName =
        (Meaning.OtherMeasure & ~Meaning.Property) | Meaning.Trips | Meaning.Extent | Meaning.Status | Meaning.Version;

    private const Meaning NoAmount = Meaning.OtherMeasure | Meaning.Extent | Meaning.Partial;

    /// <summary>A heading that ends in one of these names things and does not count them: "Load no".</summary>
    private const Meaning Identifies = Meaning.Id | Meaning.Order | Meaning.Version | Meaning.Status | Meaning.Group;

    public static RoleRule Product { get; } = new(Role.Product, (column, _) => AsProduct(column));

    public static RoleRule Amount { get; } = new(Role.Amount, AsAmount);

    public static Fit AsProduct(ColumnProfile column)
    {
        var heading = column.Heading;
        if (!column.HoldsNames && !heading.Is(Meaning.Product))
            return Fit.None;
        if (!heading.Mentions(Meaning.Product) || heading.Mentions(NoName | Meaning.Step | Meaning.Machine))
            return Fit.None;
        if (Measures(heading))
            return Fit.None;
        return new Fit(10)
            .Plus(-1, when: heading.Mentions(Meaning.Name | Meaning.Note))
            .Plus(-1, when: !heading.Is(Meaning.Product) || heading.Mentions(Meaning.Order))
            .Plus(-5, when: heading.Mentions(Meaning.Group | Meaning.Partial | Meaning.Property));
    }

    /// <summary>Whether a heading is that of an amount, as "Parts per year" is and "Production order" is not.</summary>
    public static bool Measures(Heading heading)
    {
        bool isRate = (heading.Per & Meaning.Period) != 0 || heading.Mentions(Meaning.Period);
        bool counts = heading.Mentions(Meaning.Amount) || (isRate && heading.Mentions(Meaning.Product | Meaning.Order));
        bool endsInAmount = (heading.Last & Meaning.Amount) != 0 || (heading.Per & Meaning.Period) != 0;
        return counts && (endsInAmount || (heading.Last & Identifies) == 0);
    }

    /// <summary>How well a heading alone speaks for amounts.</summary>
    public static Fit HeadingOfAmounts(Heading heading, bool ofProducts)
    {
        if (!Measures(heading) || heading.Mentions(NoAmount))
            return Fit.None;

        // So many to a pallet or to an assembly is a ratio. So many an hour is, for a product, the speed of a machine.
        var periods = ofProducts ? Meaning.Period : Meaning.Period | Meaning.Time;
        bool isOverTime = heading.Mentions(Meaning.Period) || (heading.Per & periods) != 0;
        bool isPerUnknown = heading.Per == Meaning.Filler;
        if (
            (heading.Per != Meaning.None && !isPerUnknown && (heading.Per & periods) == 0)
            || heading.Mentions(Meaning.Machine)
        )
            return Fit.None;
        var fit = Fit.None;
        if (heading.Mentions(Meaning.Trips))
            fit = new Fit(11);
        else if (!heading.Mentions(Meaning.Weight) || heading.Mentions(Meaning.Quantity))
            fit = new Fit(9);
        else if (heading.Mentions(Meaning.Order | Meaning.Secondary))
            fit = Fit.None; // The value of an order or of sales is money.
        else if (!ofProducts || isOverTime || heading.Mentions(Meaning.Total))
            fit = new Fit(8, IsGuess: !heading.Is(Meaning.Weight));
        if (isPerUnknown)
            return heading.Mentions(Meaning.Trips) ? fit with { IsGuess = true } : Fit.None;
        return fit.Plus(1, when: isOverTime)
            .Plus(1, when: heading.Mentions(Meaning.Total))
            .Plus(-2, when: heading.Mentions(Meaning.Stale | Meaning.Secondary))
            .Plus(-4, when: heading.Mentions(Meaning.Batch));
    }

    private static Fit AsAmount(ColumnProfile column, Assignment roles)
    {
        var heading = column.Heading;
        bool ofProducts = roles[Role.From] is null;
        var fit = HeadingOfAmounts(heading, ofProducts);
        if (column.HoldsRatings(roles.Options.Closeness))
            return heading.Mentions(Meaning.Amount) || (!ofProducts && heading.SaysNothing) ? new Fit(7) : Fit.None;

        // Under such a heading, text is a fault to point at and no reason to look elsewhere.
        if (column.Kind == ValueKind.Text && heading.Is(Meaning.Trips | Meaning.Quantity))
            return column.Sample.Exists(cell => cell.IsNumberLike) ? fit.Plus(-3) : Fit.None;
        if (column.Kind != ValueKind.Numbers)
            return Fit.None;
        if (roles.Options.WantsDistances && heading.Mentions(Meaning.Distance))
            return new Fit(18);
        if (fit.Points > 0)
            return fit.Plus(-4, when: column.Keys.Count == 1 && column.Sample[0].Number.Roughly is 0 or 1);

        // The same number in every row is more likely a code, such as the plant's.
        bool isCode = column.CountsRows || (column.Keys.Count == 1 && column.Title.IsText && column.Sample.Count > 2);
        if (isCode || column.Mostly(cell => cell.Kind is CellKind.Money or CellKind.Percentage))
            return Fit.None;
        return WithoutWordForAmounts(column, roles, ofProducts);
    }

    private static Fit WithoutWordForAmounts(ColumnProfile column, Assignment roles, bool ofProducts)
    {
        var heading = column.Heading;

        // The literature calls the weight of a pair its cost, for each unit of distance.
        if (!ofProducts && (column.Title.Key is "cost" or "costs"))
            return Fit.Guess(2);

        // Whatever racks or magazines are, so many a day are what moves.
        if ((heading.Per & Meaning.Period) != 0 && heading.SaysNothing)
            return new Fit(8, IsGuess: ofProducts);
        if (heading.Is(Meaning.Total) && !heading.Mentions(NoAmount))
            return Fit.Guess(5);
        bool isVague =
            heading.SaysAtMost(Meaning.Period | Meaning.Statistic | Meaning.Secondary) && heading.Unit is null;
        bool isCalendar = heading.Is(Meaning.Period) && !column.Title.Text.Any(char.IsDigit);
        if (heading.Is(Meaning.Statistic) || isCalendar || !(isVague || column.Title.Key == "number"))
            return Fit.None;

        // A product has one volume, and each of its operations a time of its own.
        bool isOfOperations = roles[Role.Station] is not null;
        return isOfOperations && !column.IsConstantWithin(OperationRules.Routes(roles)) ? Fit.None : Fit.Guess(3);
    }
}
