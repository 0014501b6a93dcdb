using System.Runtime.CompilerServices;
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

    public static TypicalCosts Of(Level level, Buffer<int> order, Workbench bench)
    {
        using var frame = bench.Memory.NewFrame();
        var centres = level.Centres(order, bench.Memory);
        double sumOfRoots = 0;
        double sumOfSteps = 0;
        int links = 0;
        for (int node = 0; node < level.Count; node += 1 + level.Count / SampleSize)
        {
            foreach (var (other, flow) in level.LinksOf(node))
            {
                // A mean of square roots, since a few very long flows would dominate the plain mean.
                sumOfRoots += Math.Sqrt(Math.Abs(flow * (centres[node] - centres[other])));
                sumOfSteps += Math.Abs(flow) * level.Lengths[node];
                links++;
            }
        }
        if (sumOfSteps == 0)
            return new TypicalCosts(Link: 1, Step: 1);
        double meanRoot = sumOfRoots / links;
        return new TypicalCosts(Math.Max(1, meanRoot * meanRoot), sumOfSteps / links);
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
