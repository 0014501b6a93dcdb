using System.Runtime.CompilerServices;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Aisle;

/// <summary>A facility that may come next, and what is left if it does.</summary>
/// <param name="Half">Half of its width.</param>
/// <param name="Pull">Its flow to those that are placed, less its flow to all others.</param>
/// <param name="RestAfter">The cost of the others on one row, in the guide's order.</param>
/// <param name="Facility">The facility.</param>
/// <param name="Successor">The remainder without it, in the next layer, once that has been made.</param>
internal record struct Choice(long Half, long Pull, long RestAfter, int Facility, int Successor);

/// <summary>The facilities that are still to come after a set.</summary>
/// <param name="Hash">Of the set.</param>
/// <param name="Cut">The flow between the set and them.</param>
internal readonly record struct Remainder(ulong Hash, long Cut);

/// <summary>
/// What is still to come after each set of one layer of a sweep. Only the first few of those facilities in the guide's
/// order may come next, so only they are held. All later ones are the same for every set.
/// </summary>
internal sealed class Remainders<TFlow>(Guide<TFlow> guide, int capacity, int mostChoices, Arena arena)
    where TFlow : unmanaged
{
    public const int NotMade = -1;

    private readonly Buffer<Remainder> remainders = arena.Take<Remainder>(capacity);
    private readonly Buffer<Choice> choices = arena.Take<Choice>(capacity * mostChoices);

    // By choice, while one remainder is priced: its pull so far along the guide, and the sum of that over the widths.
    private readonly Buffer<long> pulls = arena.Take<long>(mostChoices);
    private readonly Buffer<long> detours = arena.Take<long>(mostChoices);

    // The guide's slot of the last choice, which is new in this layer. It is past the end near the end.
    private int newSlot;

    public int Count { get; private set; }

    public int ChoiceCount { get; private set; }

    public ref readonly Remainder this[int index] => ref remainders[index];

    [MethodImpl(Hot.Inline)]
    public static ulong HashWith(ulong hash, int facility) => hash + RandomStream.Mix((ulong)facility + 1);

    [MethodImpl(Hot.Inline)]
    public Buffer<Choice> ChoicesOf(int index) => choices.Slice(index * mostChoices, ChoiceCount);

    /// <summary>Makes this the first layer, whose one set is empty.</summary>
    public void BeginFirst(int lookahead)
    {
        ChoiceCount = Math.Min(lookahead, guide.Count);
        newSlot = ChoiceCount - 1;
        Count = 1;
        remainders[0] = default;
        for (int slot = 0; slot < ChoiceCount; slot++)
        {
            int facility = guide.Order[slot];
            choices[slot] = new Choice(guide.Halves[facility], -guide.Totals[facility], 0, facility, NotMade);
        }
        Price(ChoicesOf(0), cut: 0, guide.RowCost);
    }

    public void BeginAfter(Remainders<TFlow> before)
    {
        newSlot = before.newSlot + 1;
        ChoiceCount = newSlot < guide.Count ? before.ChoiceCount : before.ChoiceCount - 1;
        Count = 0;
    }

    /// <summary>Adds the remainder that is left after one choice of the layer before, and returns its index.</summary>
    public int Add(Remainders<TFlow> before, int beforeIndex, int chosenIndex)
    {
        Buffer<Choice> earlier = before.ChoicesOf(beforeIndex);
        Choice chosen = earlier[chosenIndex];
        Buffer<TFlow> flowsOfChosen = guide.FlowsOf(chosen.Facility);
        Buffer<Choice> left = ChoicesOf(Count);
        int leftCount = (int)earlier.Length - 1;
        for (int index = 0; index < leftCount; index++)
        {
            Choice kept = earlier[index + Branchless.OneIf(index >= chosenIndex)];
            left[index] = kept with { Pull = kept.Pull + 2 * flowsOfChosen.Get(kept.Facility), Successor = NotMade };
        }
        if (leftCount < ChoiceCount)
            left[leftCount] = Newcomer(left.Slice(0, leftCount));

        Remainder from = before[beforeIndex];
        long cut = from.Cut - chosen.Pull;
        remainders[Count] = new Remainder(HashWith(from.Hash, chosen.Facility), cut);
        Price(left, cut, chosen.RestAfter);
        return Count++;
    }

    // All that the guide has before it are placed, but for the other choices.
    private Choice Newcomer(Buffer<Choice> others)
    {
        int facility = guide.Order[newSlot];
        Buffer<TFlow> flows = guide.FlowsOf(facility);
        long pull = guide.Pulls[newSlot];
        for (int index = 0; index < others.Length; index++)
            pull -= 2 * flows.Get(others[index].Facility);
        return new Choice(guide.Halves[facility], pull, 0, facility, NotMade);
    }

    // Taking a choice out to the front saves the cost within its own width. Over the width of each choice before it,
    // the cut falls by the pull that it has there.
    private void Price(Buffer<Choice> list, long cut, long rest)
    {
        var pulls = this.pulls;
        var detours = this.detours;
        for (int index = 0; index < list.Length; index++)
        {
            pulls[index] = list[index].Pull;
            detours[index] = 0;
        }
        for (int passed = 0; passed < list.Length; passed++)
        {
            ref Choice choice = ref list[passed];
            long cutAfter = cut - pulls[passed];
            choice.RestAfter = rest - choice.Half * (cut + cutAfter) - detours[passed];
            cut = cutAfter;

            long width = 2 * choice.Half;
            Buffer<TFlow> flows = guide.FlowsOf(choice.Facility);
            for (int later = passed + 1; later < list.Length; later++)
            {
                long flow = flows.Get(list[later].Facility);
                long pullAtCentre = pulls[later] + flow;
                detours[later] += width * pullAtCentre;
                pulls[later] = pullAtCentre + flow;
            }
        }
    }
}
