using Srflp.Halls;

namespace Srflp.Solving.Hall;

/// <summary>Turns an order into starts that the search can begin from.</summary>
internal static class Guides
{
    /// <summary>The facilities without gaps, and as near as that allows to the places of the fixed ones.</summary>
    public static long[] Packed(HallProblem hall, IEnumerable<int> order)
    {
        long[] starts = new long[hall.Count];
        List<long> offsets = [];
        long edge = 0;
        foreach (int facility in order)
        {
            starts[facility] = edge;
            if (hall.Ranges[facility].IsPoint)
                offsets.Add(hall.Ranges[facility].Low - edge);
            edge += hall.Widths[facility];
        }

        long median = offsets.Order().ElementAtOrDefault(offsets.Count / 2);
        long offset = Math.Clamp(median, 0, Math.Max(0, hall.End - edge));
        return Array.ConvertAll(starts, start => start + offset);
    }
}
