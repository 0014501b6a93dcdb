using System.Runtime.CompilerServices;
using Srflp.Runtime;
using Srflp.Simd;
using Srflp.Simd.Reals;

namespace Srflp.Proofs.Bounds.Cuts;

/// <summary>
/// Looks for violated cuts of five or more facilities. There are too many to try, so it starts from a random set, or
/// from a cut that is in use, and exchanges one member at a time while that makes the square smaller.
/// </summary>
internal sealed class CliqueSearch<TV>(SideMatrix<TV> matrix, Shortlist shortlist, Arena arena)
    where TV : unmanaged, IRealLanes<TV>
{
    private const int SmallestSize = 5;
    private const int LargestRandomSize = 9;

    // The share of starts that are random. Half of the others are triangles, and half are larger cuts.
    private const double RandomShare = 0.1;

    // How often a larger cut grows by two members. Otherwise two of its members are replaced.
    private const double GrowShare = 1.0 / 3;

    // An exchange must gain more than the rounding errors, or the search might go in a circle.
    private const float LeastGain = 1e-5f;

    // For each facility, the sum over the members of sign x M. A newcomer changes the cut's sum by its sign x this.
    private readonly Buffer<float> pull = arena.Take<float>(Arena.Padded(matrix.Order));

    // 1 for a facility that may still join, and 0 for the others.
    private readonly Buffer<float> isFree = arena.Take<float>(Arena.Padded(matrix.Order));
    private readonly Buffer<int> facilities = arena.Take<int>(Cut.LargestSize);
    private readonly Buffer<float> signs = arena.Take<float>(Cut.LargestSize);
    private readonly int vectors = SideMatrix<TV>.VectorsFor(matrix.Order);

    // The largest odd number of facilities besides the centre, if a cut can hold them.
    private readonly int largestSize = Math.Min(Cut.LargestSize, (matrix.Order - 2) | 1);
    private RandomStream random;
    private int size;

    public void Run(CutPool pool, int starts, RandomStream stream)
    {
        if (largestSize < SmallestSize)
            return;
        random = stream;
        ReadOnlySpan<CutList> triangles = pool.Lists[..2];
        ReadOnlySpan<CutList> larger = pool.Lists[2..];
        int triangleCount = CountCuts(triangles);
        int largerCount = CountCuts(larger);
        for (int start = 0; start < starts; start++)
        {
            Clear();
            if (triangleCount == 0 || random.NextDouble() < RandomShare)
                FillAtRandom(SmallestSize + 2 * random.NextInt((LargestRandomSize - SmallestSize) / 2 + 1));
            else if (largerCount == 0 || random.NextInt(2) == 0)
                StartFrom(Pick(triangles, triangleCount));
            else
                StartFrom(Pick(larger, largerCount));
            Descend();
            OfferIfViolated();
        }
    }

    private static int CountCuts(ReadOnlySpan<CutList> lists)
    {
        int count = 0;
        foreach (var list in lists)
            count += list.Count;
        return count;
    }

    private ref readonly Cut Pick(ReadOnlySpan<CutList> lists, int count)
    {
        int index = random.NextInt(count);
        int list = 0;
        for (; index >= lists[list].Count; list++)
            index -= lists[list].Count;
        return ref lists[list].Cuts[index];
    }

    private void Clear()
    {
        size = 0;
        pull.Span(0, matrix.Order).Clear();
        isFree.Span(0, matrix.Order).Fill(1);
        isFree[matrix.Centre] = 0;
    }

    private void StartFrom(in Cut cut)
    {
        bool grows = cut.Size < SmallestSize || (cut.Size < largestSize && random.NextDouble() < GrowShare);
        int firstLeftOut = grows ? -1 : random.NextInt(cut.Size);
        int secondLeftOut = grows ? -1 : (firstLeftOut + 1 + random.NextInt(cut.Size - 1)) % cut.Size;
        for (int member = 0; member < cut.Size; member++)
        {
            if (member != firstLeftOut && member != secondLeftOut)
                Append(cut.Facility(member), cut.Sign(member));
        }
        FillAtRandom(size + 2);
    }

    private void FillAtRandom(int wantedSize)
    {
        while (size < Math.Min(wantedSize, largestSize))
        {
            int facility = random.NextInt(matrix.Order);
            if (isFree[facility] != 0)
                Append(facility, BestSign(facility));
        }
    }

    private void Append(int facility, float sign)
    {
        Seat(size, facility, sign);
        size++;
    }

    [MethodImpl(Hot.Inline)]
    private float BestSign(int facility) => pull[facility] > 0 ? -1 : 1;

    private void Descend()
    {
        int member = size - 1;
        int triedInVain = 0;
        while (triedInVain < size)
        {
            member = member + 1 == size ? 0 : member + 1;
            triedInVain = TryExchange(member) ? 1 : triedInVain + 1;
        }
    }

    /// <summary>Replaces a member by the free facility that makes the cut's sum least, if that gains.</summary>
    [MethodImpl(Hot.Inline)]
    private bool TryExchange(int member)
    {
        int leaver = facilities[member];
        float sign = signs[member];
        Buffer<TV> pulls = pull.Cast<TV>();
        Buffer<TV> free = isFree.Cast<TV>();
        Buffer<TV> fromLeaver = matrix.Row(leaver);
        Buffer<TV> tags = matrix.Tags;
        TV leaverSign = TV.All(sign);
        TV gainOfLeaving = TV.All(sign * pull[leaver]);
        TV best = default;
        nint count = vectors;
        for (nint k = 0; k < count; k++)
        {
            TV gainOfJoining = TV.Abs(pulls[k] - leaverSign * fromLeaver[k]);
            TV gain = (gainOfLeaving + gainOfJoining) * free[k];
            best = TV.Max(best, SideMatrix<TV>.Tag(gain, tags[k]));
        }
        float bestGain = (float)best.Largest();
        if (!(bestGain > LeastGain))
            return false;

        AddToPull(leaver, -sign);
        isFree[leaver] = 1;
        int newcomer = SideMatrix<TV>.FacilityOf(bestGain);
        Seat(member, newcomer, BestSign(newcomer));
        return true;
    }

    [MethodImpl(Hot.Inline)]
    private void Seat(int member, int facility, float sign)
    {
        facilities[member] = facility;
        signs[member] = sign;
        isFree[facility] = 0;
        AddToPull(facility, sign);
    }

    [MethodImpl(Hot.Inline)]
    private void AddToPull(int facility, float sign)
    {
        Buffer<TV> pulls = pull.Cast<TV>();
        Buffer<TV> row = matrix.Row(facility);
        TV factor = TV.All(sign);
        nint count = vectors;
        for (nint k = 0; k < count; k++)
            pulls[k] += factor * row[k];
    }

    private void OfferIfViolated()
    {
        float twiceSum = 0;
        for (int member = 0; member < size; member++)
            twiceSum += signs[member] * pull[facilities[member]];
        float violation = -(size / 2) - twiceSum / 2;

        // The distance from the matrix to the cut's plane, which compares cuts of different sizes fairly.
        float strength = violation / MathF.Sqrt(Pairs.Count(size));
        if (violation < Shortlist.LeastViolation || !shortlist.Wants(strength))
            return;
        var cut = default(Cut);
        for (int member = 0; member < size; member++)
            cut.Add(facilities[member], signs[member] < 0);
        shortlist.Offer(cut, strength);
    }
}
