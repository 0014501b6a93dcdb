using System.Runtime.CompilerServices;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Aisle;

/// <summary>A facility that may come next, and what is left if it does.</summary>
/// <param name="Facility">The facility.</param>
/// <param name="Half">Half of its width.</param>
/// <param name="Pull">Its flow to those that are placed, less its flow to all others.</param>
internal record struct Choice(int Facility, long Half, long Pull)
{
    /// <summary>What the others cost on one row, in the guide's order.</summary>
    public long RowCostAfter { get; set; }

    /// <summary>Of the set with it.</summary>
    public ulong HashAfter { get; set; }
}

/// <summary>The facilities that are still to come after a set.</summary>
/// <param name="Hash">Of the set.</param>
/// <param name="Cut">The flow between the set and them.</param>
/// <param name="RowCost">What they cost on one row, in the guide's order.</param>
internal readonly record struct Remainder(ulong Hash, long Cut, long RowCost);

/// <summary>A remainder's choices, one a lane.</summary>
/// <param name="Halves">Half of each one's width.</param>
/// <param name="CutsAfter">The cut once it is placed.</param>
/// <param name="Savings">By how much that lowers the cost on one row. A lane without a choice has no merit.</param>
/// <param name="FirstCells">Where the cells of the beam begin that the set with it is dealt to.</param>
internal readonly record struct ChoiceLanes(Octet Halves, Octet CutsAfter, Octet Savings, Octet FirstCells);

/// <summary>
/// What is still to come after each set of one layer of a sweep. Only the first eight of those facilities in the
/// guide's order may come next, so only they are held. All later ones are the same for every set.
/// </summary>
internal sealed class Remainders<TFlow>(Guide<TFlow> guide, int capacity, Arena arena)
    where TFlow : unmanaged
{
    private const int MostChoices = Octet.Count;
    private const int FloatsPerRemainder = 4 * MostChoices;

    private readonly Buffer<Remainder> remainders = arena.Take<Remainder>(capacity);
    private readonly Buffer<Choice> choices = arena.Take<Choice>(capacity * MostChoices);
    private readonly Buffer<ChoiceLanes> lanes = arena.Take<ChoiceLanes>(capacity);

    // By hash, the remainder that was last made with it. An entry of an earlier layer only fails to match.
    private readonly Buffer<int> byHash = arena.Take<int>(4 * capacity);

    // By choice, while one remainder is priced: its pull so far along the guide, and the sum of that over the widths.
    private readonly Buffer<long> pulls = arena.Take<long>(MostChoices);
    private readonly Buffer<long> detours = arena.Take<long>(MostChoices);

    private BeamShape shape;
    private int count;
    private int choiceCount;

    // The guide's slot of the last choice, which is new in this layer. Near the end there is none.
    private int newSlot;

    public ref readonly Remainder this[int index] => ref remainders[index];

    [MethodImpl(Hot.Inline)]
    public Buffer<Choice> ChoicesOf(int index) => choices.Slice(index * MostChoices, choiceCount);

    [MethodImpl(Hot.Inline)]
    public ref readonly ChoiceLanes LanesOf(int index) => ref lanes[index];

    /// <summary>Makes this the first layer, whose one set is empty.</summary>
    public void BeginFirst(BeamShape beamShape)
    {
        shape = beamShape;
        choiceCount = Math.Min(MostChoices, guide.Count);
        newSlot = choiceCount - 1;
        count = 0;
        for (int slot = 0; slot < choiceCount; slot++)
        {
            int facility = guide.Order[slot];
            choices[slot] = new Choice(facility, guide.Halves[facility], -guide.Totals[facility]);
        }
        Finish(new Remainder(Hash: 0, Cut: 0, guide.RowCost));
    }

    public void BeginAfter(Remainders<TFlow> before)
    {
        shape = before.shape;
        newSlot = before.newSlot + 1;
        choiceCount = newSlot < guide.Count ? before.choiceCount : before.choiceCount - 1;
        count = 0;
    }

    /// <summary>The index of the remainder that is left after one choice of the layer before.</summary>
    [MethodImpl(Hot.Inline)]
    public int After(Remainders<TFlow> before, int beforeIndex, int chosenIndex)
    {
        ulong hash = before.ChoicesOf(beforeIndex)[chosenIndex].HashAfter;
        ref int index = ref byHash[(nint)((uint)hash * (ulong)byHash.Length >> 32)];
        if (index >= count || remainders[index].Hash != hash)
            index = Add(before.ChoicesOf(beforeIndex), chosenIndex, before[beforeIndex].Cut);
        return index;
    }

    private int Add(Buffer<Choice> earlier, int chosenIndex, long cutBefore)
    {
        Choice chosen = earlier[chosenIndex];
        Buffer<TFlow> flowsOfChosen = guide.FlowsOf(chosen.Facility);
        Buffer<Choice> left = ChoicesOf(count);
        int leftCount = (int)earlier.Length - 1;
        for (int index = 0; index < leftCount; index++)
        {
            ref readonly Choice kept = ref earlier[index + Branchless.OneIf(index >= chosenIndex)];
            left[index] = new Choice(kept.Facility, kept.Half, kept.Pull + 2 * flowsOfChosen.Get(kept.Facility));
        }
        if (leftCount < choiceCount)
            left[leftCount] = Newcomer(left.Slice(0, leftCount));
        return Finish(new Remainder(chosen.HashAfter, cutBefore - chosen.Pull, chosen.RowCostAfter));
    }

    // All that the guide has before it are placed, but for the other choices.
    private Choice Newcomer(Buffer<Choice> others)
    {
        int facility = guide.Order[newSlot];
        Buffer<TFlow> flows = guide.FlowsOf(facility);
        long pull = guide.Pulls[newSlot];
        for (int index = 0; index < others.Length; index++)
            pull -= 2 * flows.Get(others[index].Facility);
        return new Choice(facility, guide.Halves[facility], pull);
    }

    private int Finish(Remainder remainder)
    {
        remainders[count] = remainder;
        Price(ChoicesOf(count), remainder);
        WriteLanes(ChoicesOf(count), remainder, lanes.Slice(count, 1).Cast<float>());
        return count++;
    }

    // Taking a choice out to the front saves the cost within its own width. Over the width of each choice before it,
    // the cut falls by the pull that it has there.
    private void Price(Buffer<Choice> list, Remainder remainder)
    {
        var pulls = this.pulls;
        var detours = this.detours;
        for (int index = 0; index < list.Length; index++)
        {
            pulls[index] = list[index].Pull;
            detours[index] = 0;
        }
        long cut = remainder.Cut;
        for (int passed = 0; passed < list.Length; passed++)
        {
            ref Choice choice = ref list[passed];
            long cutAfter = cut - pulls[passed];
            choice.RowCostAfter = remainder.RowCost - choice.Half * (cut + cutAfter) - detours[passed];
            choice.HashAfter = remainder.Hash + RandomStream.Mix((ulong)choice.Facility + 1);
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

    private void WriteLanes(Buffer<Choice> list, Remainder remainder, Buffer<float> into)
    {
        Buffer<float> halves = into.Slice(0, MostChoices);
        Buffer<float> cutsAfter = into.Slice(MostChoices, MostChoices);
        Buffer<float> savings = into.Slice(2 * MostChoices, MostChoices);
        Buffer<float> firstCells = into.Slice(3 * MostChoices, MostChoices);
        into.Span(0, FloatsPerRemainder).Clear();
        Octet.All(Beam.NoMerit).Store(savings, 0);
        for (int index = 0; index < list.Length; index++)
        {
            ref readonly Choice choice = ref list[index];
            halves[index] = choice.Half;
            cutsAfter[index] = remainder.Cut - choice.Pull;
            savings[index] = remainder.RowCost - choice.RowCostAfter;
            firstCells[index] = shape.FirstCellOf(choice.HashAfter);
        }
    }
}
