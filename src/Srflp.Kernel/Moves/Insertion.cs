using System.Runtime.CompilerServices;
using Srflp.Simd;

namespace Srflp.Moves;

/// <summary>A slot that a facility could move to, and the change of cost.</summary>
internal record struct Target(int Slot, long Delta);

/// <summary>
/// The insertions of one facility. When neighbours a, b change places,
/// <c>delta = l[b] * (pull[a] + c) - l[a] * (pull[b] - c)</c>, and an insertion is a chain of those.
/// </summary>
internal static class Insertion<TV, T, TFlow>
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    private const int MaxWalk = 64;

    /// <summary>
    /// Writes the change of cost for every target from <paramref name="low"/> to <paramref name="high"/>.
    /// </summary>
    public static void Deltas(Row<TV, T, TFlow> row, int from, int low, int high, Buffer<long> deltas)
    {
        var (order, lengths, pulls) = (row.Order, row.Lengths, row.Pulls);
        nint a = order[from];
        var flows = row.FlowsOf(a);
        long length = lengths.Get(a),
            pull = pulls.Get(a),
            delta = deltas[from] = 0;
        for (nint slot = from + 1; slot <= high; slot++)
        {
            nint b = order[slot];
            long flow = flows.Get(b);
            deltas[slot] = delta += lengths.Get(b) * (pull + flow) - length * (pulls.Get(b) - flow);
            pull += 2 * flow;
        }
        (pull, delta) = (pulls.Get(a), 0);
        for (nint slot = from - 1; slot >= low; slot--)
        {
            nint b = order[slot];
            long flow = flows.Get(b);
            deltas[slot] = delta += length * (pulls.Get(b) + flow) - lengths.Get(b) * (pull - flow);
            pull -= 2 * flow;
        }
    }

    /// <summary>
    /// The best target from <paramref name="low"/> to <paramref name="high"/>, a range that holds the facility's own
    /// slot.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public static Target BestAround(Row<TV, T, TFlow> row, int from, int low, int high)
    {
        nint a = row.Order[from];
        var best = new Target(from, 0);
        long pull = row.Pulls.Get(a);
        Walk(row, a, from + 1, high - from, 1, pull, 0, ref best);
        Walk(row, a, from - 1, from - low, -1, pull, 0, ref best);
        return best;
    }

    /// <summary>
    /// The best target on the way down: each way, the walk ends with the first <paramref name="stride"/> slots that
    /// gain nothing.
    /// </summary>
    public static Target Downhill(Row<TV, T, TFlow> row, int from, int stride)
    {
        nint a = row.Order[from];
        var best = new Target(from, 0);
        var (pull, delta) = (row.Pulls.Get(a), 0L);
        for (int slot = from + 1; slot < row.Count && best.Slot >= slot - stride; slot += stride)
            (pull, delta) = Walk(row, a, slot, Math.Min(stride, row.Count - slot), 1, pull, delta, ref best);
        if (best.Slot != from)
            return best;
        (pull, delta) = (row.Pulls.Get(a), 0L);
        for (int slot = from - 1; slot >= 0 && best.Slot <= slot + stride; slot -= stride)
            (pull, delta) = Walk(row, a, slot, Math.Min(stride, slot + 1), -1, pull, delta, ref best);
        return best;
    }

    /// <summary>
    /// The best target from <paramref name="low"/> to <paramref name="high"/>, a range that lies to one side of the
    /// facility.
    /// </summary>
    public static Target BestAmong(Row<TV, T, TFlow> row, int from, int low, int high)
    {
        nint a = row.Order[from];
        int near = from < low ? low : high;
        var best = new Target(near, Probe(row, from, near, out long pull));
        if (from < low)
            Walk(row, a, low + 1, high - low, 1, pull, best.Delta, ref best);
        else
            Walk(row, a, high - 1, high - low, -1, pull, best.Delta, ref best);
        return best;
    }

    /// <summary>
    /// Lists the own slot and the targets that cost at most <paramref name="allowance"/>, looking each way until one
    /// costs more than <paramref name="wall"/> or <see cref="MaxWalk"/> slots have passed. Returns how many there are.
    /// </summary>
    public static int Affordable(
        Row<TV, T, TFlow> row,
        int from,
        long allowance,
        long wall,
        Buffer<Target> targets,
        out int walked
    )
    {
        targets[0] = new(from, 0);
        nint count = 1;
        walked =
            Collect(row, from, Math.Min(from + MaxWalk, row.Count - 1), 1, allowance, wall, targets, ref count)
            + Collect(row, from, Math.Max(from - MaxWalk, 0), -1, allowance, wall, targets, ref count);
        return (int)count;
    }

    /// <summary>
    /// The change of cost for one target, and the facility's pull there, by one masked pass over all facilities.
    /// </summary>
    public static long Probe(Row<TV, T, TFlow> row, int from, int to, out long pull)
    {
        var (slots, centres, pulls) = (row.Slots, row.Centres, row.Pulls);
        int a = row.Order[from],
            last = row.Order[to],
            step = from < to ? 1 : -1;
        var flows = row.FlowsOf(a);
        TV below = All(from < to ? from : to - 1),
            beyond = All(from < to ? to + 1 : from),
            flowSum = default,
            moment = default,
            pullSum = default;
        for (nint b = 0, n = row.Count; b < n; b += TV.Count)
        {
            TV slot = TV.Load(slots, b),
                between = TV.Less(below, slot) & TV.Less(slot, beyond);
            TV flow = Number.LoadFlows<TV, T, TFlow>(flows, b) & between;
            flowSum += flow;
            moment += flow * TV.Load(centres, b);
            pullSum += TV.Load(pulls, b) & between;
        }
        long length = row.Lengths.Get(a),
            edge = centres.Get(last) + step * row.Lengths.Get(last),
            passed = Number.Long(flowSum.Sum());
        long distance = (edge - centres.Get(a) - step * length) >> 1;
        pull = pulls.Get(a) + 2 * step * passed;
        // The moment may have wrapped, and the whole fits a lane.
        long rest = Number.Long((moment + pullSum * All(length)).Sum());
        return Number.Long(Number.Of<T>(distance * pulls.Get(a) + passed * (length + step * edge) - step * rest));
    }

    [MethodImpl(Hot.Inline)]
    private static int Collect(
        Row<TV, T, TFlow> row,
        nint from,
        nint end,
        int step,
        long allowance,
        long wall,
        Buffer<Target> targets,
        ref nint count
    )
    {
        var (order, lengths, pulls) = (row.Order, row.Lengths, row.Pulls);
        nint a = order[from],
            slot = from;
        var flows = row.FlowsOf(a);
        for (long length = lengths.Get(a), pull = pulls.Get(a), delta = 0; slot != end && delta <= wall; )
        {
            nint b = order[slot += step];
            long flow = step * flows.Get(b);
            delta += step * (lengths.Get(b) * (pull + flow) - length * (pulls.Get(b) - flow));
            pull += 2 * flow;
            targets[count] = new((int)slot, delta);
            count += Unsafe.BitCast<bool, byte>(delta <= allowance);
        }
        return (int)(step * (slot - from)) + 1;
    }

    // Carries facility `a` past `count` slots, keeping the best without a branch: which one wins is not predictable.
    [MethodImpl(Hot.Inline)]
    private static (long Pull, long Delta) Walk(
        Row<TV, T, TFlow> row,
        nint a,
        nint slot,
        nint count,
        int step,
        long pull,
        long delta,
        ref Target best
    )
    {
        var (order, lengths, pulls, flows) = (row.Order, row.Lengths, row.Pulls, row.FlowsOf(a));
        long length = lengths.Get(a),
            least = best.Delta,
            where = best.Slot;
        for (nint end = slot + step * count; slot != end; slot += step)
        {
            nint b = order[slot];
            long flow = step * flows.Get(b);
            delta += step * (lengths.Get(b) * (pull + flow) - length * (pulls.Get(b) - flow));
            pull += 2 * flow;
            long better = (delta - least) >> 63;
            least += (delta - least) & better;
            where += (slot - where) & better;
        }
        best = new((int)where, least);
        return (pull, delta);
    }

    [MethodImpl(Hot.Inline)]
    private static TV All(long value) => TV.All(Number.Of<T>(value));
}
