using System.Runtime.CompilerServices;
using Srflp.Runtime;
using Srflp.Search.Multilevel.Levels;
using Srflp.Simd;

namespace Srflp.Search.Multilevel.Annealing;

/// <summary>The two costs that temperatures are measured in.</summary>
/// <param name="Link">
/// That of a typical flow as it lies now. At this temperature the layout's shape begins to melt.
/// </param>
/// <param name="Step">That of making a typical flow one node longer. Below it the layout freezes.</param>
internal readonly record struct TypicalCosts(double Link, double Step)
{
    // So many nodes, evenly spread, are enough to tell.
    private const int SampleSize = 1024;

    // Plain means would follow a few very heavy flows, long nodes or far partners, and leave all others too hot. So
    // flows and lengths have geometric means, and spans a mean of square roots.
    public static TypicalCosts Of(Level level, Buffer<int> order, Workbench bench)
    {
        using var frame = bench.Memory.NewFrame();
        var slots = NodeOrders.Slots(order, bench.Memory);
        double sumOfStepLogs = 0;
        double sumOfSpanRoots = 0;
        int links = 0;
        for (int node = 0; node < level.Count; node += 1 + level.Count / SampleSize)
        {
            foreach (var (other, flow) in level.LinksOf(node))
            {
                sumOfStepLogs += PortableMath.RoughLog(Math.Max(1, Math.Abs(flow) * level.Lengths[node]));
                sumOfSpanRoots += Math.Sqrt(Math.Abs(slots[node] - slots[other]));
                links++;
            }
        }
        if (links == 0)
            return new TypicalCosts(Link: 1, Step: 1);
        double step = PortableMath.Exp(sumOfStepLogs / links);
        double spanRoot = sumOfSpanRoots / links;
        return new TypicalCosts(step * spanRoot * spanRoot, step);
    }

    /// <summary>The size of a node's pull if each of its partners is as likely to be on either side.</summary>
    [MethodImpl(Hot.Inline)]
    public static float Stiffness(Level level, int node)
    {
        float sumOfSquares = 0;
        foreach (var (_, flow) in level.LinksOf(node))
            sumOfSquares += flow * flow;
        return MathF.Sqrt(sumOfSquares);
    }
}
