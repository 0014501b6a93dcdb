using System.Numerics;

namespace Srflp.Proofs.Certificates;

/// <summary>
/// What the squares of one centre charge for having that centre between two facilities. A square with the weight w
/// and the coefficients v charges the pair a, b with 2 w v[a] v[b]. In any layout, its charges on all pairs that have
/// the centre between them come to at most its allowance, w x floor((sum of v)^2 / 2).
/// </summary>
internal sealed class Charges<T>(int count)
    where T : struct, IBinaryInteger<T>
{
    private readonly T[] byPair = new T[Choose.Two(count)];
    private readonly DenseProducts denseProducts = new();

    /// <summary>The allowances of all the squares together.</summary>
    public static T Allowance(Squares squares)
    {
        T total = Allowance(squares.Sparse) + Allowance(squares.Wide) + Allowance(squares.Huge);
        foreach (int[] coefficients in squares.Dense)
        {
            long sum = 0;
            foreach (int coefficient in coefficients)
                sum += coefficient;
            total += HalfSquare(T.CreateChecked(sum));
        }
        return total;
    }

    /// <summary>The charges on the pairs of <paramref name="b"/> with each facility below it.</summary>
    public Span<T> Row(int b) => byPair.AsSpan(Choose.Two(b), b);

    /// <summary>Computes the rows from <paramref name="firstRow"/> up to, but not with, the end row.</summary>
    public void Compute(Squares? squares, int firstRow, int endRow)
    {
        for (int b = firstRow; b < endRow; b++)
            Row(b).Fill(T.Zero);
        if (squares is null)
            return;
        AddDense(squares.Dense, firstRow, endRow);
        Add(squares.Sparse, firstRow, endRow);
        Add(squares.Wide, firstRow, endRow);
        Add(squares.Huge, firstRow, endRow);
    }

    private static T Allowance<TWeight, TCoefficient>(SquareList<TWeight, TCoefficient>? list)
        where TWeight : IBinaryInteger<TWeight>
        where TCoefficient : IBinaryInteger<TCoefficient>
    {
        T total = T.Zero;
        for (int square = 0; square < list?.Count; square++)
        {
            T sum = T.Zero;
            foreach (var coefficient in list.Coefficients(square))
                sum += T.CreateChecked(coefficient);
            total += T.CreateChecked(list.Weight(square)) * HalfSquare(sum);
        }
        return total;
    }

    /// <summary>floor(number^2 / 2). Dividing 128 bits would take longer than all the rest of a small square.</summary>
    private static T HalfSquare(T number) => (number * number) >> 1;

    private void AddDense(IReadOnlyList<int[]> dense, int firstRow, int endRow)
    {
        if (dense.Count == 0)
            return;
        denseProducts.Load(dense, endRow);
        Span<long> sums = stackalloc long[DenseProducts.Width];
        for (int firstColumn = 0; firstColumn < endRow; firstColumn += sums.Length)
        {
            denseProducts.SelectColumns(firstColumn);
            for (int b = Math.Max(firstRow, firstColumn + 1); b < endRow; b++)
            {
                denseProducts.SumProductsWith(b, sums);
                var row = Row(b)[firstColumn..];
                for (int column = 0; column < Math.Min(row.Length, sums.Length); column++)
                {
                    T sum = T.CreateChecked(sums[column]);
                    row[column] += sum + sum;
                }
            }
        }
    }

    private void Add<TWeight, TCoefficient>(SquareList<TWeight, TCoefficient>? list, int firstRow, int endRow)
        where TWeight : IBinaryInteger<TWeight>
        where TCoefficient : IBinaryInteger<TCoefficient>
    {
        for (int square = 0; square < list?.Count; square++)
        {
            var facilities = list.Facilities(square);
            var coefficients = list.Coefficients(square);
            T weight = T.CreateChecked(list.Weight(square));
            for (int high = 1; high < facilities.Length && facilities[high] < endRow; high++)
            {
                if (facilities[high] < firstRow)
                    continue;
                var row = Row(facilities[high]);
                T factor = (weight + weight) * T.CreateChecked(coefficients[high]);
                for (int low = 0; low < high; low++)
                    row[facilities[low]] += factor * T.CreateChecked(coefficients[low]);
            }
        }
    }
}
