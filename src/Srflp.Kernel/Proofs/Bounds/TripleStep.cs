using System.Numerics;
using System.Runtime.CompilerServices;
using Srflp.Proofs.Certificates;
using Srflp.Simd;
using Srflp.Simd.Reals;

namespace Srflp.Proofs.Bounds;

/// <summary>What some triples add to the bound and to the cost of the point, in scaled units.</summary>
internal readonly record struct TripleSums(double Bound, double PointCost);

/// <summary>
/// One thread's half of a step that joins the centres. Of three facilities one is in the middle, so their three matrix
/// entries are one -1 and two 1s. The relaxation allows any mixture: the entries sum to 1, and none is above 1.
/// </summary>
/// <remarks>
/// It takes all triples with one highest facility at once. Their entries lie in many centres' matrices, so they are
/// gathered into three rows, treated there a vector at a time, and put back.
/// </remarks>
internal sealed class TripleStep<TV, T>(Iterate<T> iterate, ScaledCosts costs, Arena arena)
    where TV : unmanaged, IRealLanes<TV>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    // The point moves this many times the way to the trial matrices. Near 2 the iteration diverges.
    private const double Overshoot = 1.6;

    // The price of a middle that is ruled out: so high that the projection never gives it any share.
    private const double Prohibitive = 1e12;

    private readonly TripleEntries<T> rows = TripleEntries<T>.Take(Pairs.PaddedCount(iterate.Count), arena);

    /// <summary>
    /// Projects the trial matrices, moves the point towards them, and projects again for the next step.
    /// </summary>
    public void Advance(int highest)
    {
        Gather(highest);
        TripleEntries<TV> trial = rows.Cast<TV>();
        TripleEntries<TV> point = iterate.Point(highest).Cast<TV>();
        TripleEntries<TV> excess = iterate.Excess(highest).Cast<TV>();
        TV overshoot = TV.All(Overshoot);
        for (nint i = 0; i < point.AtLowest.Length; i++)
        {
            TV a = trial.AtLowest[i] + excess.AtLowest[i];
            TV b = trial.AtSecond[i] + excess.AtSecond[i];
            TV c = trial.AtHighest[i] + excess.AtHighest[i];
            TV shift = ProjectingShift(a, b, c);

            TV moveOfA = overshoot * (Projected(a, shift) - point.AtLowest[i]);
            TV moveOfB = overshoot * (Projected(b, shift) - point.AtSecond[i]);
            TV moveOfC = overshoot * (Projected(c, shift) - point.AtHighest[i]);
            point.AtLowest[i] += moveOfA;
            point.AtSecond[i] += moveOfB;
            point.AtHighest[i] += moveOfC;
            trial.AtLowest[i] = a + moveOfA;
            trial.AtSecond[i] = b + moveOfB;
            trial.AtHighest[i] = c + moveOfC;
        }

        // The move has taken the trial matrices out of the allowed mixtures, and the cone is to start from within.
        ProjectAndScatter(highest);
    }

    /// <summary>
    /// With the prices in the place of the trial matrices, gives each triple its cheapest middle, which is the bound.
    /// Then it builds the trial matrices afresh, so that no rounding errors pile up in them.
    /// </summary>
    public TripleSums Rebuild(int highest, Middles middles, Margin? margin)
    {
        Gather(highest);
        TripleEntries<T> point = iterate.Point(highest);
        ReadOnlySpan<double> flowsOfHighest = costs.Flows.AsSpan(Pairs.RowStart(highest), highest);
        double bound = 0;
        double pointCost = 0;
        for (int second = 1; second < highest; second++)
        {
            for (int lowest = 0; lowest < second; lowest++)
            {
                int pair = Pairs.RowStart(second) + lowest;
                double costOfLowest = costs.PricePerFlow(lowest) * flowsOfHighest[second];
                double costOfSecond = costs.PricePerFlow(second) * flowsOfHighest[lowest];
                double costOfHighest = costs.PricePerFlow(highest) * costs.Flows[pair];
                pointCost +=
                    costOfLowest * (1 - Real(point.AtLowest[pair]))
                    + costOfSecond * (1 - Real(point.AtSecond[pair]))
                    + costOfHighest * (1 - Real(point.AtHighest[pair]));

                double allPrices = Real(rows.AtLowest[pair]) + Real(rows.AtSecond[pair]) + Real(rows.AtHighest[pair]);
                if (!middles.IsAny)
                    Prohibit(pair, middles.Allowed(lowest, second, highest));
                T cheapest = T.MinNative(rows.AtLowest[pair], T.MinNative(rows.AtSecond[pair], rows.AtHighest[pair]));
                // The triple costs sum of cost x (1 - M). With the squares taken off, the prices stand in the place
                // of the costs before M, and M is -1 for the middle and 1 for the other two.
                bound += costOfLowest + costOfSecond + costOfHighest - allPrices + 2 * Real(cheapest);

                if (margin is not null)
                {
                    rows.AtLowest[pair] += T.CreateTruncating(margin.On(lowest, second, highest));
                    rows.AtSecond[pair] += T.CreateTruncating(margin.On(second, lowest, highest));
                    rows.AtHighest[pair] += T.CreateTruncating(margin.On(highest, lowest, second));
                }
                rows.AtLowest[pair] += point.AtLowest[pair];
                rows.AtSecond[pair] += point.AtSecond[pair];
                rows.AtHighest[pair] += point.AtHighest[pair];
            }
        }
        ProjectAndScatter(highest);
        return new TripleSums(bound, pointCost);
    }

    [MethodImpl(Hot.Inline)]
    private static double Real(T number) => double.CreateTruncating(number);

    /// <summary>
    /// The nearest allowed mixture is min(entry + shift, 1) for the shift that makes the three sum to 1. That shift is
    /// the largest of those that would serve if three, two or one of them stayed below 1.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private static TV ProjectingShift(TV a, TV b, TV c)
    {
        TV least = TV.Min(a, TV.Min(b, c));
        TV leastTwo = TV.Min(a + b, TV.Min(a, b) + c);
        TV ifThree = (TV.All(1) - (a + b + c)) * TV.All(1.0 / 3);
        TV ifTwo = leastTwo * TV.All(-0.5);
        TV ifOne = TV.All(-1) - least;
        return TV.Max(ifThree, TV.Max(ifTwo, ifOne));
    }

    [MethodImpl(Hot.Inline)]
    private static TV Projected(TV entry, TV shift) => TV.Min(entry + shift, TV.All(1));

    private void Prohibit(int pair, int allowed)
    {
        T prohibitive = T.CreateTruncating(Prohibitive);
        if ((allowed & Middles.First) == 0)
            rows.AtLowest[pair] = prohibitive;
        if ((allowed & Middles.Second) == 0)
            rows.AtSecond[pair] = prohibitive;
        if ((allowed & Middles.Third) == 0)
            rows.AtHighest[pair] = prohibitive;
    }

    private void ProjectAndScatter(int highest)
    {
        TripleEntries<TV> trial = rows.Cast<TV>();
        TripleEntries<TV> excess = iterate.Excess(highest).Cast<TV>();
        for (nint i = 0; i < excess.AtLowest.Length; i++)
        {
            TV a = trial.AtLowest[i];
            TV b = trial.AtSecond[i];
            TV c = trial.AtHighest[i];
            TV shift = ProjectingShift(a, b, c);
            trial.AtLowest[i] = Projected(a, shift);
            trial.AtSecond[i] = Projected(b, shift);
            trial.AtHighest[i] = Projected(c, shift);
            excess.AtLowest[i] = a - Projected(a, shift);
            excess.AtSecond[i] = b - Projected(b, shift);
            excess.AtHighest[i] = c - Projected(c, shift);
        }
        Scatter(highest);
    }

    private void Gather(int highest)
    {
        int pairs = Pairs.Count(highest);
        iterate.Trial(highest).Span(0, pairs).CopyTo(rows.AtHighest.Span(0, pairs));
        Buffer<T> atLowest = rows.AtLowest;
        for (int centre = 0; centre < highest; centre++)
        {
            // The row's entries before the centre are triples in which it is the second, and the rest the lowest.
            Buffer<T> row = iterate.Trial(centre).Slice(Pairs.RowStart(highest), highest);
            row.Span(0, centre).CopyTo(rows.AtSecond.Span(Pairs.RowStart(centre), centre));
            nint pair = Pairs.RowStart(centre + 1) + centre;
            for (nint second = centre + 1; second < highest; second++)
            {
                atLowest[pair] = row[second];
                pair += second;
            }
        }
    }

    private void Scatter(int highest)
    {
        int pairs = Pairs.Count(highest);
        rows.AtHighest.Span(0, pairs).CopyTo(iterate.Trial(highest).Span(0, pairs));
        Buffer<T> atLowest = rows.AtLowest;
        for (int centre = 0; centre < highest; centre++)
        {
            Buffer<T> row = iterate.Trial(centre).Slice(Pairs.RowStart(highest), highest);
            rows.AtSecond.Span(Pairs.RowStart(centre), centre).CopyTo(row.Span(0, centre));
            nint pair = Pairs.RowStart(centre + 1) + centre;
            for (nint second = centre + 1; second < highest; second++)
            {
                row[second] = atLowest[pair];
                pair += second;
            }
        }
    }
}
