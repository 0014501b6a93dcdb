using Srflp.Runtime;
using Srflp.Simd;
using Srflp.Simd.Reals;

namespace Srflp.Proofs.Bounds.Cone;

/// <summary>
/// Finds eigenvectors of tridiagonal matrices from their eigenvalues, one matrix a lane. Solving (T - x I) y = b for
/// an eigenvalue x magnifies the part of b along its eigenvector, so two solutions turn any b into that eigenvector.
/// </summary>
internal sealed class InverseIteration<TV>
    where TV : unmanaged, IRealLanes<TV>
{
    // Eigenvectors are made orthogonal by hand if their eigenvalues are this close: as a share of the larger one, or
    // in rounding errors of the largest. Others are orthogonal enough by themselves.
    private const double CloseShare = 0.25;
    private const double CloseRoundings = 1000;

    // The squared lengths outside these limits belong to vectors that were lost to rounding.
    private const double LeastSquaredLength = 1e-30;
    private const double MostSquaredLength = 1e37;

    private readonly Tridiagonal<TV> matrix;
    private readonly int order;
    private readonly Buffer<TV> inversePivots;
    private readonly Buffer<float> randomStarts;

    public InverseIteration(Tridiagonal<TV> matrix, int mostVectors, Arena arena)
    {
        this.matrix = matrix;
        order = matrix.Order;
        inversePivots = arena.Take<TV>((long)mostVectors * order);
        randomStarts = arena.Take<float>((long)mostVectors * order);
        var random = new RandomStream(seed: 0, stream: 0);
        for (nint i = 0; i < randomStarts.Length; i++)
            randomStarts[i] = (float)(2 * random.NextDouble() - 1);
    }

    /// <summary>Writes a unit eigenvector for each of the first eigenvalues, one after another.</summary>
    public void FindVectors(int count, Buffer<TV> vectors)
    {
        TV rounding = matrix.Radius() * TV.All(Tridiagonal<TV>.Epsilon);
        Factorise(count, leastPivot: rounding * TV.All(0.25));
        for (nint i = 0; i < count * order; i++)
            vectors[i] = TV.All(randomStarts[i]);

        Solve(count, vectors);
        MakeOrthonormal(count, vectors, rounding);
        Solve(count, vectors);
        MakeOrthonormal(count, vectors, rounding);
    }

    private static TV Dot(Buffer<TV> a, Buffer<TV> b)
    {
        // Two sums, so that each addition need not wait for the one before.
        TV even = default;
        TV odd = default;
        nint i = 0;
        for (; i + 1 < a.Length; i += 2)
        {
            even += a[i] * b[i];
            odd += a[i + 1] * b[i + 1];
        }
        if (i < a.Length)
            even += a[i] * b[i];
        return even + odd;
    }

    private static void Normalise(Buffer<TV> vector)
    {
        TV squaredLength = Dot(vector, vector);
        TV isSound =
            TV.Less(TV.All(LeastSquaredLength), squaredLength) & TV.Less(squaredLength, TV.All(MostSquaredLength));
        TV scale = TV.All(1) / TV.Sqrt(squaredLength);
        for (nint i = 0; i < vector.Length; i++)
            vector[i] = isSound & (vector[i] * scale);
    }

    /// <summary>Gaussian elimination of T - x I for each eigenvalue x. The pivots are stored row by row.</summary>
    private void Factorise(int count, TV leastPivot)
    {
        Buffer<TV> shifts = matrix.Eigenvalues;
        for (nint i = 0; i < order; i++)
        {
            TV diagonal = matrix.Diagonal[i];
            TV besideSquared = matrix.Beside[i] * matrix.Beside[i];
            Buffer<TV> inverses = inversePivots.Slice(i * count, count);
            for (nint rank = 0; rank < count; rank++)
            {
                TV pivot = diagonal - shifts[rank];
                if (i > 0)
                    pivot -= besideSquared * inversePivots[(i - 1) * count + rank];
                pivot = TV.Select(TV.Less(TV.Abs(pivot), leastPivot), leastPivot, pivot);
                inverses[rank] = TV.All(1) / pivot;
            }
        }
    }

    // The vectors are in the inner loops, because each entry of one vector waits for the entry before.
    private void Solve(int count, Buffer<TV> vectors)
    {
        nint stride = order;
        for (nint i = 1; i < stride; i++)
        {
            TV beside = matrix.Beside[i];
            Buffer<TV> inverses = inversePivots.Slice((i - 1) * count, count);
            for (nint rank = 0, cell = i; rank < count; rank++, cell += stride)
                vectors[cell] -= beside * inverses[rank] * vectors[cell - 1];
        }

        nint last = stride - 1;
        for (nint rank = 0; rank < count; rank++)
            vectors[rank * stride + last] *= inversePivots[last * count + rank];
        for (nint i = last - 1; i >= 0; i--)
        {
            TV beside = matrix.Beside[i + 1];
            Buffer<TV> inverses = inversePivots.Slice(i * count, count);
            for (nint rank = 0, cell = i; rank < count; rank++, cell += stride)
                vectors[cell] = (vectors[cell] - beside * vectors[cell + 1]) * inverses[rank];
        }
    }

    /// <summary>Gram-Schmidt, among close eigenvalues only. What a lane gets does not depend on the others.</summary>
    private void MakeOrthonormal(int count, Buffer<TV> vectors, TV rounding)
    {
        Buffer<TV> values = matrix.Eigenvalues;
        TV leastDistance = rounding * TV.All(CloseRoundings);
        for (int rank = 0; rank < count; rank++)
        {
            Buffer<TV> vector = vectors.Slice(rank * order, order);
            for (int earlier = rank - 1; earlier >= 0; earlier--)
            {
                TV closeDistance = values[earlier] * TV.All(CloseShare) + leastDistance;
                TV isClose = TV.Less(values[earlier] - values[rank], closeDistance);
                if (!isClose.Any())
                    break;
                Buffer<TV> other = vectors.Slice(earlier * order, order);
                TV overlap = isClose & Dot(vector, other);
                for (nint i = 0; i < vector.Length; i++)
                    vector[i] -= overlap * other[i];
            }
            Normalise(vector);
        }
    }
}
