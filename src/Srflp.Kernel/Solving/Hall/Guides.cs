using Srflp.Halls;

namespace Srflp.Solving.Hall;

/// <summary>Turns a layout that knows nothing of the hall into spots that the search can begin from.</summary>
internal static class Guides
{
    /// <summary>A layout and its mirror image, and on two rows each of them with the rows exchanged too.</summary>
    public static IEnumerable<Spot[]> ImagesOf(Layout layout, HallProblem hall)
    {
        foreach (Layout image in new[] { layout, layout.Mirrored() })
        {
            if (layout.RowCount == 1)
            {
                yield return Packed(hall, image.Order);
                continue;
            }
            Spot[] spots = new Spot[hall.Count];
            for (int facility = 0; facility < hall.Count; facility++)
                spots[facility] = new Spot(hall.Units.Length(image.Start(facility)), image.Row(facility) - 1);
            spots = NearFixedOnes(hall, spots);
            yield return spots;
            yield return Array.ConvertAll(spots, spot => spot with { Row = 1 - spot.Row });
        }
    }

    public static Spot[] Packed(HallProblem hall, IEnumerable<int> order) => NearFixedOnes(hall, hall.Packed(order));

    // Shifts a layout that begins at 0 as near as the hall allows to the places of the fixed facilities.
    private static Spot[] NearFixedOnes(HallProblem hall, Spot[] spots)
    {
        var facilities = Enumerable.Range(0, hall.Count);
        var fixedOnes = facilities.Where(facility => hall.Ranges[facility].IsPoint);
        long[] offsets = [.. fixedOnes.Select(facility => hall.Ranges[facility].Low - spots[facility].Start).Order()];
        long median = offsets.ElementAtOrDefault(offsets.Length / 2);
        long end = facilities.Max(facility => spots[facility].Start + hall.Widths[facility]);
        long offset = Math.Clamp(median, 0, Math.Max(0, hall.End - end));
        return Array.ConvertAll(spots, spot => spot with { Start = spot.Start + offset });
    }
}
