using System.Runtime.CompilerServices;
using Srflp.Simd;

namespace Srflp.Moves;

/// <summary>A slot that a facility could move to, and the change of cost.</summary>
internal record struct Target(int Slot, long Delta);

/// <summary>
/// The changes of cost when one facility, the mover, is taken out of its slot and inserted at another. An insertion is
/// a chain of steps in which the mover passes a neighbour, so a walk along the row gives each target in O(1).
/// Nothing here changes the row.
/// </summary>
internal static class Insertion<TV, T, TFlow>
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    private const int Right = 1;
    private const int Left = -1;

    // The most slots that `Affordable` looks each way.
    private const int MaxWalk = 64;

    /// <summary>
    /// Writes, by slot, the change of cost for every target from <paramref name="low"/> to <paramref name="high"/>, a
    /// range that holds the mover's own slot.
    /// </summary>
    public static void Deltas(Row<TV, T, TFlow> row, int from, int low, int high, Buffer<long> deltas)
    {
        deltas[from] = 0;
        WriteDeltas(row, from, steps: high - from, Right, deltas);
        WriteDeltas(row, from, steps: from - low, Left, deltas);
    }

    /// <summary>
    /// The best target from <paramref name="low"/> to <paramref name="high"/>, a range that holds the mover's own slot.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public static Target BestAround(Row<TV, T, TFlow> row, int from, int low, int high)
    {
        nint mover = row.Order[from];
        var atHome = new Progress(row.Pulls.Get(mover), Delta: 0);
        var best = new Target(from, 0);
        Walk(row, mover, from + 1, steps: high - from, Right, atHome, ref best);
        Walk(row, mover, from - 1, steps: from - low, Left, atHome, ref best);
        return best;
    }

    /// <summary>
    /// The best target on the way down. The mover walks in legs of <paramref name="patience"/> slots, until a whole leg
    /// finds nothing better. It tries the left only if the right gains nothing.
    /// </summary>
    public static Target Downhill(Row<TV, T, TFlow> row, int from, int patience)
    {
        nint mover = row.Order[from];
        var best = new Target(from, 0);
        var progress = new Progress(row.Pulls.Get(mover), Delta: 0);
        for (int slot = from + 1; slot < row.Count && best.Slot >= slot - patience; slot += patience)
            progress = Walk(row, mover, slot, Math.Min(patience, row.Count - slot), Right, progress, ref best);
        if (best.Slot != from)
            return best;

        progress = new Progress(row.Pulls.Get(mover), Delta: 0);
        for (int slot = from - 1; slot >= 0 && best.Slot <= slot + patience; slot -= patience)
            progress = Walk(row, mover, slot, Math.Min(patience, slot + 1), Left, progress, ref best);
        return best;
    }

    /// <summary>
    /// The best target from <paramref name="low"/> to <paramref name="high"/>, a range that lies to one side of the
    /// mover. A probe jumps to its near end, and a walk does the rest.
    /// </summary>
    public static Target BestAmong(Row<TV, T, TFlow> row, int from, int low, int high)
    {
        nint mover = row.Order[from];
        bool goesRight = from < low;
        int nearEnd = goesRight ? low : high;
        long delta = Probe(row, from, nearEnd, out long pull);
        var atNearEnd = new Progress(pull, delta);
        var best = new Target(nearEnd, delta);
        if (goesRight)
            Walk(row, mover, low + 1, steps: high - low, Right, atNearEnd, ref best);
        else
            Walk(row, mover, high - 1, steps: high - low, Left, atNearEnd, ref best);
        return best;
    }

    /// <summary>
    /// Lists the mover's own slot and the targets that cost at most <paramref name="allowedLoss"/>, and returns how
    /// many there are. It looks each way until a target costs more than <paramref name="giveUpAbove"/>, or for
    /// <see cref="MaxWalk"/> slots. <paramref name="walked"/> is the work that it took.
    /// </summary>
    public static int Affordable(
        Row<TV, T, TFlow> row,
        int from,
        long allowedLoss,
        long giveUpAbove,
        Buffer<Target> targets,
        out int walked
    )
    {
        targets[0] = new Target(from, 0);
        nint found = 1;
        int rightEnd = Math.Min(from + MaxWalk, row.Count - 1);
        walked = Collect(row, from, rightEnd, Right, allowedLoss, giveUpAbove, targets, ref found);
        int leftEnd = Math.Max(from - MaxWalk, 0);
        walked += Collect(row, from, leftEnd, Left, allowedLoss, giveUpAbove, targets, ref found);
        return (int)found;
    }

    /// <summary>
    /// The change of cost for one target, and the mover's pull there, by one masked pass over all facilities. For a
    /// move of a to the right, over facilities b of total length D, that ends at the doubled edge E:
    /// <code>delta = D * pull[a] + (l[a] + E) * sum c[a,b] - (sum c[a,b] * X[b] + l[a] * sum pull[b])</code>
    /// </summary>
    public static long Probe(Row<TV, T, TFlow> row, int from, int to, out long pull)
    {
        var slots = row.Slots;
        var centres = row.Centres;
        var pulls = row.Pulls;
        nint count = row.Count;
        int mover = row.Order[from];
        int lastPassed = row.Order[to];
        int direction = from < to ? Right : Left;
        var flows = row.FlowsOf(mover);

        var passedSlots = new PassedSlots<TV, T>(from, to);
        TV flowSums = default;
        TV moments = default;
        TV pullSums = default;
        for (nint other = 0; other < count; other += TV.Count)
        {
            TV isPassed = passedSlots.Mask(TV.Load(slots, other));
            TV flow = Number.LoadFlows<TV, T, TFlow>(flows, other) & isPassed;
            flowSums += flow;
            moments += flow * TV.Load(centres, other);
            pullSums += TV.Load(pulls, other) & isPassed;
        }

        long length = row.Lengths.Get(mover);
        long passedFlow = Number.Long(flowSums.Sum());
        long edgeBefore = centres.Get(mover) + direction * length;
        long edgeAfter = centres.Get(lastPassed) + direction * row.Lengths.Get(lastPassed);
        long distance = (edgeAfter - edgeBefore) >> 1;
        pull = pulls.Get(mover) + 2 * direction * passedFlow;

        long pullTerm = distance * pulls.Get(mover);
        long flowTerm = passedFlow * (length + direction * edgeAfter);
        long passedTerm = Number.Long((moments + pullSums * TV.All(Number.Of<T>(length))).Sum());

        // The moments may have wrapped. The delta itself fits a lane, so wrapping it in the same way gives it exactly.
        return Number.Long(Number.Of<T>(pullTerm + flowTerm - direction * passedTerm));
    }

    /// <summary>
    /// The change of cost when the mover a passes its right neighbour b, with the flow c between them:
    /// <code>l[b] * (pull[a] + c) - l[a] * (pull[b] - c)</code>
    /// The mover's pull then grows by 2c. To the left, both c and the result change sign.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private static long StepDelta(long length, long pull, long otherLength, long otherPull, long flow) =>
        otherLength * (pull + flow) - length * (otherPull - flow);

    // The three walks below are inlined with a constant direction, so that multiplying by it costs nothing.
    [MethodImpl(Hot.Inline)]
    private static void WriteDeltas(Row<TV, T, TFlow> row, nint from, nint steps, int direction, Buffer<long> deltas)
    {
        var order = row.Order;
        var lengths = row.Lengths;
        var pulls = row.Pulls;
        nint mover = order[from];
        var flows = row.FlowsOf(mover);
        long length = lengths.Get(mover);
        long pull = pulls.Get(mover);
        long delta = 0;
        nint end = from + direction * (steps + 1);
        for (nint slot = from + direction; slot != end; slot += direction)
        {
            nint other = order[slot];
            long flow = direction * flows.Get(other);
            delta += direction * StepDelta(length, pull, lengths.Get(other), pulls.Get(other), flow);
            pull += 2 * flow;
            deltas[slot] = delta;
        }
    }

    // Returns the number of slots that it looked at, the mover's own included.
    [MethodImpl(Hot.Inline)]
    private static int Collect(
        Row<TV, T, TFlow> row,
        nint from,
        nint end,
        int direction,
        long allowedLoss,
        long giveUpAbove,
        Buffer<Target> targets,
        ref nint found
    )
    {
        var order = row.Order;
        var lengths = row.Lengths;
        var pulls = row.Pulls;
        nint mover = order[from];
        var flows = row.FlowsOf(mover);
        long length = lengths.Get(mover);
        long pull = pulls.Get(mover);
        long delta = 0;
        nint slot = from;
        while (slot != end && delta <= giveUpAbove)
        {
            slot += direction;
            nint other = order[slot];
            long flow = direction * flows.Get(other);
            delta += direction * StepDelta(length, pull, lengths.Get(other), pulls.Get(other), flow);
            pull += 2 * flow;

            // Every target is written, and one that costs too much is overwritten by the next.
            targets[found] = new Target((int)slot, delta);
            found += Branchless.OneIf(delta <= allowedLoss);
        }
        return (int)(direction * (slot - from)) + 1;
    }

    // Carries the mover past some slots, from `slot` on, and keeps the best target. Which one wins is not predictable,
    // so that is done without a branch.
    [MethodImpl(Hot.Inline)]
    private static Progress Walk(
        Row<TV, T, TFlow> row,
        nint mover,
        nint slot,
        nint steps,
        int direction,
        Progress start,
        ref Target best
    )
    {
        var order = row.Order;
        var lengths = row.Lengths;
        var pulls = row.Pulls;
        var flows = row.FlowsOf(mover);
        long length = lengths.Get(mover);
        long pull = start.Pull;
        long delta = start.Delta;
        long bestDelta = best.Delta;
        long bestSlot = best.Slot;
        for (nint end = slot + direction * steps; slot != end; slot += direction)
        {
            nint other = order[slot];
            long flow = direction * flows.Get(other);
            delta += direction * StepDelta(length, pull, lengths.Get(other), pulls.Get(other), flow);
            pull += 2 * flow;

            long isBetter = Branchless.MaskIfLess(delta, bestDelta);
            bestDelta = Branchless.Select(isBetter, delta, bestDelta);
            bestSlot = Branchless.Select(isBetter, slot, bestSlot);
        }
        best = new Target((int)bestSlot, bestDelta);
        return new Progress(pull, delta);
    }

    // The mover's pull where a walk has brought it, and the change of cost up to there.
    private readonly record struct Progress(long Pull, long Delta);
}
