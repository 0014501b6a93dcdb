using System.Runtime.CompilerServices;
using Srflp.Moves;
using Srflp.Rules;
using Srflp.Simd;

namespace Srflp.Search.Memetic;

/// <summary>
/// Applies moves to the row as far as the rules allow. An insertion that would break a rule is tried as a compound
/// move: the facility takes its chain of required neighbours along, and pinned facilities that it displaces go back to
/// their slots. If the outcome still breaks a rule, or costs too much, it is undone.
/// </summary>
internal sealed class Mover<TV, T, TFlow>(Row<TV, T, TFlow> row, RuleSet? rules, Arena arena)
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    // What it takes to undo a compound move, and a rearrangement.
    private readonly Buffer<AppliedMove> undoLog = arena.Take<AppliedMove>(rules is null ? 0 : 2 * row.Count);
    private readonly Buffer<int> oldStretch = arena.Take<int>(rules is null ? 0 : row.Count);
    private int undoCount;

    public RuleSet? Rules => rules;

    /// <summary>
    /// Moves the facility in a slot to a target, and returns whether it did. If that takes a compound move, the whole
    /// change of cost must be below <paramref name="deltaLimit"/>.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public bool Insert(int from, Target to, long deltaLimit = 0)
    {
        if (rules is not null && !rules.AllHold(new AfterInsertion<T>(row.Slots, from, to.Slot)))
            return InsertCompound(from, to.Slot, deltaLimit);
        row.Move(from, to.Slot, to.Delta);
        return true;
    }

    /// <summary>Gives the slots from <paramref name="first"/> on a new order, unless that breaks a rule.</summary>
    public bool Rearrange(int first, ReadOnlySpan<int> stretch, long delta)
    {
        if (rules is null)
        {
            row.Rearrange(first, stretch, delta);
            return true;
        }
        Span<int> saved = oldStretch.Span(0, stretch.Length);
        row.Order.Span(first, stretch.Length).CopyTo(saved);
        row.Rearrange(first, stretch, delta);
        if (RulesHold())
            return true;
        row.Rearrange(first, saved, -delta);
        return false;
    }

    /// <summary>The compound move alone, for a target whose change of cost is not known. There must be rules.</summary>
    public bool InsertCompound(int from, int to, long deltaLimit)
    {
        bool goesRight = from < to;
        var (first, last) = ChainAt(from);
        bool staysInChain = to >= first && to <= last;
        if (staysInChain || HasPin(first, last))
            return false;
        bool splitsAnotherChain = IsTiedToNext(goesRight ? to : to - 1);
        if (splitsAnotherChain)
            return false;

        long costBefore = row.TwiceCost;
        undoCount = 0;
        Slide(first, last, shift: goesRight ? to - last : to - first);
        RestorePins(rightmostFirst: goesRight);
        if (row.TwiceCost - costBefore < 2 * deltaLimit && RulesHold())
            return true;
        Undo();
        return false;
    }

    // Pins that were pushed to the left go back starting with the rightmost, so that none displaces another.
    private void RestorePins(bool rightmostFirst)
    {
        var pins = rules!.Pins;
        for (int k = 0; k < pins.Length; k++)
        {
            var (facility, pinnedSlot) = pins[rightmostFirst ? pins.Length - 1 - k : k];
            int slot = row.SlotOf(facility);
            if (slot == pinnedSlot)
                continue;
            var (first, last) = ChainAt(slot);
            if (!Slide(first, last, shift: pinnedSlot - slot))
                return;
        }
    }

    // Moves a block of slots, one facility at a time and the leading one first.
    private bool Slide(int first, int last, int shift)
    {
        int size = last - first + 1;
        bool leavesRow = first + shift < 0 || last + shift >= row.Count;
        if (leavesRow || undoCount + size > undoLog.Length)
            return false;
        for (int k = 0; k < size; k++)
        {
            int from = shift > 0 ? last - k : first + k;
            int to = from + shift;
            long delta = Insertion<TV, T, TFlow>.Probe(row, from, to, out _);
            row.Move(from, to, delta);
            undoLog[undoCount] = new AppliedMove(from, to, delta);
            undoCount++;
        }
        return true;
    }

    private void Undo()
    {
        for (int k = undoCount - 1; k >= 0; k--)
            row.Move(undoLog[k].To, undoLog[k].From, -undoLog[k].Delta);
    }

    private bool RulesHold() => rules!.AllHold(AfterInsertion<T>.NoMove(row.Slots));

    // The slots around this one whose facilities are required to be neighbours.
    private (int First, int Last) ChainAt(int slot)
    {
        int first = slot;
        while (IsTiedToNext(first - 1))
            first--;
        int last = slot;
        while (IsTiedToNext(last))
            last++;
        return (first, last);
    }

    private bool IsTiedToNext(int slot)
    {
        if (slot < 0 || slot + 1 >= row.Count)
            return false;
        ReadOnlySpan<int> neighbours = rules!.Neighbours[row.Order[slot]];
        return neighbours.Contains(row.Order[slot + 1]);
    }

    private bool HasPin(int first, int last)
    {
        foreach (int facility in row.Order.Span(first, last - first + 1))
        {
            if (rules!.IsPinned(facility))
                return true;
        }
        return false;
    }

    private readonly record struct AppliedMove(int From, int To, long Delta);
}
