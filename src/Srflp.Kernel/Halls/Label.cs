using System.Runtime.CompilerServices;
using Srflp.Simd;

namespace Srflp.Halls;

/// <summary>The next facility of a sweep along an aisle without rules.</summary>
/// <param name="Half">Half of its width.</param>
/// <param name="CutBefore">The flow between the facilities that are placed and all others.</param>
/// <param name="CutAfter">The same once it is placed too.</param>
/// <param name="Reach">No facility after it has a larger half.</param>
/// <param name="AllowsGaps">Whether a facility may wait, which is to stand further right than it must.</param>
internal readonly record struct Arrival(long Half, long CutBefore, long CutAfter, long Reach, bool AllowsGaps);

/// <summary>
/// All that the rest of a layout on two rows needs to know of its left part, besides which facilities are in it. They
/// are placed in the order of their centres, and positions count from the last centre, which is the front.
/// docs/aisle-method.md explains the steps.
/// </summary>
/// <param name="Cost">Of the flows as far as the front. Those to facilities still to come count up to there.</param>
/// <param name="Own">Where the row of the last facility ends.</param>
/// <param name="Other">Where the other row ends.</param>
/// <param name="Play">
/// How far the last facility could still wait, with what it drags along. The front goes with it, so that lowers
/// <paramref name="Other"/>. One label thus stands for a whole range of layouts, however fine the lengths are.
/// </param>
/// <param name="Rate">What each unit of that wait costs.</param>
internal readonly record struct Label(long Cost, long Own, long Other, long Play, long Rate)
{
    /// <summary>The most labels that <see cref="Follow"/> gives.</summary>
    public const int MostFollowers = 4;

    /// <summary>How much further the longer row reaches.</summary>
    public long Lead => Branchless.Abs(Own - Other);

    /// <summary>The same left part after all of its wait.</summary>
    public Label AfterWait
    {
        [MethodImpl(Hot.Inline)]
        get => After(Play);
    }

    /// <summary>The same left part after some of its wait.</summary>
    [MethodImpl(Hot.Inline)]
    public Label After(long wait) => new(Cost + Rate * wait, Own, Other - wait, Play - wait, Rate);

    /// <summary>With gaps there is no left wall to keep to, since the whole layout can be shifted afterwards.</summary>
    public static Label Empty(bool allowsGaps, long reach) => allowsGaps ? new(0, -reach, -reach, 0, 0) : default;

    /// <summary>Whether another label is this one with only some of its waits.</summary>
    public bool Includes(in Label part)
    {
        long wait = Other - part.Other;
        return wait >= 0 && wait + part.Play <= Play && After(wait) with { Play = part.Play } == part;
    }

    /// <summary>Packed, a row is closed once no facility is long enough to have its centre beyond the front.</summary>
    [MethodImpl(Hot.Inline)]
    public bool IsOtherRowClosed(long reach) => Other < -reach;

    /// <summary>The facility follows the last one in its row. If that one waits, they wait together.</summary>
    [MethodImpl(Hot.Inline)]
    public Label InOwnRow(in Arrival next)
    {
        long advance = Branchless.PositivePart(Own + next.Half);
        long cost = Cost + next.CutBefore * advance;
        if (Play == 0)
            return Alone(cost, Other - advance, next);
        return Settled(cost, Other - advance, Play, Rate, next);
    }

    /// <summary>Whether the facility may go to the other row, where its centre must not be left of the front.</summary>
    [MethodImpl(Hot.Inline)]
    public bool MayCross(in Arrival next) => next.AllowsGaps || Other + next.Half >= 0;

    /// <summary>The facility stands as far left in the other row as it may.</summary>
    [MethodImpl(Hot.Inline)]
    public Label InOtherRow(in Arrival next)
    {
        long advance = Branchless.PositivePart(Other + next.Half);
        return Alone(Cost + next.CutBefore * advance, Own - advance, next);
    }

    /// <summary>Whether a wait of the last facility would bring it nearer to this one, in the other row.</summary>
    [MethodImpl(Hot.Inline)]
    public bool GainsByWaitFor(in Arrival next) => Play > 0 && Other + next.Half > 0;

    /// <summary>
    /// The same as <see cref="InOtherRow"/>, but the last facility waits for it, at most until their centres line up.
    /// The new label's play is to take that wait back.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public Label InOtherRowAfterWait(in Arrival next)
    {
        long overlap = Branchless.PositivePart(Other + next.Half);
        long wait = Math.Min(Play, overlap);
        long advance = overlap - wait;
        long cost = Cost + Rate * wait + next.CutBefore * advance;
        return Settled(cost, Own - advance, play: wait, rate: next.CutBefore - Rate, next);
    }

    /// <summary>
    /// Writes labels that stand for every place of the next facility, and returns their number. The first
    /// <paramref name="inOwnRow"/> of them have it in the last one's row.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public int Follow(in Arrival next, Span<Label> followers, out int inOwnRow)
    {
        int count = 0;
        followers[count++] = InOwnRow(next);
        if (Play > 0 && AfterWait.InOwnRow(next) is { Play: > 0 } waitingOn)
            followers[count++] = waitingOn;
        inOwnRow = count;
        if (MayCross(next))
            followers[count++] = InOtherRow(next);
        if (GainsByWaitFor(next))
            followers[count++] = InOtherRowAfterWait(next);
        return count;
    }

    // A facility that waits alone lengthens every flow that crosses to it or beyond.
    [MethodImpl(Hot.Inline)]
    private static Label Alone(long cost, long other, in Arrival next) =>
        Settled(cost, other, play: long.MaxValue, rate: next.CutBefore, next);

    // Drops what cannot matter: an end that no facility reaches back to, and a wait that is no cheaper than a later
    // one.
    [MethodImpl(Hot.Inline)]
    private static Label Settled(long cost, long other, long play, long rate, in Arrival next)
    {
        if (!next.AllowsGaps)
            return new Label(cost, next.Half, Math.Max(other, -next.Reach - 1), Play: 0, Rate: 0);
        other = Math.Max(other, -next.Reach);
        play = rate < next.CutAfter ? Math.Min(play, other + next.Reach) : 0;
        return new Label(cost, next.Half, other, play, rate);
    }
}
