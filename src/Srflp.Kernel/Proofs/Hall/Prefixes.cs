using System.Runtime.InteropServices;
using Srflp.Halls;

namespace Srflp.Proofs.Hall;

/// <summary>A facility that was placed within some starts, and the step before it.</summary>
internal sealed record Step(int Facility, Interval Starts, Step? Before, int Row = 0);

/// <summary>The left part of a layout, in one order.</summary>
/// <param name="Zone">Where the rest may then stand, and the doubled cost so far, as a sum of pull x centre.</param>
/// <param name="Moves">How much of the budget of moves is used.</param>
/// <param name="TwiceBound">No layout that begins so costs less than half of this.</param>
/// <param name="Last">The steps that led here.</param>
internal readonly record struct Prefix(Zone Zone, int Moves, long TwiceBound, Step? Last);

/// <summary>Judges prefixes that are in the same state.</summary>
internal interface IDominance
{
    /// <summary>
    /// Whether a prefix is still needed beside a rival that has used no more moves. Its zone may lose points that the
    /// rival makes needless.
    /// </summary>
    bool Survives(in Prefix prefix, in Prefix rival);

    /// <summary>The counted work of the prefix that was just judged against so many rivals.</summary>
    long Work(int zoneSize, int rivals);
}

/// <summary>The prefixes that are in one state, but for those that another makes needless.</summary>
/// <param name="cut">The flow between their facilities and the others.</param>
/// <param name="awaited">The other facilities that share a distance rule with one of theirs.</param>
internal sealed class Prefixes(long cut, ulong awaited)
{
    private readonly List<Prefix> kept = new(capacity: 1);

    public long Cut => cut;

    public ulong Awaited => awaited;

    public ReadOnlySpan<Prefix> All => CollectionsMarshal.AsSpan(kept);

    public static Prefixes OfNoFacility(Zone zone)
    {
        var prefixes = new Prefixes(cut: 0, awaited: 0);
        prefixes.kept.Add(new Prefix(zone, Moves: 0, long.MinValue, Last: null));
        return prefixes;
    }

    public void Add<TDominance>(Prefix added, TDominance dominance)
        where TDominance : IDominance
    {
        foreach (ref readonly Prefix rival in All)
        {
            if (!Survives(added, rival, dominance))
                return;
        }
        int survivors = 0;
        for (int index = 0; index < kept.Count; index++)
        {
            if (!Survives(kept[index], added, dominance))
                continue;
            kept[survivors] = kept[index];
            survivors++;
        }
        kept.RemoveRange(survivors, kept.Count - survivors);
        kept.Add(added);
    }

    private static bool Survives<TDominance>(in Prefix prefix, in Prefix rival, TDominance dominance)
        where TDominance : IDominance => rival.Moves > prefix.Moves || dominance.Survives(prefix, rival);
}
