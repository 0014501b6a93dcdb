using System.Numerics;

namespace Srflp.Formats.Input.Numeric;

/// <summary>The entries of a sparse matrix, in which a cell that is listed again holds the sum.</summary>
internal sealed class CellSums
{
    private readonly List<(int Row, int Column, Complex Value)> entries = [];

    public void Add(int row, int column, Complex value) => entries.Add((row, column, value));

    /// <summary>Each cell once, row by row.</summary>
    public IEnumerable<(int Row, int Column, Complex Value)> Cells()
    {
        entries.Sort((a, b) => (a.Row, a.Column).CompareTo((b.Row, b.Column)));
        int at = 0;
        while (at < entries.Count)
        {
            var (row, column, sum) = entries[at];
            for (at++; at < entries.Count && (entries[at].Row, entries[at].Column) == (row, column); at++)
            {
                var more = entries[at].Value;
                sum = new(Sum(sum.Real, more.Real), Sum(sum.Imaginary, more.Imaginary));
            }
            yield return (row, column, sum);
        }
    }

    /// <summary>As decimals where they fit, so that 0.1, 0.2 and -0.3 leave nothing.</summary>
    private static double Sum(double a, double b)
    {
        const double SmallestExact = 1e-12;
        static bool FitsDecimal(double value) => Math.Abs(value) is >= SmallestExact and < Digits.Limit;
        return FitsDecimal(a) && FitsDecimal(b) ? (double)(ExactDecimal.Of(a) + ExactDecimal.Of(b)) : a + b;
    }
}
