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

    // That of a facility which is new, in today's layout.
    private const int NoGroup = -1;

    // In the problem's whole units, row by row. Unless flows are directed, both ways give the pair's flow.
    private readonly long[] flows;
    private readonly Group[] groups;

    private FacilityGroups(Layout layout, int size, IEnumerable<Group> leftToRight)
    {
        Layout = layout;
        Size = size;
        groups = [.. leftToRight];

        flows = new long[Count * Count];
        var rows = layout.Instance.Directed ?? layout.Instance.Flows;
        int[] groupOf = new int[layout.Instance.Count];
        Array.Fill(groupOf, NoGroup);
        foreach (var (index, group) in groups.Index())
            Array.ForEach(group.Members, facility => groupOf[facility] = index);
        foreach (int from in layout.Order)
        {
            var row = flows.AsSpan(groupOf[from] * Count, Count);
            foreach (var link in rows.From(from))
            {
                if (groupOf[link.Other] != NoGroup)
                    row[groupOf[link.Other]] += link.Flow;
            }
        }
    }

    public Layout Layout { get; }

    /// <summary>The facilities in a group; the last of a row may have fewer.</summary>
    public int Size { get; }

    public int Count => groups.Length;

    public bool IsDirected => Layout.Instance.Directed is not null;

    /// <summary>Groups of neighbours in the layout's order, whichever rows they are in.</summary>
    public static FacilityGroups InOrder(Layout layout, int mostGroups)
    {
        int size = DivideRoundingUp(layout.Order.Count, mostGroups);
        return new(layout, size, Cut(layout, layout.Order, size, row: null));
    }

    /// <summary>Groups that each stand in one row, in the order of their centres.</summary>
    public static FacilityGroups RowByRow(Layout layout, int mostGroupsInRow)
    {
        if (layout.RowCount == 1)
            return InOrder(layout, mostGroupsInRow);
        var (first, second) = (layout.OrderIn(1), layout.OrderIn(2));
        int size = DivideRoundingUp(Math.Max(first.Count, second.Count), mostGroupsInRow);
        var groups = Cut(layout, first, size, row: 1).Concat(Cut(layout, second, size, row: 2));
        return new(layout, size, groups.OrderBy(group => group.Centre));
    }

    public int SizeOf(int group) => groups[group].Members.Length;

    public IEnumerable<int> Members(int group) => groups[group].Members;

    /// <summary>The names of its members, or their slots if they are many.</summary>
    public string Name(int group)
    {
        if (SizeOf(group) <= MostNamesOfGroup)
            return string.Join(", ", Members(group).Select(facility => Layout.Instance.Names[facility]));
        int slotsBefore = groups[group].SlotsBefore;
        string ofRow = groups[group].Row is { } row ? $" of row {row}" : "";
        return $"slots {Readable.Number(slotsBefore + 1)} to {Readable.Number(slotsBefore + SizeOf(group))}{ofRow}";
    }

    /// <summary>The row of its first member.</summary>
    public int Row(int group) => Layout.Row(groups[group].Members[0]);

    public decimal Start(int group) => groups[group].Start;

    public decimal Centre(int group) => groups[group].Centre;

    public decimal End(int group) => groups[group].End;

    /// <summary>The flows between groups, each once: both directions of a pair only if flows are directed.</summary>
    public IEnumerable<GroupPair> Links() =>
        PairsWithFlow().Where(pair => IsDirected ? pair.From != pair.To : pair.From < pair.To);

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

    public bool RunsBackwards(GroupPair pair) => IsDirected && pair.From > pair.To && !FaceEachOther(pair);

    /// <summary>Whether the flow goes straight across the aisle, and so neither left nor right.</summary>
    public bool FaceEachOther(GroupPair pair) => Row(pair.From) != Row(pair.To) && Centre(pair.From) == Centre(pair.To);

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

    private static IEnumerable<Group> Cut(Layout layout, IReadOnlyList<int> order, int size, int? row)
    {
        foreach (var (index, members) in order.Chunk(size).Index())
            yield return new Group(members, index * size, row, members.Min(layout.Start), members.Max(layout.End));
    }

    private long Units(GroupPair pair) => flows[pair.From * Count + pair.To];

    /// <summary>Its slots count within <see cref="Row"/>, or in the whole order if that is null.</summary>
    private sealed record Group(int[] Members, int SlotsBefore, int? Row, decimal Start, decimal End)
    {
        public decimal Centre => (Start + End) / 2;
    }
}
