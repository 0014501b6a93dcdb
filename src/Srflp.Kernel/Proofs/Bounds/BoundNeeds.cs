using Srflp.Proofs.Bounds.Cone;
using Srflp.Proofs.Bounds.Cuts;
using Srflp.Simd.Reals;

namespace Srflp.Proofs.Bounds;

/// <summary>
/// The memory and the work that a bound takes, from the size alone. Work is in seconds of one thread of the machine of
/// docs/performance.md. It is counted and never timed, so choices that rest on it are the same on every machine.
/// </summary>
internal static class BoundNeeds
{
    // For each entry of each centre's matrix: the trial value, the cone's multiplier, the point and the excess.
    private const int NumbersPerEntry = 4;

    // What a centre's cuts may take for each facility. Most instances stay within the least.
    private const int LeastCutBytesPerFacility = 1500;
    private const int MostCutBytesPerFacility = 20_000;

    // Lists grow by doubling, and a certificate holds a copy of the cuts.
    private const int CopiesOfCuts = 3;

    // A step spends this on each of n^3 entries, on the eigenvectors' n^4 products, and on each entry of a cut.
    private const double SecondsPerEntry = 7e-9;
    private const double SecondsPerProduct = 2.5e-11;
    private const double SecondsPerCutPlace = 1.4e-9;
    private const double SecondsPerCliqueStart = 6e-7;

    // Rounding the multipliers and checking them takes about as long as this many steps.
    private const double StepsPerCheck = 12;

    /// <summary>The bytes without which no bound can be computed, even on one thread.</summary>
    public static double LeastBytes(int count)
    {
        if (count > SideMatrix<RealLanes1<float>>.MostFacilities)
            return double.PositiveInfinity;
        double iterate = NumbersPerEntry * sizeof(float) * Entries(count);

        // The last leaf is kept while the next is checked. The check keeps a number of 16 bytes for each triple.
        double leaves = 2 * LeafBytes(count, cutPlaces: 0);
        double check = 16 * Entries(count) / 3;
        return iterate + leaves + check + ThreadBytes(count) + CutBytes(count, LeastCutBytesPerFacility);
    }

    /// <summary>What going on in doubles takes besides.</summary>
    public static double DoublesBytes(int count) => NumbersPerEntry * sizeof(double) * Entries(count);

    /// <summary>
    /// Shares out the memory above <see cref="LeastBytes"/>. The threads' share is set aside whether they use it or
    /// not, so that their number changes nothing else.
    /// </summary>
    public static (int MostThreads, long CutBytesPerCentre, double SpareBytes) ShareOut(int count, long memory)
    {
        double surplus = memory - LeastBytes(count);
        double forThreads = surplus / 4;
        double forCuts = Math.Min(surplus / 2, CutBytes(count, MostCutBytesPerFacility - LeastCutBytesPerFacility));
        double allCuts = CutBytes(count, LeastCutBytesPerFacility) + forCuts;
        int mostThreads = (int)(1 + forThreads / ThreadBytes(count));
        return (mostThreads, (long)(allCuts / CopiesOfCuts / count), surplus - forThreads - forCuts);
    }

    /// <summary>One leaf of a certificate: up to n factors of n coefficients a centre, and the cuts.</summary>
    public static double LeafBytes(int count, long cutPlaces) => sizeof(int) * (2 * Entries(count) + 2 * cutPlaces);

    public static double RoundWork(int count, long cutPlaces = 0, int cliqueStarts = 0)
    {
        double step = StepWork(count) + SecondsPerCutPlace * cutPlaces;
        return Relaxation.StepsPerRound * step + SecondsPerCliqueStart * count * cliqueStarts;
    }

    public static double CheckWork(int count) => StepsPerCheck * StepWork(count);

    private static double StepWork(int count) => 2 * Entries(count) * (SecondsPerEntry + SecondsPerProduct * count);

    private static double Entries(int count) => (double)count * count * count / 2;

    private static double CutBytes(int count, int bytesPerFacility) =>
        (double)CopiesOfCuts * count * count * bytesPerFacility;

    // A thread has an eigensolver for the steps and one for the rounding. Its other buffers take less than a third.
    private static double ThreadBytes(int count) => 3 * SpectralSplit<RealLanes1<float>>.Bytes(count);
}
