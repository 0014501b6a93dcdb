using Srflp.Runtime;
using Srflp.Search.Memetic;
using Srflp.Search.Multilevel.Levels;
using Srflp.Simd;

namespace Srflp.Search.Multilevel;

/// <summary>
/// A coarsest level is a small instance of the same problem, which the memetic search solves at once.
/// </summary>
internal sealed class Coarsest(Width width)
{
    private const int Iterations = 4;

    // The level's numbers are rounded to whole ones of at most this size.
    private const double LargestNumber = 1000;

    /// <summary>The level must be a whole row, since an instance has no outer pulls.</summary>
    public void Solve(Level level, Buffer<int> order, ref RandomStream random, Workbench bench)
    {
        var options = new SolveOptions { Seed = (long)random.NextBits(), Threads = 1 };
        var request = new Request(options, width, CancellationToken.None);
        var run = new RowRun(request, Rounded(level)) { FeasibleOrder = order.All.ToArray() };
        MemeticSearch.SearchBriefly(run, Iterations);
        run.Incumbent.Layout.CopyTo(order.All);
        bench.Spend(Iterations * level.Count * level.Size);
    }

    private static Problem Rounded(Level level)
    {
        float longest = 0;
        foreach (float length in level.Lengths.All)
            longest = Math.Max(longest, length);
        float heaviest = 1;
        foreach (var (_, flow) in level.Links.Span(0, level.LinkCount))
            heaviest = Math.Max(heaviest, Math.Abs(flow));

        long[] lengths = new long[level.Count];
        var flows = new FlowMatrix(level.Count, isWide: false);
        for (int node = 0; node < level.Count; node++)
        {
            lengths[node] = (long)Math.Ceiling(LargestNumber * level.Lengths[node] / longest);
            foreach (var (other, flow) in level.LinksOf(node))
            {
                // A flow's two ends were summed in different orders, and may differ in their last bits.
                long rounded = (long)Math.Round(LargestNumber * flow / heaviest);
                flows[node, other] = rounded;
                flows[other, node] = rounded;
            }
        }
        return new Problem(lengths, flows);
    }
}
