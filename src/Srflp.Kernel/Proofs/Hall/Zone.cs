using Srflp.Halls;

namespace Srflp.Proofs.Hall;

/// <summary>
/// A set of values of a few positions, given by a limit on the difference of each two, with a cost that is linear in
/// them. Position 0 is the left wall. A zone stands for all its points at once, so the work of a proof does not grow
/// with the decimals of the lengths.
/// </summary>
internal readonly struct Zone
{
    public const int Wall = 0;

    // The limits row by row, then the slopes of the cost, and last its constant.
    private readonly long[] numbers;

    private Zone(int size)
    {
        Size = size;
        numbers = new long[size * size + size + 1];
    }

    /// <summary>The number of positions, with the wall.</summary>
    public int Size { get; }

    public ref long Constant => ref numbers[^1];

    private Span<long> Slopes => numbers.AsSpan(Size * Size, Size);

    /// <summary>All positions from 0 to <paramref name="end"/>, at no cost.</summary>
    public static Zone Whole(int size, long end)
    {
        var zone = new Zone(size);
        zone.Reset(end);
        return zone;
    }

    public static long Bytes(int size) => sizeof(long) * (size * size + size + 1L);

    public void Reset(long end)
    {
        Array.Clear(numbers);
        numbers.AsSpan(Size, Size * Size - Size).Fill(end);
        for (int position = 0; position < Size; position++)
            Most(position, position) = 0;
    }

    /// <summary>The most by which one position may lie to the right of another.</summary>
    public ref long Most(int one, int other) => ref numbers[one * Size + other];

    public ref long Slope(int position) => ref Slopes[position];

    public Interval Range(int position) => new(-Most(Wall, position), Most(position, Wall));

    public void RequireAtMost(int one, int other, long difference) =>
        Most(one, other) = Math.Min(Most(one, other), difference);

    public void RequireAtLeast(int one, int other, long difference) => RequireAtMost(other, one, -difference);

    public void RequireWithin(int position, Interval range)
    {
        RequireAtLeast(position, Wall, range.Low);
        RequireAtMost(position, Wall, range.High);
    }

    /// <summary>Requires a rule's distance between two positions that differ by a length when it is 0.</summary>
    public void Require(DistanceRule rule, int later, int earlier, long length)
    {
        if (rule.IsLeast)
            RequireAtLeast(later, earlier, length + rule.Distance);
        else
            RequireAtMost(later, earlier, length + rule.Distance);
    }

    /// <summary>Adds a limit to a tight zone, and keeps it tight. False if that would leave nothing.</summary>
    public bool Narrow(int one, int other, long difference)
    {
        if (difference >= Most(one, other))
            return true;
        if (difference + Most(other, one) < 0)
            return false;
        for (int from = 0; from < Size; from++)
        {
            long toOther = Most(from, one) + difference;
            for (int to = 0; to < Size; to++)
                RequireAtMost(from, to, toOther + Most(other, to));
        }
        return true;
    }

    public void CopyFrom(Zone other) => other.numbers.AsSpan().CopyTo(numbers);

    /// <summary>
    /// Loosens the limits until they hold for another zone too. Of two tight zones it makes a tight one.
    /// </summary>
    public void WidenTo(Zone other)
    {
        for (int index = 0; index < Size * Size; index++)
            numbers[index] = Math.Max(numbers[index], other.numbers[index]);
    }

    /// <summary>Adds each point that lies further right in one position, up to an end.</summary>
    public void Release(int position, long end)
    {
        for (int other = 0; other < Size; other++)
            Most(position, other) = other == position ? 0 : end + Most(Wall, other);
    }

    /// <summary>Moves each point to the right in one position. It keeps its cost.</summary>
    public void Shift(int position, long distance)
    {
        for (int other = 0; other < Size; other++)
        {
            Most(position, other) += distance;
            Most(other, position) -= distance;
        }
        Constant -= Slope(position) * distance;
    }

    /// <summary>Takes on the limits and the cost of a zone whose position i is <c>places[i]</c> here.</summary>
    public void Include(Zone other, ReadOnlySpan<int> places)
    {
        for (int one = 0; one < other.Size; one++)
        {
            Slope(places[one]) += other.Slope(one);
            for (int two = 0; two < other.Size; two++)
                RequireAtMost(places[one], places[two], other.Most(one, two));
        }
        Constant += other.Constant;
    }

    /// <summary>Makes each limit as tight as the others imply, as all below need. False if the zone is empty.</summary>
    public bool Tighten()
    {
        for (int via = 0; via < Size; via++)
        {
            for (int one = 0; one < Size; one++)
            {
                long toVia = Most(one, via);
                for (int other = 0; other < Size; other++)
                    RequireAtMost(one, other, toVia + Most(via, other));
                if (Most(one, one) < 0)
                    return false;
            }
        }
        return true;
    }

    /// <summary>
    /// Gives the last position its cheapest value, and drops it. That value is at one of its limits, and which limit
    /// depends on the other positions. So there is one zone for each limit that can be the one.
    /// </summary>
    public void SettleLast(List<Zone> parts)
    {
        int last = Size - 1;
        if (Slope(last) == 0)
        {
            parts.Add(WithoutLast());
            return;
        }
        bool goesLeft = Slope(last) > 0;
        for (int holder = 0; holder < last; holder++)
        {
            if (!IsImplied(holder, goesLeft))
                parts.Add(HeldBy(holder, goesLeft));
        }
    }

    /// <summary>A number that the cost, with a further slope on one position, is nowhere below.</summary>
    public Int128 LeastCost(int position, long furtherSlope)
    {
        Span<long> slopes = stackalloc long[Size];
        Slopes.CopyTo(slopes);
        slopes[position] += furtherSlope;
        return Constant + Least(slopes);
    }

    /// <summary>A number that the cost is nowhere below.</summary>
    public Int128 LeastCost() => LeastCost(Wall, furtherSlope: 0);

    /// <summary>Whether this zone is shown to have each point of another, at no higher cost.</summary>
    public bool Dominates(Zone other)
    {
        for (int index = 0; index < Size * Size; index++)
        {
            if (numbers[index] < other.numbers[index])
                return false;
        }
        Span<long> slopes = stackalloc long[Size];
        for (int position = 0; position < Size; position++)
            slopes[position] = other.Slope(position) - Slope(position);
        return other.Constant + other.Least(slopes) >= Constant;
    }

    /// <summary>
    /// For zones of one position: cuts off an end that another zone has at no higher cost. Whole positions are all
    /// that count, since some best layout has no others.
    /// </summary>
    /// <returns>Whether anything is left.</returns>
    public bool TrimBy(Zone other)
    {
        const int Only = 1;
        Interval range = Range(Only);
        Interval shared = range.Within(other.Range(Only));
        if (shared.IsEmpty)
            return true;
        long slope = Slope(Only) - other.Slope(Only);
        Int128 constant = (Int128)Constant - other.Constant;
        if (constant + Math.BigMul(slope, slope > 0 ? shared.Low : shared.High) < 0)
            return true;

        if (shared.Low == range.Low)
            RequireAtLeast(Only, Wall, shared.High + 1);
        else if (shared.High == range.High)
            RequireAtMost(Only, Wall, shared.Low - 1);
        return !Range(Only).IsEmpty;
    }

    /// <summary>A number that the sum of slope x position is nowhere below. It uses the slopes up.</summary>
    /// <param name="slopes">By position.</param>
    /// <param name="terms">If given, it takes the differences, which are fewer than the positions.</param>
    /// <remarks>
    /// The wall is at 0, so it may take the slope that makes all add up to 0. The sum is then one of differences, each
    /// of a rising and a falling position, and each has its limit. Any pairing gives a bound, and up to three positions
    /// have only one, which is exact.
    /// </remarks>
    public Int128 Least(Span<long> slopes, Span<Term> terms = default)
    {
        slopes[Wall] = 0;
        for (int position = 1; position < Size; position++)
            slopes[Wall] -= slopes[position];

        Int128 least = 0;
        int termCount = 0;
        for (int rising = Size - 1; rising >= 0; rising--)
        {
            for (int falling = Size - 1; falling >= 0 && slopes[rising] > 0; falling--)
            {
                long amount = Math.Min(slopes[rising], -slopes[falling]);
                if (amount <= 0)
                    continue;
                least -= Math.BigMul(amount, Most(falling, rising));
                if (termCount < terms.Length)
                    terms[termCount++] = new Term(amount, rising, falling, -Most(falling, rising));
                slopes[rising] -= amount;
                slopes[falling] += amount;
            }
        }
        return least;
    }

    /// <summary>
    /// Cuts off points at which the sum of slope x position is above a number. It uses the slopes up.
    /// </summary>
    /// <returns>A number that the sum is nowhere below, or null if no point is left.</returns>
    public Int128? TrimAbove(Span<long> slopes, Int128 most)
    {
        Span<Term> terms = stackalloc Term[Size];
        Int128 least = Least(slopes, terms);
        Int128 slack = most - least;
        if (slack < 0)
            return null;

        // No one difference can use up more than all of the slack.
        foreach (var (amount, rising, falling, lowest) in terms)
        {
            bool canExceed = Math.BigMul(amount, Most(rising, falling) - lowest) > slack;
            if (canExceed && !Narrow(rising, falling, lowest + (long)(slack / amount)))
                return null;
        }
        return least;
    }

    // Whether the last position can reach its limit against the holder only by reaching that against another too. Of
    // holders that are rigidly joined, the first stands for all.
    private bool IsImplied(int holder, bool goesLeft)
    {
        int last = Size - 1;
        for (int via = 0; via < last; via++)
        {
            bool isJoined = Most(holder, via) + Most(via, holder) == 0;
            if (isJoined && via >= holder)
                continue;
            bool isImplied = goesLeft
                ? Most(holder, last) == Most(holder, via) + Most(via, last)
                : Most(last, holder) == Most(last, via) + Most(via, holder);
            if (isImplied)
                return true;
        }
        return false;
    }

    private Zone HeldBy(int holder, bool goesLeft)
    {
        int last = Size - 1;
        long offset = goesLeft ? -Most(holder, last) : Most(last, holder);
        Zone part = WithoutLast();
        part.Slope(holder) += Slope(last);
        part.Constant += Slope(last) * offset;

        // The last position is now the holder's plus the offset, so the holder inherits its limits.
        for (int one = 0; one < last; one++)
        {
            for (int other = 0; other < last; other++)
            {
                long through = goesLeft
                    ? Most(one, last) + offset + Most(holder, other)
                    : Most(one, holder) - offset + Most(last, other);
                part.RequireAtMost(one, other, through);
            }
        }
        return part;
    }

    private Zone WithoutLast()
    {
        var part = new Zone(Size - 1);
        for (int one = 0; one < part.Size; one++)
        {
            part.Slope(one) = Slope(one);
            for (int other = 0; other < part.Size; other++)
                part.Most(one, other) = Most(one, other);
        }
        part.Constant = Constant;
        return part;
    }

    /// <summary>An amount times the difference of two positions, and the lowest that this difference can be.</summary>
    internal readonly record struct Term(long Amount, int Rising, int Falling, long Lowest);
}
