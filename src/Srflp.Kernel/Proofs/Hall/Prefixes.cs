using System.Runtime.InteropServices;
using Srflp.Halls;

namespace Srflp.Proofs.Hall;

/// <summary>A facility that was placed within some starts, and the step before it.</summary>
internal sealed record Step(int Facility, Interval Starts, Step? Before);

/// <summary>The left part of a layout, in one order.</summary>
/// <param name="Zone">Where the rest may then stand, and twice the sum of pull x centre so far.</param>
/// <param name="Moves">How much of the budget of moves is used.</param>
/// <param name="TwiceBound">No layout that begins so costs less than half of this.</param>
/// <param name="Last">The steps that led here.</param>
internal readonly record struct Prefix(Zone Zone, int Moves, long TwiceBound, Step? Last);

/// <summary>The prefixes that hold one set of facilities, but for those that another makes needless.</summary>
/// <param name="cut">The flow between the set and the other facilities.</param>
/// <param name="awaited">The other facilities that share a distance rule with one in the set.</param>
internal sealed class Prefixes(long cut, ulong awaited)
{
    private readonly List<Prefix> kept = new(capacity: 1);

    public long Cut => cut;

    public ulong Awaited => awaited;

    public ReadOnlySpan<Prefix> All => CollectionsMarshal.AsSpan(kept);

    public void Add(Prefix added)
    {
        foreach (ref readonly Prefix rival in All)
        {
            if (!Survives(added, rival))
                return;
        }
        int survivors = 0;
        for (int index = 0; index < kept.Count; index++)
        {
            if (!Survives(kept[index], added))
                continue;
            kept[survivors] = kept[index];
            survivors++;
        }
        kept.RemoveRange(survivors, kept.Count - survivors);
        kept.Add(added);
    }

    private bool Survives(in Prefix prefix, in Prefix rival)
    {
        if (rival.Moves > prefix.Moves)
            return true;
        return awaited == 0 ? prefix.Zone.TrimBy(rival.Zone) : !rival.Zone.Dominates(prefix.Zone);
    }
}
