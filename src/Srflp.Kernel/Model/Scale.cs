namespace Srflp;

/// <summary>How many decimal places of the lengths and the flows the whole-number arithmetic carries.</summary>
internal readonly record struct Scale(int LengthPlaces, int FlowPlaces)
{
    /// <summary>
    /// The most that row length x total flow may be, 2^57. No cost exceeds that product, and no sum in the
    /// kernel exceeds 45 times it, which leaves room for flows that round up.
    /// </summary>
    public const double MaxProduct = 1L << 57;

    // A decimal has 28 places, and halving a doubled cost takes one.
    private const int MaxCostPlaces = 27;

    /// <summary>Keeps every place if that fits, and else drops places from the side that has more digits.</summary>
    public static Scale Choose(double[] lengths, double clearance, int flowPlaces, double totalFlow, List<string> notes)
    {
        var shortest = Digits.Of(lengths.Min());
        if (shortest.Mantissa == 0)
        {
            throw new SrflpException(
                $"the length {lengths.Min()} is too small for exact arithmetic: use a smaller unit",
                Failure.LimitExceeded
            );
        }
        int lengthPlaces = Math.Max(Digits.Of(clearance).Places, lengths.Max(length => Digits.Of(length).Places));
        double rowLength = lengths.Sum() + clearance * lengths.Length;

        var scale = new Scale(lengthPlaces, flowPlaces);
        while (!scale.Holds(rowLength, totalFlow))
            scale = scale.WithOnePlaceLess(rowLength, totalFlow, shortest);

        if (scale.LengthPlaces < lengthPlaces)
            notes.Add(RoundingNote("lengths", scale.LengthPlaces));
        if (scale.FlowPlaces < flowPlaces)
            notes.Add(RoundingNote("flows", scale.FlowPlaces));
        return scale;
    }

    public decimal Length(long units) => Digits.ToDecimal(units, LengthPlaces);

    public decimal HalfLength(long twice) => Half(twice, LengthPlaces);

    public decimal Flow(long units) => Digits.ToDecimal(units, FlowPlaces);

    public decimal Cost(long twice) => Half(twice, LengthPlaces + FlowPlaces);

    /// <summary>The largest doubled cost, in units, that is at or below <paramref name="cost"/>.</summary>
    public long TwiceCostAtMost(decimal cost)
    {
        const long BeyondAnyCost = 1L << 62;
        if (Math.Abs(cost) >= Cost(BeyondAnyCost))
            return Math.Sign(cost) * BeyondAnyCost;
        return (long)Math.Floor(cost / Cost(1));
    }

    // Half is five tenths, which is exact with one more place.
    private static decimal Half(long units, int places) => Digits.ToDecimal((Int128)units * 5, places + 1);

    private static string RoundingNote(string what, int places) =>
        $"{what} are rounded to {places} decimal places, the most that exact arithmetic can hold here";

    private double LengthUnits(double length) => length * Digits.PowersOfTen[LengthPlaces];

    private double FlowUnits(double flow) => Math.Max(1, flow * Digits.PowersOfTen[FlowPlaces]);

    private bool Holds(double rowLength, double totalFlow) =>
        LengthUnits(rowLength) * FlowUnits(totalFlow) <= MaxProduct && LengthPlaces + FlowPlaces <= MaxCostPlaces;

    private Scale WithOnePlaceLess(double rowLength, double totalFlow, Digits shortest)
    {
        // No length may round to nothing.
        bool lengthsCanRound =
            LengthPlaces > 0 && (LengthPlaces > shortest.Places || shortest.InUnits(LengthPlaces - 1) > 0);
        bool flowsCanRound = FlowPlaces > 0;
        bool lengthsHaveMoreDigits = LengthUnits(rowLength) > FlowUnits(totalFlow);
        if (lengthsCanRound && (lengthsHaveMoreDigits || !flowsCanRound))
            return this with { LengthPlaces = LengthPlaces - 1 };
        if (flowsCanRound)
            return this with { FlowPlaces = FlowPlaces - 1 };

        double limit = MaxProduct / Digits.PowersOfTen[LengthPlaces];
        throw new SrflpException(
            $"the numbers are too large for exact arithmetic: the row's length ({rowLength:G6}) "
                + $"times the total flow ({totalFlow:G6}) must stay below {limit:G3}; use larger units",
            Failure.LimitExceeded
        );
    }
}
