using Srflp.Halls;

namespace Srflp.Search.Ruled;

/// <summary>What never changes about a piece. Centres are doubled, so a piece reaches its width to each side.</summary>
/// <param name="Width">The room that it takes up.</param>
/// <param name="Low">Its least centre.</param>
/// <param name="High">Its greatest centre.</param>
/// <param name="Rows">Bit r is set if it may stand in row r.</param>
internal readonly record struct Shape(long Width, long Low, long High, int Rows)
{
    public const int NoHome = -1;

    /// <summary>Under a budget of moves, the row in which it may stay. Otherwise <see cref="NoHome"/>.</summary>
    public int HomeRow { get; init; } = NoHome;

    public long HomeCentre { get; init; }

    /// <summary>Whether it is a wall, a free stretch or a fixed facility.</summary>
    public bool IsAnchor { get; init; }

    public bool MayUse(int row) => (Rows & (1 << row)) != 0;

    public long Clamp(long centre) => Math.Max(Low, Math.Min(High, centre));

    public Shape FixedAt(Place place) =>
        this with
        {
            Low = place.Centre,
            High = place.Centre,
            Rows = 1 << place.Row,
            IsAnchor = true,
        };
}

/// <summary>
/// The hall as the search sees it. Its pieces are the facilities, and after them for each row the left wall, the free
/// stretches and the right wall.
/// </summary>
internal sealed class Site
{
    private readonly int[] leftWalls;

    public Site(HallProblem hall)
    {
        Hall = hall;
        Count = hall.Count;
        var facilities = Enumerable.Range(0, Count);
        var rows = Enumerable.Range(0, hall.RowCount);
        AllowedStarts =
        [
            .. facilities.Select(facility => rows.Select(row => hall.AllowedStarts(facility, row)).ToArray()),
        ];
        List<Shape> shapes = [.. facilities.Select(ShapeOf)];
        leftWalls = new int[hall.RowCount + 1];
        foreach (int row in rows)
        {
            leftWalls[row] = shapes.Count;
            shapes.AddRange(FixturesOf(row));
        }
        leftWalls[hall.RowCount] = shapes.Count;
        Shapes = [.. shapes];
        MeanWidth = Math.Max(1, hall.TotalWidth / Count);
        Movable = [.. facilities.Where(facility => !Shapes[facility].IsAnchor || MayChangeRow(facility))];
        HasAnchors = Shapes.Count(shape => shape.IsAnchor) > 2 * hall.RowCount;

        (int One, int Other)[] ties =
        [
            .. hall.Groups.SelectMany(group => group.Zip(group.Skip(1).Append(group[0]))),
            .. hall.Distances.Where(rule => !rule.IsLeast).Select(rule => (rule.One, rule.Other)),
            .. hall.Precedences,
        ];
        var mates = ties.Concat(ties.Select(tie => (One: tie.Other, Other: tie.One)))
            .ToLookup(tie => tie.One, tie => tie.Other);
        Partners = [.. facilities.Select(facility => StrongestPartners(facility).Concat(mates[facility]).ToArray())];
        IEnumerable<int> ruled =
        [
            .. mates.Select(mate => mate.Key),
            .. hall.Pins.Select(pin => pin.Facility),
            .. hall.RowLinks.SelectMany(link => new[] { link.One, link.Other }),
            .. hall.Distances.SelectMany(rule => new[] { rule.One, rule.Other }),
        ];
        Ruled = [.. Movable.Intersect(ruled)];
        GroupOf = new int[Shapes.Length];
        foreach (var (index, group) in hall.Groups.Index())
            Array.ForEach(group, member => GroupOf[member] = index + 1);
    }

    public HallProblem Hall { get; }

    public Problem Flows => Hall.Flows!;

    /// <summary>The number of facilities.</summary>
    public int Count { get; }

    /// <summary>By piece.</summary>
    public Shape[] Shapes { get; }

    public long MeanWidth { get; }

    /// <summary>Whether there are anchors other than the walls.</summary>
    public bool HasAnchors { get; }

    /// <summary>If not, the rules cannot hold.</summary>
    public bool HasSpotsForAll => Array.TrueForAll(Shapes, shape => shape.Rows != 0);

    /// <summary>The facilities that have more than one spot.</summary>
    public int[] Movable { get; }

    /// <summary>Those of them that the rules of <see cref="Breaches"/> name.</summary>
    public int[] Ruled { get; }

    /// <summary>By facility and row.</summary>
    public Interval[][][] AllowedStarts { get; }

    /// <summary>By facility, those that its flows or the rules draw it to.</summary>
    public int[][] Partners { get; }

    /// <summary>By piece, a number for one of the groups that it is in, or 0.</summary>
    public int[] GroupOf { get; }

    public bool IsFacility(int piece) => piece < Count;

    public int LeftWall(int row) => leftWalls[row];

    public int RightWall(int row) => leftWalls[row + 1] - 1;

    /// <summary>The other row, or the only one.</summary>
    public int Opposite(int row) => Hall.RowCount - 1 - row;

    public long CentreAt(int facility, long start) => 2 * start + Hall.Widths[facility];

    private bool MayChangeRow(int facility) => AllowedStarts[facility].Count(starts => starts.Length > 0) > 1;

    private Shape ShapeOf(int facility)
    {
        int rows = AllowedStarts[facility].Select((starts, row) => starts.Length > 0 ? 1 << row : 0).Sum();
        Interval range = Hall.Ranges[facility];
        var shape = new Shape(
            Hall.Widths[facility],
            CentreAt(facility, range.Low),
            CentreAt(facility, range.High),
            rows
        )
        {
            IsAnchor = range.IsPoint,
        };
        if (!Hall.HasBudget || !Hall.MayStay(facility))
            return shape;
        Spot today = Hall.Today![facility];
        return shape with { HomeRow = today.Row, HomeCentre = CentreAt(facility, today.Start) };
    }

    private IEnumerable<Shape> FixturesOf(int row)
    {
        Piece[] pieces =
        [
            new(Width: 0, Interval.Point(0), Pull: 0),
            .. Hall.FreeStretches[row].Select(stretch => Piece.ForStretch(stretch, Hall.Clearance)),
            new(Width: 0, Interval.Point(Hall.End), Pull: 0),
        ];
        foreach (var (width, range, _) in pieces)
            yield return new Shape(width, 2 * range.Low + width, 2 * range.High + width, 1 << row) { IsAnchor = true };
    }

    private IEnumerable<int> StrongestPartners(int facility)
    {
        const int MostPartners = 4;
        var partners = Enumerable.Range(0, Count).Where(other => Hall.Flow(facility, other) > 0);
        return partners.OrderByDescending(other => Hall.Flow(facility, other)).Take(MostPartners);
    }
}
