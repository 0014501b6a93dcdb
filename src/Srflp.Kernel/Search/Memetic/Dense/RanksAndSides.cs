using System.Runtime.CompilerServices;
using Srflp.Moves;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Memetic.Dense;

/// <summary>
/// A layout told from the middle outwards. Each facility has a rank, 0 for the innermost, and a side. Taking them by
/// rising rank, and adding each at the end of its side, gives the row:
/// <code>
/// facility   D  B  A  C  E
/// rank       3  1  0  2  4
/// side       L  L  R  R  R
/// </code>
/// </summary>
internal sealed class RanksAndSides<TV, T, TFlow>
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    // A child's ranks are shaken by up to this share of n. Without that, they would only ever be their parents'.
    private const double MaxShake = 0.2;

    private readonly int count;
    private readonly Buffer<T> lengths;

    // By rank, the facility.
    private readonly Buffer<int> ranking;

    // By facility, a mask that is set on the right side. Sides are unpredictable, so nothing branches on them.
    private readonly Buffer<T> sides;

    // All facilities: by number, and by falling flow for their length.
    private readonly Buffer<int> byNumber;
    private readonly Buffer<int> byFlowDensity;

    // For a blend, by facility. A key is a doubled rank, so that the mean of two ranks is a whole number.
    private readonly Buffer<int> firstRanks;
    private readonly Buffer<T> firstSides;
    private readonly Buffer<int> keys;
    private readonly Buffer<int> sortScratch;

    /// <summary>The <paramref name="sides"/> are shared with the annealer's couplings, which flip them.</summary>
    public RanksAndSides(Row<TV, T, TFlow> row, Buffer<T> sides, Arena arena)
    {
        count = row.Count;
        lengths = row.Lengths;
        this.sides = sides;
        ranking = arena.Take<int>(count);
        byNumber = arena.Take<int>(count);
        byFlowDensity = arena.Take<int>(count);
        firstRanks = arena.Take<int>(count);
        firstSides = arena.Take<T>(count);
        keys = arena.Take<int>(count);
        sortScratch = arena.Take<int>(2 * count);

        Buffer<double> negatedDensities = arena.Take<double>(count);
        for (int facility = 0; facility < count; facility++)
        {
            byNumber[facility] = facility;
            byFlowDensity[facility] = facility;
            negatedDensities[facility] = -(double)row.Totals.Get(facility) / lengths.Get(facility);
        }
        FacilitySort.ByValue(byFlowDensity.Span(0, count), negatedDensities, arena.Take<ulong>(count));
    }

    /// <summary>The facilities from the innermost to the outermost.</summary>
    public ReadOnlySpan<int> Ranking => ranking.Span(0, count);

    /// <summary>
    /// Takes the ranks and sides of an order, by peeling the row from both ends. Of the two facilities at the ends of
    /// what is left, the one whose centre is nearer to its end of the whole row has the higher rank.
    /// </summary>
    public void ReadFrom(ReadOnlySpan<int> order)
    {
        int leftSlot = 0;
        int rightSlot = count - 1;
        long peeledOnLeft = 0;
        long peeledOnRight = 0;
        for (int rank = count - 1; rank >= 0; rank--)
        {
            int left = order[leftSlot];
            int right = order[rightSlot];
            long leftLength = lengths.Get(left);
            long rightLength = lengths.Get(right);

            // Twice the distance from each centre to its end of the row.
            long leftDepth = 2 * peeledOnLeft + leftLength;
            long rightDepth = 2 * peeledOnRight + rightLength;
            long takeRight = Branchless.MaskIfLess(rightDepth, leftDepth);
            long takeLeft = ~takeRight;

            int outermost = (int)Branchless.Select(takeRight, right, left);
            ranking[rank] = outermost;
            sides.Set(outermost, takeRight);

            peeledOnLeft += leftLength & takeLeft;
            peeledOnRight += rightLength & takeRight;
            leftSlot += (int)(1 & takeLeft);
            rightSlot -= (int)(1 & takeRight);
        }
    }

    /// <summary>Writes the order that these ranks and sides stand for, from both ends inwards.</summary>
    public void WriteTo(Span<int> order)
    {
        int leftSlot = 0;
        int rightSlot = count - 1;
        for (int rank = count - 1; rank >= 0; rank--)
        {
            // The facility is written at both ends. Only its own side moves on, so the other copy is overwritten.
            int facility = ranking[rank];
            order[leftSlot] = facility;
            order[rightSlot] = facility;
            int onRight = (int)sides.Get(facility);
            leftSlot += 1 & ~onRight;
            rightSlot -= 1 & onRight;
        }
    }

    /// <summary>Takes random sides, and ranks that put the most flow for the length in the middle.</summary>
    public void RankByFlow(ref RandomStream random)
    {
        byFlowDensity.Span(0, count).CopyTo(ranking.Span(0, count));
        for (int facility = 0; facility < count; facility++)
            sides.Set(facility, CoinMask(random.NextBits()));
    }

    /// <summary>
    /// A crossover. Each facility takes its side from one parent or the other. In half of the children it takes that
    /// parent's rank too, and in the rest the mean of both ranks. The ranks are then shaken, and sorted to be distinct.
    /// </summary>
    public void Blend(ReadOnlySpan<int> firstParent, ReadOnlySpan<int> secondParent, ref RandomStream random)
    {
        bool rankFollowsSide = random.NextInt(2) == 0;
        long shakeReach = (long)(2 * MaxShake * count * random.NextDouble());
        int lastKey = 2 * count - 1;

        ReadFrom(firstParent);
        for (int rank = 0; rank < count; rank++)
            firstRanks[ranking[rank]] = rank;
        sides.Span(0, count).CopyTo(firstSides.Span(0, count));

        ReadFrom(secondParent);
        for (int secondRank = 0; secondRank < count; secondRank++)
        {
            int facility = ranking[secondRank];
            int firstRank = firstRanks[facility];

            // One draw serves twice: its top bit picks the parent, and its low bits shake the rank.
            ulong bits = random.NextBits();
            long fromSecond = CoinMask(bits);
            sides.Set(facility, Branchless.Select(fromSecond, sides.Get(facility), firstSides.Get(facility)));

            int pickedRank = (int)Branchless.Select(fromSecond, secondRank, firstRank);
            int key = rankFollowsSide ? 2 * pickedRank : firstRank + secondRank;
            keys[facility] = Math.Clamp(key + Shake(bits, shakeReach), 0, lastKey);
        }
        FacilitySort.ByKey(byNumber.Span(0, count), keys, sortScratch, ranking.Span(0, count));
    }

    // A mask that is set half of the time, from the top bit.
    [MethodImpl(Hot.Inline)]
    private static long CoinMask(ulong randomBits) => Branchless.MaskIfNegative((long)randomBits);

    // A number from -reach to reach. The low 16 bits are read as a fraction from -1 to 1.
    [MethodImpl(Hot.Inline)]
    private static int Shake(ulong randomBits, long reach) => (int)(((short)randomBits * reach) >> 15);
}
