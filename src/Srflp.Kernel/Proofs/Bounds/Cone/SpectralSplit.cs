using Srflp.Simd;
using Srflp.Simd.Reals;

namespace Srflp.Proofs.Bounds.Cone;

/// <summary>
/// Splits symmetric matrices, one a lane, by the signs of their eigenvalues: A = P - N, where P and N are positive
/// semidefinite. P is the projection of A on the semidefinite cone. Either part gives the other, so only the
/// eigenvectors of one are computed.
/// </summary>
internal sealed class SpectralSplit<TV>
    where TV : unmanaged, IRealLanes<TV>
{
    private const int GroupSize = Householder<TV>.GroupSize;

    private readonly int order;
    private readonly Householder<TV> householder;
    private readonly Tridiagonal<TV> tridiagonal;
    private readonly InverseIteration<TV> inverseIteration;
    private readonly Buffer<TV> factors;

    public SpectralSplit(int order, Arena arena)
    {
        this.order = order;
        Matrices = new LaneMatrices<TV>(order, arena);
        householder = new Householder<TV>(Matrices, arena);
        tridiagonal = new Tridiagonal<TV>(order, arena);
        inverseIteration = new InverseIteration<TV>(tridiagonal, order, arena);
        factors = arena.Take<TV>((long)(order + GroupSize) * order);
    }

    /// <summary>The input, which every method overwrites.</summary>
    public LaneMatrices<TV> Matrices { get; }

    /// <summary>The memory of one of these, at the widest vector, so that no choice depends on the width.</summary>
    public static double Bytes(int order) => 2.6 * 64 * (order + GroupSize) * order;

    /// <summary>Replaces each matrix by its part of lower rank. Returns the mask of the lanes that hold N.</summary>
    public TV KeepSmallerPart()
    {
        householder.Reduce(tridiagonal);
        TV isMostlyPositive = TV.Less(TV.All(order / 2), tridiagonal.CountPositive());
        tridiagonal.Negate(isMostlyPositive);
        int count = FindFactors();

        Matrices.Clear();
        for (int first = 0; first < count; first += GroupSize)
            AddOuterProducts(Group(first));
        return isMostlyPositive;
    }

    /// <summary>Finds vectors f, so that P is the sum of all f f', and returns their number.</summary>
    public int FactorisePositivePart()
    {
        householder.Reduce(tridiagonal);
        return FindFactors();
    }

    /// <summary>One of those vectors. It is 0 in a lane whose P needs fewer.</summary>
    public Buffer<TV> Factor(int index) => factors.Slice(index * order, order);

    private Buffer<TV> Group(int first) => factors.Slice(first * order, GroupSize * order);

    private int FindFactors()
    {
        TV ranks = tridiagonal.CountPositive();
        int count = (int)ranks.Largest();
        tridiagonal.FindEigenvalues(count);
        inverseIteration.FindVectors(count, factors);
        for (int index = 0; index < count; index++)
        {
            Buffer<TV> factor = Factor(index);
            TV eigenvalue = TV.Max(tridiagonal.RayleighQuotient(factor), default);
            TV length = TV.Less(TV.All(index), ranks) & TV.Sqrt(eigenvalue);
            for (nint i = 0; i < order; i++)
                factor[i] *= length;
        }

        // Vectors of zeros fill the last group.
        factors.Span(count * order, GroupSize * order).Clear();
        for (int first = 0; first < count; first += GroupSize)
            householder.ReflectBack(Group(first));
        return count;
    }

    private void AddOuterProducts(Buffer<TV> group)
    {
        Buffer<TV> first = group.Slice(0, order);
        Buffer<TV> second = group.Slice(order, order);
        Buffer<TV> third = group.Slice(2 * order, order);
        Buffer<TV> fourth = group.Slice(3 * order, order);
        for (int row = 0; row < order; row++)
        {
            Buffer<TV> cells = Matrices.Row(row);
            TV ofFirst = first[row];
            TV ofSecond = second[row];
            TV ofThird = third[row];
            TV ofFourth = fourth[row];
            for (nint column = 0; column < cells.Length; column++)
            {
                TV firstTwo = ofFirst * first[column] + ofSecond * second[column];
                TV lastTwo = ofThird * third[column] + ofFourth * fourth[column];
                cells[column] += firstTwo + lastTwo;
            }
        }
    }
}
