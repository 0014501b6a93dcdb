using Srflp.Simd;
using Srflp.Simd.Reals;

namespace Srflp.Proofs.Bounds.Cuts;

/// <summary>
/// Looks at every triangle inequality of a centre. The four of a triple i, j, k hold exactly when
/// |M[i,k] + M[j,k]| - M[i,j] and |M[i,k] - M[j,k]| + M[i,j] are both at most 1.
/// </summary>
internal sealed class TriangleSearch<TV>(SideMatrix<TV> matrix, Shortlist shortlist, Arena arena)
    where TV : unmanaged, IRealLanes<TV>
{
    // 1 for a facility that may be the third, and 0 for the others.
    private readonly Buffer<float> mayBeThird = arena.Take<float>(Arena.Padded(matrix.Order));

    /// <summary>Offers, for each pair, the most violated triangle whose third facility has a lower number.</summary>
    public void Run()
    {
        mayBeThird.Span(0, matrix.Order).Clear();
        for (int j = 0; j < matrix.Order; j++)
        {
            if (j == matrix.Centre)
                continue;
            for (int i = j + 1; i < matrix.Order; i++)
            {
                float violation = WorstViolation(i, j);
                if (violation >= Shortlist.LeastViolation && i != matrix.Centre && shortlist.Wants(violation))
                    shortlist.Offer(Triangle(i, j, SideMatrix<TV>.FacilityOf(violation)), violation);
            }
            mayBeThird[j] = 1;
        }
    }

    /// <summary>The result is tagged with the third facility.</summary>
    private float WorstViolation(int i, int j)
    {
        Buffer<TV> fromI = matrix.Row(i);
        Buffer<TV> fromJ = matrix.Row(j);
        Buffer<TV> allowed = mayBeThird.Cast<TV>();
        Buffer<TV> tags = matrix.Tags;
        TV limitOfSum = TV.All(1 + matrix[i, j]);
        TV limitOfDifference = TV.All(1 - matrix[i, j]);
        TV worst = default;
        nint vectors = SideMatrix<TV>.VectorsFor(j);
        for (nint k = 0; k < vectors; k++)
        {
            TV bySum = TV.Abs(fromI[k] + fromJ[k]) - limitOfSum;
            TV byDifference = TV.Abs(fromI[k] - fromJ[k]) - limitOfDifference;
            TV violation = TV.Max(bySum, byDifference) * allowed[k];
            worst = TV.Max(worst, SideMatrix<TV>.Tag(violation, tags[k]));
        }
        return (float)worst.Largest();
    }

    private Cut Triangle(int i, int j, int k)
    {
        float sum = matrix[i, k] + matrix[j, k];
        float difference = matrix[i, k] - matrix[j, k];
        bool sumIsWorse = Math.Abs(sum) - matrix[i, j] > Math.Abs(difference) + matrix[i, j];
        float pullOnThird = sumIsWorse ? sum : difference;

        var cut = default(Cut);
        cut.Add(k, isNegative: pullOnThird > 0);
        cut.Add(j, isNegative: !sumIsWorse);
        cut.Add(i, isNegative: false);
        return cut;
    }
}
