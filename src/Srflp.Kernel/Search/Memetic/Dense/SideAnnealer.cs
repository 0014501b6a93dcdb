using System.Numerics;
using System.Runtime.CompilerServices;
using Srflp.Moves;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Memetic.Dense;

/// <summary>
/// Anneals the choice that is hard on dense flows: which side of the middle each facility is on. With the ranks held
/// fixed, a vector of facilities is tested at once, and only a facility that does change sides costs O(n).
/// To use it, fill <see cref="Layout"/> by its <c>ReadFrom</c>, <c>Blend</c> or <c>RankByFlow</c>, call
/// <see cref="Couple"/>, and then <see cref="Anneal"/>.
/// </summary>
internal sealed class SideAnnealer<TV, T, TFlow>
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    // Cooling ends at this share of each facility's own starting temperature.
    private const double FinalShare = 0.3;

    // The innermost facility starts at this share of the mean temperature.
    private const double InnermostShare = 0.1;

    // Sweeps that take only gains: before measuring the typical move, and at the end of an annealing.
    private const int SweepsBeforeMeasuring = 4;
    private const int FinalSweeps = 3;

    // Lanes hold whole numbers, so the cooling factor is in 256ths and the noise in 64ths.
    private const int CoolingBits = 8;
    private const int NoiseBits = 6;

    // These keep a temperature times the cooling factor, or times the noise, within a 32-bit lane.
    private const int MaxTemperature = 1 << 21;
    private const double MaxNoise = 7.9;

    // Drawing a random number for each test would cost more than the test. So a sweep reads a fixed table of
    // exponential numbers, from one of this many places.
    private const int NoiseOffsets = 1024;

    private readonly Row<TV, T, TFlow> row;
    private readonly int count;
    private readonly WorkCounter work;
    private readonly SideCouplings<TV, T, TFlow> couplings;
    private readonly Buffer<T> noise;

    // By facility, its starting temperature in the couplings' units.
    private readonly Buffer<T> temperatures;

    public SideAnnealer(Row<TV, T, TFlow> row, Arena arena, WorkCounter work)
    {
        this.row = row;
        this.work = work;
        count = row.Count;
        couplings = new(row, arena);
        Layout = new(row, couplings.Sides, arena);
        temperatures = arena.Take<T>(row.Stride);
        noise = arena.Take<T>(NoiseOffsets + row.Stride);

        var random = new RandomStream(0);
        for (int k = 0; k < noise.Length; k++)
        {
            double exponential = Math.Min(random.NextExponential(), MaxNoise);
            noise.Set(k, (long)(exponential * (1 << NoiseBits)));
        }
    }

    /// <summary>The layout that is annealed. It is apart from the row, which this class never changes.</summary>
    public RanksAndSides<TV, T, TFlow> Layout { get; }

    /// <summary>Computes the couplings of the layout's ranks, in O(n^2). Returns false if the run stopped.</summary>
    public bool Couple() => couplings.Couple(Layout.Ranking, work);

    /// <summary>Descends, and returns the mean cost of then changing one facility's side.</summary>
    public double MeasureTypicalDelta()
    {
        Descend(SweepsBeforeMeasuring);
        double sum = 0;
        for (int facility = 0; facility < count; facility++)
            sum += Math.Abs(couplings.Gain(facility));
        return Math.Max(1, sum / count) * couplings.Unit;
    }

    /// <summary>Cools linearly from a temperature, given as a cost, and then descends.</summary>
    public void Anneal(double temperature, int sweeps, ref RandomStream random)
    {
        SetTemperatures(temperature / couplings.Unit);
        for (int sweep = 0; sweep < sweeps && !work.Stopped; sweep++)
        {
            double share = 1 + (FinalShare - 1) * sweep / sweeps;
            int cooling = (int)(share * (1 << CoolingBits));
            Sweep(cooling, noiseOffset: random.NextInt(NoiseOffsets));
        }
        Descend(FinalSweeps);
    }

    // Couplings grow with the distance from the middle. Temperatures do too, so that all ranks freeze together: they
    // rise evenly from the innermost facility's share, with a mean of about 1.
    private void SetTemperatures(double mean)
    {
        const double Rise = 2 * (1 - InnermostShare);
        double lengthSoFar = 0;
        foreach (int facility in Layout.Ranking)
        {
            lengthSoFar += row.Lengths.Get(facility);
            double share = InnermostShare + Rise * lengthSoFar / row.Problem.RowLength;
            temperatures.Set(facility, (long)Math.Min(MaxTemperature, mean * share));
        }
    }

    private void Descend(int sweeps)
    {
        for (int sweep = 0; sweep < sweeps; sweep++)
            Sweep(cooling: 0, noiseOffset: 0);
    }

    // Gives each facility in turn the Metropolis test: it changes sides if that loses less than its temperature times
    // an exponential random number.
    private void Sweep(int cooling, nint noiseOffset)
    {
        TV coolingFactor = TV.All(Number.Of<T>(cooling));
        for (int first = 0; first < count; first += TV.Count)
        {
            TV temperature = (TV.Load(temperatures, first) * coolingFactor) >> CoolingBits;
            TV allowedLoss = (temperature * TV.Load(noise, noiseOffset + first)) >> NoiseBits;
            TV gainToBeat = default(TV) - allowedLoss;

            // A flip changes every gain, so the lanes after it are tested again. That makes a sweep the same at every
            // width. A lane of padding never flips: its gain and its temperature are 0, and the test is strict.
            uint accepted = LanesThatBeat(gainToBeat, first);
            while (accepted != 0)
            {
                int lane = BitOperations.TrailingZeroCount(accepted);
                couplings.Flip(first + lane);
                if (!work.Spend(count / 8))
                    return;
                accepted = LanesThatBeat(gainToBeat, first) & LanesAfter(lane);
            }
        }
    }

    // One bit a lane, for the vector of facilities from `first` on.
    [MethodImpl(Hot.Inline)]
    private uint LanesThatBeat(TV gainToBeat, int first) => TV.Less(gainToBeat, couplings.Gains(first)).Signs();

    [MethodImpl(Hot.Inline)]
    private static uint LanesAfter(int lane) => ~1u << lane;
}
