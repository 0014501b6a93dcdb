using FsCheck.Xunit;
using Srflp.Halls;
using Srflp.Proofs;
using Srflp.Proofs.Hall;

namespace Srflp.Tests;

/// <summary>
/// Rules on each floor with positions, against trying every place on a small grid. The classes at the end run them.
/// </summary>
public abstract class HallProperties
{
    private readonly Floor floor;
    private readonly int mostToEnumerate;

    private HallProperties(Floor floor, int mostToEnumerate)
    {
        this.floor = floor;
        this.mostToEnumerate = mostToEnumerate;
    }

    // The search would hide a proof that loses layouts, so this one gets no cost to beat.
    [Property(MaxTest = 800)]
    public void TheProofAloneFindsTheOptimumOrThatThereIsNone(Sample sample, bool hasNew)
    {
        var hall = DrawSmall(sample, hasNew);
        decimal? optimum = hall.Optimum();
        Assert.Equal(optimum, ProvedOptimum(hall, costToBeat: null));
        if (optimum is not null)
            Assert.Equal(optimum, ProvedOptimum(hall, costToBeat: optimum + Math.Max(hall.Step, 0.5m)));

        // Without flows it must give the same verdict, and so must never deny a layout to a part of the facilities.
        int[] all = [.. Enumerable.Range(0, hall.Count)];
        int[] named = [.. hall.Rules.SelectMany(rule => rule.Facilities).Append(0).Distinct().Order()];
        Assert.Equal(optimum is not null, HasLayout(hall, all));
        Assert.True(optimum is null || HasLayout(hall, named));
    }

    // Too large to enumerate. The bound of the rest prunes only where there is a cost to beat.
    [Property(MaxTest = 50)]
    public void TheCostToBeatDoesNotChangeTheOptimum(Sample sample)
    {
        var hall = HallSamples.Draw(sample with { Count = 6 }, floor, mostSpare: 8);
        if (ProvedOptimum(hall, costToBeat: null) is { } optimum)
            Assert.Equal(optimum, ProvedOptimum(hall, costToBeat: optimum + Math.Max(hall.Step, 0.5m)));
    }

    [Property(MaxTest = 250)]
    public void EveryMethodGivesTheOptimumOrAConflict(Sample sample, bool hasNew)
    {
        var hall = DrawSmall(sample, hasNew);
        decimal? optimum = hall.Optimum();
        foreach (var method in new[] { Method.Exact, Method.Auto, Method.Memetic })
        {
            var options = hall.Options with { Method = method };
            if (optimum is null)
            {
                AssertConflict(hall, Assert.Throws<SrflpException>(() => Solver.Solve(hall.Instance, options)));
                continue;
            }
            var result = Solver.Solve(hall.Instance, options);
            AssertIsLegal(hall, result.Layout);
            Assert.Equal((method, optimum), (method, result.Layout.Cost));
            Assert.True(method == Method.Memetic || result.IsOptimal);
            Assert.False(result.LowerBound > optimum);
        }
    }

    // Too large to enumerate, with many distance rules at once. The search and the proof share no reasoning.
    [Property(MaxTest = 30)]
    public void TheSearchNeverBeatsTheProof(Sample sample)
    {
        var hall = HallSamples.Draw(
            sample with
            {
                Count = mostToEnumerate + 1 + sample.Count % 3,
            },
            floor,
            mostSpare: 12,
            mostRules: 8
        );
        if (ProvedOptimum(hall, costToBeat: null) is not { } optimum)
            return;
        Assert.True(Solver.Solve(hall.Instance, hall.Options with { Method = Method.Memetic }).Layout.Cost >= optimum);
        var exact = Solver.Solve(hall.Instance, hall.Options with { Method = Method.Exact });
        Assert.Equal((optimum, true), (exact.Layout.Cost, exact.IsOptimal));
    }

    [Property(MaxTest = 1000)]
    public void TheCheckAgreesWithTheDefinitions(Sample sample, bool hasNew)
    {
        var hall = Renewed(HallSamples.Draw(sample.AtMost(4), floor, mostRules: 2), sample, hasNew);
        var random = new Random(sample.Seed);
        Place[] places = [.. hall.Today];
        foreach (ref Place place in places.AsSpan())
        {
            if (random.Next(4) == 0)
                HallSamples.Nudge(ref place, random);
            if (floor.HasTwoRows && random.Next(8) == 0)
                place = place with { Row = 3 - place.Row };
        }
        Layout layout = hall.LayoutOf(places);
        Assert.Equal(hall.Cost(places), layout.Cost);
        Assert.Equal(hall.Obeys(places), layout.Faults(hall.Rules, hall.Start).Count == 0);
    }

    [Property(MaxTest = 100)]
    public void TodaysCostLeavesOutTheFlowsOfWhatIsNew(Sample sample)
    {
        var hall = DrawSmall(sample, hasNew: true);
        int[,] flows = (int[,])hall.Flows.Clone();
        foreach (int facility in hall.New)
        {
            for (int other = 0; other < hall.Count; other++)
                flows[facility, other] = flows[other, facility] = 0;
        }
        Assert.Equal((hall with { Flows = flows }).Cost(hall.Today), hall.Start.Cost);
        Assert.Equal(Enumerable.Range(0, hall.Count).Except(hall.New), hall.Start.Order.Order());
    }

    [Property(MaxTest = 60)]
    public void ABoundIsNeverAboveTheOptimum(Sample sample, bool hasNew)
    {
        var hall = DrawSmall(sample, hasNew);
        if (hall.Optimum() is not { } optimum)
            return;
        bool mayCertify = !floor.HasTwoRows || !hall.Instance.Problem.HasNegativeFlow;
        var options = hall.Options with { Method = Method.Memetic, Gap = 0.05, WantsCertificate = mayCertify };
        var result = Solver.Solve(hall.Instance, options);
        Assert.True(result.LowerBound <= optimum);
        Assert.True(result.Gap <= 0.05);
        Assert.Equal(mayCertify, result.Certificate is not null);
    }

    private static PlainHall Renewed(PlainHall hall, Sample sample, bool hasNew) =>
        hasNew ? HallSamples.WithNewFacilities(hall, sample.Seed) : hall;

    private static void AssertWorthOfMoves(PlainHall hall)
    {
        Constraint[] others = [.. hall.Rules.Where(rule => rule.Kind != ConstraintKind.MoveAtMost)];
        var rows = Solver.WorthOfMoves(hall.Instance, hall.Options, mostMoves: hall.Count);
        Assert.Equal(Enumerable.Range(0, hall.Count - hall.New.Length + 1), rows.Select(row => row.Moves));
        foreach (var row in rows)
        {
            decimal? optimum = (hall with { Rules = [.. others, Constraint.MoveAtMost(row.Moves)] }).Optimum();
            Assert.Equal((optimum, true), (row.Layout?.Cost, row.IsProved));
        }
    }

    private static void AssertConflict(PlainHall hall, SrflpException refusal)
    {
        Assert.Equal(Failure.Infeasible, refusal.Failure);
        Assert.Subset(hall.Rules.ToHashSet(), refusal.Conflict.ToHashSet());
        var blamed = hall with { Rules = [.. refusal.Conflict] };
        Assert.Equal(hall.RowCount, blamed.RowCount);
        if (hall.Count <= 3 || blamed.Has(ConstraintKind.Hall) || blamed.Has(ConstraintKind.NoGaps))
            Assert.Null(blamed.Optimum());
    }

    private static void AssertIsLegal(PlainHall hall, Layout layout)
    {
        // On two rows a layout may use half steps.
        hall = hall.WithHalfSteps();
        Place PlaceOf(int facility) => new((int)(layout.Start(facility) / hall.Step), layout.Row(facility));

        Place[] places = [.. Enumerable.Range(0, hall.Count).Select(PlaceOf)];
        Assert.True(hall.Obeys(places));
        Assert.Equal(hall.Cost(places), layout.Cost);
    }

    private static bool HasLayout(PlainHall hall, int[] kept)
    {
        var problem = HallProblem.WithoutFlows(hall.Instance, hall.Rules, hall.Start, kept);
        return Prove(problem, long.MaxValue).Best is not null;
    }

    private static HallProblem ProblemOf(PlainHall hall, Constraint[] rules) =>
        HallProblem.Of(hall.Instance, rules, hall.Start);

    private static decimal? ProvedOptimum(PlainHall hall, decimal? costToBeat)
    {
        var problem = ProblemOf(hall, hall.Rules);
        Scale scale = problem.Units.Scale;
        var proof = Prove(problem, costToBeat is { } cost ? scale.TwiceCostAtMost(cost) : long.MaxValue);
        if (proof.Best is null)
            return null;
        Layout layout = problem.ToLayout(proof.Best);
        Assert.Empty(layout.Faults(hall.Rules, hall.Start));
        Assert.Equal(scale.Cost(proof.TwiceBound), layout.Cost);
        return layout.Cost;
    }

    private static IHallProof Prove(HallProblem problem, long twiceCostToBeat)
    {
        var limits = new ProofLimits
        {
            Threads = 1,
            MemoryFor = _ => long.MaxValue,
            RunMayGoOn = () => true,
            Report = _ => { },
        };
        var proof = HallProofs.For(problem, twiceCostToBeat, limits);
        Assert.Equal(ProofEnd.Proved, proof.Run());
        return proof;
    }

    private PlainHall DrawSmall(Sample sample, bool hasNew)
    {
        var hall = HallSamples.Draw(sample.AtMost(mostToEnumerate), floor, mostSpare: floor.HasTwoRows ? 3 : 5);
        return Renewed(hall, sample, hasNew);
    }

    public class OneRow() : HallProperties(Floor.Hall, mostToEnumerate: 6)
    {
        [Property(MaxTest = 1000)]
        public void AnOrderGetsItsBestPositionsUnderAnyDistanceRules(Sample sample)
        {
            var hall = HallSamples.Draw(sample.AtMost(8), Floor.Hall, mostSpare: 12, mostRules: 12);
            var kept = hall.Rules.Where(rule =>
                rule.Kind
                    is ConstraintKind.Hall
                        or ConstraintKind.StartsAt
                        or ConstraintKind.Between
                        or ConstraintKind.AtLeastApart
                        or ConstraintKind.AtMostApart
            );
            var problem = ProblemOf(hall, [.. kept]);
            if (
                problem.Ranges.Any(range => range.IsEmpty)
                || Prove(problem, long.MaxValue) is not { Best: { } spots } proof
            )
                return;

            int[] order = [.. Enumerable.Range(0, hall.Count).OrderBy(facility => spots[facility].Start)];
            int[] slots = [.. Enumerable.Range(0, hall.Count).Select(facility => Array.IndexOf(order, facility))];
            Piece PieceOf(int f) =>
                new(
                    problem.Widths[f],
                    problem.Ranges[f],
                    order.Sum(g => Math.Sign(slots[f] - slots[g]) * hall.Flows[f, g])
                );
            Piece[] pieces = [.. Enumerable.Range(0, hall.Count).Select(PieceOf)];
            var placer = new Placer(problem, hall.Count);
            placer.Pool(order, pieces);
            Assert.True(placer.Finish(order, slots, pieces));
            Assert.Equal((proof.TwiceBound, 0, 0), (placer.TwiceCost, placer.Overlap, placer.Shortfall));
        }

        [Property(MaxTest = 100)]
        public void EachBudgetOfMovesGetsItsOptimum(Sample sample, bool hasNew) =>
            AssertWorthOfMoves(Renewed(HallSamples.Draw(sample.AtMost(5), Floor.Hall, mostRules: 3), sample, hasNew));
    }

    public class TwoRows() : HallProperties(Floor.Aisle, mostToEnumerate: 5)
    {
        [Property(MaxTest = 50)]
        public void EachBudgetOfMovesGetsItsOptimum(Sample sample, bool hasNew)
        {
            var hall = HallSamples.Draw(sample.AtMost(4), Floor.Aisle, mostSpare: 3, mostRules: 3);
            AssertWorthOfMoves(Renewed(hall, sample, hasNew));
        }
    }

    public class TwoPackedRows() : HallProperties(Floor.Corridor, mostToEnumerate: 6);
}
