using FsCheck.Xunit;
using Srflp.Halls;
using Srflp.Proofs;
using Srflp.Proofs.Hall;

namespace Srflp.Tests;

/// <summary>Rules in metres, against trying every position on a small grid.</summary>
public class HallProperties
{
    private const int MostToEnumerate = 6;

    // The search would hide a proof that loses layouts, so this one gets no cost to beat.
    [Property(MaxTest = 1500)]
    public void TheProofAloneFindsTheOptimumOrThatThereIsNone(Sample sample)
    {
        var hall = HallSamples.Draw(sample.AtMost(MostToEnumerate));
        Assert.Equal(hall.Optimum(), ProvedOptimum(hall, hall.Rules, costToBeat: null));
    }

    [Property]
    public void TheProofFindsAnOptimumJustBelowTheCostToBeat(Sample sample)
    {
        var hall = HallSamples.Draw(sample.AtMost(MostToEnumerate));
        if (hall.Optimum() is { } optimum)
            Assert.Equal(optimum, ProvedOptimum(hall, hall.Rules, costToBeat: optimum + Math.Max(hall.Step, 0.5m)));
    }

    [Property(MaxTest = 250)]
    public void EveryMethodGivesTheOptimumOrAConflict(Sample sample)
    {
        var hall = HallSamples.Draw(sample.AtMost(MostToEnumerate));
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
            int[] starts = [.. Enumerable.Range(0, hall.Count).Select(f => (int)(result.Layout.Start(f) / hall.Step))];
            Assert.True(hall.Obeys(starts));
            Assert.Equal(hall.Cost(starts), result.Layout.Cost);
            Assert.Equal((method, optimum), (method, result.Layout.Cost));
            Assert.Equal(method != Method.Memetic, result.IsOptimal);
        }
    }

    // Too large to enumerate, with many distance rules at once. The search and the proof share no reasoning.
    [Property(MaxTest = 60)]
    public void TheSearchNeverBeatsTheProof(Sample sample)
    {
        var hall = HallSamples.Draw(sample with { Count = 7 + sample.Count % 3 }, mostSpare: 12, mostRules: 8);
        if (ProvedOptimum(hall, hall.Rules, costToBeat: null) is not { } optimum)
            return;
        Assert.True(Solver.Solve(hall.Instance, hall.Options with { Method = Method.Memetic }).Layout.Cost >= optimum);
        var exact = Solver.Solve(hall.Instance, hall.Options with { Method = Method.Exact });
        Assert.Equal((optimum, true), (exact.Layout.Cost, exact.IsOptimal));
    }

    [Property(MaxTest = 1000)]
    public void AnOrderGetsItsBestPositionsUnderAnyDistanceRules(Sample sample)
    {
        var hall = HallSamples.Draw(sample.AtMost(8), mostSpare: 12, mostRules: 12);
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
            problem.Ranges.Any(range => range.IsEmpty) || Prove(problem, long.MaxValue) is not { Best: { } steps } proof
        )
            return;

        int[] order = [.. steps.Select(step => step.Facility)];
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
        Assert.True(placer.Finish(order, slots, pieces, double.PositiveInfinity));
        Assert.Equal((proof.TwiceBound, 0, 0), (placer.TwiceCost, placer.Overlap, placer.Shortfall));
    }

    [Property(MaxTest = 1000)]
    public void TheCheckAgreesWithTheDefinitions(Sample sample)
    {
        var hall = HallSamples.Draw(sample.AtMost(4), mostRules: 2);
        var random = new Random(sample.Seed);
        int[] starts = [.. hall.Today.Select(start => start + (random.Next(4) == 0 ? random.Next(-2, 3) : 0))];
        Layout today = hall.Instance.EvaluatePositions(hall.InLengths(hall.Today));
        Layout layout = hall.Instance.EvaluatePositions(hall.InLengths(starts));
        Assert.Equal(hall.Cost(starts), layout.Cost);
        Assert.Equal(hall.Obeys(starts), layout.Faults(hall.Rules, today).Count == 0);
    }

    [Property(MaxTest = 60)]
    public void EachBudgetOfMovesGetsItsOptimum(Sample sample)
    {
        var hall = HallSamples.Draw(sample.AtMost(5), mostRules: 3);
        Constraint[] others = [.. hall.Rules.Where(rule => rule.Kind != ConstraintKind.MoveAtMost)];
        var rows = Solver.WorthOfMoves(hall.Instance, hall.Options, mostMoves: hall.Count);
        Assert.Equal(Enumerable.Range(0, hall.Count + 1), rows.Select(row => row.Moves));
        foreach (var row in rows)
        {
            decimal? optimum = (hall with { Rules = [.. others, Constraint.MoveAtMost(row.Moves)] }).Optimum();
            Assert.Equal((optimum, true), (row.Layout?.Cost, row.IsProved));
        }
    }

    [Property(MaxTest = 40)]
    public void ABoundIsNeverAboveTheOptimum(Sample sample)
    {
        var hall = HallSamples.Draw(sample.AtMost(MostToEnumerate));
        if (hall.Optimum() is not { } optimum)
            return;
        bool mayCertify = !hall.Instance.Problem.HasNegativeFlow;
        var options = hall.Options with { Method = Method.Memetic, Gap = 0.05, WantsCertificate = mayCertify };
        var result = Solver.Solve(hall.Instance, options);
        Assert.True(result.LowerBound <= optimum);
        Assert.True(result.Gap <= 0.05);
        Assert.Equal(mayCertify, result.Certificate is not null);
    }

    private static void AssertConflict(PlainHall hall, SrflpException refusal)
    {
        Assert.Equal(Failure.Infeasible, refusal.Failure);
        Assert.Subset(hall.Rules.ToHashSet(), refusal.Conflict.ToHashSet());
        bool canEnumerate = hall.Count <= 3 || refusal.Conflict.Any(rule => rule.Kind == ConstraintKind.Hall);
        if (canEnumerate)
            Assert.Null((hall with { Rules = [.. refusal.Conflict] }).Optimum());
    }

    private static HallProblem ProblemOf(PlainHall hall, Constraint[] rules) =>
        HallProblem.Of(hall.Instance, rules, hall.Options.Today?.On(hall.Instance));

    private static decimal? ProvedOptimum(PlainHall hall, Constraint[] rules, decimal? costToBeat)
    {
        var problem = ProblemOf(hall, rules);
        Scale scale = problem.Units.Scale;
        var proof = Prove(problem, costToBeat is { } cost ? scale.TwiceCostAtMost(cost) : long.MaxValue);
        return proof.Best is null ? null : scale.Cost(proof.TwiceBound);
    }

    private static HallProof Prove(HallProblem problem, long twiceCostToBeat)
    {
        var limits = new ProofLimits
        {
            Threads = 1,
            MemoryFor = _ => long.MaxValue,
            RunMayGoOn = () => true,
            Report = _ => { },
        };
        var proof = new HallProof(problem, twiceCostToBeat, limits);
        Assert.Equal(ProofEnd.Proved, proof.Run());
        return proof;
    }
}
