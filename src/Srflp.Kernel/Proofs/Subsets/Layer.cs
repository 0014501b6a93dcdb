using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Proofs.Subsets;

/// <summary>A set of items that comes first, the least cost found for it, and the item that then ends it.</summary>
internal readonly record struct Prefix(ulong Set, long Cost, int Last);

/// <summary>The prefixes of one size, by set, in native memory that is counted before it is taken.</summary>
internal sealed class Layer : IDisposable
{
    private const int BytesPerPlace = 17;

    private Arena arena = new();
    private Buffer<(ulong Set, long Cost)> places;

    // 1 + the last item, or 0 in an empty place.
    private Buffer<byte> lasts;

    public Layer() => Allocate(256);

    public long Count { get; private set; }

    public nint Places => places.Length;

    public long Bytes => Places * BytesPerPlace;

    public bool TryGet(nint place, out Prefix prefix)
    {
        prefix = new(places[place].Set, places[place].Cost, lasts[place] - 1);
        return prefix.Last >= 0;
    }

    /// <summary>
    /// Adds the prefixes, or returns false if that takes a larger table and <paramref name="spareBytes"/> refuses its
    /// size.
    /// </summary>
    public bool TryAdd(List<Prefix> prefixes, Func<long, bool> spareBytes)
    {
        foreach (var prefix in prefixes)
        {
            Add(prefix);
            if (Count > Places / 4 * 3 && !Grow(spareBytes))
                return false;
        }
        return true;
    }

    public void Dispose() => arena.Dispose();

    private bool Grow(Func<long, bool> spareBytes)
    {
        nint size = 2 * Places;
        if (!spareBytes(size * BytesPerPlace))
            return false;
        using var old = arena;
        var (oldPlaces, oldLasts) = (places, lasts);
        arena = new();
        Allocate(size);
        for (nint place = 0; place < oldPlaces.Length; place++)
            if (oldLasts[place] != 0)
                Add(new(oldPlaces[place].Set, oldPlaces[place].Cost, oldLasts[place] - 1));
        return true;
    }

    // Of equal costs the lowest last item stays, so the order of arrival never matters.
    private void Add(Prefix prefix)
    {
        nint mask = Places - 1,
            place = (nint)RandomStream.Mix(prefix.Set) & mask;
        while (lasts[place] != 0 && places[place].Set != prefix.Set)
            place = (place + 1) & mask;
        if (lasts[place] == 0)
            Count++;
        else if (
            prefix.Cost > places[place].Cost
            || (prefix.Cost == places[place].Cost && prefix.Last + 1 >= lasts[place])
        )
            return;
        (places[place], lasts[place]) = ((prefix.Set, prefix.Cost), (byte)(prefix.Last + 1));
    }

    private void Allocate(nint size) =>
        (places, lasts, Count) = (arena.Take<(ulong, long)>(size), arena.Take<byte>(size), 0);
}
