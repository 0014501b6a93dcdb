using Srflp.Halls;

namespace Srflp.Search.Hall;

/// <summary>
/// What the search puts in order: the facilities, and after them one piece for each free stretch. The order then says
/// on which side of a stretch each facility is.
/// </summary>
internal sealed class PieceSet
{
    private readonly Piece[] pieces;

    public PieceSet(HallProblem hall)
    {
        Hall = hall;
        var facilities = Enumerable.Range(0, hall.Count);
        pieces =
        [
            .. facilities.Select(facility => new Piece(hall.Widths[facility], hall.Ranges[facility], Pull: 0)),
            .. hall.FreeStretches[0].Select(stretch => Piece.ForStretch(stretch, hall.Clearance)),
        ];
        Anchors = [.. Enumerable.Range(0, Count).Where(IsAnchor).OrderBy(TwiceCentreOfAnchor)];
        Movable = [.. facilities.Where(facility => !IsAnchor(facility))];
        MayStay = [.. facilities.Select(facility => hall.HasBudget && hall.MayStay(facility))];

        IEnumerable<int> named =
        [
            .. hall.Groups.SelectMany(group => group),
            .. hall.Pins.Select(pin => pin.Facility),
            .. hall.Precedences.SelectMany(pair => new[] { pair.Left, pair.Right }),
            .. hall.Distances.SelectMany(rule => new[] { rule.One, rule.Other }),
            .. facilities.Where(facility => hall.Ranges[facility] != new Interval(0, hall.End - hall.Widths[facility])),
        ];
        Ruled = [.. named.Distinct().Where(facility => !IsAnchor(facility))];
    }

    public HallProblem Hall { get; }

    public Problem Flows => Hall.Flows!;

    public int Count => pieces.Length;

    /// <summary>The pieces that have one place, from left to right: free stretches and fixed facilities.</summary>
    public int[] Anchors { get; }

    /// <summary>All other facilities.</summary>
    public int[] Movable { get; }

    /// <summary>The movable facilities that a rule names.</summary>
    public int[] Ruled { get; }

    /// <summary>By facility, whether there is a budget of moves that it can spare by staying.</summary>
    public bool[] MayStay { get; }

    public ref readonly Piece this[int piece] => ref pieces[piece];

    public bool IsFacility(int piece) => piece < Hall.Count;

    public bool IsAnchor(int piece) => !IsFacility(piece) || pieces[piece].Range.IsPoint;

    /// <summary>Every facility to the left of the anchor has a lower centre, and every other a higher one.</summary>
    public long TwiceCentreOfAnchor(int anchor) =>
        pieces[anchor].Range.Low + pieces[anchor].Range.High + pieces[anchor].Width;
}
