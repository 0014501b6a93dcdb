using System.Numerics;
using Srflp.Halls;
using Srflp.Simd;

namespace Srflp.Proofs.Hall;

/// <summary>
/// What a budget of moves asks of a prefix on two rows: each facility whose place of today is passed must move, and so
/// must each that may not stay.
/// </summary>
internal sealed class TwoRowBudget
{
    private readonly HallProblem hall;

    // The facilities that may stay: all of them by today's centre, and for each row its own by today's start.
    private readonly int[] byCentre;
    private readonly int[][] byStart;
    private readonly ulong all;

    public TwoRowBudget(HallProblem hall)
    {
        this.hall = hall;
        byCentre = [.. Enumerable.Range(0, hall.HasBudget ? hall.Count : 0).Where(hall.MayStay).OrderBy(Centre)];
        int[] InRow(int row) => [.. byCentre.Where(stayer => hall.Today![stayer].Row == row).OrderBy(Start)];
        byStart = [InRow(0), InRow(1)];
        all = SetRules.SetOf(byCentre);
    }

    public bool MayStayIn(int facility, int row) => BitSet.Has(all, facility) && hall.Today![facility].Row == row;

    /// <summary>Of the rest, those that could still stay behind a centre and the edges of the rows 0 and 1.</summary>
    public ulong Unpassed(ulong rest, long centre, ReadOnlySpan<long> edges)
    {
        ulong unpassed = rest & all;
        foreach (int stayer in BitSet.Members(unpassed))
        {
            if (Centre(stayer) < centre || Start(stayer) < edges[hall.Today![stayer].Row])
                unpassed &= ~BitSet.Only(stayer);
        }
        return unpassed;
    }

    /// <summary>How many more of the unpassed may be passed. It is negative if the budget is overdrawn.</summary>
    public int SpareMoves(ulong rest, ulong unpassed, int moves) =>
        hall.Budget - moves - BitOperations.PopCount(rest & ~unpassed);

    /// <summary>
    /// Those of the rest that may come next in a row, behind some prefix. Most prefixes have no move to spare, and then
    /// it is one that must move anyway, or the row's next to stay.
    /// </summary>
    public ulong Candidates(ulong rest, int row, ulong unpassed, int spareMoves)
    {
        if (spareMoves != 0)
            return spareMoves > 0 ? rest : 0;
        ulong next = FirstToKeep(byStart[row], unpassed, spareMoves) is { } stayer ? BitSet.Only(stayer) : 0;
        return next | (rest & ~unpassed);
    }

    public long LatestCentre(ulong unpassed, int spareMoves) =>
        FirstToKeep(byCentre, unpassed, spareMoves) is { } stayer ? Centre(stayer) : hall.End;

    public long LatestEdge(int row, ulong unpassed, int spareMoves) =>
        FirstToKeep(byStart[row], unpassed, spareMoves) is { } stayer ? Start(stayer) : hall.End;

    private static int? FirstToKeep(int[] fromLeft, ulong unpassed, int spareMoves)
    {
        foreach (int stayer in fromLeft)
        {
            if (!BitSet.Has(unpassed, stayer))
                continue;
            if (spareMoves == 0)
                return stayer;
            spareMoves--;
        }
        return null;
    }

    private long Start(int facility) => hall.Today![facility].Start;

    private long Centre(int facility) => Start(facility) + hall.Widths[facility] / 2;
}
