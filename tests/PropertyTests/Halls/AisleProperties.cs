using FsCheck.Xunit;
using Srflp.Halls;
using Srflp.Proofs;
using Srflp.Proofs.Aisle;
using Srflp.Proofs.Hall;
using Srflp.Proofs.Subsets;
using Srflp.Runtime;
using Srflp.Search.Aisle;
using Srflp.Simd;

namespace Srflp.Tests;

/// <summary>The search and the proof for two rows without rules.</summary>
public class AisleProperties
{
    // The search would hide a proof that loses layouts, so here the cost to beat is above the optimum.
    [Property(MaxTest = 80)]
    public void TheProofAgreesWithTryingEveryRowAndPosition(Sample sample)
    {
        Floor floor = sample.Seed % 2 == 0 ? Floor.Aisle : Floor.Corridor;
        PlainHall drawn = HallSamples.Draw(Positive(sample).AtMost(floor.AllowsGaps ? 4 : 6), floor, mostRules: 0);
        PlainHall hall = drawn with { Rules = RulesOf(floor.AllowsGaps) };
        var problem = HallProblem.Of(hall.Instance, hall.Rules, start: null);
        long optimum = problem.Units.Scale.TwiceCostAtMost(hall.Optimum()!.Value);
        Assert.Equal(optimum, Proved(problem, hall.Rules, twiceCostToBeat: optimum + 1, threads: 1));
        Assert.Equal(optimum, Proved(problem, hall.Rules, twiceCostToBeat: 3 * optimum + 100, threads: 1));
    }

    // Too large to enumerate, and with lengths and flows of every size. The proof by zones has no labels.
    [Property(MaxTest = 100)]
    public void TheProofAgreesWithTheProofUnderRules(Sample sample)
    {
        var (hall, rules) = Make(Positive(sample) with { Count = 5 + sample.Count % 4 });
        var searched = Solver.Solve(
            hall.Instance,
            new()
            {
                Method = Method.Memetic,
                Iterations = 2,
                Constraints = rules,
            }
        );
        long known = hall.Problem.Units.Scale.TwiceCostAtMost(searched.Layout.Cost);
        IHallProof byZones = HallProofs.For(hall.Problem, known + 1, NoLimits(threads: 1));
        Assert.Equal(ProofEnd.Proved, byZones.Run());
        Assert.Equal(byZones.TwiceBound, Proved(hall.Problem, rules, byZones.TwiceBound + 1, threads: 2));
    }

    // One facility has all the flows, to a few long ones and many short. Large units leave few bits for a density.
    [Property(MaxTest = 40)]
    public void TheOptimumOfAStarGrowsWithItsUnit(int seed, bool allowsGaps)
    {
        var random = new Random(seed);
        int[] lengths =
        [
            .. Enumerable.Range(0, 9).Select(at => at is 1 or 2 or 3 ? random.Next(40, 95) : random.Next(1, 7)),
        ];
        int[] flows = [.. lengths.Select(length => length > 6 ? random.Next(8, 21) : random.Next(1, 10))];
        long optimum = TwiceOptimum(unit: 1, twiceCostToBeat: 1_000_000);

        // The odd length keeps the unit from being divided out. It adds less than half of one to the cost.
        const long Unit = 10_000_000_000;
        Assert.InRange(TwiceOptimum(Unit, (optimum + 1) * Unit), optimum * Unit, optimum * Unit + 1000);

        long TwiceOptimum(long unit, long twiceCostToBeat)
        {
            var builder = new InstanceBuilder(lengths.Length);
            builder.SetLength(0, unit == 1 ? lengths[0] : lengths[0] * unit + 1);
            for (int facility = 1; facility < lengths.Length; facility++)
            {
                builder.SetLength(facility, lengths[facility] * unit);
                builder.AddFlow(0, facility, flows[facility]);
            }
            var hall = HallProblem.Of(builder.Build(new()), RulesOf(allowsGaps), start: null);
            long proved = Proved(
                hall,
                RulesOf(allowsGaps),
                hall.Units.Scale.TwiceCostAtMost(twiceCostToBeat / 2m),
                threads: 1
            );
            return (long)(2 * hall.Units.Scale.Cost(proved));
        }
    }

    [Property(MaxTest = 40)]
    public void TablesRoundACoreNeverPassTheExactOne(Sample sample)
    {
        var (hall, _) = Make(Positive(sample) with { Count = 9 + sample.Count % 4 });
        int count = hall.Problem.Count;
        int[] order = [.. Enumerable.Range(0, count)];
        using var exact = new RestBound(hall.Problem, order, new Partition(count, parts: 3));
        using var cored = new RestBound(hall.Problem, order, new Partition(count, parts: 4, item => item % 3 == 0));
        Assert.True(exact.Fill(Dispatch.Widest, NoLimits(1)) && cored.Fill(Dispatch.Widest, NoLimits(1)));
        var (exactCursor, coredCursor) = (exact.NewCursor(), cored.NewCursor());
        for (ulong rest = 0; rest < BitSet.Only(count); rest++)
        {
            long least = exact.Unweighted(exactCursor.MoveTo(rest));
            long bound = cored.Unweighted(coredCursor.MoveTo(rest));

            // One facility has one order, so there the groups must add up to exactly the whole.
            Assert.InRange(bound, BitSet.HasSeveral(rest) ? 0 : least, least);
        }
    }

    [Property(MaxTest = 150)]
    public void ASweepGivesALegalLayoutAtTheCostThatItStates(Sample sample)
    {
        var (hall, rules) = Make(sample);
        if (hall.Problem.Flows!.Flows.IsWide)
            AssertSweep<long>(hall, rules, sample.Seed);
        else
            AssertSweep<short>(hall, rules, sample.Seed);
    }

    [Property(MaxTest = 100)]
    public void WhatIsLeftAfterEachChoiceAgreesWithRecomputation(Sample sample)
    {
        var (hall, _) = Make(sample with { Magnitude = Magnitude.Small });
        HallProblem problem = hall.Problem;
        var random = new Random(sample.Seed);
        List<int> rest = [.. Enumerable.Range(0, problem.Count).OrderBy(_ => random.Next())];
        using var arena = new Arena();
        var guide = new Guide<short>(problem);
        guide.Load([.. rest]);
        Remainders<short> layer = new(guide, capacity: 1, arena);
        layer.BeginFirst(new BeamShape(Bands: 1, Groups: 1, Span: 1, WaitStep: 1, HasStrictKeys: false));
        while (rest.Count > 0)
        {
            Choice[] choices = layer.ChoicesOf(0).All.ToArray();
            Assert.Equal(rest.Take(Octet.Count), choices.Select(choice => choice.Facility));
            foreach (Choice choice in choices)
            {
                Assert.Equal(RowCost(problem, [.. rest.Except([choice.Facility])]), choice.RowCostAfter);
                long toRest = rest.Sum(other => problem.Flow(choice.Facility, other));
                Assert.Equal(problem.Flows!.Totals[choice.Facility] - 2 * toRest, choice.Pull);
            }
            int chosen = random.Next(choices.Length);
            Remainders<short> next = new(guide, capacity: 1, arena);
            next.BeginAfter(layer);
            Assert.Equal(0, next.After(layer, beforeIndex: 0, chosen));
            rest.RemoveAt(chosen);
            layer = next;
        }
    }

    [Theory]
    [InlineData(FlowKind.Dense, 0)]
    [InlineData(FlowKind.Sparse, 1)]
    public void TheLayoutDependsOnNeitherThreadsNorWidth(FlowKind kind, int seed)
    {
        var (hall, rules) = Make(new Sample(Count: 40, kind, Magnitude.Small, seed));
        Assert.Equal(Searched(threads: 1, Width.Scalar), Searched(threads: 3, Dispatch.Widest));

        (int, decimal)[] Searched(int threads, Width width)
        {
            var options = new SolveOptions
            {
                Iterations = 40,
                Threads = threads,
                Constraints = rules,
            };
            Layout layout = Solver.Solve(hall.Instance, options, width, default).Layout;
            return [.. Enumerable.Range(0, 40).Select(facility => (layout.Row(facility), layout.Start(facility)))];
        }
    }

    [Fact]
    public void TheSearchAllocatesNothingAfterSetUp()
    {
        var (hall, rules) = Make(new Sample(Count: 20, FlowKind.Dense, Magnitude.Small, Seed: 0));
        Allocated(iterations: 120);
        Assert.Equal(0, Allocated(iterations: 120) - Allocated(iterations: 1));

        long Allocated(int iterations)
        {
            var options = new SolveOptions
            {
                Iterations = iterations,
                Threads = 1,
                Constraints = rules,
            };
            var request = new Request(options, Dispatch.Widest, CancellationToken.None);
            var run = new RunContext<Spot>(request, hall.Problem.Count, hall.Problem.Units.Scale, TimeSpan.Zero);
            var search = new AisleSearch(run, hall.Problem);
            long before = GC.GetAllocatedBytesForCurrentThread();
            search.ContinueFor(double.PositiveInfinity);
            Assert.Equal(iterations, run.Limits.Iterations);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void OfEqualImagesTheOneNearestToTodayIsReported(int shift)
    {
        var (hall, rules) = Make(new Sample(Count: 8, FlowKind.Dense, Magnitude.Small, Seed: 2));
        var options = new SolveOptions { Constraints = rules };
        foreach (Layout image in Solver.Solve(hall.Instance, options).Layout.Images())
        {
            // Moving its last facility away makes it dearer, and leaves it nearest to that image.
            int last = image.Order[^1];
            decimal[] starts = [.. image.Placement.Starts!.Select(start => start + shift)];
            starts[last] += 1;
            var today = Placement.At(starts, image.Placement.Rows);
            Layout found = Solver.Solve(hall.Instance, options.StartingFrom(today)).Layout;
            Assert.Equal([last], found.MovedFrom(today.On(hall.Instance)));
        }
    }

    [Fact]
    public void ALayoutInHalfUnitsServesAsAStartAtTheLimitOfTheArithmetic()
    {
        const double Heavy = 9e9;
        var instance = Instance.FromMatrix([1.000001, 2, 3], [0, Heavy, Heavy, Heavy, 0, 1, Heavy, 1, 0]);
        var options = new SolveOptions { Constraints = RulesOf(allowsGaps: true) };
        Layout best = Solver.Solve(instance, options).Layout;
        Assert.Equal(best.Cost, Solver.Solve(instance, options.StartingFrom(best.Placement)).Layout.Cost);
    }

    [Fact]
    public void UnderATimeLimitExactGoesOnFromTheBoundToTheProof()
    {
        var (hall, rules) = Make(new Sample(Count: 34, FlowKind.Sparse, Magnitude.Small, Seed: 1));
        var options = new SolveOptions
        {
            Method = Method.Exact,
            Constraints = rules,
            TimeLimit = TimeSpan.FromMinutes(10),
            Iterations = 200,
            MemoryLimit = 20 << 20,
        };
        SolveResult result = Solver.Solve(hall.Instance, options);
        Assert.NotNull(result.LowerBound);
        Assert.Contains(result.Notes, note => note.Contains("the proof stopped at the memory limit"));
    }

    private static Sample Positive(Sample sample) =>
        sample.Kind is FlowKind.Dense or FlowKind.Sparse ? sample : sample with { Kind = FlowKind.Dense };

    private static Constraint[] RulesOf(bool allowsGaps) =>
        allowsGaps ? [Constraint.TwoRows()] : [Constraint.TwoRows(), Constraint.NoGaps()];

    private static (FreeAisle Hall, Constraint[] Rules) Make(Sample sample)
    {
        Instance instance = sample.Make().Instance;
        Constraint[] rules = RulesOf(allowsGaps: sample.Seed % 2 == 0 && !instance.HasNegativeFlow);
        return (new FreeAisle(instance, HallProblem.Of(instance, rules, start: null)), rules);
    }

    private static ProofLimits NoLimits(int threads) =>
        new()
        {
            Threads = threads,
            MemoryFor = _ => long.MaxValue,
            RunMayGoOn = () => true,
            Report = _ => { },
        };

    private static long Proved(HallProblem hall, Constraint[] rules, long twiceCostToBeat, int threads)
    {
        int[] order = [.. Enumerable.Range(0, hall.Count)];
        var proof = new AisleProof(hall, order, twiceCostToBeat, Dispatch.Widest, NoLimits(threads));
        Assert.Equal(ProofEnd.Proved, proof.Run());
        AssertLegalAt(proof.TwiceBound, hall, rules, proof.Best!);
        return proof.TwiceBound;
    }

    private static void AssertLegalAt(long twiceCost, HallProblem hall, Constraint[] rules, Spot[] spots)
    {
        Layout layout = hall.ToLayout(spots);
        Assert.Empty(layout.Faults(rules, start: null));
        Assert.Equal(hall.Units.Scale.Cost(twiceCost), layout.Cost);
    }

    private static void AssertSweep<TFlow>(FreeAisle hall, Constraint[] rules, int seed)
        where TFlow : unmanaged
    {
        using var arena = new Arena();
        var random = new RandomStream(seed, stream: 0);
        int[] order = new int[hall.Problem.Count];
        random.FillPermutation(order);
        var spots = new Spot[order.Length];
        var sweep = new Sweep<TFlow>(hall.Problem, AisleTuning.MostCells, arena, new WorkCounter(() => true));
        BeamShape shape = new AisleTuning(hall.Problem).Beam(random.NextInt(4), sweepsDone: 0, ref random);
        AssertLegalAt(sweep.Run(order, shape, spots)!.Value, hall.Problem, rules, spots);
    }

    // The cost of some facilities at the right end of one row, with the flows to all others carried from their left.
    private static long RowCost(HallProblem hall, int[] rest)
    {
        long[] centres = new long[hall.Count];
        long edge = 0;
        foreach (int facility in rest)
        {
            centres[facility] = edge + hall.Widths[facility] / 2;
            edge += hall.Widths[facility];
        }
        var facilities = Enumerable.Range(0, hall.Count);
        return facilities.Sum(a => facilities.Take(a).Sum(b => hall.Flow(a, b) * Math.Abs(centres[a] - centres[b])));
    }

    private sealed record FreeAisle(Instance Instance, HallProblem Problem);
}
