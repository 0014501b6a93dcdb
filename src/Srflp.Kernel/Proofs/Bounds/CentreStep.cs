using System.Numerics;
using Srflp.Proofs.Bounds.Cone;
using Srflp.Simd;
using Srflp.Simd.Reals;

namespace Srflp.Proofs.Bounds;

/// <summary>One thread's half of a step that treats each centre by itself: the cone, and then the cuts.</summary>
/// <remarks>
/// The projection splits its input into P - N. To spare two more matrices a centre, it borrows the iterate's:
/// <code>
///                     Trial            ConeMultiplier
///   before            trial            the last N
///   LoadInput         trial            input = trial - the last N
///   Matrices.Store    P or N           input
///   Take...Part       P, the new trial N
/// </code>
/// The trial's diagonal is not stored, because it is 1 before every projection.
/// </remarks>
internal sealed class CentreStep<TV, T>(Iterate<T> iterate, ScaledCosts costs, Arena arena)
    where TV : unmanaged, IRealLanes<TV>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    private readonly SpectralSplit<TV> split = new(iterate.Count, arena);
    private readonly Buffer<T> partDiagonal = arena.Take<T>(iterate.Count);
    private readonly Buffer<TV> holdsNegativePart = arena.Take<TV>(1);

    /// <summary>Projects the trial matrices of at most one centre a lane.</summary>
    public void Project(ReadOnlySpan<int> centres)
    {
        if (centres.Length < TV.Count)
            split.Matrices.Clear();
        for (int lane = 0; lane < centres.Length; lane++)
            LoadInput(lane, centres[lane]);

        holdsNegativePart[0] = split.KeepSmallerPart();

        for (int lane = 0; lane < centres.Length; lane++)
        {
            int centre = centres[lane];
            split.Matrices.Store(lane, iterate.Trial(centre), partDiagonal);
            if (T.IsNegative(holdsNegativePart.Cast<T>()[lane]))
                TakeNegativePart(centre);
            else
                TakePositivePart(centre);
            iterate.Cuts[centre].Sweep(iterate.Trial(centre));
        }
    }

    /// <summary>
    /// Overwrites a trial matrix with the prices plus the multipliers. Returns what those multipliers take off the
    /// bound, in scaled units.
    /// </summary>
    public double WritePrices(int centre)
    {
        Buffer<T> prices = iterate.Trial(centre);
        Buffer<T> cone = iterate.ConeMultiplier(centre);
        double pricePerFlow = costs.PricePerFlow(centre);
        double[] flows = costs.Flows;
        for (int pair = 0; pair < flows.Length; pair++)
            prices[pair] = T.CreateTruncating(pricePerFlow * flows[pair]) + cone[pair];

        // A centre has no side of itself.
        double trace = 0;
        for (int other = 0; other < iterate.Count; other++)
        {
            if (other == centre)
                continue;
            prices[Pairs.Index(centre, other)] = T.Zero;
            cone[Pairs.Index(centre, other)] = T.Zero;
            trace += double.CreateTruncating(iterate.ConeDiagonal(centre)[other]);
        }
        return trace / 2 + iterate.Cuts[centre].AddPrices(prices);
    }

    /// <summary>The input of the projection is the trial matrix without the last projection's change.</summary>
    private void LoadInput(int lane, int centre)
    {
        SubtractFromTrial(centre);
        Buffer<T> diagonal = iterate.ConeDiagonal(centre);
        for (int facility = 0; facility < iterate.Count; facility++)
            diagonal[facility] = T.One - diagonal[facility];
        diagonal[centre] = T.Zero;
        split.Matrices.Load<T, T>(lane, iterate.ConeMultiplier(centre), diagonal);
    }

    /// <summary>The trial matrix holds P, which stays. The multiplier becomes N = P - input.</summary>
    private void TakePositivePart(int centre)
    {
        SubtractFromTrial(centre);
        Buffer<T> diagonal = iterate.ConeDiagonal(centre);
        for (int facility = 0; facility < iterate.Count; facility++)
            diagonal[facility] = partDiagonal[facility] - diagonal[facility];
    }

    /// <summary>The trial matrix holds N, which becomes the multiplier. In its place comes P = input + N.</summary>
    private void TakeNegativePart(int centre)
    {
        Buffer<TV> trial = iterate.Trial(centre).Cast<TV>();
        Buffer<TV> cone = iterate.ConeMultiplier(centre).Cast<TV>();
        for (nint i = 0; i < trial.Length; i++)
        {
            TV negativePart = trial[i];
            trial[i] = cone[i] + negativePart;
            cone[i] = negativePart;
        }
        partDiagonal.Span(0, iterate.Count).CopyTo(iterate.ConeDiagonal(centre).Span(0, iterate.Count));
    }

    /// <summary>Replaces what is in the place of the cone's multiplier by the trial matrix less it.</summary>
    private void SubtractFromTrial(int centre)
    {
        Buffer<TV> trial = iterate.Trial(centre).Cast<TV>();
        Buffer<TV> cone = iterate.ConeMultiplier(centre).Cast<TV>();
        for (nint i = 0; i < trial.Length; i++)
            cone[i] = trial[i] - cone[i];
    }
}
