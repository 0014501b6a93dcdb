using FsCheck.Xunit;

namespace Srflp.Tests;

/// <summary>An instance is the same whether it is held as lists or as a matrix.</summary>
public class SparseProperties
{
    private const int Long = FlowMatrix.MaxCount + 1;

    // Small, past 16 bits, decimal, rounded by the scale, too small for any digits, and negative.
    private static readonly double[] Amounts = [1, 2, 7, 20_000, 3e9, 0.1, 0.2, 2.5, 1 / 3.0, 1e-13, 1e-30, -1, -0.1];

    private enum Shape
    {
        Any,
        Triangle,
        Symmetric,
        NearlySymmetric,
        Noisy,
    }

    [Property(MaxTest = 1000)]
    public void BothFormsGiveTheSameInstance(Sample sample, FlowReading reading)
    {
        var random = new Random(sample.Seed);
        int count = random.Next(1, 90);
        double[] lengths = [.. Enumerable.Range(0, count).Select(_ => random.Next(1, 40) / 4.0)];
        var flows = DrawFlows(random, count);
        int[] order = [.. Enumerable.Range(0, count)];
        random.Shuffle(order);
        decimal[] starts = [.. order.Select(_ => random.Next(count) / 2m)];

        List<object?> Outcome(bool asMatrix)
        {
            try
            {
                return FiguresOf(Build(lengths, flows, reading, asMatrix), order, starts);
            }
            catch (SrflpException refusal)
            {
                return [refusal.Message];
            }
        }
        Assert.Equal(Outcome(asMatrix: true), Outcome(asMatrix: false));
    }

    [Property(MaxTest = 100)]
    public void TheCostOverListsIsThatOfTheDefinition(Sample sample)
    {
        var random = new Random(sample.Seed);
        int count = random.Next(2, 200);
        double[] lengths = [.. Enumerable.Range(0, count).Select(_ => (double)random.Next(1, 9))];
        Flow[] flows = [.. lengths.Select(_ => new Flow(random.Next(count), random.Next(count), random.Next(-9, 99)))];
        int[] order = [.. Enumerable.Range(0, count)];
        random.Shuffle(order);

        var instance = Instance.FromFlows(lengths, flows);
        var layout = instance.Evaluate(order);
        decimal Distance(Flow flow) => Math.Abs(layout.Center(flow.From) - layout.Center(flow.To));
        decimal cost = flows.Sum(flow => (decimal)flow.Amount * Distance(flow));
        Assert.Equal(cost, layout.Cost);
        Assert.Equal(cost, instance.EvaluatePositions(Enumerable.Range(0, count).Select(layout.Start)).Cost);
    }

    [Fact]
    public void TheMatrixIsMadeOnceAndOnlyOnDemand()
    {
        const int Count = 2000;
        var problem = Path(Count).Problem;
        Assert.Equal(2 * (Count - 1), problem.TwiceCost([.. Enumerable.Range(0, Count)]));
        Assert.InRange(problem.Bytes, 1, 100 * Count);

        var matrices = Enumerable.Range(0, 8).AsParallel().Select(_ => problem.Flows).ToList();
        Assert.Single(matrices.Distinct());
        Assert.Equal([1, 1, 0], [problem.Flows[7, 8], problem.Flows[8, 7], problem.Flows[7, 9]]);
    }

    [Fact]
    public void TheLongestRowTakesMemoryByItsFlows()
    {
        const int Count = Instance.MaxCount;
        var instance = Instance.FromFlows(Ones(Count), [new(0, Count - 1, 3), new(5, 4, 1)]);
        var layout = instance.Evaluate(Enumerable.Range(0, Count));
        Assert.Equal(3 * (Count - 1) + 1, layout.Cost);
        Assert.Equal(0.25, layout.BackwardShare());
        Assert.Equal("2000000", instance.Names[^1]);
        Assert.InRange(instance.Problem.Bytes + instance.Directed!.Bytes, 1, 30L * Count);
    }

    [Fact]
    public void WhatIsPastALimitIsRefusedUnread()
    {
        var tooMany = Enumerable.Repeat(new Flow(-1, -1, 1), SizeLimits.MaxFlows + 1);
        Assert.Contains("limit of 20,000,000", Refusal(() => Instance.FromFlows(Ones(Long), tooMany)));
        Assert.Contains("limit of 2,000,000", Refusal(() => new InstanceBuilder(Instance.MaxCount + 1)));
        Assert.Contains("10,000 for a full matrix", Refusal(() => new InstanceBuilder(Long).SetFlow(0, 1, 1)));
    }

    [Fact]
    public void WhatNeedsTheMatrixSaysSo()
    {
        var instance = Path(Long);
        void Refuses(string what, SolveOptions options) =>
            Assert.StartsWith(
                $"{what} is limited to 10,000 facilities",
                Refusal(() => Solver.Solve(instance, options))
            );

        Refuses("the method els", new() { Method = Method.Els });
        Refuses("the method memetic", new() { Method = Method.Memetic });
        Refuses("the method exact", new() { Method = Method.Exact });
        Refuses("a proved gap", new() { Gap = 0.1 });
        Refuses("a certificate", new() { WantsCertificate = true });
        Refuses("a search under rules", new() { Constraints = [Constraint.First(3)] });
        Refuses("a search under rules", new() { Constraints = [Constraint.Hall(20_000)] });
        Assert.Contains("what each move is worth is limited", Refusal(() => Solver.WorthOfMoves(instance, new())));
    }

    private static string Refusal(Action call)
    {
        var refusal = Assert.Throws<SrflpException>(call);
        Assert.Equal(Failure.LimitExceeded, refusal.Failure);
        return refusal.Message;
    }

    private static string Refusal(Func<object> call) => Refusal(() => GC.KeepAlive(call()));

    private static double[] Ones(int count) => [.. Enumerable.Repeat(1.0, count)];

    private static Instance Path(int count) =>
        Instance.FromFlows(Ones(count), Enumerable.Range(1, count - 1).Select(next => new Flow(next - 1, next, 1)));

    private static List<Flow> DrawFlows(Random random, int count)
    {
        var shape = random.GetItems(Enum.GetValues<Shape>(), 1)[0];
        double[] amounts = random.GetItems(Amounts, random.Next(1, 4));
        List<Flow> flows = [];
        for (int left = random.Next(12 * count); left > 0; left--)
        {
            int from = random.Next(count);
            int to = random.Next(count);
            double amount = amounts[random.Next(amounts.Length)];
            flows.Add(shape == Shape.Triangle && from < to ? new(to, from, amount) : new(from, to, amount));
            if (shape == Shape.Symmetric || (shape == Shape.NearlySymmetric && left > 2))
                flows.Add(new(to, from, amount));
            if (shape == Shape.Noisy)
                flows.Add(new(to, from, amount * (1 + 1e-9)));
        }
        return flows;
    }

    private static Instance Build(double[] lengths, List<Flow> flows, FlowReading reading, bool asMatrix)
    {
        var builder = new InstanceBuilder(lengths.Length);
        foreach (var (facility, length) in lengths.Index())
            builder.SetLength(facility, length);

        // Setting a cell makes the builder hold a matrix.
        if (asMatrix && lengths.Length > 1)
            builder.SetFlow(0, 1, 0);
        foreach (var flow in flows)
            builder.AddFlow(flow.From, flow.To, flow.Amount);
        return builder.Build(new() { Reading = reading });
    }

    private static List<object?> FiguresOf(Instance instance, int[] order, decimal[] starts)
    {
        var problem = instance.Problem;
        var layout = instance.Evaluate(order);
        List<object?> figures = [instance.Reading, instance.Scale, .. instance.Notes, layout.Cost];
        figures.AddRange([layout.BackwardShare(), instance.Directed?.CountFlows(), problem.Graph?.MeanFlow]);
        figures.AddRange([problem.PairCount, problem.LargestFlow, problem.InsertionBound, .. problem.Totals]);
        figures.Add(instance.EvaluatePositions(starts).Cost);
        for (int from = 0; from < instance.Count; from++)
        {
            foreach (var link in problem.Rows.From(from))
                figures.Add((link, problem.Flows[from, link.Other], instance.Directed?[from, link.Other]));
        }
        return figures;
    }
}
