using System.Runtime.CompilerServices;
using Srflp.Runtime;
using Srflp.Search.Multilevel.Levels;
using Srflp.Simd;

namespace Srflp.Search.Multilevel.Annealing;

/// <summary>
/// Anneals by moves of any distance, each at the cost of the mover's flows. A node at y costs
/// <code>sum of flow x |y - partner's position|  +  outer pull x y  +  its length x the cut at y</code>
/// where the last term is what it adds to all the flows that pass over it. Nobody makes room for the mover. Instead the
/// nodes are sorted and the cuts measured again every few sweeps. The error of that is about the cost of a move by one
/// slot, so this serves at temperatures above that cost, and <see cref="WalkAnnealer"/> below.
/// </summary>
internal sealed class FieldAnnealer
{
    private const int SweepsPerPacking = 3;

    // The distance between two of a node's eight places is drawn from a table of this many multiples of its usual one.
    // With leaps, a few entries are so large that the places span the row.
    private const int StrideCount = 64;
    private const int LeapCount = 10;
    private const double ShortestStride = 0.5;
    private const double LongestStride = 8;

    private static readonly float[] NearStrides = StrideTable(leaps: 0);
    private static readonly float[] StridesWithLeaps = StrideTable(LeapCount);

    private readonly Level level;
    private readonly CutField field;
    private readonly Workbench bench;
    private readonly float[] strideFactors;

    // By node, how far it strays at a temperature of 1: less if its flows are many or heavy.
    private readonly Buffer<float> mobilities;

    private FieldAnnealer(Level level, Buffer<int> order, bool leaps, Workbench bench)
    {
        this.level = level;
        this.bench = bench;
        strideFactors = leaps ? StridesWithLeaps : NearStrides;
        field = new CutField(level, order, bench);
        mobilities = bench.Memory.Take<float>(level.Count);
        for (int node = 0; node < level.Count; node++)
            mobilities[node] = 1 / Math.Max(1, TypicalCosts.Stiffness(level, node));
    }

    /// <summary>
    /// Leaps let a node of a random graph find its place at the other end of the row. In a mesh they tear the layout
    /// into folds, which no later move can shift.
    /// </summary>
    public static void Anneal(
        Level level,
        Buffer<int> order,
        Cooling cooling,
        bool leaps,
        ref RandomStream random,
        Workbench bench
    )
    {
        using var frame = bench.Memory.NewFrame();
        var annealer = new FieldAnnealer(level, order, leaps, bench);
        CutField field = annealer.field;
        for (int first = 0; first < cooling.Sweeps; first += SweepsPerPacking)
        {
            field.Pack();
            for (int sweep = first; sweep < Math.Min(first + SweepsPerPacking, cooling.Sweeps); sweep++)
                annealer.Sweep((float)(cooling.At(sweep) / field.Unit), ref random);
            field.Sort();
        }
    }

    private static float[] StrideTable(int leaps)
    {
        float[] table = new float[StrideCount];
        int nearCount = StrideCount - leaps;
        for (int index = 0; index < nearCount; index++)
            table[index] = (float)PortableMath.Between(ShortestStride, LongestStride, index / (nearCount - 1.0));
        table.AsSpan(nearCount).Fill(float.PositiveInfinity);
        return table;
    }

    private void Sweep(float temperature, ref RandomStream random)
    {
        for (int first = 0; first < level.Count; first += Workbench.BlockSize)
        {
            int end = Math.Min(level.Count, first + Workbench.BlockSize);
            bench.Spend(level.SizeOf(first, end));
            MoveEach(first, end, temperature, new RandomStream(random.NextBits()));
        }
    }

    // Each node goes to one of eight evenly spaced places, of which its own is one.
    private void MoveEach(int first, int end, float temperature, RandomStream random)
    {
        var positions = field.Positions;
        var noise = HeatBath.Noise();
        float longestStride = level.Count / (float)Octet.Count * (1 + (float)random.NextDouble() / 2);
        Octet rightEnd = Octet.All(float.BitDecrement(level.Count));
        Octet heat = Octet.All(temperature);
        for (int node = first; node < end; node++)
        {
            var draw = new Draw(random.NextBits());
            float usualStride = temperature * mobilities[node] * strideFactors[draw.Stride];
            float stride = float.MinNative(float.MaxNative(usualStride, 1), longestStride);
            Octet steps = Octet.Indices - Octet.All(draw.OwnPlace);
            Octet places = Octet.All(positions[node]) + steps * Octet.All(stride);
            Octet placesInRow = Octet.Min(Octet.Max(places, default), rightEnd);

            Octet costs = CostsAt(node, placesInRow) + heat * Octet.Load(noise, draw.NoiseOffset);
            Octet allowedCosts = Octet.WhereEqual(places, placesInRow, costs, Octet.All(float.MaxValue));
            positions[node] = placesInRow.At(allowedCosts.LaneOfLeast());
        }
    }

    [MethodImpl(Hot.Inline)]
    private Octet CostsAt(int node, Octet places)
    {
        var positions = field.Positions;
        Octet here = Octet.All(positions[node]);
        Octet halfLength = Octet.All(field.Lengths[node] / 2);
        Octet inTheWay = Octet.LookUp(field.Cuts, places) * Octet.All(field.Lengths[node]);
        Octet ownFlows = places * Octet.All(level.OuterPulls[node]);
        foreach (var (other, flow) in level.LinksOf(node))
        {
            // The cuts still hold the mover's own flows. Drawing each partner half a length nearer makes up for that.
            Octet partner = Octet.All(positions[other]);
            Octet nearer = Octet.Min(Octet.Max(here, partner - halfLength), partner + halfLength);
            ownFlows += Octet.Abs(places - nearer) * Octet.All(flow);
        }
        return inTheWay + ownFlows;
    }

    // The three random choices of one move, cut from one number.
    private readonly struct Draw(ulong bits)
    {
        public int Stride => (int)(bits % StrideCount);

        public int OwnPlace => (int)(bits / StrideCount % Octet.Count);

        public int NoiseOffset => (int)(bits / StrideCount / Octet.Count % HeatBath.Offsets);
    }
}
