using System.Numerics;
using FsCheck.Xunit;
using Srflp.Proofs.Bounds;
using Srflp.Proofs.Bounds.Cone;
using Srflp.Simd;
using Srflp.Simd.Reals;

namespace Srflp.Tests;

[Trait("Category", "Asserted")]
public class ProjectionProperties
{
    // As many as the widest vector has lanes, so that each lane gets another matrix.
    private const int MatrixCount = 16;

    [Property(MaxTest = 40)]
    public void TheProjectionAgreesWithJacobisMethodAndIsTheSameAtEveryWidth(Sample sample)
    {
        var random = new Random(sample.Seed);
        var matrices = Enumerable.Range(0, MatrixCount).Select(kind => Draw(sample.Count, kind, random)).ToArray();
        var byWidth = Sample
            .Widths.Select(width => RealDispatch.Create<Project, Results>(new(matrices), width))
            .ToList();

        foreach (var (index, matrix) in matrices.Index())
        {
            double[,] expected = PlainEigen.PositivePart(matrix);
            double size = 1 + Math.Sqrt(matrix.Cast<double>().Sum(entry => entry * entry));
            AssertClose(expected, byWidth[0].InSingles[index], 2e-5 * size);
            AssertClose(expected, byWidth[0].InDoubles[index], 1e-11 * size);
            foreach (var results in byWidth)
            {
                AssertClose(byWidth[0].InSingles[index], results.InSingles[index], tolerance: 0);
                AssertClose(byWidth[0].InDoubles[index], results.InDoubles[index], tolerance: 0);
            }
        }
    }

    private static void AssertClose(double[,] expected, double[,] actual, double tolerance)
    {
        foreach (var (wanted, found) in expected.Cast<double>().Zip(actual.Cast<double>()))
            Assert.InRange(found, wanted - tolerance, wanted + tolerance);
    }

    // Most kinds have equal or nearly equal eigenvalues, which is what inverse iteration finds hard.
    private static double[,] Draw(int n, int kind, Random random)
    {
        int[] sides = [.. Enumerable.Range(0, n).Select(_ => 2 * random.Next(2) - 1)];
        double[,] matrix = new double[n, n];
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double noise = 2 * random.NextDouble() - 1;
                double identity = i == j ? 1 : 0;
                double entry = (kind % 8) switch
                {
                    0 => noise,
                    1 => 0,
                    2 => sides[i] * sides[j],
                    3 => identity * sides[i] + 1e-6 * noise,
                    4 => i / 3 == j / 3 ? 1 - identity : 0,
                    5 => i - j == 1 ? 1 : 0,
                    6 => sides[i] * sides[j] - 3 * identity + noise,
                    _ => noise * Math.Pow(10, 3 - (i + j) % 7),
                };
                matrix[i, j] = (float)entry;
                matrix[j, i] = (float)entry;
            }
        }
        return matrix;
    }

    private static List<double[,]> PositiveParts<TV, T>(double[][,] matrices)
        where TV : unmanaged, IRealLanes<TV>
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        int n = matrices[0].GetLength(0);
        using var arena = new Arena();
        var split = new SpectralSplit<TV>(n, arena);
        Buffer<T> pairs = arena.Take<T>(Pairs.Count(n));
        Buffer<T> diagonal = arena.Take<T>(n);
        Buffer<TV> holdsNegativePart = arena.Take<TV>(1);
        var cells = (from i in Enumerable.Range(0, n) from j in Enumerable.Range(0, n) select (i, j)).ToList();
        List<double[,]> parts = [];
        foreach (var batch in matrices.Chunk(TV.Count))
        {
            foreach (var (lane, matrix) in batch.Index())
            {
                foreach (var (i, j) in cells)
                    Cell(i, j) = T.CreateTruncating(matrix[i, j]);
                split.Matrices.Load<T, T>(lane, pairs, diagonal);
            }
            holdsNegativePart[0] = split.KeepSmallerPart();
            foreach (var (lane, matrix) in batch.Index())
            {
                split.Matrices.Store(lane, pairs, diagonal);
                bool isNegativePart = T.IsNegative(holdsNegativePart.Cast<T>()[lane]);
                double[,] part = new double[n, n];
                foreach (var (i, j) in cells)
                    part[i, j] = double.CreateTruncating(Cell(i, j)) + (isNegativePart ? matrix[i, j] : 0);
                parts.Add(part);
            }
        }
        return parts;

        ref T Cell(int i, int j) => ref i == j ? ref diagonal[i] : ref pairs[Pairs.Index(i, j)];
    }

    private sealed record Results(List<double[,]> InSingles, List<double[,]> InDoubles);

    private readonly struct Project(double[][,] matrices) : IRealFactory<Results>
    {
        public Results Create<TSingles, TDoubles>()
            where TSingles : unmanaged, IRealLanes<TSingles>
            where TDoubles : unmanaged, IRealLanes<TDoubles> =>
            new(PositiveParts<TSingles, float>(matrices), PositiveParts<TDoubles, double>(matrices));
    }
}
