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
        var wanted = new Scale(
            Math.Max(Digits.Of(clearance).Places, lengths.Max(length => Digits.Of(length).Places)),
            flowPlaces
        );
        double row = lengths.Sum() + clearance * lengths.Length;
        var shortest = Digits.Of(lengths.Min());
        if (shortest.Mantissa == 0)
            throw new SrflpException(
                $"the length {lengths.Min()} is too small for exact arithmetic: use a smaller unit",
                Failure.LimitExceeded
            );

        var (l, f) = wanted;
        while (true)
        {
            double rowUnits = row * Digits.PowersOfTen[l],
                flowUnits = Math.Max(1, totalFlow * Digits.PowersOfTen[f]);
            if (rowUnits * flowUnits <= MaxProduct && l + f <= MaxCostPlaces)
                break;
            bool lengthsCanRound = l > 0 && (l > shortest.Places || shortest.InUnits(l - 1) > 0);
            if (lengthsCanRound && (f == 0 || rowUnits > flowUnits))
                l--;
            else if (f > 0)
                f--;
            else
                throw new SrflpException(
                    $"the numbers are too large for exact arithmetic: the row's length ({row:G6}) times the total flow ({totalFlow:G6}) "
                        + $"must stay below {MaxProduct / Digits.PowersOfTen[l]:G3}; use larger units",
                    Failure.LimitExceeded
                );
        }
        if (l < wanted.LengthPlaces)
            notes.Add($"lengths are rounded to {l} decimal places, the most that exact arithmetic can hold here");
        if (f < wanted.FlowPlaces)
            notes.Add($"flows are rounded to {f} decimal places, the most that exact arithmetic can hold here");
        return new(l, f);
    }

    public decimal Length(long units) => Digits.ToDecimal(units, LengthPlaces);

    public decimal HalfLength(long twice) => Digits.ToDecimal((Int128)twice * 5, LengthPlaces + 1);

    public decimal Flow(long units) => Digits.ToDecimal(units, FlowPlaces);

    public decimal Cost(long twice) => Digits.ToDecimal((Int128)twice * 5, LengthPlaces + FlowPlaces + 1);

    /// <summary>The largest doubled cost, in units, that is at or below <paramref name="cost"/>.</summary>
    public long TwiceCostAtMost(decimal cost)
    {
        const long Beyond = 1L << 62;
        if (Math.Abs(cost) >= Cost(Beyond))
            return Math.Sign(cost) * Beyond;
        return (long)Math.Floor(cost / Cost(1));
    }
}
