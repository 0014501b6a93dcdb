using System.Runtime.CompilerServices;
using Srflp.Halls;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Aisle;

/// <summary>
/// Makes a layout on two rows from an order on one, which is its guide. It places the facilities in the order of their
/// centres, and keeps a beam of labels. Each may go on with one of the guide's next few facilities, in either row.
/// </summary>
internal sealed class Sweep<TFlow>
    where TFlow : unmanaged
{
    private readonly HallProblem hall;
    private readonly WorkCounter work;
    private readonly Guide<TFlow> guide;
    private readonly Beam beam;
    private readonly Ranker ranker;
    private readonly long reach;

    // The labels' steps, layer after layer, and where each layer's begin.
    private readonly Buffer<Step> history;
    private readonly int[] layerStarts;

    // The steps to the best label.
    private readonly Step[] path;
    private readonly TrailStep[] trail;

    private Buffer<Ray> rays;
    private Buffer<Ray> nextRays;
    private Remainders<TFlow> remainders;
    private Remainders<TFlow> nextRemainders;
    private int rayCount;
    private long waitStep;

    public Sweep(HallProblem hall, int mostCells, Arena arena, WorkCounter work)
    {
        int capacity = mostCells * Beam.Ways;
        this.hall = hall;
        this.work = work;
        guide = new Guide<TFlow>(hall);
        reach = guide.Halves.Max();
        beam = new Beam(mostCells, arena);
        ranker = new Ranker(beam, hall.AllowsGaps, reach);
        history = arena.Take<Step>((long)hall.Count * capacity);
        layerStarts = new int[hall.Count + 1];
        path = new Step[hall.Count];
        trail = new TrailStep[hall.Count];
        rays = arena.Take<Ray>(capacity);
        nextRays = arena.Take<Ray>(capacity);
        remainders = new(guide, capacity, arena);
        nextRemainders = new(guide, capacity, arena);
    }

    /// <summary>After a sweep, by slot of its order of centres.</summary>
    public ReadOnlySpan<long> Pulls => guide.Pulls;

    /// <summary>Sweeps along an order, and writes the result's order of centres in its place.</summary>
    /// <param name="order">The guide.</param>
    /// <param name="shape">The beam.</param>
    /// <param name="spots">Takes the layout.</param>
    /// <returns>Twice its cost, or null if the run stopped.</returns>
    public long? Run(Span<int> order, BeamShape shape, Span<Spot> spots)
    {
        guide.Load(order);
        waitStep = shape.WaitStep;
        ranker.Begin(shape);
        remainders.BeginFirst(shape);
        rays[0] = new Ray(Label.Empty(hall.AllowsGaps, reach), Remainder: 0);
        rayCount = 1;
        for (int slot = 0; slot < hall.Count; slot++)
        {
            if (!work.Spend(rayCount))
                return null;
            beam.Clear(shape.Cells);
            OfferFollowers();
            MakeNextLayer(shape.Cells, layerStarts[slot]);
            layerStarts[slot + 1] = layerStarts[slot] + rayCount;
        }
        TraceBack(order);
        guide.Load(order);
        Label last = Replay();
        return Trail.Place(trail, last, hall.Widths, spots);
    }

    private void OfferFollowers()
    {
        // Merits count from that of the first label, so that few digits hold them.
        long mainPart = 2 * rays[0].Label.Cost + remainders[rays[0].Remainder].RowCost;
        for (int parent = 0; parent < rayCount; parent++)
        {
            ref readonly Ray ray = ref rays[parent];
            ref readonly Remainder remainder = ref remainders[ray.Remainder];
            float merit = mainPart - 2 * ray.Label.Cost - remainder.RowCost;
            ref readonly ChoiceLanes lanes = ref remainders.LanesOf(ray.Remainder);
            ranker.OfferFollowers(parent, ray.Label, merit, remainder.Cut, lanes, remainders.ChoicesOf(ray.Remainder));
        }
    }

    private void MakeNextLayer(int cellCount, int firstStep)
    {
        nextRemainders.BeginAfter(remainders);
        int count = 0;
        for (int cell = 0; cell < cellCount; cell++)
        {
            foreach (int way in BitSet.Members(beam.FilledWays(cell)))
            {
                Candidate candidate = beam.At(cell, way);
                ref readonly Ray parent = ref rays[candidate.Parent];
                ref readonly Choice choice = ref remainders.ChoicesOf(parent.Remainder)[candidate.Choice];
                var step = new Step(candidate.Parent, (short)choice.Facility, candidate.Side, candidate.Waits);
                Label label = Follower(parent.Label, ref step, remainders[parent.Remainder].Cut, choice.Pull);
                nextRays[count] = new Ray(label, nextRemainders.After(remainders, parent.Remainder, candidate.Choice));
                history[firstStep + count] = step;
                count++;
            }
        }
        rayCount = count;
        (rays, nextRays) = (nextRays, rays);
        (remainders, nextRemainders) = (nextRemainders, remainders);
    }

    // The ranker's rounding may have allowed a little too much, and then the step is mended.
    [MethodImpl(Hot.Inline)]
    private Label Follower(in Label label, ref Step step, long cut, long pull)
    {
        var arrival = new Arrival(guide.Halves[step.Facility], cut, cut - pull, reach, hall.AllowsGaps);
        if (!label.MayCross(arrival))
            step = step with { Side = Side.OwnRow };
        Label follower = step.Side switch
        {
            Side.OwnRow => label.InOwnRow(arrival),
            Side.OtherRow => label.InOtherRow(arrival),
            Side.OtherRowAfterWait => label.InOtherRowAfterWait(arrival),
        };
        return follower.After(Math.Min(step.Waits * waitStep, follower.Play));
    }

    private void TraceBack(Span<int> order)
    {
        int ray = 0;
        for (int other = 1; other < rayCount; other++)
        {
            if (rays[other].Label.Cost < rays[ray].Label.Cost)
                ray = other;
        }
        for (int slot = hall.Count - 1; slot >= 0; slot--)
        {
            path[slot] = history[layerStarts[slot] + ray];
            order[slot] = path[slot].Facility;
            ray = path[slot].Parent;
        }
    }

    // The labels on the way were not kept, so they are made again. It returns the last.
    private Label Replay()
    {
        Label label = Label.Empty(hall.AllowsGaps, reach);
        long cut = 0;
        for (int slot = 0; slot < path.Length; slot++)
        {
            Step step = path[slot];
            trail[slot] = new TrailStep(step.Facility, Crosses: step.Side != Side.OwnRow, cut, label);
            label = Follower(label, ref step, cut, guide.Pulls[slot]);
            cut -= guide.Pulls[slot];
        }
        return label;
    }

    private readonly record struct Ray(Label Label, int Remainder);

    private readonly record struct Step(int Parent, short Facility, Side Side, byte Waits);
}
