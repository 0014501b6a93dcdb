using System.Numerics;

namespace Srflp.Proofs.Certificates;

/// <summary>
/// What the conditions of a leaf charge for having a centre between two pieces. With B(m; a, b) = 1 if m is between
/// a and b, and with the wall w,
/// <code>
/// [a is left of b]             = 1 - B(b; w, a)
/// 2 x [a, m, b in this order]  = B(m; a, b) + B(m; w, b) - B(m; w, a)
/// </code>
/// The amount in a part is a sum of sizes x such orders. Taking each condition off the cost gives the charges.
/// </summary>
internal sealed class ConditionCharges<T>(RuledRow row, IReadOnlyList<Condition> conditions)
    where T : struct, IBinaryInteger<T>
{
    private readonly T[] byPair = new T[Choose.Two(row.Count)];

    /// <summary>No layout that obeys the rules runs up more charges than this, on average.</summary>
    public static BigInteger Allowance(RuledRow row, IEnumerable<Condition> conditions) =>
        conditions.Aggregate(BigInteger.Zero, (sum, condition) => sum - 2 * condition.Weight * condition.LimitIn(row));

    /// <summary>The charges on the pairs of <paramref name="b"/> with each piece below it.</summary>
    public Span<T> Row(int b) => byPair.AsSpan(Choose.Two(b), b);

    public void Compute(int centre)
    {
        Array.Fill(byPair, T.Zero);
        if (centre == row.Wall)
            return;
        foreach (var condition in conditions)
        {
            if (condition.Part == Part.Between || centre == condition.Left || centre == condition.Right)
                Add(condition, centre);
        }
    }

    private void Add(Condition condition, int centre)
    {
        var (amount, part, left, right, _) = condition;
        T weight = T.CreateChecked(condition.Weight);
        T ChargeFor(int piece) => -weight * T.CreateChecked(row[amount].Sizes[piece]);

        if (centre == right)
            Charge(row.Wall, left, -(weight + weight) * T.CreateChecked(condition.LimitIn(row)));
        if (part == Part.Between && centre != left && centre != right)
            ChargeOrder(left, right, ChargeFor(centre));
        for (int piece = 0; piece < row.Count && part != Part.Between; piece++)
        {
            if (piece == centre)
                continue;
            if (part == Part.Before && centre == left)
                ChargeOrder(piece, right, ChargeFor(piece));
            if (part == Part.After && centre == right)
                ChargeOrder(left, piece, ChargeFor(piece));
        }
    }

    /// <summary>Charges twice as much if one piece is left of the centre, and the other right of it.</summary>
    private void ChargeOrder(int left, int right, T charge)
    {
        Charge(left, right, charge);
        Charge(row.Wall, right, charge);
        Charge(row.Wall, left, -charge);
    }

    private void Charge(int a, int b, T charge)
    {
        if (a != b)
            Row(Math.Max(a, b))[Math.Min(a, b)] += charge;
    }
}
