using System.Runtime.CompilerServices;
using Srflp.Moves;
using Srflp.Rules;
using Srflp.Simd;

namespace Srflp.Search.Memetic;

/// <summary>
/// Applies the moves that the rules allow. An insertion takes the facility's chain of required neighbours along, and
/// pinned facilities that it displaces hop back to their slots. If the outcome breaks a rule or costs too much, it is
/// undone.
/// </summary>
internal sealed class Mover<TV, T, TFlow>(Row<TV, T, TFlow> row, RuleSet? rules, Arena arena)
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    private readonly Buffer<(int From, int To, long Delta)> log = arena.Take<(int, int, long)>(
        rules is null ? 0 : 2 * row.Count
    );
    private readonly Buffer<int> saved = arena.Take<int>(rules is null ? 0 : row.Count);
    private int logged;

    public RuleSet? Rules => rules;

    /// <summary>
    /// Moves the facility in a slot to a target, unless the rules forbid it or raise the change of cost to
    /// <paramref name="below"/>.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public bool Insert(int from, Target to, long below = 0)
    {
        if (rules is not null && !rules.AllHold(new AfterInsertion<T>(row.Slots, from, to.Slot)))
            return InsertWithOthers(from, to.Slot, below);
        row.Move(from, to.Slot, to.Delta);
        return true;
    }

    public bool Rearrange(int first, ReadOnlySpan<int> stretch, long delta)
    {
        if (rules is not null)
            row.Order.Span(first, stretch.Length).CopyTo(saved.Span(0, stretch.Length));
        row.Rearrange(first, stretch, delta);
        if (rules is null || RulesHold())
            return true;
        row.Rearrange(first, saved.Span(0, stretch.Length), -delta);
        return false;
    }

    /// <summary>The compound move alone, for a target whose change of cost is not known.</summary>
    public bool InsertWithOthers(int from, int to, long below)
    {
        long before = row.TwiceCost;
        logged = 0;
        var (first, last) = ChainAt(from);
        if ((to >= first && to <= last) || IsPinned(first, last) || Tied(from < to ? to : to - 1))
            return false;
        Slide(first, last, from < to ? to - last : to - first);
        // Those that slid left come back from the right end first, so that none displaces another.
        for (int k = 0; k < rules!.Pins.Length; k++)
        {
            var (facility, slot) = rules.Pins[from < to ? rules.Pins.Length - 1 - k : k];
            if (row.SlotOf(facility) == slot)
                continue;
            (first, last) = ChainAt(row.SlotOf(facility));
            if (!Slide(first, last, slot - row.SlotOf(facility)))
                break;
        }
        if (row.TwiceCost - before < 2 * below && RulesHold())
            return true;
        while (logged-- > 0)
            row.Move(log[logged].To, log[logged].From, -log[logged].Delta);
        return false;
    }

    private bool RulesHold() => rules!.AllHold(new AfterInsertion<T>(row.Slots, 0, 0));

    // Whether a rule ties this slot's facility to the next one's.
    private bool Tied(int slot) =>
        slot >= 0 && slot + 1 < row.Count && rules!.Neighbours[row.Order[slot]].AsSpan().Contains(row.Order[slot + 1]);

    private (int First, int Last) ChainAt(int slot)
    {
        int first = slot,
            last = slot;
        while (Tied(first - 1))
            first--;
        while (Tied(last))
            last++;
        return (first, last);
    }

    private bool IsPinned(int first, int last)
    {
        foreach (int a in row.Order.Span(first, last - first + 1))
            if (rules!.PinnedSlot[a] >= 0)
                return true;
        return false;
    }

    private bool Slide(int first, int last, int shift)
    {
        if (first + shift < 0 || last + shift >= row.Count || logged + last - first >= log.Length)
            return false;
        for (int k = 0; k <= last - first; k++)
        {
            int from = shift > 0 ? last - k : first + k;
            long delta = Insertion<TV, T, TFlow>.Probe(row, from, from + shift, out _);
            row.Move(from, from + shift, delta);
            log[logged++] = (from, from + shift, delta);
        }
        return true;
    }
}
