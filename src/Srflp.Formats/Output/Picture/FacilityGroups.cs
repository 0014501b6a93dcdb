namespace Srflp.Formats.Output.Picture;

/// <summary>Two groups, by their places from the left, in the direction of a flow.</summary>
internal readonly record struct GroupPair(int From, int To);

/// <summary>
/// A layout at the resolution of a drawing: groups of neighbours, and the flows between the groups.
/// While the drawing has room, each group is one facility.
/// </summary>
internal sealed class FacilityGroups
{
    private const int MostNamesOfGroup = 4;

    // In the problem's whole units, row by row. Unless flows are directed, both ways give the pair's flow.
    private readonly long[] flows;
    private readonly decimal[] ends;

    public FacilityGroups(Layout layout, int mostGroups)
    {
        int facilityCount = layout.Order.Count;
        Layout = layout;
        Size = DivideRoundingUp(facilityCount, mostGroups);
        Count = DivideRoundingUp(facilityCount, Size);

        ends = [.. Enumerable.Range(0, Count).Select(group => Members(group).Max(layout.End))];
        flows = new long[Count * Count];
        var rows = layout.Instance.Directed ?? layout.Instance.Flows;
        int[] groupOf = [.. Enumerable.Range(0, facilityCount).Select(facility => layout.SlotOf(facility) / Size)];
        for (int from = 0; from < facilityCount; from++)
        {
            var row = flows.AsSpan(groupOf[from] * Count, Count);
            foreach (var link in rows.From(from))
                row[groupOf[link.Other]] += link.Flow;
        }
    }

    public Layout Layout { get; }

    /// <summary>The facilities in a group; the last may have fewer.</summary>
    public int Size { get; }

    public int Count { get; }

    public bool IsDirected => Layout.Instance.Directed is not null;

    public int SizeOf(int group) => Math.Min(Size, Layout.Order.Count - group * Size);

    public IEnumerable<int> Members(int group) =>
        Enumerable.Range(group * Size, SizeOf(group)).Select(slot => Layout.Order[slot]);

    /// <summary>The names of its members, or their slots if they are many.</summary>
    public string Name(int group)
    {
        if (SizeOf(group) <= MostNamesOfGroup)
            return string.Join(", ", Members(group).Select(facility => Layout.Instance.Names[facility]));
        int slotsBefore = group * Size;
        return $"slots {Readable.Number(slotsBefore + 1)} to {Readable.Number(slotsBefore + SizeOf(group))}";
    }

    public decimal Start(int group) => Layout.Start(Layout.Order[group * Size]);

    public decimal End(int group) => ends[group];

    /// <summary>Row by row, both directions and a group with itself included.</summary>
    public IEnumerable<GroupPair> PairsWithFlow()
    {
        for (int from = 0; from < Count; from++)
        {
            for (int to = 0; to < Count; to++)
            {
                var pair = new GroupPair(from, to);
                if (HasFlow(pair))
                    yield return pair;
            }
        }
    }

    public bool HasFlow(GroupPair pair) => Units(pair) != 0;

    public decimal Flow(GroupPair pair) => Layout.Instance.Scale.Flow(Units(pair));

    /// <summary>The flow without its sign, in whole units: for comparing flows, not for showing them.</summary>
    public long FlowSize(GroupPair pair) => Math.Abs(Units(pair));

    public bool RunsBackwards(GroupPair pair) => IsDirected && pair.From > pair.To;

    public string Colour(GroupPair pair)
    {
        if (Units(pair) < 0)
            return Palette.Apart;
        return RunsBackwards(pair) ? Palette.Backward : Palette.Forward;
    }

    /// <summary>Such as "Saw → Mill: 120".</summary>
    public string Describe(GroupPair pair)
    {
        string link = IsDirected ? "→" : "–";
        return $"{Name(pair.From)} {link} {Name(pair.To)}: {Readable.Number(Flow(pair))}";
    }

    private static int DivideRoundingUp(int number, int divisor) => (number + divisor - 1) / divisor;

    private long Units(GroupPair pair) => flows[pair.From * Count + pair.To];
}
