using Srflp.Simd;
using Srflp.Simd.Reals;

namespace Srflp.Proofs.Bounds.Cone;

/// <summary>
/// Householder's reduction of symmetric matrices to tridiagonal ones with the same eigenvalues, one matrix a lane.
/// </summary>
/// <remarks>
/// From the last row upwards, a reflection H = I - u u' clears the row but for its last two entries. The block above
/// it becomes H A H = A - u w' - w u', where p = A u and w = p - (p'u / 2) u. That update is put off until the next
/// row's product A u is formed, so that each row costs one pass over the block and not two.
/// </remarks>
internal sealed class Householder<TV>(LaneMatrices<TV> matrices, Arena arena)
    where TV : unmanaged, IRealLanes<TV>
{
    /// <summary>
    /// <see cref="ReflectBack"/> takes this many vectors at once, so that it reads each u less often.
    /// </summary>
    public const int GroupSize = 4;

    // A row whose squared length is below this is already clear.
    private const double Negligible = 1e-24;

    private readonly Buffer<TV> pendingU = arena.Take<TV>(matrices.Order);
    private readonly Buffer<TV> pendingW = arena.Take<TV>(matrices.Order);
    private readonly Buffer<TV> product = arena.Take<TV>(matrices.Order);

    /// <summary>Fills <paramref name="result"/>, and leaves each row's u in that row of the matrices.</summary>
    public void Reduce(Tridiagonal<TV> result)
    {
        int order = matrices.Order;
        pendingU.Span(0, order).Clear();
        pendingW.Span(0, order).Clear();
        for (int last = order - 1; last >= 0; last--)
        {
            Buffer<TV> row = matrices.Row(last);
            UpdateRow(row, last);
            result.Diagonal[last] = row[last];
            result.Beside[last] = last > 0 ? TurnIntoReflection(row, last) : default;
            UpdateAndMultiply(row, last);
            PutOffUpdate(row, last);
        }
    }

    /// <summary>Turns <see cref="GroupSize"/> eigenvectors of the tridiagonal matrices into the originals'.</summary>
    public void ReflectBack(Buffer<TV> group)
    {
        int order = matrices.Order;
        Buffer<TV> first = group.Slice(0, order);
        Buffer<TV> second = group.Slice(order, order);
        Buffer<TV> third = group.Slice(2 * order, order);
        Buffer<TV> fourth = group.Slice(3 * order, order);
        for (int length = 1; length < order; length++)
        {
            Buffer<TV> u = matrices.Row(length);
            TV alongFirst = default;
            TV alongSecond = default;
            TV alongThird = default;
            TV alongFourth = default;
            for (nint i = 0; i < length; i++)
            {
                TV entry = u[i];
                alongFirst += entry * first[i];
                alongSecond += entry * second[i];
                alongThird += entry * third[i];
                alongFourth += entry * fourth[i];
            }
            for (nint i = 0; i < length; i++)
            {
                TV entry = u[i];
                first[i] -= entry * alongFirst;
                second[i] -= entry * alongSecond;
                third[i] -= entry * alongThird;
                fourth[i] -= entry * alongFourth;
            }
        }
    }

    /// <summary>Overwrites the row's first entries with u, and returns what the last of them is reflected to.</summary>
    private static TV TurnIntoReflection(Buffer<TV> row, int length)
    {
        TV squaredNorm = default;
        for (nint i = 0; i < length; i++)
            squaredNorm += row[i] * row[i];

        // The sign that is opposite to the last entry's avoids cancellation.
        TV lastEntry = row[length - 1];
        TV norm = TV.Sqrt(squaredNorm);
        TV image = TV.Select(TV.Less(lastEntry, default), norm, -norm);
        row[length - 1] = lastEntry - image;

        TV halfSquaredU = squaredNorm - lastEntry * image;
        TV isNeeded = TV.Less(TV.All(Negligible), halfSquaredU);
        TV scale = isNeeded & (TV.All(1) / TV.Sqrt(halfSquaredU));
        for (nint i = 0; i < length; i++)
            row[i] *= scale;
        return image;
    }

    private void UpdateRow(Buffer<TV> row, int index)
    {
        Buffer<TV> oldU = pendingU;
        Buffer<TV> oldW = pendingW;
        TV rowU = oldU[index];
        TV rowW = oldW[index];
        for (nint column = 0; column <= index; column++)
            row[column] -= rowU * oldW[column] + rowW * oldU[column];
    }

    /// <summary>Gives the leading block its pending update, and multiplies it by u.</summary>
    private void UpdateAndMultiply(Buffer<TV> u, int blockOrder)
    {
        int firstPairedRow = blockOrder % 2;
        if (firstPairedRow == 1)
        {
            Buffer<TV> top = matrices.Row(0);
            UpdateRow(top, 0);
            product[0] = top[0] * u[0];
        }
        for (int row = firstPairedRow; row < blockOrder; row += 2)
            UpdateAndMultiplyTwoRows(u, row);
    }

    // Two rows share their loads of u, w and the product, which are what limits the speed.
    private void UpdateAndMultiplyTwoRows(Buffer<TV> u, int row)
    {
        Buffer<TV> upper = matrices.Row(row);
        Buffer<TV> lower = matrices.Row(row + 1);
        Buffer<TV> oldU = pendingU;
        Buffer<TV> oldW = pendingW;
        Buffer<TV> sums = product;
        TV upperOldU = oldU[row];
        TV upperOldW = oldW[row];
        TV lowerOldU = oldU[row + 1];
        TV lowerOldW = oldW[row + 1];
        TV upperU = u[row];
        TV lowerU = u[row + 1];
        TV upperSum = default;
        TV lowerSum = default;
        for (nint column = 0; column < row; column++)
        {
            TV columnOldU = oldU[column];
            TV columnOldW = oldW[column];
            TV upperEntry = upper[column] - (upperOldU * columnOldW + upperOldW * columnOldU);
            TV lowerEntry = lower[column] - (lowerOldU * columnOldW + lowerOldW * columnOldU);
            upper[column] = upperEntry;
            lower[column] = lowerEntry;

            // Each entry stands for its mirror image too.
            TV columnU = u[column];
            upperSum += upperEntry * columnU;
            lowerSum += lowerEntry * columnU;
            sums[column] += upperEntry * upperU + lowerEntry * lowerU;
        }

        // What is left is the 2 x 2 block on the diagonal.
        upper[row] -= TV.All(2) * upperOldU * upperOldW;
        lower[row] -= lowerOldU * upperOldW + lowerOldW * upperOldU;
        lower[row + 1] -= TV.All(2) * lowerOldU * lowerOldW;
        sums[row] = upperSum + upper[row] * upperU + lower[row] * lowerU;
        sums[row + 1] = lowerSum + lower[row] * upperU + lower[row + 1] * lowerU;
    }

    private void PutOffUpdate(Buffer<TV> u, int length)
    {
        TV alongU = default;
        for (nint i = 0; i < length; i++)
            alongU += product[i] * u[i];

        TV half = alongU * TV.All(0.5);
        for (nint i = 0; i < length; i++)
        {
            pendingU[i] = u[i];
            pendingW[i] = product[i] - half * u[i];
        }
    }
}
