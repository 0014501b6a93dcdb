namespace Srflp.Search.Ruled.Sweeping;

/// <summary>
/// The end of a layout's left part, whose pieces stand as early as they may. The cost is the cut at each point, summed
/// along the row. So if the next piece has to wait, the gap goes back to the lowest cut that the ranges allow.
/// </summary>
/// <param name="Edge">Where the last piece ends.</param>
/// <param name="Cost">Of the flows as far as the edge.</param>
/// <param name="Cut">The flow that crosses the edge.</param>
/// <param name="Rate">The lowest cut at which a gap of any length can open.</param>
/// <param name="Play">How long a gap can open at a lower cut still, before a range holds a piece back.</param>
/// <param name="PlayRate">That lower cut.</param>
internal readonly record struct Front(long Edge, double Cost, float Cut, float Rate, long Play, float PlayRate)
{
    /// <summary>The front behind one more piece.</summary>
    /// <param name="start">At least the edge.</param>
    /// <param name="width">The piece's.</param>
    /// <param name="cut">The cut behind it.</param>
    /// <param name="leeway">How much later it could start, or null if its own range will never hold it back.</param>
    public Front After(long start, long width, float cut, long? leeway)
    {
        long wait = start - Edge;
        long played = Math.Min(wait, Play);
        double cost = Cost + (double)played * PlayRate + (double)(wait - played) * Rate + 0.5 * width * (Cut + cut);
        long play = Play - played;
        if (leeway is not { } most)
            return new Front(start + width, cost, cut, Math.Min(Rate, cut), cut < PlayRate ? 0 : play, PlayRate);

        float playRate = play > 0 ? PlayRate : Rate;
        play = play > 0 ? Math.Min(play, most) : most;
        return new Front(start + width, cost, cut, cut, cut < playRate ? 0 : play, playRate);
    }
}

/// <summary>The left part of a layout.</summary>
/// <param name="Front">Its end.</param>
/// <param name="Left">The pieces that are still to be placed.</param>
/// <param name="WidthLeft">Their widths together.</param>
/// <param name="Last">The rank of its last piece.</param>
/// <param name="Before">The place in the <see cref="Beams"/> of the part without that piece.</param>
internal readonly record struct Part(Front Front, UInt128 Left, long WidthLeft, int Last, int Before);
