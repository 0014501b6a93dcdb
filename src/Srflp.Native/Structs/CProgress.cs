using System.Runtime.InteropServices;

namespace Srflp.Native.Structs;

/// <summary><c>srflp_progress</c>.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct CProgress(SolveProgress progress)
{
    private const double NoProof = -1;

    public double Seconds = progress.Elapsed.TotalSeconds;
    public double SecondsToBest = progress.TimeToBest.TotalSeconds;
    public double Cost = Doubles.Nearest(progress.Cost);
    public double ProofFraction = progress.ProofFraction ?? NoProof;
    public int Improved = progress.Improved ? 1 : 0;
    public int HasLowerBound = progress.LowerBound is null ? 0 : 1;
    public double LowerBound = Doubles.NearestOrNaN(progress.LowerBound);
    public double Gap = progress.Gap ?? double.NaN;
}
