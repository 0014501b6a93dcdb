using Srflp.Halls;

namespace Srflp.Solving.Hall;

/// <summary>Turns a layout that knows nothing of the hall into spots that the search can begin from.</summary>
internal static class Guides
{
    public static Spot[] From(Layout layout, HallProblem hall)
    {
        Spot SpotOf(int facility) => new(hall.Units.Length(layout.Start(facility)), layout.Row(facility) - 1);

        if (layout.RowCount == 1)
            return Packed(hall, layout.Order);
        return NearFixedOnes(hall, [.. Enumerable.Range(0, hall.Count).Select(SpotOf)]);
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
