namespace Srflp.Solving;

/// <summary>
/// A layout costs the same when it is mirrored or shifted, or its rows are exchanged. This picks the one to report.
/// </summary>
internal static class Likenesses
{
    /// <param name="layout">A layout that obeys the rules.</param>
    /// <param name="start">Today's layout, if there is one.</param>
    /// <param name="obeys">Whether a layout obeys the rules.</param>
    public static Layout Handiest(Layout layout, Layout? start, Func<Layout, bool> obeys)
    {
        if (layout.HasPositions && start is not null)
            return LeastTrouble(layout, start, obeys);
        return FacesBackwards(layout, start) && layout.Mirrored() is var mirrored && obeys(mirrored)
            ? mirrored
            : layout;
    }

    private static Layout LeastTrouble(Layout layout, Layout start, Func<Layout, bool> obeys)
    {
        Layout[] images = [.. layout.Images()];
        IEnumerable<Layout> shifted = images.Select(image => ShiftedOnto(start, image)).OfType<Layout>();
        return images.Concat(shifted).OrderBy(likeness => Trouble(likeness, start)).FirstOrDefault(obeys, layout);
    }

    // By the distance that leaves the most facilities where they are today. Null if that is no shift at all.
    private static Layout? ShiftedOnto(Layout start, Layout layout)
    {
        var shifts = layout
            .Order.Where(facility => start.Has(facility) && layout.Row(facility) == start.Row(facility))
            .CountBy(facility => start.Start(facility) - layout.Start(facility));
        decimal shift = shifts.DefaultIfEmpty().MaxBy(counted => counted.Value).Key;
        if (shift == 0 || layout.Order.Min(layout.Start) + shift < 0)
            return null;
        Placement placement = layout.Placement;
        return Placement.At([.. placement.Starts!.Select(edge => edge + shift)], placement.Rows).On(layout.Instance);
    }

    private static (int Moves, bool FacesBackwards, decimal Distance, int Crossings) Trouble(
        Layout layout,
        Layout start
    ) =>
        (
            layout.MovedFrom(start).Length,
            FacesBackwards(layout, start: null),
            start.Order.Sum(facility => Math.Abs(layout.Start(facility) - start.Start(facility))),
            start.Order.Count(facility => layout.Row(facility) != start.Row(facility))
        );

    // Of two mirror images, most flow should run left to right. Where that does not decide, the one nearer the start
    // moves less.
    private static bool FacesBackwards(Layout layout, Layout? start)
    {
        if (layout.BackwardShare() is { } share and not 0.5)
            return share > 0.5;
        return start is not null && Orders.RunsAgainst([.. start.Order], Orders.SlotsOf([.. layout.Order]));
    }
}
