using System.Runtime.CompilerServices;
using Srflp.Simd;

namespace Srflp.Search.Ruled;

/// <summary>
/// Changes an arrangement, and makes the neighbours give way. They are pushed as far as the next gap, and whatever an
/// anchor or a range holds back is pushed the other way. So overlap is left only where there is no room.
/// </summary>
internal sealed class Fitter(Site site, Arrangement arrangement)
{
    // A step is given up if a range would hold a facility so many mean widths from where it is sent.
    private const int MostWidthsHeldBack = 2;

    private readonly Shape[] shapes = arrangement.Shapes;
    private readonly bool allowsGaps = site.Hall.AllowsGaps;

    /// <summary>Whether neighbours that touched follow into the room that a change leaves.</summary>
    public bool Drags { get; set; }

    /// <summary>
    /// Whether facilities that stay are as firm as anchors, and those that come near their homes go there.
    /// </summary>
    public bool SparesMoves { get; set; }

    /// <summary>Lets two runs without a common member change places. If it fails, the changes must be undone.</summary>
    public bool TryExchange(Run one, Run other)
    {
        if (other.Contains(one.Before))
            (one, other) = (other, one);
        bool areNeighbours = one.Contains(other.Before);
        if (areNeighbours || one.Before == other.Before)
        {
            if (one.Count == 0 || other.Count == 0)
                return false;
            other.Before = one.Before;
        }
        Unlink(one);
        Unlink(other);
        if (!TryLay(one.Members, hole: other) || !TryLay(other.Members, hole: one))
            return false;
        Refit(one.Members, hole: other);
        Refit(other.Members, hole: one);
        return true;
    }

    /// <summary>Puts a run back in reverse. If it fails, the changes must be undone.</summary>
    public bool TryReverse(Run run)
    {
        Unlink(run);
        run.Members.Reverse();
        if (!TryLay(run.Members, hole: run))
            return false;
        Refit(run.Members, hole: run);
        return true;
    }

    /// <summary>Shifts a facility within its row, by a doubled length.</summary>
    public void Slide(int facility, long shift)
    {
        int direction = shift > 0 ? 1 : -1;
        arrangement.Shift(facility, shapes[facility].Clamp(arrangement[facility].Centre + shift));
        MakeWay(facility, direction, drags: false);
        MakeWay(facility, -direction, Drags);
    }

    /// <summary>Closes all gaps, from the left.</summary>
    public void Pack()
    {
        for (int row = 0; row < site.Hall.RowCount; row++)
        {
            long edge = 0;
            for (
                int piece = arrangement[site.LeftWall(row)].Right;
                site.IsFacility(piece);
                piece = arrangement[piece].Right
            )
            {
                long centre = edge + shapes[piece].Width;
                if (arrangement[piece].Centre != centre)
                    arrangement.Shift(piece, centre);
                edge = centre + shapes[piece].Width;
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private void Unlink(Run run)
    {
        foreach (int member in run.Members)
            arrangement.Unlink(member);
    }

    private bool TryLay(ReadOnlySpan<int> members, Run hole)
    {
        int row = hole.Row;
        int left = hole.Before;
        long edge = hole.FirmEdge;
        if (hole.Yielding < 0)
        {
            foreach (int member in members)
                edge -= 2 * shapes[member].Width;
        }
        foreach (int member in members)
        {
            ref readonly Shape shape = ref shapes[member];
            long wanted = edge + shape.Width;
            long centre = shape.Clamp(wanted);
            if (
                !shape.MayUse(row)
                || Math.Abs(centre - wanted) > 2 * (shape.Width + MostWidthsHeldBack * site.MeanWidth)
            )
                return false;
            if (SparesMoves && row == shape.HomeRow && Math.Abs(centre - shape.HomeCentre) < 2 * shape.Width)
                centre = shape.HomeCentre;
            arrangement.LinkAfter(left, member);
            arrangement.Shift(member, centre);
            edge += 2 * shape.Width;
            left = member;
        }
        return true;
    }

    private void Refit(ReadOnlySpan<int> members, Run hole)
    {
        if (!allowsGaps)
            return;
        int direction = hole.Yielding;
        if (members.IsEmpty)
        {
            int beyond = direction > 0 ? arrangement[hole.Before].Right : hole.Before;
            if (Drags)
                Follow(beyond, hole.FirmEdge, direction, drags: true);
            return;
        }

        // A range or a home may have taken a member out of line.
        foreach (int member in members[..^1])
            MakeWay(member, 1, drags: false);
        MakeWay(direction > 0 ? members[^1] : members[0], direction, Drags);
        MakeWay(direction > 0 ? members[0] : members[^1], -direction, drags: false);
    }

    private void MakeWay(int piece, int direction, bool drags)
    {
        if (!drags && arrangement.Gap(piece, direction) >= 0)
            return;
        int last = Follow(arrangement[piece].Next(direction), arrangement.Edge(piece, direction), direction, drags);
        if (arrangement.Gap(last, -direction) < 0)
            Follow(arrangement[last].Next(-direction), arrangement.Edge(last, -direction), -direction, drags: false);
    }

    // Brings a piece up against an edge, the next one against that piece, and so on. Returns the one at which it ends.
    private int Follow(int piece, long edge, int direction, bool drags)
    {
        while (true)
        {
            ref readonly Shape shape = ref shapes[piece];
            long centre = arrangement[piece].Centre;
            long contact = edge + direction * shape.Width;
            bool isPushed = direction * (contact - centre) > 0;
            if (!isPushed && !(drags && WasInContact(piece, -direction)))
                return piece;
            long reached = shape.Clamp(contact);
            if (reached == centre || (SparesMoves && arrangement.Stays(piece)))
                return piece;
            arrangement.Shift(piece, reached);
            if (reached != contact)
                return piece;
            edge = contact + direction * shape.Width;
            piece = arrangement[piece].Next(direction);
        }
    }

    [MethodImpl(Hot.Inline)]
    private bool WasInContact(int piece, int direction) =>
        arrangement[piece].Centre == arrangement.Kept(piece).Centre && arrangement.KeptGap(piece, direction) <= 0;
}
