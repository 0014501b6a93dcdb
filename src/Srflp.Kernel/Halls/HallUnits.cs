namespace Srflp.Halls;

/// <summary>
/// The whole-number arithmetic of a hall, whose rules and start may be finer than its lengths. On two rows a position
/// counts halves of the scale's unit, so that every centre is whole and two centres can line up.
/// </summary>
internal sealed class HallUnits
{
    // The most that the hall's length may be, and that times the total flow. A doubled cost then stays within 2^61,
    // and the constant of a zone's cost within 6 x 2^60.
    private const double MaxLength = 1L << 53;
    private const double MaxProduct = 1L << 60;
    private const int MaxCostPlaces = 27;

    private readonly int partsOfUnit;
    private readonly decimal unit;
    private readonly decimal wall;

    /// <exception cref="SrflpException">The numbers are too large or too fine.</exception>
    public HallUnits(Instance instance, IReadOnlyList<Constraint> rules, Layout? start, bool mayGainByGaps)
    {
        partsOfUnit = Floor.Of(rules).HasTwoRows ? 2 : 1;
        decimal[] starts = start is null ? [] : [.. start.Order.Select(start.Start)];

        // A start may be in halves already, as one of srflp's own is.
        var numbers = rules
            .SelectMany(rule => new[] { rule.From, rule.To, rule.Distance })
            .Concat(starts.Select(edge => edge * partsOfUnit));
        int places = numbers.Select(Positions.PlacesOf).Append(instance.Scale.LengthPlaces).Max();
        Scale = instance.Scale with { LengthPlaces = places };

        wall = Floor.RightWall(rules) ?? decimal.MaxValue;
        if (!mayGainByGaps)
            wall = Math.Min(wall, UsefulEnd.Of(instance, rules, starts));
        RequireExactArithmetic(instance);
        unit = Scale.Length(1) / partsOfUnit;
        Wall = (long)(wall / unit);
    }

    public Scale Scale { get; }

    /// <summary>The right wall, or a nearer position that some best layout does not pass.</summary>
    public long Wall { get; }

    /// <summary>A length of the instance.</summary>
    public long Length(decimal length) => (long)(length / unit);

    /// <summary>A position in the user's numbers.</summary>
    public decimal ToLength(long position) => position * unit;

    /// <summary>A position or a distance. All that lie beyond a wall are alike, so they end just past it.</summary>
    public long Position(decimal position) => (long)(Math.Clamp(position, -unit, wall + unit) / unit);

    private void RequireExactArithmetic(Instance instance)
    {
        decimal extent = Math.Max(wall + instance.Clearance, instance.Scale.Length(instance.Problem.RowLength));
        double length = partsOfUnit * (double)extent * Math.Pow(10, Scale.LengthPlaces);
        bool fits = length <= MaxLength && length * instance.Problem.TotalAbsoluteFlow <= MaxProduct;
        int placesOfHalves = partsOfUnit - 1;
        if (fits && Scale.LengthPlaces + placesOfHalves + Scale.FlowPlaces <= MaxCostPlaces)
            return;
        throw new SrflpException(
            $"the numbers are too large for exact arithmetic: the hall reaches to {(double)extent:G6}, its positions "
                + $"have {Scale.LengthPlaces} decimal places, and the flows have {Scale.FlowPlaces}; round the rules, "
                + "the start or the flows to fewer places, or use larger units",
            Failure.LimitExceeded
        );
    }
}
