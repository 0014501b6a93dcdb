using System.Runtime.CompilerServices;
using Srflp.Simd;

namespace Srflp.Search.Ruled;

/// <summary>Neighbours in one row that a step takes out, and the hole that they leave. There may be none.</summary>
internal sealed class Run(Arrangement arrangement)
{
    public const int MostMembers = 24;

    // It grows to both sides from the middle.
    private readonly int[] members = new int[2 * MostMembers];
    private int first;
    private int end;

    /// <summary>From left to right, unless they were reversed.</summary>
    public Span<int> Members => members.AsSpan(first, end - first);

    public int Count => end - first;

    public long Width { get; private set; }

    /// <summary>The piece to the left of the hole.</summary>
    public int Before { get; set; }

    /// <summary>The doubled edges of the hole.</summary>
    public long Low { get; private set; }

    public long High { get; private set; }

    /// <summary>The side on which the neighbours make up for a change of width: 1 for the right, or -1.</summary>
    public int Yielding { get; set; }

    public int Row => arrangement[Before].Row;

    /// <summary>The edge of the hole that stays where it is.</summary>
    public long FirmEdge => Yielding > 0 ? Low : High;

    public void BeginAt(int facility)
    {
        BeginEmpty(arrangement[facility].Left, arrangement.Edge(facility, -1), arrangement.Edge(facility, 1));
        members[end] = facility;
        end++;
        Width = arrangement.Shapes[facility].Width;
    }

    [MethodImpl(Hot.Inline)]
    public void BeginEmpty(int before, long low, long high)
    {
        first = MostMembers;
        end = MostMembers;
        Width = 0;
        Before = before;
        Aim(low, high);
    }

    /// <summary>Has what fills the hole stand between other edges.</summary>
    public void Aim(long low, long high)
    {
        Low = low;
        High = high;
    }

    [MethodImpl(Hot.Inline)]
    public bool Contains(int piece)
    {
        for (int index = first; index < end; index++)
        {
            if (members[index] == piece)
                return true;
        }
        return false;
    }

    /// <summary>The next piece beyond a run that has members.</summary>
    [MethodImpl(Hot.Inline)]
    public int Neighbour(int direction) => direction > 0 ? arrangement[members[end - 1]].Right : Before;

    /// <summary>Takes in a neighbour, unless it is an anchor or the run is full.</summary>
    public bool TryGrow(int direction)
    {
        int piece = Neighbour(direction);
        if (arrangement.Shapes[piece].IsAnchor || Count == MostMembers)
            return false;
        Width += arrangement.Shapes[piece].Width;
        if (direction > 0)
        {
            members[end] = piece;
            end++;
            High = arrangement.Edge(piece, 1);
        }
        else
        {
            first--;
            members[first] = piece;
            Before = arrangement[piece].Left;
            Low = arrangement.Edge(piece, -1);
        }
        return true;
    }
}
