using Srflp.Halls;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Ruled.Sweeping;

/// <summary>
/// Sweeps one row to and fro for as long as that gains. It begins with narrow beams, and gives wider ones only to a
/// layout that comes near the best that is known.
/// </summary>
/// <param name="hall">One that <see cref="Route.Suits"/>.</param>
/// <param name="incumbent">Is offered each gain.</param>
/// <param name="typicalChange">In doubled cost, the measure of what is near.</param>
/// <param name="arena">For the buffers.</param>
/// <param name="work">The thread's.</param>
internal sealed class Sweeper(
    HallProblem hall,
    Incumbent<Spot> incumbent,
    double typicalChange,
    Arena arena,
    WorkCounter work
)
{
    private const int NarrowWidth = 4;
    private const int MiddleWidth = 12;
    private const int WideWidth = 48;

    // How far above the best cost a layout may be, in typical changes, to go on with narrow beams and to get the
    // middle.
    private const double NarrowMargin = 40;
    private const double MiddleMargin = 8;

    // Forecasts err in different ways, so each sweep draws its style. Prices are in mean flows of a facility.
    private const int NearPercent = 30;
    private const int NearLookahead = 16;
    private const double LeastLatePrice = 0.05;
    private const double MostLatePrice = 1;

    private static readonly Rung[] Ladder =
    [
        new(NarrowWidth, Patience: 1, NarrowMargin),
        new(MiddleWidth, Patience: 2, MiddleMargin),
        new(WideWidth, Patience: 2, Margin: 0),
    ];

    private readonly RowSweep sweep = new(hall, WideWidth, arena, work);
    private readonly double meanFlow = 2.0 * hall.Flows!.TotalAbsoluteFlow / hall.Count;

    /// <summary>Replaces a guide by a better layout that obeys the rules, if it finds one.</summary>
    /// <param name="spots">The guide.</param>
    /// <param name="twiceCost">Its cost if it obeys the rules, and otherwise <see cref="long.MaxValue"/>.</param>
    /// <param name="rivals">The layouts that have been swept before.</param>
    /// <param name="random">The job's.</param>
    /// <param name="jobNumber">For the incumbent.</param>
    public void Improve(Spot[] spots, ref long twiceCost, Rivals rivals, ref RandomStream random, long jobNumber)
    {
        const int SweepsForAll = 2;
        bool backwards = random.NextInt(2) == 0;
        int sweeps = 0;
        foreach (Rung rung in Ladder)
        {
            for (int failures = 0; failures < rung.Patience; sweeps++, backwards = !backwards)
            {
                bool isOwed = sweeps < SweepsForAll && rung == Ladder[0];
                bool isNear = twiceCost <= rivals.TwiceBar + rung.Margin * typicalChange;
                if (!(isOwed || isNear) || rivals.TwiceCosts.Contains(twiceCost) || work.Stopped)
                    return;
                bool gains = sweep.TryImprove(spots, ref twiceCost, StyleOf(rung, ref random), backwards);
                failures = gains ? 0 : failures + 1;
                if (gains)
                    incumbent.Offer(spots, twiceCost, jobNumber);
            }
        }
    }

    private SweepStyle StyleOf(Rung rung, ref RandomStream random)
    {
        int lookahead = random.NextInt(100) < NearPercent ? NearLookahead : Route.MostPieces;
        double latePrice = meanFlow * PortableMath.Between(LeastLatePrice, MostLatePrice, random.NextDouble());
        return new SweepStyle(rung.Width, lookahead, (float)latePrice);
    }

    // A width of the beams. It is left after so many sweeps in a row without a gain.
    private readonly record struct Rung(int Width, int Patience, double Margin);
}

/// <summary>What a job knows of the others' layouts.</summary>
/// <param name="TwiceCosts">A layout with one of these costs is taken to have been swept already.</param>
/// <param name="TwiceBar">The cost to come near to. It may be infinite either way.</param>
internal readonly record struct Rivals(long[] TwiceCosts, double TwiceBar);
