namespace Srflp.Search.Hall;

/// <summary>By how many slots a sequence misses the rules on the order. Free stretches do not count as slots.</summary>
internal static class Disorder
{
    public static int Of(PieceSet set, int[] slots)
    {
        int missed = 0;
        foreach (var (facility, slot) in set.Hall.Pins)
            missed += Math.Abs(AmongFacilities(slots[facility]) - slot);
        foreach (var (left, right) in set.Hall.Precedences)
            missed += Math.Max(0, slots[left] - slots[right]);
        foreach (int[] group in set.Hall.Groups)
        {
            int first = int.MaxValue;
            int last = 0;
            foreach (int member in group)
            {
                first = Math.Min(first, slots[member]);
                last = Math.Max(last, slots[member]);
            }
            missed += AmongFacilities(last) - AmongFacilities(first) + 1 - group.Length;
        }
        return missed;

        int AmongFacilities(int slot)
        {
            int stretchesBefore = 0;
            foreach (int stretchSlot in slots.AsSpan(set.Hall.Count))
                stretchesBefore += stretchSlot < slot ? 1 : 0;
            return slot - stretchesBefore;
        }
    }
}
