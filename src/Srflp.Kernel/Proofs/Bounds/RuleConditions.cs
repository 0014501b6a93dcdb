using System.Numerics;
using Srflp.Proofs.Certificates;
using Srflp.Simd;

namespace Srflp.Proofs.Bounds;

/// <summary>
/// The rules on starts, slots and distances as linear conditions on the matrices, with their multipliers. They are
/// swept like cuts, but are never dropped. docs/bounds.md derives them.
/// </summary>
internal sealed class RuleConditions
{
    private readonly List<Inequality> inequalities = [];
    private readonly RuledRow row;
    private readonly int stride;

    // The inequality that is being built: the sum of factor x entry, plus the constant, is at least 0.
    private readonly SortedDictionary<int, double> factors = [];
    private double constant;

    public RuleConditions(RuledRow row)
    {
        this.row = row;
        stride = Iterate<float>.StrideFor(row.Count);
        foreach (var amount in Enum.GetValues<Amount>())
        {
            foreach (int centre in Enumerable.Range(0, row.Count).Where(row[amount].IsConfined))
                AddStarts(amount, centre);
        }
        foreach (var (one, other) in row[Amount.Length].DistancePairs)
        {
            AddDistance(one, other);
            AddDistance(other, one);
        }
    }

    /// <summary>The matrix entries that a sweep visits.</summary>
    public long PlaceCount { get; private set; }

    /// <summary>About the most memory that the conditions of a row take.</summary>
    public static double Bytes(RuledRow row)
    {
        // A range has four inequalities for each piece, each over two rows of a matrix.
        const int PlacesPerPair = 8;
        int confined = Enum.GetValues<Amount>()
            .Sum(amount => Enumerable.Range(0, row.Count).Count(row[amount].IsConfined));
        return (double)confined * row.Count * row.Count * PlacesPerPair * (sizeof(int) + sizeof(double));
    }

    /// <inheritdoc cref="Cuts.CutList.Sweep"/>
    public void Sweep<T>(Buffer<T> matrices)
        where T : unmanaged, IBinaryFloatingPointIeee754<T>
    {
        foreach (var inequality in inequalities)
        {
            double lack = -inequality.ValueAt(matrices);
            double move = inequality.IsEquation ? lack : Math.Max(lack, -inequality.Multiplier);
            inequality.Multiplier += move;
            inequality.Shift(matrices, move);
        }
    }

    /// <summary>Adds each multiplier x factors to the matrices, and returns what they take off the bound.</summary>
    public double AddPrices<T>(Buffer<T> matrices)
        where T : unmanaged, IBinaryFloatingPointIeee754<T>
    {
        double allowance = 0;
        foreach (var inequality in inequalities)
        {
            inequality.Shift(matrices, inequality.Multiplier);
            allowance += inequality.Multiplier * inequality.Constant;
        }
        return allowance;
    }

    /// <summary>The multipliers, rounded, in the terms of a certificate.</summary>
    public List<Condition> Rounded(double weightPerUnit)
    {
        List<Condition> conditions = [];
        foreach (var inequality in inequalities)
        {
            double weight = Math.Round(weightPerUnit * inequality.Multiplier / inequality.Norm);
            if (weight == 0 || !double.IsFinite(weight))
                continue;
            foreach (var condition in inequality.Meaning)
                conditions.Add(condition with { Weight = condition.Weight * new BigInteger(weight) });
        }
        return conditions;
    }

    private void AddStarts(Amount amount, int centre)
    {
        var (least, most) = row[amount].Starts(centre);
        for (int other = 0; other < row.Count; other++)
        {
            if (other == centre || other == row.Spare)
                continue;
            if (least == most)
            {
                AddFixedStart(amount, centre, other, least);
                continue;
            }
            if (least > 0)
                AddLimitOfStart(amount, centre, other, least, sign: 1);
            if (most < row[amount].Total - row[amount].Sizes[centre])
                AddLimitOfStart(amount, centre, other, most, sign: -1);
        }
    }

    // offset x s(other) = 0
    private void AddFixedStart(Amount amount, int centre, int other, long start)
    {
        AddOffset(amount, centre, start, other, factor: 1);
        var ifLeft = new Condition(amount, Part.After, other, centre, Weight: -1);
        var ifRight = new Condition(amount, Part.Before, centre, other, Weight: -1);
        Finish(isEquation: true, other == row.Wall ? [ifLeft] : [ifLeft, ifRight]);
    }

    // sign x offset x (1 +- s(other)) >= 0
    private void AddLimitOfStart(Amount amount, int centre, int other, long start, int sign)
    {
        if (MayPrecede(other, centre))
        {
            AddOffset(amount, centre, start, row.Wall, sign);
            AddOffset(amount, centre, start, other, sign);
            Finish(isEquation: false, [new Condition(amount, Part.After, other, centre, Weight: -2 * sign)]);
        }
        if (MayPrecede(centre, other))
        {
            AddOffset(amount, centre, start, row.Wall, sign);
            AddOffset(amount, centre, start, other, -sign);
            Finish(isEquation: false, [new Condition(amount, Part.Before, centre, other, Weight: 2 * sign)]);
        }
    }

    /// <summary>
    /// Adds factor x offset x s(other), with the wall's side as 1. The offset is twice the amount by which the centre
    /// starts to the right of <paramref name="start"/>.
    /// </summary>
    private void AddOffset(Amount amount, int centre, long start, int other, double factor)
    {
        Measure measure = row[amount];
        for (int piece = 0; piece < row.Count; piece++)
        {
            if (piece != centre)
                AddEntry(centre, piece, other, factor * measure.Sizes[piece]);
        }
        AddEntry(centre, row.Wall, other, factor * (measure.Total - measure.Sizes[centre] - 2 * start));
    }

    private void AddDistance(int left, int right)
    {
        if (!MayPrecede(left, right))
            return;
        var (least, most) = row[Amount.Length].Limits(Part.Between, left, right);
        if (least > 0)
            AddLimitOfDistance(left, right, least, sign: 1);
        if (most < row[Amount.Length].Total)
            AddLimitOfDistance(left, right, most, sign: -1);
    }

    // sign x 2 x (the length between the two - distance) >= 0 if they stand in this order, and 0 = 0 if not
    private void AddLimitOfDistance(int left, int right, long distance, int sign)
    {
        for (int centre = 0; centre < row.Count; centre++)
        {
            if (centre == left || centre == right || centre == row.Wall)
                continue;
            double half = sign * row.Problem.Lengths[centre] / 2.0;
            constant += half;
            AddEntry(centre, row.Wall, left, half);
            AddEntry(centre, row.Wall, right, -half);
            AddEntry(centre, left, right, -half);
        }
        constant -= sign * distance;
        AddEntry(right, row.Wall, left, -sign * distance);
        Finish(isEquation: false, [new Condition(Amount.Length, Part.Between, left, right, Weight: sign)]);
    }

    private bool MayPrecede(int left, int right) =>
        left == row.Wall || (right != row.Wall && row.Middles.Allows(left, row.Wall, right));

    // An entry that the rules fix counts as a constant, so that no part of a move is wasted on it.
    private void AddEntry(int centre, int a, int b, double factor)
    {
        if (factor == 0)
            return;
        if (a == b || !row.Middles.Allows(centre, a, b))
        {
            constant += factor;
        }
        else if (!row.Middles.Allows(a, centre, b) && !row.Middles.Allows(b, centre, a))
        {
            constant -= factor;
        }
        else
        {
            int place = centre * stride + Pairs.Index(a, b);
            factors[place] = factors.GetValueOrDefault(place) + factor;
        }
    }

    private void Finish(bool isEquation, Condition[] meaning)
    {
        double norm = Math.Sqrt(factors.Values.Sum(factor => factor * factor));
        if (norm > 0)
        {
            double[] unitFactors = [.. factors.Values.Select(factor => factor / norm)];
            inequalities.Add(
                new Inequality([.. factors.Keys], unitFactors, constant / norm, isEquation, norm, meaning)
            );
            PlaceCount += factors.Count;
        }
        factors.Clear();
        constant = 0;
    }

    /// <summary>The sum of factor x entry, plus the constant, is at least or exactly 0.</summary>
    /// <param name="Places">Where the entries are among all trial matrices.</param>
    /// <param name="Factors">Their squares sum to 1.</param>
    /// <param name="Constant">In the same scale.</param>
    /// <param name="IsEquation">If so, the multiplier may be negative.</param>
    /// <param name="Norm">What the inequality was divided by.</param>
    /// <param name="Meaning">The conditions that add up to it, as it was before that.</param>
    private sealed record Inequality(
        int[] Places,
        double[] Factors,
        double Constant,
        bool IsEquation,
        double Norm,
        Condition[] Meaning
    )
    {
        public double Multiplier { get; set; }

        public double ValueAt<T>(Buffer<T> matrices)
            where T : unmanaged, IBinaryFloatingPointIeee754<T>
        {
            double sum = Constant;
            for (int term = 0; term < Places.Length; term++)
                sum += Factors[term] * double.CreateTruncating(matrices[Places[term]]);
            return sum;
        }

        public void Shift<T>(Buffer<T> matrices, double amount)
            where T : unmanaged, IBinaryFloatingPointIeee754<T>
        {
            if (amount == 0)
                return;
            for (int term = 0; term < Places.Length; term++)
                matrices[Places[term]] += T.CreateTruncating(amount * Factors[term]);
        }
    }
}
