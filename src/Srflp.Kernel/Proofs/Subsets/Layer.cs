using System.Runtime.CompilerServices;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Proofs.Subsets;

/// <summary>A set of items that comes first, the least cost found for it, and the item that then ends it.</summary>
internal readonly record struct Prefix(ulong Set, long Cost, int Last);

/// <summary>
/// The prefixes of one size, in a hash table by set with linear probing. Its memory is native, and is counted before it
/// is taken.
/// </summary>
internal sealed class Layer : IDisposable
{
    private const int FirstPlaces = 256;
    private const int BytesPerPlace = sizeof(ulong) + sizeof(long) + sizeof(byte);
    private const byte Empty = 0;

    private Arena arena = new();

    // By place. The last item is kept apart, where it takes one byte, and 1 is added to it so that 0 means empty.
    private Buffer<(ulong Set, long Cost)> entries;
    private Buffer<byte> lastsPlusOne;

    public Layer() => Allocate(FirstPlaces);

    /// <summary>The number of prefixes.</summary>
    public long Count { get; private set; }

    /// <summary>The size of the table, a power of two.</summary>
    public nint Places => entries.Length;

    public long Bytes => Places * BytesPerPlace;

    /// <summary>Returns false if the place is empty.</summary>
    public bool TryGet(nint place, out Prefix prefix)
    {
        prefix = new Prefix(entries[place].Set, entries[place].Cost, lastsPlusOne[place] - 1);
        return lastsPlusOne[place] != Empty;
    }

    /// <summary>
    /// Adds the prefixes. Returns false if that takes a larger table, and <paramref name="mayTake"/> refuses its bytes.
    /// </summary>
    public bool TryAdd(List<Prefix> prefixes, Func<long, bool> mayTake)
    {
        foreach (var prefix in prefixes)
        {
            Add(prefix);
            bool isCrowded = Count > Places / 4 * 3;
            if (isCrowded && !TryGrow(mayTake))
                return false;
        }
        return true;
    }

    public void Dispose() => arena.Dispose();

    private bool TryGrow(Func<long, bool> mayTake)
    {
        nint newPlaces = 2 * Places;
        if (!mayTake(newPlaces * BytesPerPlace))
            return false;
        using Arena oldArena = arena;
        var oldEntries = entries;
        var oldLastsPlusOne = lastsPlusOne;
        arena = new Arena();
        Allocate(newPlaces);
        for (nint place = 0; place < oldEntries.Length; place++)
        {
            if (oldLastsPlusOne[place] != Empty)
                Add(new Prefix(oldEntries[place].Set, oldEntries[place].Cost, oldLastsPlusOne[place] - 1));
        }
        return true;
    }

    private void Add(Prefix prefix)
    {
        nint wrap = Places - 1;
        nint place = (nint)RandomStream.Mix(prefix.Set) & wrap;
        while (lastsPlusOne[place] != Empty && entries[place].Set != prefix.Set)
            place = (place + 1) & wrap;

        if (lastsPlusOne[place] == Empty)
            Count++;
        else if (!Beats(prefix, place))
            return;
        entries[place] = (prefix.Set, prefix.Cost);
        lastsPlusOne[place] = (byte)(prefix.Last + 1);
    }

    // Of equal costs the lowest last item wins, so the order of arrival never matters.
    [MethodImpl(Hot.Inline)]
    private bool Beats(Prefix prefix, nint place)
    {
        long keptCost = entries[place].Cost;
        int keptLast = lastsPlusOne[place] - 1;
        return prefix.Cost < keptCost || (prefix.Cost == keptCost && prefix.Last < keptLast);
    }

    private void Allocate(nint places)
    {
        entries = arena.Take<(ulong, long)>(places);
        lastsPlusOne = arena.Take<byte>(places);
        Count = 0;
    }
}
