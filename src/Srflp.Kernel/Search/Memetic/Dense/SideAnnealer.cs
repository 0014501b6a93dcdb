using System.Numerics;
using Srflp.Moves;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Memetic.Dense;

/// <summary>
/// Anneals the choice that is hard on dense flows: which side of the middle each facility is on. With the ranks held
/// fixed, a vector of facilities is tested at once, and only a facility that does change sides costs O(n).
/// </summary>
internal sealed class SideAnnealer<TV, T, TFlow>
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    // Allowances are read from a fixed table of exponential numbers, in 64ths, from a random place in each sweep.
    private const int NoiseStarts = 1024;

    // Shares of the starting temperature: where cooling ends, and what the innermost facility gets.
    private const double Cold = 0.3,
        Innermost = 0.1;

    // A child's ranks are shaken by up to this share of n. Without that, they would only ever be their parents'.
    private const double Jitter = 0.2;

    private readonly Row<TV, T, TFlow> row;
    private readonly WorkCounter workCounter;
    private readonly SideCouplings<TV, T, TFlow> couplings;
    private readonly Buffer<T> noise,
        heats;
    private readonly Buffer<int> ranking,
        byFlow,
        keys,
        starts,
        spare;
    private readonly int n;

    public SideAnnealer(Row<TV, T, TFlow> row, Arena arena, WorkCounter workCounter)
    {
        (this.row, this.workCounter, n, couplings) = (row, workCounter, row.Count, new(row, arena));
        (noise, heats) = (arena.Take<T>(NoiseStarts + row.Stride), arena.Take<T>(row.Stride));
        (ranking, keys, spare, starts) = (
            arena.Take<int>(n),
            arena.Take<int>(n),
            arena.Take<int>(n),
            arena.Take<int>(2 * n + 1)
        );
        byFlow = arena.Take<int>(n);
        var lightness = arena.Take<double>(n);
        for (int a = 0; a < n; a++)
            (byFlow[a], lightness[a]) = (a, -(double)row.Totals.Get(a) / row.Lengths.Get(a));
        Sorting.ByValue(byFlow.Span(0, n), lightness, arena.Take<ulong>(n));
        var random = new RandomStream(0);
        for (int k = 0; k < noise.Length; k++)
            noise.Set(k, (long)(64 * Math.Min(random.NextExponential(), 7.9)));
    }

    /// <summary>Takes the ranks and sides of a layout.</summary>
    public void Take(ReadOnlySpan<int> order)
    {
        long left = 0,
            right = 0;
        for (int rank = n - 1, low = 0, high = n - 1; rank >= 0; rank--)
        {
            int a = order[low],
                b = order[high];
            long fromRight = (2 * right + row.Lengths.Get(b) - 2 * left - row.Lengths.Get(a)) >> 63;
            int outermost = ranking[rank] = a ^ ((a ^ b) & (int)fromRight);
            couplings.Sides.Set(outermost, fromRight);
            (left, right) = (left + (row.Lengths.Get(a) & ~fromRight), right + (row.Lengths.Get(b) & fromRight));
            (low, high) = (low + 1 + (int)fromRight, high + (int)fromRight);
        }
    }

    /// <summary>
    /// Takes each facility's side from one of two layouts, and its rank from the same one or from their mean.
    /// </summary>
    public void Blend(ReadOnlySpan<int> first, ReadOnlySpan<int> second, ref RandomStream random)
    {
        bool own = random.NextInt(2) == 0;
        long jitter = (long)(2 * Jitter * n * random.NextDouble());
        Take(first);
        for (int rank = 0; rank < n; rank++)
            (keys[ranking[rank]], spare[ranking[rank]]) = (rank, (int)couplings.Sides.Get(ranking[rank]));
        Take(second);
        starts.Span(0, 2 * n + 1).Clear();
        for (int rank = 0; rank < n; rank++)
        {
            int a = ranking[rank];
            long bits = (long)random.NextBits(),
                pick = bits >> 63;
            int key = own ? 2 * (keys[a] + ((rank - keys[a]) & (int)pick)) : keys[a] + rank;
            starts[1 + (keys[a] = Math.Clamp(key + (int)(((short)bits * jitter) >> 15), 0, 2 * n - 1))]++;
            couplings.Sides.Set(a, spare[a] ^ ((spare[a] ^ couplings.Sides.Get(a)) & pick));
        }
        for (int key = 0; key < 2 * n; key++)
            starts[key + 1] += starts[key];
        for (int a = 0; a < n; a++)
            ranking[starts[keys[a]]++] = a;
    }

    /// <summary>Takes random sides, and ranks that put the most flow for the length in the middle.</summary>
    public void RankByFlow(ref RandomStream random)
    {
        byFlow.Span(0, n).CopyTo(ranking.Span(0, n));
        for (int a = 0; a < n; a++)
            couplings.Sides.Set(a, (long)random.NextBits() >> 63);
    }

    public bool Couple() => couplings.Couple(ranking.Span(0, n), workCounter);

    /// <summary>Descends, and returns the mean cost of changing sides, which sets the temperatures.</summary>
    public double MeasureScale()
    {
        for (int sweep = 0; sweep < 4; sweep++)
            Sweep(0, 0);
        double sum = 0;
        for (int a = 0; a < n; a++)
            sum += Math.Abs(couplings.Gain(a));
        return Math.Max(1, sum / n) * couplings.Unit;
    }

    /// <summary>Cools from a temperature, and writes the layout.</summary>
    public void Anneal(double hot, int sweeps, Span<int> order, ref RandomStream random)
    {
        // Couplings grow with the distance from the middle. Temperatures do too, so that all ranks freeze together.
        double inside = 0,
            unit = hot / couplings.Unit;
        foreach (int a in ranking.Span(0, n))
            heats.Set(
                a,
                (long)
                    Math.Min(
                        1 << 21,
                        unit
                            * (Innermost + 2 * (1 - Innermost) * (inside += row.Lengths.Get(a)) / row.Problem.RowLength)
                    )
            );
        for (int sweep = 0; sweep < sweeps && !workCounter.Stopped; sweep++)
            Sweep((int)(256 * (1 + (Cold - 1) * sweep / sweeps)), random.NextInt(NoiseStarts));
        for (int sweep = 0; sweep < 3; sweep++)
            Sweep(0, 0);
        Write(order);
    }

    public void Write(Span<int> order)
    {
        for (int rank = n - 1, low = 0, high = n - 1; rank >= 0; rank--)
        {
            int a = order[low] = order[high] = ranking[rank],
                right = (int)couplings.Sides.Get(a);
            (low, high) = (low + 1 + right, high + right);
        }
    }

    // Visits the facilities in turn, at so many 256ths of their heats.
    private void Sweep(int warmth, nint start)
    {
        TV factor = TV.All(Number.Of<T>(warmth));
        for (int first = 0; first < n; first += TV.Count)
        {
            TV floor = default(TV) - ((((TV.Load(heats, first) * factor) >> 8) * TV.Load(noise, start + first)) >> 6);
            for (uint open = ~0u, hits; (hits = TV.Less(floor, couplings.Gains(first)).Signs() & open) != 0; )
            {
                int lane = BitOperations.TrailingZeroCount(hits);
                couplings.Flip(first + lane);
                open = ~1u << lane;
                if (!workCounter.Spend(n / 8))
                    return;
            }
        }
    }
}
