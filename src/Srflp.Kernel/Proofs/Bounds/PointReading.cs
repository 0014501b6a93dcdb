using System.Numerics;
using Srflp.Proofs.Certificates;

namespace Srflp.Proofs.Bounds;

/// <summary>What the trial matrices say about layouts, once they are projected on the triples.</summary>
internal sealed class PointReading<T>(Iterate<T> iterate, ScaledCosts costs)
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    // A triple is decided if one middle has all but this share.
    private const double LeastDoubt = 1e-3;

    /// <summary>
    /// Starts at the wall, or else at the facility that is least often between others, and sorts the rest by how many
    /// are between it and them. If the matrices are those of a layout, this is that layout or its mirror image.
    /// </summary>
    public int[] NearestOrder(int? wall)
    {
        var facilities = Enumerable.Range(0, iterate.Count);
        int end = wall ?? facilities.MinBy(PairsSeparatedBy);
        var others = facilities.Where(facility => facility != end);
        return [end, .. others.OrderBy(facility => CountBetween(end, facility))];
    }

    /// <summary>
    /// The triple to split on, or null if all are decided. It is the one whose middle is most in doubt, counting long
    /// facilities with much flow more, since fixing those settles more of the layout.
    /// </summary>
    public int[]? MostDoubtfulTriple(Middles middles)
    {
        double[] importance = Importance(middles.Row);
        int[]? best = null;
        double bestScore = 0;
        for (int k = 2; k < iterate.Count; k++)
        {
            for (int j = 1; j < k; j++)
            {
                for (int i = 0; i < j; i++)
                {
                    double doubt = 1 - Math.Max(Between(i, j, k), Math.Max(Between(j, i, k), Between(k, i, j)));
                    double score = doubt * importance[i] * importance[j] * importance[k];
                    if (doubt < LeastDoubt || !(score > bestScore) || int.IsPow2(middles.Allowed(i, j, k)))
                        continue;
                    best = [i, j, k];
                    bestScore = score;
                }
            }
        }
        return best;
    }

    /// <summary>The share of the mixture in which the centre is between a and b.</summary>
    private double Between(int centre, int a, int b) =>
        (1 - double.CreateTruncating(iterate.Trial(centre)[Pairs.Index(a, b)])) / 2;

    private double PairsSeparatedBy(int centre)
    {
        double sum = 0;
        for (int a = 1; a < iterate.Count; a++)
        {
            for (int b = 0; b < a; b++)
            {
                if (a != centre && b != centre)
                    sum += Between(centre, a, b);
            }
        }
        return sum;
    }

    private double CountBetween(int a, int b)
    {
        double sum = 0;
        for (int centre = 0; centre < iterate.Count; centre++)
        {
            if (centre != a && centre != b)
                sum += Between(centre, a, b);
        }
        return sum;
    }

    private double[] Importance(RuledRow? row)
    {
        double[] importance = new double[iterate.Count];
        for (int a = 0; a < iterate.Count; a++)
        {
            double flow = 1;
            for (int b = 0; b < iterate.Count; b++)
            {
                if (b != a)
                    flow += Math.Abs(costs.Flows[Pairs.Index(a, b)]);
            }
            importance[a] = Math.Sqrt(flow * costs.Lengths[a]);
        }
        if (row is null)
            return importance;

        // The side of a piece that is held in place settles most. No split may name the spare room.
        double most = importance.Max();
        importance[row.Wall] = 2 * most;
        foreach (int piece in Enumerable.Range(0, row.Count).Where(row[Amount.Length].IsConfined))
            importance[piece] = most;
        if (row.Spare is { } spare)
            importance[spare] = 0;
        return importance;
    }
}
