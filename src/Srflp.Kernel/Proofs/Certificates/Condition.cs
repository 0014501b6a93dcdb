using System.Numerics;

namespace Srflp.Proofs.Certificates;

/// <summary>
/// A use of the rules in a leaf: <c>2 x weight x (the amount in the part - its limit) &gt;= 0</c> if one piece is left
/// of another. The limit is the least that the rules allow if the weight is positive, and else the most. It always
/// comes from the <see cref="RuledRow"/>, so a condition is true under any rules.
/// </summary>
internal readonly record struct Condition(Amount Amount, Part Part, int Left, int Right, BigInteger Weight)
{
    /// <summary>Whether it names two different pieces that a condition may speak of.</summary>
    public bool Suits(RuledRow row)
    {
        bool MayBeNamed(int piece) => piece >= 0 && piece < row.Count && piece != row.Spare;

        return MayBeNamed(Left) && MayBeNamed(Right) && Left != Right && Right != row.Wall;
    }

    public long LimitIn(RuledRow row)
    {
        var (least, most) = row[Amount].Limits(Part, Left, Right);
        return Weight > 0 ? least : most;
    }
}
