using System.Runtime.CompilerServices;
using Srflp.Halls;
using Srflp.Simd;

namespace Srflp.Search.Ruled;

/// <summary>Where a piece stands, by its doubled centre, and the pieces beside it.</summary>
internal record struct Place(long Centre, int Row, int Left, int Right)
{
    /// <summary>The neighbour to the right if the direction is 1, and to the left if it is -1.</summary>
    public readonly int Next(int direction) => direction > 0 ? Right : Left;
}

/// <summary>
/// Each row as a linked list from wall to wall. Every piece is within its range, but neighbours may overlap. Changes
/// are on trial until they are kept or undone, and both take time only for the pieces that were touched.
/// </summary>
internal sealed class Arrangement(Site site)
{
    private readonly Shape[] shapes = [.. site.Shapes];
    private readonly Place[] places = new Place[site.Shapes.Length];
    private readonly Place[] kept = new Place[site.Shapes.Length];
    private readonly bool[] isTouched = new bool[site.Shapes.Length];
    private readonly int[] touched = new int[site.Shapes.Length];
    private readonly int[] movable = new int[site.Count];
    private int touchedCount;
    private int movableCount;

    /// <summary>By piece. They are those of the site, unless the arrangement is confined.</summary>
    public Shape[] Shapes => shapes;

    /// <summary>The facilities that have more than one spot.</summary>
    public ReadOnlySpan<int> Movable => movable.AsSpan(0, movableCount);

    public ReadOnlySpan<int> Touched => touched.AsSpan(0, touchedCount);

    public ref readonly Place this[int piece] => ref places[piece];

    /// <summary>Where the piece stood before the changes that are on trial.</summary>
    public ref readonly Place Kept(int piece) => ref kept[piece];

    [MethodImpl(Hot.Inline)]
    public long Edge(int piece, int direction) => places[piece].Centre + direction * shapes[piece].Width;

    /// <summary>The doubled gap to the neighbour. It is negative if they overlap.</summary>
    public long Gap(int piece, int direction) => Gap(places, piece, direction);

    public long KeptGap(int piece, int direction) => Gap(kept, piece, direction);

    /// <summary>Whether the piece spares the budget a move.</summary>
    public bool Stays(int piece) => Stays(places, piece);

    public Spot SpotOf(int facility) =>
        new((places[facility].Centre - shapes[facility].Width) / 2, places[facility].Row);

    public Spot[] Spots() => [.. Enumerable.Range(0, site.Count).Select(SpotOf)];

    /// <summary>Takes spots, each within its facility's range.</summary>
    public void Load(Spot[] spots)
    {
        Undo();
        site.Shapes.CopyTo(shapes, 0);
        site.Movable.CopyTo(movable, 0);
        movableCount = site.Movable.Length;
        for (int facility = 0; facility < spots.Length; facility++)
            places[facility] = new Place(site.CentreAt(facility, spots[facility].Start), spots[facility].Row, 0, 0);
        for (int row = 0; row < site.Hall.RowCount; row++)
            LinkRow(row);
        places.CopyTo(kept, 0);
    }

    /// <summary>Until the next load, all facilities whose centres are outside a window are anchors.</summary>
    public void Confine(Interval window)
    {
        movableCount = 0;
        foreach (int facility in site.Movable)
        {
            Place place = places[facility];
            if (window.Contains(place.Centre))
            {
                movable[movableCount] = facility;
                movableCount++;
            }
            else
            {
                shapes[facility] = shapes[facility].FixedAt(place);
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    public void Shift(int piece, long centre) => Touch(piece).Centre = centre;

    [MethodImpl(Hot.Inline)]
    public void Unlink(int piece)
    {
        Place place = places[piece];
        Touch(place.Left).Right = place.Right;
        Touch(place.Right).Left = place.Left;
    }

    [MethodImpl(Hot.Inline)]
    public void LinkAfter(int left, int piece)
    {
        ref Place before = ref Touch(left);
        ref Place place = ref Touch(piece);
        place = new Place(place.Centre, before.Row, left, before.Right);
        Touch(before.Right).Left = piece;
        before.Right = piece;
    }

    public void Keep() => CopyTouched(from: places, to: kept);

    public void Undo() => CopyTouched(from: kept, to: places);

    /// <summary>The doubled length by which neighbours overlap.</summary>
    public long Overlap() => Enumerable.Range(0, places.Length).Sum(piece => Overlap(places, piece, 1));

    /// <summary>What the changes on trial add to <see cref="Overlap()"/>.</summary>
    public long AddedOverlap()
    {
        long added = 0;
        foreach (int piece in Touched)
        {
            added += Overlap(places, piece, 1) - Overlap(kept, piece, 1);
            if (!isTouched[places[piece].Left])
                added += Overlap(places, piece, -1) - Overlap(kept, piece, -1);
        }
        return added;
    }

    /// <summary>The facilities that do not stay.</summary>
    public int Moves() => Enumerable.Range(0, site.Count).Count(facility => !Stays(facility));

    /// <summary>What the changes on trial add to <see cref="Moves"/>.</summary>
    public int AddedMoves()
    {
        int added = 0;
        foreach (int piece in Touched)
            added += (Stays(kept, piece) ? 1 : 0) - (Stays(places, piece) ? 1 : 0);
        return added;
    }

    [MethodImpl(Hot.Inline)]
    private bool Stays(Place[] state, int piece) =>
        (state[piece].Centre == shapes[piece].HomeCentre) & (state[piece].Row == shapes[piece].HomeRow);

    [MethodImpl(Hot.Inline)]
    private long Gap(Place[] state, int piece, int direction)
    {
        int next = state[piece].Next(direction);
        return direction * (state[next].Centre - state[piece].Centre) - shapes[piece].Width - shapes[next].Width;
    }

    [MethodImpl(Hot.Inline)]
    private long Overlap(Place[] state, int piece, int direction) => Math.Max(0, -Gap(state, piece, direction));

    [MethodImpl(Hot.Inline)]
    private ref Place Touch(int piece)
    {
        if (!isTouched[piece])
        {
            isTouched[piece] = true;
            touched[touchedCount] = piece;
            touchedCount++;
        }
        return ref places[piece];
    }

    private void CopyTouched(Place[] from, Place[] to)
    {
        foreach (int piece in Touched)
        {
            to[piece] = from[piece];
            isTouched[piece] = false;
        }
        touchedCount = 0;
    }

    // Beyond a wall is the wall itself, which has no width and so no overlap.
    private void LinkRow(int row)
    {
        int leftWall = site.LeftWall(row);
        int rightWall = site.RightWall(row);
        for (int fixture = leftWall; fixture <= rightWall; fixture++)
            places[fixture] = new Place(shapes[fixture].Low, row, fixture, fixture);

        var facilities = Enumerable.Range(0, site.Count).Where(facility => places[facility].Row == row);
        var stretches = Enumerable.Range(leftWall + 1, rightWall - leftWall - 1);
        int left = leftWall;
        foreach (int piece in facilities.Concat(stretches).OrderBy(piece => places[piece].Centre).Append(rightWall))
        {
            places[left].Right = piece;
            places[piece].Left = left;

            // A stretch that is narrower than the clearance has some play.
            if (!site.IsFacility(piece))
                places[piece].Centre = shapes[piece].Clamp(Edge(left, 1) + shapes[piece].Width);
            left = piece;
        }
    }
}
