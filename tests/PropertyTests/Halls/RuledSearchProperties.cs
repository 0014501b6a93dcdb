using FsCheck.Xunit;
using Srflp.Halls;
using Srflp.Runtime;
using Srflp.Search.Ruled;
using Srflp.Simd;

namespace Srflp.Tests;

/// <summary>The parts of the search for rows and starts under rules.</summary>
public class RuledSearchProperties
{
    private static readonly Floor[] Floors = [Floor.Aisle, Floor.Aisle, Floor.Corridor, Floor.Hall];

    [Property]
    [Trait("Category", "Asserted")]
    public void EveryDeltaAgreesWithRecomputation(Sample sample)
    {
        const int Steps = 200;
        PlainHall hall = Draw(sample.AtMost(14));
        var site = new Site(ProblemOf(hall));
        if (!site.HasSpotsForAll || site.Movable.Length == 0)
            return;
        var random = new RandomStream(sample.Seed, stream: 0);
        var sketches = new Sketches(site);
        var arrangement = new Arrangement(site);
        var order = new CentreOrder(site, arrangement, new WorkCounter(() => true));
        var stepper = new Stepper(site, arrangement, order);
        var breaches = new Breaches(site, arrangement);
        arrangement.Load(sketches.Pour(sketches.Fresh(ref random)));
        order.Load();
        stepper.Seed(random);

        for (int step = 0; step < Steps; step++)
        {
            Spot[] before = arrangement.Spots();
            long overlap = arrangement.Overlap();
            int moves = arrangement.Moves();
            if (stepper.TryStep(breaksRules: step % 2 == 0))
            {
                Layout layout = site.Hall.ToLayout(arrangement.Spots());
                long delta = order.Delta(order.LinearDelta(), double.PositiveInfinity);
                Assert.Equal(layout.Cost, site.Hall.Units.Scale.Cost((order.Cost + delta) / hall.RowCount));
                Assert.Equal(delta, order.Delta(order.LinearDelta(), limit: delta));
                Assert.Equal(arrangement.Overlap(), overlap + arrangement.AddedOverlap());
                Assert.Equal(arrangement.Moves(), moves + arrangement.AddedMoves());
                bool isLegal =
                    arrangement.Overlap() + breaches.Missed() == 0 && arrangement.Moves() <= site.Hall.Budget;
                Assert.True(!isLegal || layout.Faults(hall.Rules, hall.LayoutOf(hall.Today)).Count == 0);
                if (step % 3 == 0)
                {
                    order.Keep(delta);
                    arrangement.Keep();
                    continue;
                }
            }
            arrangement.Undo();
            Assert.Equal(before, arrangement.Spots());
        }
    }

    [Property]
    public void ALayoutThatObeysTheRulesIsTakenAsItIs(Sample sample)
    {
        PlainHall hall = Draw(sample.AtMost(8));
        if (!hall.Obeys(hall.Today))
            return;
        var site = new Site(ProblemOf(hall));
        var arrangement = new Arrangement(site);
        arrangement.Load(new Sketches(site).Pour(site.Hall.Today!));
        Assert.Equal(site.Hall.Today, arrangement.Spots());
        Assert.Equal((0, 0), (arrangement.Overlap(), new Breaches(site, arrangement).Missed()));
    }

    [Property]
    public void ThePlacerFindsTheBestStartsOfAnOrder(Sample sample)
    {
        PlainHall drawn = HallSamples.Draw(sample.AtMost(5), Floor.Aisle, mostSpare: 4, mostRules: 16);
        var random = new Random(sample.Seed);
        var facilities = Enumerable.Range(0, drawn.Count);
        int[] order = [.. facilities.OrderBy(facility => drawn.TwiceCentre(facility, drawn.Today) + random.Next(3))];
        var kept = drawn.Rules.Where(rule =>
            rule.Kind
                is ConstraintKind.TwoRows
                    or ConstraintKind.Hall
                    or ConstraintKind.Between
                    or ConstraintKind.AtLeastApart
                    or ConstraintKind.AtMostApart
        );
        var rows = facilities.Select(facility => Constraint.InRow(facility, drawn.Today[facility].Row));
        PlainHall hall = drawn with { Rules = [.. kept, .. rows, .. order.Zip(order.Skip(1), Constraint.Before)] };
        HallProblem problem = ProblemOf(hall);
        if (problem.Ranges.Any(range => range.IsEmpty))
            return;

        Spot[] spots = [.. problem.Today!];
        long? twiceCost = new AislePlacer(problem).Place(order, problem.Ranges, spots);
        Assert.Equal(hall.Optimum(), twiceCost is { } cost ? problem.Units.Scale.Cost(cost) : null);
        if (twiceCost is not null)
            Assert.Empty(problem.ToLayout(spots).Faults(hall.Rules, start: null));
    }

    // The largest is annealed in windows.
    [Theory]
    [InlineData(12, 60, false)]
    [InlineData(12, 60, true)]
    [InlineData(100, 2, false)]
    public void TheLayoutDependsOnNeitherThreadsNorWidth(int count, int iterations, bool hasBudget)
    {
        PlainHall hall = Plant(count, hasBudget);
        Assert.Equal(Searched(threads: 1, Width.Scalar), Searched(threads: 3, Dispatch.Widest));

        Spot[] Searched(int threads, Width width)
        {
            HallProblem problem = ProblemOf(hall);
            var run = RunOf(problem, hall.Options with { Threads = threads, Iterations = iterations }, width);
            var search = new RuledSearch(run, problem);
            search.Guide(problem.Today!);
            search.ContinueFor(double.PositiveInfinity);
            Layout layout = problem.ToLayout(run.Incumbent.Layout);
            Assert.Empty(layout.Faults(hall.Rules, hall.LayoutOf(hall.Today)));
            Assert.Equal(layout.Cost, run.Scale.Cost(run.Incumbent.TwiceCost));
            Assert.True(layout.Cost < hall.Cost(hall.Today));
            return run.Incumbent.Layout;
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void StepsAllocateNothing(bool hasBudget)
    {
        PlainHall hall = Plant(count: 20, hasBudget);
        HallProblem problem = ProblemOf(hall);
        var site = new Site(problem);
        var run = RunOf(problem, hall.Options, Dispatch.Widest);
        var annealer = new RuledAnnealer(run.Incumbent, site, new WorkCounter(() => true));
        Cooling cooling = new RuledTuning(site).Fresh.Whole;
        var random = new RandomStream(seed: 1, stream: 0);
        annealer.Load(problem.Today!);

        // The first annealing also pays for what the runtime sets up once.
        annealer.Cool(cooling, ref random);
        long before = GC.GetAllocatedBytesForCurrentThread();
        annealer.Cool(cooling, ref random);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    private static PlainHall Draw(Sample sample) => HallSamples.Draw(sample, Floors[(uint)sample.Seed % Floors.Length]);

    // Today's layout obeys its rules.
    private static PlainHall Plant(int count, bool hasBudget)
    {
        PlainHall drawn = HallSamples.Draw(new Sample(count, FlowKind.Sparse, Magnitude.Small, 1), Floor.Aisle);
        int pitch = drawn.Lengths.Max() + drawn.Clearance;
        Place[] today =
        [
            .. Enumerable.Range(0, count).Select(facility => new Place(facility / 2 * pitch, 1 + facility % 2)),
        ];
        Constraint[] rules =
        [
            Constraint.TwoRows(),
            Constraint.Stays(count / 2),
            Constraint.Together(0, 2),
            Constraint.DifferentRows(3, 4),
            Constraint.AtLeastApart(1, count - 1, pitch * drawn.Step),
            Constraint.MoveAtMost(hasBudget ? count / 3 : count),
        ];
        return drawn with { Today = today, Rules = rules };
    }

    private static HallProblem ProblemOf(PlainHall hall) =>
        HallProblem.Of(hall.Instance, hall.Rules, hall.LayoutOf(hall.Today));

    private static RunContext<Spot> RunOf(HallProblem problem, SolveOptions options, Width width) =>
        new(new Request(options, width, CancellationToken.None), problem.Count, problem.Units.Scale, TimeSpan.Zero);
}
