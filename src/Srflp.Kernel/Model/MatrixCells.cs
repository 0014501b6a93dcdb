using System.Runtime.CompilerServices;

namespace Srflp;

/// <summary>The cells as a full matrix. The caller keeps them in range and off the diagonal.</summary>
internal sealed class MatrixCells(int count) : FlowCells
{
    // Two directions must still add up in 16 bits.
    private const int NarrowLimit = FlowMatrix.MaxNarrowFlow / 2;

    // Small whole numbers as they are, until the first other value; from then on the bits of doubles.
    private FlowMatrix cells = new(count, isWide: false);

    private interface IPairVisitor
    {
        void Visit(int a, int b);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int from, int to, long flow)
    {
        if (cells.IsWide || flow is > NarrowLimit or < -NarrowLimit)
            Set(from, to, (double)flow);
        else
            cells[from, to] = flow;
    }

    public void Set(int from, int to, double flow)
    {
        var digits = Admit(flow);
        if (!cells.IsWide && digits.Places == 0 && Math.Abs(digits.Mantissa) <= NarrowLimit)
        {
            cells[from, to] = digits.Mantissa;
            return;
        }
        if (!cells.IsWide)
            Widen();
        cells[from, to] = BitConverter.DoubleToInt64Bits(digits.Value);
    }

    public void Add(int from, int to, double flow) => Set(from, to, Sum(At(from, to), flow));

    public override void Survey(ref SymmetrySurvey survey)
    {
        var surveyor = new Surveyor(this, survey);
        ForEachPair(ref surveyor);
        survey = surveyor.Findings;
    }

    public override void Average()
    {
        var averager = new Averager(this);
        ForEachPair(ref averager);
    }

    public override double TotalAbsoluteFlow(bool bothTriangles)
    {
        double total = 0;
        for (int a = 0; a < count; a++)
        {
            for (int b = bothTriangles ? 0 : a; b < count; b++)
                total += Math.Abs(At(a, b));
        }
        return total;
    }

    public override long ToUnits(int places)
    {
        if (!cells.IsWide)
            return 0;
        long largest = 0;
        long lost = 0;
        for (int a = 0; a < count; a++)
        {
            for (int b = 0; b < count; b++)
            {
                var digits = Digits.Of(At(a, b));
                long units = digits.InUnits(places);
                cells[a, b] = units;
                if (units == 0 && digits.Mantissa != 0)
                    lost++;
                largest = Math.Max(largest, Math.Abs(units));
            }
        }
        if (largest <= NarrowLimit)
            cells = cells.Copy(isWide: false);
        return lost;
    }

    public override FlowRows CopyDirections() => new(cells.Copy(cells.IsWide));

    public override void Fold()
    {
        var folder = new Folder(cells);
        ForEachPair(ref folder);
    }

    public override Problem ToProblem(long[] lengths) => new(lengths, cells);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double At(int from, int to) =>
        cells.IsWide ? BitConverter.Int64BitsToDouble(cells[from, to]) : cells[from, to];

    private void Widen()
    {
        var wide = new FlowMatrix(count, isWide: true);
        for (int a = 0; a < count; a++)
        {
            for (int b = 0; b < count; b++)
            {
                double flow = cells[a, b];
                wide[a, b] = BitConverter.DoubleToInt64Bits(flow);
                LargestFlow = Math.Max(LargestFlow, Math.Abs(flow));
            }
        }
        cells = wide;
    }

    /// <summary>Visits each pair a &lt; b, a tile at a time, which keeps the reads down a column in cache.</summary>
    private void ForEachPair<TVisitor>(ref TVisitor visitor)
        where TVisitor : struct, IPairVisitor
    {
        const int Tile = 32;
        for (int top = 0; top < count; top += Tile)
        {
            int bottom = Math.Min(top + Tile, count);
            for (int left = top; left < count; left += Tile)
            {
                int right = Math.Min(left + Tile, count);
                for (int a = top; a < bottom; a++)
                {
                    for (int b = Math.Max(left, a + 1); b < right; b++)
                        visitor.Visit(a, b);
                }
            }
        }
    }

    private struct Surveyor(MatrixCells matrix, SymmetrySurvey survey) : IPairVisitor
    {
        public SymmetrySurvey Findings = survey;

        public void Visit(int a, int b) => Findings.Visit(a, b, matrix.At(a, b), matrix.At(b, a));
    }

    private readonly struct Averager(MatrixCells matrix) : IPairVisitor
    {
        public void Visit(int a, int b)
        {
            double mean = (matrix.At(a, b) + matrix.At(b, a)) / 2;
            matrix.Set(a, b, mean);
            matrix.Set(b, a, mean);
        }
    }

    private readonly struct Folder(FlowMatrix cells) : IPairVisitor
    {
        public void Visit(int a, int b)
        {
            long bothWays = cells[a, b] + cells[b, a];
            cells[a, b] = bothWays;
            cells[b, a] = bothWays;
        }
    }
}
