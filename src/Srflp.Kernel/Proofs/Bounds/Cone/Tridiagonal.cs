using Srflp.Simd;
using Srflp.Simd.Reals;

namespace Srflp.Proofs.Bounds.Cone;

/// <summary>Symmetric tridiagonal matrices, one a lane, and their positive eigenvalues by bisection.</summary>
/// <remarks>
/// Gaussian elimination of T - x I has as many positive pivots as T has eigenvalues above x (Sylvester's law of
/// inertia). Counting them takes the same steps in every lane, which the usual QR iteration does not.
/// </remarks>
internal sealed class Tridiagonal<TV>(int order, Arena arena)
    where TV : unmanaged, IRealLanes<TV>
{
    // Added to each squared entry beside the diagonal, so that a pivot of 0 gives an infinity, which is harmless,
    // and never 0 / 0.
    private const double NearlyZero = 1e-30;

    private readonly Buffer<TV> lowerEnds = arena.Take<TV>(order);
    private readonly Buffer<TV> upperEnds = arena.Take<TV>(order);
    private readonly Buffer<TV> pivots = arena.Take<TV>(order);
    private readonly Buffer<TV> countsAbove = arena.Take<TV>(order);

    /// <summary>The rounding error of one operation, as a share of its result.</summary>
    public static double Epsilon => TV.IsSingle ? 1.2e-7 : 2.2e-16;

    public int Order => order;

    public Buffer<TV> Diagonal { get; } = arena.Take<TV>(order);

    /// <summary>Entry i joins the rows i - 1 and i. Entry 0 is 0.</summary>
    public Buffer<TV> Beside { get; } = arena.Take<TV>(order);

    /// <summary>What <see cref="FindEigenvalues"/> found, the largest first.</summary>
    public Buffer<TV> Eigenvalues { get; } = arena.Take<TV>(order);

    private static int Halvings => TV.IsSingle ? 22 : 44;

    /// <summary>No eigenvalue is larger in size (Gershgorin's theorem). It is at least 1.</summary>
    public TV Radius()
    {
        TV radius = TV.All(1);
        for (int i = 0; i < order; i++)
        {
            TV below = i + 1 < order ? Beside[i + 1] : default;
            radius = TV.Max(radius, TV.Abs(Diagonal[i]) + TV.Abs(Beside[i]) + TV.Abs(below));
        }
        return radius;
    }

    /// <summary>How many eigenvalues are positive.</summary>
    public TV CountPositive()
    {
        Eigenvalues[0] = default;
        CountAboveEach(1);
        return countsAbove[0];
    }

    /// <summary>Changes the matrix's sign in the lanes of the mask.</summary>
    public void Negate(TV mask)
    {
        for (int i = 0; i < order; i++)
        {
            Diagonal[i] = TV.Select(mask, -Diagonal[i], Diagonal[i]);
            Beside[i] = TV.Select(mask, -Beside[i], Beside[i]);
        }
    }

    /// <summary>Finds the <paramref name="count"/> largest. Any that is not positive comes out as nearly 0.</summary>
    public void FindEigenvalues(int count)
    {
        TV radius = Radius();
        TV half = TV.All(0.5);
        Buffer<TV> middles = Eigenvalues;
        lowerEnds.Span(0, count).Clear();
        upperEnds.Span(0, count).Fill(radius);
        middles.Span(0, count).Fill(radius * half);
        for (int halving = 0; halving < Halvings; halving++)
        {
            CountAboveEach(count);
            for (int rank = 0; rank < count; rank++)
            {
                TV isAbove = TV.Less(TV.All(rank), countsAbove[rank]);
                lowerEnds[rank] = TV.Select(isAbove, middles[rank], lowerEnds[rank]);
                upperEnds[rank] = TV.Select(isAbove, upperEnds[rank], middles[rank]);
                middles[rank] = (lowerEnds[rank] + upperEnds[rank]) * half;
            }
        }
    }

    /// <summary>The Rayleigh quotient x' T x of a unit vector.</summary>
    public TV RayleighQuotient(Buffer<TV> x)
    {
        TV sum = Diagonal[0] * x[0] * x[0];
        for (nint i = 1; i < order; i++)
            sum += x[i] * (Diagonal[i] * x[i] + TV.All(2) * Beside[i] * x[i - 1]);
        return sum;
    }

    // The shifts are in the inner loop, so that one division need not wait for another.
    private void CountAboveEach(int shiftCount)
    {
        Buffer<TV> shifts = Eigenvalues;
        Buffer<TV> lastPivots = pivots;
        Buffer<TV> counts = countsAbove;
        TV one = TV.All(1);
        lastPivots.Span(0, shiftCount).Fill(one);
        counts.Span(0, shiftCount).Fill(TV.All(order));
        for (nint i = 0; i < order; i++)
        {
            TV diagonal = Diagonal[i];
            TV besideSquared = Beside[i] * Beside[i] + TV.All(NearlyZero);
            for (nint shift = 0; shift < shiftCount; shift++)
            {
                TV pivot = diagonal - shifts[shift] - besideSquared / lastPivots[shift];
                lastPivots[shift] = pivot;
                counts[shift] -= TV.Less(pivot, default) & one;
            }
        }
    }
}
