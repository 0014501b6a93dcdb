using System.Numerics;
using System.Runtime.CompilerServices;
using Srflp.Runtime;
using Srflp.Search.Multilevel.Levels;
using Srflp.Simd;

namespace Srflp.Search.Multilevel.Annealing;

/// <summary>
/// Anneals by short insertions with their true changes of cost. A node walks past its neighbours in the row, to either
/// side, and then settles in one of the slots that it has seen.
/// </summary>
internal sealed class WalkAnnealer
{
    /// <summary>The most slots that a node walks.</summary>
    public const int Reach = HeatBath.MostPlaces / 2 - 1;

    // A walk ends at a hill that is higher than so many temperatures plus so many of the node's typical steps.
    private const float HillInTemperatures = 3;
    private const float HillInSteps = 2;

    // A descent is a sweep at this share of the last temperature, which does little but break ties.
    private const double DescentShare = 0.001;

    private readonly Level level;
    private readonly Workbench bench;
    private readonly Buffer<Occupant> row;
    private readonly Buffer<int> slots;
    private readonly Buffer<float> noiseTable = HeatBath.Noise();

    // By node: its flow to the walker, and the cost of its typical step.
    private readonly Buffer<float> flowsToWalker;
    private readonly Buffer<float> typicalSteps;

    // The changes of cost of moving by -Reach to Reach slots.
    private readonly Buffer<float> deltas;

    public WalkAnnealer(Level level, Buffer<int> order, Workbench bench)
    {
        this.level = level;
        this.bench = bench;
        slots = NodeOrders.Slots(order, bench.Memory);
        row = bench.Memory.Take<Occupant>(level.Count);
        flowsToWalker = bench.Memory.TakeFilled(level.Count, 0f);
        typicalSteps = bench.Memory.Take<float>(level.Count);
        deltas = bench.Memory.Take<float>(HeatBath.MostPlaces);
        for (int node = 0; node < level.Count; node++)
        {
            row[slots[node]] = new Occupant(node, level.Lengths[node], level.Pull(node, slots));
            typicalSteps[node] = TypicalCosts.Stiffness(level, node) * level.Lengths[node];
        }
        bench.Spend(level.Size);
    }

    /// <summary>Cools, and ends with a descent.</summary>
    public static void Anneal(Level level, Buffer<int> order, Cooling cooling, ref RandomStream random, Workbench bench)
    {
        using var frame = bench.Memory.NewFrame();
        var annealer = new WalkAnnealer(level, order, bench);
        for (int sweep = 0; sweep < cooling.Sweeps; sweep++)
            annealer.Sweep((float)cooling.At(sweep), ref random);
        annealer.Sweep((float)(DescentShare * cooling.To), ref random);
        annealer.WriteTo(order);
    }

    public void WriteTo(Buffer<int> order)
    {
        for (int slot = 0; slot < level.Count; slot++)
            order[slot] = row[slot].Node;
    }

    /// <summary>Lets one node walk and settle. Returns the change of cost.</summary>
    [MethodImpl(Hot.Inline)]
    public float Step(int node, float temperature, int noiseOffset)
    {
        ReadOnlySpan<Link> links = level.LinksOf(node);
        var flows = flowsToWalker;
        foreach (var (other, flow) in links)
            flows[other] = flow;

        for (int first = 0; first < HeatBath.MostPlaces; first += Octet.Count)
            Octet.All(float.MaxValue).Store(deltas, first);
        deltas[Reach] = 0;
        int slot = slots[node];
        float hill = HillInTemperatures * temperature + HillInSteps * typicalSteps[node];
        Walk(slot, direction: 1, Math.Min(Reach, level.Count - 1 - slot), hill);
        Walk(slot, direction: -1, Math.Min(Reach, slot), hill);

        int choice = Choose(temperature, noiseOffset);
        Insert(slot, slot + choice - Reach);
        foreach (var (other, _) in links)
            flows[other] = 0;
        return deltas[choice];
    }

    private void Sweep(float temperature, ref RandomStream random)
    {
        for (int first = 0; first < level.Count; first += Workbench.BlockSize)
        {
            int end = Math.Min(level.Count, first + Workbench.BlockSize);
            bench.Spend(level.SizeOf(first, end) + Reach * (end - first));
            for (int node = first; node < end; node++)
                Step(node, temperature, random.NextInt(HeatBath.Offsets));
        }
    }

    // Passing a neighbour moves each of the two by the other's length, against its pull. Their own flow keeps its
    // length, but is part of both pulls. This is inlined with a constant direction.
    [MethodImpl(Hot.Inline)]
    private void Walk(int slot, int direction, int steps, float hill)
    {
        var occupants = row;
        var flows = flowsToWalker;
        var found = deltas;
        float length = occupants[slot].Length;
        float pull = direction * occupants[slot].Pull;
        float delta = 0;
        for (nint step = 1; step <= steps && delta <= hill; step++)
        {
            ref Occupant passed = ref occupants[slot + direction * step];
            float flow = flows[passed.Node];
            delta += passed.Length * (pull + flow) + length * (flow - direction * passed.Pull);
            pull += flow + flow;
            found[Reach + direction * step] = delta;
        }
    }

    // Returns an index of the deltas.
    [MethodImpl(Hot.Inline)]
    private int Choose(float temperature, int noiseOffset)
    {
        var noise = noiseTable.Slice(noiseOffset, HeatBath.MostPlaces);
        Octet heat = Octet.All(temperature);
        Octet farLeft = Shaken(0, heat, noise);
        Octet nearLeft = Shaken(1, heat, noise);
        Octet nearRight = Shaken(2, heat, noise);
        Octet farRight = Shaken(3, heat, noise);
        Octet least = Octet.Min(Octet.Min(farLeft, nearLeft), Octet.Min(nearRight, farRight)).Least();

        uint winners = Octet.EqualLanes(farLeft, least);
        winners |= Octet.EqualLanes(nearLeft, least) << Octet.Count;
        winners |= Octet.EqualLanes(nearRight, least) << (2 * Octet.Count);
        winners |= Octet.EqualLanes(farRight, least) << (3 * Octet.Count);
        return BitOperations.TrailingZeroCount(winners);
    }

    [MethodImpl(Hot.Inline)]
    private Octet Shaken(int octet, Octet heat, Buffer<float> noise) =>
        Octet.Load(deltas, octet * Octet.Count) + heat * Octet.Load(noise, octet * Octet.Count);

    [MethodImpl(Hot.Inline)]
    private void Insert(int from, int to)
    {
        var occupants = row;
        var flows = flowsToWalker;
        var slotOf = slots;
        int direction = Math.Sign(to - from);
        float pullPerFlow = 2 * direction;
        var (node, length, pull) = occupants[from];
        for (int slot = from; slot != to; slot += direction)
        {
            ref Occupant passed = ref occupants[slot + direction];
            float change = pullPerFlow * flows[passed.Node];
            pull += change;
            slotOf[passed.Node] = slot;
            occupants[slot] = new Occupant(passed.Node, passed.Length, passed.Pull - change);
        }
        occupants[to] = new Occupant(node, length, pull);
        slotOf[node] = to;
    }

    private readonly record struct Occupant(int Node, float Length, float Pull);
}
