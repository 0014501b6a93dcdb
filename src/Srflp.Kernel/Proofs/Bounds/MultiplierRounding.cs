using System.Numerics;
using Srflp.Proofs.Bounds.Cone;
using Srflp.Proofs.Bounds.Cuts;
using Srflp.Proofs.Certificates;
using Srflp.Runtime;
using Srflp.Simd;
using Srflp.Simd.Reals;

namespace Srflp.Proofs.Bounds;

/// <summary>
/// Turns the multipliers into squares with whole coefficients. A cut is a square already. The cone's multiplier is the
/// sum of f f' over its factors f, and rounding each f keeps that sum semidefinite. No error made here can make a
/// bound false: it can only make it weak.
/// </summary>
internal sealed class MultiplierRounding<TDoubles, T>
    where TDoubles : unmanaged, IRealLanes<TDoubles>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    // The largest multiplier becomes at most 2^61, which lets the check sum in 64-bit lanes.
    private const double LargestWeight = 1L << 61;

    // A factor with no coefficient above this is a rounding error, and would only make the certificate longer.
    private const int NegligibleCoefficient = 1 << 10;

    private readonly Iterate<T> iterate;
    private readonly double scale;
    private readonly double weightPerUnit;
    private readonly Squares[] byCentre;

    public MultiplierRounding(Iterate<T> iterate, ScaledCosts costs)
    {
        this.iterate = iterate;
        double mostScale = costs.Step * LargestWeight / iterate.LargestMultiplier();
        scale = mostScale >= 1 ? Math.ScaleB(1, Math.ILogB(mostScale)) : 1;
        weightPerUnit = scale / costs.Step;
        byCentre = new Squares[iterate.Count];
    }

    public CertificateNode ToLeaf(WorkerTeam team, RuleConditions? conditions)
    {
        using var arena = new Arena();
        var splits = new SpectralSplit<TDoubles>?[team.Size];
        int batches = (iterate.Count + TDoubles.Count - 1) / TDoubles.Count;
        team.ForEach(batches, (batch, worker) =>
        {
            splits[worker] ??= new SpectralSplit<TDoubles>(iterate.Count, arena);
            RoundBatch(batch * TDoubles.Count, splits[worker]!);
        });
        return new CertificateLeaf(new BigInteger(scale), byCentre, weightFactor: 1)
        {
            Conditions = conditions?.Rounded(weightPerUnit) ?? [],
        };
    }

    private void RoundBatch(int firstCentre, SpectralSplit<TDoubles> split)
    {
        int lanes = Math.Min(TDoubles.Count, iterate.Count - firstCentre);
        split.Matrices.Clear();
        for (int lane = 0; lane < lanes; lane++)
        {
            int centre = firstCentre + lane;
            split.Matrices.Load<double, T>(lane, iterate.ConeMultiplier(centre), iterate.ConeDiagonal(centre));
        }

        int factorCount = split.FactorisePositivePart();
        for (int lane = 0; lane < lanes; lane++)
        {
            int centre = firstCentre + lane;
            var squares = new Squares(iterate.Count, centre);
            AddFactors(squares, split, lane, factorCount);
            foreach (var list in iterate.Cuts[centre].Lists)
                AddCuts(squares, list);
            byCentre[centre] = squares;
        }
    }

    private void AddFactors(Squares squares, SpectralSplit<TDoubles> split, int lane, int factorCount)
    {
        double coefficientPerUnit = Math.Sqrt(weightPerUnit);
        int[] coefficients = new int[iterate.Count];
        for (int index = 0; index < factorCount; index++)
        {
            Buffer<double> factor = split.Factor(index).Cast<double>();
            for (int facility = 0; facility < iterate.Count; facility++)
                coefficients[facility] = (int)Math.Round(coefficientPerUnit * factor[facility * TDoubles.Count + lane]);
            coefficients[squares.Centre] = 0;
            if (coefficients.AsSpan().ContainsAnyExceptInRange(-NegligibleCoefficient, NegligibleCoefficient))
                squares.AddDense(coefficients);
        }
    }

    private void AddCuts(Squares squares, CutList list)
    {
        Span<int> facilities = stackalloc int[list.Size];
        Span<int> signs = stackalloc int[list.Size];
        for (int index = 0; index < list.Count; index++)
        {
            long weight = (long)(weightPerUnit * list.Multipliers[index]);
            if (weight <= 0)
                continue;
            ref readonly Cut cut = ref list.Cuts[index];
            for (int member = 0; member < cut.Size; member++)
            {
                facilities[member] = cut.Facility(member);
                signs[member] = cut.Sign(member);
            }
            squares.AddSparse(weight, facilities, signs);
        }
    }
}
