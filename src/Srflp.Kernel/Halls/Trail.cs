namespace Srflp.Halls;

/// <summary>One step of a sweep that has ended.</summary>
/// <param name="Facility">The one that was placed.</param>
/// <param name="Crosses">Whether it went to the other row than the one before it.</param>
/// <param name="Cut">The flow between those before it and all others.</param>
/// <param name="Before">The label that it was added to.</param>
internal readonly record struct TrailStep(int Facility, bool Crosses, long Cut, Label Before);

/// <summary>
/// Turns the steps of a sweep into a layout. Only the last step tells how long each facility has waited.
/// </summary>
internal static class Trail
{
    /// <summary>Writes the spots, which begin at 0, and returns twice their cost.</summary>
    /// <param name="steps">From left to right.</param>
    /// <param name="last">The label after all of them.</param>
    /// <param name="widths">By facility.</param>
    /// <param name="spots">By facility.</param>
    public static long Place(ReadOnlySpan<TrailStep> steps, Label last, long[] widths, Span<Spot> spots)
    {
        long twiceCost = 0;
        long centre = 0;
        int row = 0;
        long latestOther = last.Other;
        long leftEdge = 0;
        for (int slot = steps.Length - 1; slot >= 0; slot--)
        {
            TrailStep step = steps[slot];
            long half = widths[step.Facility] / 2;
            spots[step.Facility] = new Spot(centre - half, row);
            leftEdge = Math.Min(leftEdge, centre - half);

            (long advance, long wait) = CheapestWay(step, half, latestOther);
            twiceCost += step.Cut * advance;
            centre -= advance;
            row = step.Crosses ? 1 - row : row;
            latestOther = step.Before.Other - wait;
        }

        int firstRow = spots[steps[0].Facility].Row;
        foreach (ref Spot spot in spots)
            spot = new Spot(spot.Start - leftEdge, spot.Row == firstRow ? 0 : 1);
        return twiceCost;
    }

    // How far the front advances and how long the facility before waits, if the other row is to end by a position.
    private static (long Advance, long Wait) CheapestWay(in TrailStep step, long half, long latestOther)
    {
        Label before = step.Before;
        long leastAdvance = Math.Max(0, step.Crosses ? before.Own - latestOther : before.Own + half);
        long needed = step.Crosses ? before.Other + half : before.Other - latestOther;
        long missing = Math.Max(0, needed - leastAdvance);
        long wait = Math.Min(missing, before.Play);
        return (leastAdvance + missing - wait, wait);
    }
}
