using System.Text.Json;

namespace Srflp.Tests;

/// <summary>The command solves a graph that is too large for a full matrix: a path with shuffled numbers.</summary>
public sealed class LargeRowTests : IDisposable
{
    private const int Count = 20_001;

    private readonly ScratchFolder folder = new();
    private readonly int[] path = [.. Enumerable.Range(1, Count)];

    public LargeRowTests()
    {
        new Random(1).Shuffle(path);
        var edges = path.Zip(path[1..], (a, b) => $"{Math.Max(a, b)} {Math.Min(a, b)}\n");
        string heading = $"%%MatrixMarket matrix coordinate pattern symmetric\n{Count} {Count} {Count - 1}\n";
        folder.Write("path.mtx", heading + string.Concat(edges));
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void ItIsSolvedAndThenResumedFromItsResultWithEveryOutput()
    {
        Run("solve path.mtx --iterations 1 -o first.json");
        var first = folder.ReadResult("first.json");
        Assert.Equal("multilevel", first.Text("method"));
        AssertIsGood(first.Order, first.Cost);

        Run("solve path.mtx --iterations 1 --start first.json -o row.json -o row.csv -o row.svg -o row.html");
        var second = folder.ReadResult("row.json");
        AssertIsGood(second.Order, second.Cost);
        Assert.InRange(second.Cost, Count - 1, first.Cost);
        Assert.Equal(1 + Count, File.ReadAllLines(folder["row.csv"]).Length);
        Assert.EndsWith("</svg>", folder.Read("row.svg").TrimEnd());
        Assert.Contains("<svg", folder.Read("row.html"));
    }

    [Fact]
    public void BenchRunsIt()
    {
        Run("bench path.mtx --runs 1 --iterations 1 -o runs");
        var run = JsonElement.Parse(folder.Read("runs"));
        int[] order = [.. run.GetProperty("order").EnumerateArray().Select(number => number.GetInt32())];
        AssertIsGood(order, run.GetProperty("cost").GetDecimal());
    }

    private void Run(string arguments) => folder.Run(arguments.Split(' ')).Expect();

    /// <summary>The optimum is Count - 1, and a random order costs thousands of times as much.</summary>
    private void AssertIsGood(IEnumerable<int> order, decimal cost)
    {
        var slots = order.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        Assert.Equal(path.Zip(path[1..], (a, b) => Math.Abs(slots[a] - slots[b])).Sum(), cost);
        Assert.InRange(cost, Count - 1, 2 * Count);
    }
}
