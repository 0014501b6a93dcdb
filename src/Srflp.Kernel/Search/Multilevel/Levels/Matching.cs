using System.Runtime.CompilerServices;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Multilevel.Levels;

/// <summary>How much the present order counts when nodes are paired.</summary>
internal enum Guidance
{
    /// <summary>Not at all: there is no order worth keeping.</summary>
    None,

    /// <summary>A link's rating is divided by the distance that it spans.</summary>
    Loose,

    /// <summary>It is divided by the square of that.</summary>
    Tight,
}

/// <summary>Chooses the pairs of nodes that become one. The level's numbering is its present order.</summary>
internal sealed class Matching
{
    public const int Single = -1;

    // A rating is raised by a random share of up to this, so that each cycle sees other groups.
    private const float Noise = 0.2f;

    // A node stays single rather than take a partner that it rates below this share of its best one.
    private const float LeastShareOfBest = 0.5f;

    // In mean lengths: the longest pair, and the longest node that is paired without a flow between the two.
    private const double LongestPair = 6;
    private const double LongestSibling = 2;

    // If fewer nodes than these shares have found a partner, the next, less choosy way of pairing is tried.
    private const double PairedShareWithoutSiblings = 0.5;
    private const double LeastPairedShare = 0.2;

    // Nodes choose in an order that is random within this distance. A wider shuffle would only miss the cache.
    private const int ShuffleReach = 4096;

    private readonly Level level;
    private readonly Guidance guidance;
    private readonly Workbench bench;
    private readonly Buffer<int> mates;
    private readonly Buffer<Place> places;
    private readonly double meanLength;
    private int paired;

    private Matching(Level level, Guidance guidance, Buffer<int> mates, Workbench bench)
    {
        this.level = level;
        this.guidance = guidance;
        this.mates = mates;
        this.bench = bench;
        meanLength = level.RowLength() / level.Count;
        places = bench.Memory.Take<Place>(level.Count);
        double leftEdge = 0;
        for (int node = 0; node < level.Count; node++)
        {
            double length = level.Lengths[node] / meanLength;
            places[node] = new Place((float)(leftEdge + length / 2), (float)length);
            leftEdge += length;
        }
    }

    /// <summary>By node, its partner or <see cref="Single"/>. At least a fifth of the nodes have a partner.</summary>
    public static Buffer<int> Mates(Level level, Guidance guidance, ref RandomStream random, Workbench bench)
    {
        var mates = bench.Memory.TakeFilled(level.Count, Single);
        using var frame = bench.Memory.NewFrame();
        var matching = new Matching(level, guidance, mates, bench);
        matching.PairByFlows(ref random);
        if (matching.paired < PairedShareWithoutSiblings * level.Count)
            matching.PairSiblings();
        if (matching.paired < LeastPairedShare * level.Count)
            matching.PairTheRest();
        return mates;
    }

    private void PairByFlows(ref RandomStream random)
    {
        var turns = bench.Memory.Take<int>(level.Count);
        for (int node = 0; node < level.Count; node++)
        {
            int turn = node - random.NextInt(Math.Min(node + 1, ShuffleReach));
            turns[node] = turns[turn];
            turns[turn] = node;
        }
        foreach (int node in turns.All)
        {
            if (mates[node] == Single)
                ChoosePartner(node, ref random);
        }
    }

    private void ChoosePartner(int node, ref RandomStream random)
    {
        float room = (float)LongestPair - places[node].Length;
        float bestOfAll = 0;
        float bestOfFree = 0;
        int partner = Single;
        ReadOnlySpan<Link> links = level.LinksOf(node);
        foreach (Link link in links)
        {
            float rating = Rating(node, link);
            bestOfAll = float.MaxNative(bestOfAll, rating);
            if (mates[link.Other] != Single || places[link.Other].Length > room)
                continue;
            float shaken = rating * (1 + Noise * (float)random.NextDouble());
            if (shaken <= bestOfFree)
                continue;
            bestOfFree = shaken;
            partner = link.Other;
        }
        if (partner != Single && bestOfFree >= LeastShareOfBest * bestOfAll)
            Pair(node, partner);
        bench.Spend(1 + links.Length);
    }

    // Only one of a hub's leaves can pair with it, so the others pair with each other. So do nodes without flows.
    private void PairSiblings()
    {
        int noHub = level.Count;
        var waitingAtHub = bench.Memory.TakeFilled(level.Count + 1, Single);
        for (int node = 0; node < level.Count; node++)
        {
            if (mates[node] != Single || places[node].Length > LongestSibling)
                continue;
            ref int waiting = ref waitingAtHub[BestPartner(node) ?? noHub];
            PairOrWait(node, ref waiting);
        }
    }

    private void PairTheRest()
    {
        int waiting = Single;
        for (int node = 0; node < level.Count; node++)
        {
            if (mates[node] == Single)
                PairOrWait(node, ref waiting);
        }
    }

    private int? BestPartner(int node)
    {
        float best = 0;
        int? partner = null;
        ReadOnlySpan<Link> links = level.LinksOf(node);
        foreach (Link link in links)
        {
            float rating = Rating(node, link);
            if (rating <= best)
                continue;
            best = rating;
            partner = link.Other;
        }
        bench.Spend(1 + links.Length);
        return partner;
    }

    // Heavy flows between short nodes that stand close together rate highest. A negative flow never makes a pair.
    [MethodImpl(Hot.Inline)]
    private float Rating(int node, Link link)
    {
        Place here = places[node];
        Place there = places[link.Other];
        float rating = link.Flow / (here.Length * there.Length);
        if (guidance == Guidance.None)
            return rating;

        // Rounding may put two centres closer together than their lengths allow.
        float distance = float.MaxNative(Math.Abs(here.Centre - there.Centre), (here.Length + there.Length) / 2);
        return rating / (guidance == Guidance.Tight ? distance * distance : distance);
    }

    private void PairOrWait(int node, ref int waiting)
    {
        if (waiting == Single)
        {
            waiting = node;
            return;
        }
        Pair(node, waiting);
        waiting = Single;
    }

    private void Pair(int a, int b)
    {
        mates[a] = b;
        mates[b] = a;
        paired += 2;
    }

    // In mean lengths.
    private readonly record struct Place(float Centre, float Length);
}
