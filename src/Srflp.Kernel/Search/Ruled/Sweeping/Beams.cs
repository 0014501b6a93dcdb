using Srflp.Runtime;

namespace Srflp.Search.Ruled.Sweeping;

/// <summary>
/// For each stage of a sweep, the parts with the best forecasts. Of those with the same pieces, edge and
/// obligations, only one is kept.
/// </summary>
internal sealed class Beams(int stages, int mostWidth)
{
    private readonly Part[] parts = new Part[stages * mostWidth];
    private readonly ulong[] keys = new ulong[stages * mostWidth];
    private readonly double[] forecasts = new double[stages * mostWidth];

    // By stage. The bar is the forecast that a newcomer must beat.
    private readonly int[] counts = new int[stages];
    private readonly int[] worstPlaces = new int[stages];
    private readonly double[] bars = new double[stages];
    private int width;

    public ref readonly Part this[int place] => ref parts[place];

    public void Clear(int newWidth)
    {
        width = newWidth;
        Array.Clear(counts);
        Array.Fill(bars, double.PositiveInfinity);
    }

    public (int First, int End) PlacesOf(int stage) => (stage * width, stage * width + counts[stage]);

    public bool Wants(int stage, double forecast) => forecast < bars[stage];

    /// <summary>Takes a part that the stage wants.</summary>
    public void Add(int stage, in Part part, double forecast, ulong obligations)
    {
        ulong key = KeyOf(part) + obligations;
        var (first, end) = PlacesOf(stage);
        int place = first + keys.AsSpan(first..end).IndexOf(key);
        if (place >= first && forecasts[place] <= forecast)
            return;
        if (place < first)
            place = counts[stage] < width ? first + counts[stage]++ : worstPlaces[stage];
        parts[place] = part;
        keys[place] = key;
        forecasts[place] = forecast;
        bool hasFilled = place == end && counts[stage] == width;
        if (hasFilled || (counts[stage] == width && place == worstPlaces[stage]))
            FindWorst(stage);
    }

    private static ulong KeyOf(in Part part)
    {
        ulong ofSet = RandomStream.Mix((ulong)part.Left) + (ulong)(part.Left >> 64);
        return RandomStream.Mix(ofSet) + (ulong)part.Front.Edge;
    }

    private void FindWorst(int stage)
    {
        var (worst, end) = PlacesOf(stage);
        double bar = forecasts[worst];
        for (int place = worst + 1; place < end; place++)
        {
            if (forecasts[place] > bar)
                (worst, bar) = (place, forecasts[place]);
        }
        worstPlaces[stage] = worst;
        bars[stage] = bar;
    }
}
