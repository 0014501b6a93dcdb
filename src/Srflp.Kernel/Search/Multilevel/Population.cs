namespace Srflp.Search.Multilevel;

/// <summary>
/// The best layouts seen, up to a number. A newcomer competes with a member that it resembles, if any does.
/// </summary>
internal sealed class Population(int capacity)
{
    // Two layouts are alike if their facilities' slots differ by less than this share of the row, on average.
    private const double AlikeShare = 0.02;

    private readonly List<Individual> members = [];

    public IReadOnlyList<Individual> Members => members;

    public int Capacity => capacity;

    public Individual? Best => members.MinBy(member => member.TwiceCost);

    public void Admit(Individual layout)
    {
        if (members.Count < capacity)
        {
            members.Add(layout);
            return;
        }
        Individual worst = members.MaxBy(member => member.TwiceCost)!;
        if (layout.TwiceCost > worst.TwiceCost)
            return;
        Individual rival = MostAlike(layout) ?? worst;
        if (layout.TwiceCost <= rival.TwiceCost)
            members[members.IndexOf(rival)] = layout;
    }

    private Individual? MostAlike(Individual layout)
    {
        if (members.Count == 1)
            return null;
        int count = layout.Order.Length;
        int[] slots = Orders.SlotsOf(layout.Order);

        Individual? mostAlike = null;
        long leastDistance = (long)(AlikeShare * count * count);
        foreach (Individual member in members)
        {
            long distance = Distance(member.Order, slots);
            if (distance > leastDistance)
                continue;
            leastDistance = distance;
            mostAlike = member;
        }
        return mostAlike;
    }

    // A layout is the same as its mirror image.
    private static long Distance(int[] order, int[] otherSlots)
    {
        long asItStands = 0;
        long mirrored = 0;
        for (int slot = 0; slot < order.Length; slot++)
        {
            int otherSlot = otherSlots[order[slot]];
            asItStands += Math.Abs(otherSlot - slot);
            mirrored += Math.Abs(order.Length - 1 - otherSlot - slot);
        }
        return Math.Min(asItStands, mirrored);
    }
}
