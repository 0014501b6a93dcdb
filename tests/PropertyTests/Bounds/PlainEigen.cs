namespace Srflp.Tests;

/// <summary>Jacobi's method for one symmetric matrix, as a textbook gives it.</summary>
internal static class PlainEigen
{
    private const int Sweeps = 20;

    /// <summary>The matrix with its negative eigenvalues set to 0.</summary>
    public static double[,] PositivePart(double[,] matrix)
    {
        int n = matrix.GetLength(0);
        var (values, vectors) = Decompose(matrix);
        double[,] part = new double[n, n];
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < n; j++)
                part[i, j] = Enumerable.Range(0, n).Sum(k => Math.Max(0, values[k]) * vectors[i, k] * vectors[j, k]);
        }
        return part;
    }

    private static (double[] Values, double[,] Vectors) Decompose(double[,] matrix)
    {
        int n = matrix.GetLength(0);
        var a = (double[,])matrix.Clone();
        double[,] vectors = new double[n, n];
        for (int i = 0; i < n; i++)
            vectors[i, i] = 1;
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            for (int p = 0; p < n; p++)
            {
                for (int q = p + 1; q < n; q++)
                    Annul(a, vectors, p, q);
            }
        }
        return ([.. Enumerable.Range(0, n).Select(i => a[i, i])], vectors);
    }

    private static void Annul(double[,] a, double[,] vectors, int p, int q)
    {
        if (Math.Abs(a[p, q]) < 1e-100)
            return;
        double angle = Math.Atan(2 * a[p, q] / (a[q, q] - a[p, p])) / 2;
        var (sin, cos) = Math.SinCos(angle);
        int n = a.GetLength(0);
        for (int k = 0; k < n; k++)
        {
            Rotate(ref a[k, p], ref a[k, q]);
            Rotate(ref vectors[k, p], ref vectors[k, q]);
        }
        for (int k = 0; k < n; k++)
            Rotate(ref a[p, k], ref a[q, k]);

        void Rotate(ref double x, ref double y) => (x, y) = (cos * x - sin * y, sin * x + cos * y);
    }
}
