namespace Srflp;

/// <summary>
/// Where the facilities stand, as a user or a record gives it: by their order alone, or by the start of each and
/// perhaps its row. It becomes a <see cref="Layout"/>, with a cost, on an instance.
/// </summary>
internal sealed class Placement
{
    private Placement(
        IReadOnlyList<int>? order,
        IReadOnlyList<decimal>? starts,
        IReadOnlyList<int>? rows,
        IReadOnlyList<int> absent
    )
    {
        Order = order ?? [.. Enumerable.Range(0, starts!.Count).Except(absent).OrderBy(facility => starts[facility])];
        Starts = starts;
        Rows = rows;
        Absent = absent;
    }

    /// <summary>The facilities by their starts. Of two that start together, the lower number comes first.</summary>
    public IReadOnlyList<int> Order { get; }

    /// <summary>
    /// The facilities that have no place, in rising order: today's layout lacks those that are new. They are not in
    /// <see cref="Order"/>, and their starts and rows mean nothing.
    /// </summary>
    public IReadOnlyList<int> Absent { get; }

    /// <summary>By facility, its left edge. Null if they are packed from 0 in their order.</summary>
    public IReadOnlyList<decimal>? Starts { get; }

    /// <summary>By facility, 1 or 2. Null if there is one row.</summary>
    public IReadOnlyList<int>? Rows { get; }

    public static Placement Packed(IReadOnlyList<int> order) => new(order, starts: null, rows: null, absent: []);

    public static Placement At(
        IReadOnlyList<decimal> starts,
        IReadOnlyList<int>? rows = null,
        IReadOnlyList<int>? absent = null
    ) => new(order: null, starts, rows, absent ?? []);

    /// <summary>The layout as it stands, or packed from 0 if it has no starts.</summary>
    /// <exception cref="SrflpException">It does not place each facility of the instance once.</exception>
    public Layout On(Instance instance) => new(instance, this);
}
