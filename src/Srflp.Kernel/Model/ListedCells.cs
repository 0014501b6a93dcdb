using static Srflp.Graph;

namespace Srflp;

/// <summary>
/// The cells as one list a row, sorted by column. A pair with a flow in either direction has both of its cells, so the
/// lists become the problem's graph where they lie.
/// </summary>
internal sealed class ListedCells : FlowCells
{
    // As in a graph. Until ToUnits, a link's flow is the bits of a double.
    private readonly int[] starts;
    private readonly Link[] links;

    /// <param name="count">The number of facilities.</param>
    /// <param name="flows">In range, and off the diagonal. Repeats add up.</param>
    public ListedCells(int count, FlowList flows)
    {
        starts = new int[count + 1];
        links = new Link[2 * flows.Count];
        Distribute(flows);
        SortRows();
        AddUpRepeats();
    }

    private int Count => starts.Length - 1;

    private Span<Link> AllCells => links.AsSpan(0, starts[Count]);

    public override void Survey(ref SymmetrySurvey survey)
    {
        foreach (var (upper, lower) in Pairs())
            survey.Visit(links[lower].Other, links[upper].Other, ValueOf(links[upper]), ValueOf(links[lower]));
    }

    public override void Average()
    {
        foreach (var (upper, lower) in Pairs())
        {
            double mean = (ValueOf(links[upper]) + ValueOf(links[lower])) / 2;
            SetBoth(upper, lower, BitConverter.DoubleToInt64Bits(Admit(mean).Value));
        }
    }

    public override double TotalAbsoluteFlow(bool bothTriangles)
    {
        double total = 0;
        for (int row = 0; row < Count; row++)
        {
            foreach (var cell in Row(row))
            {
                if (bothTriangles || cell.Other > row)
                    total += Math.Abs(ValueOf(cell));
            }
        }
        return total;
    }

    public override long ToUnits(int places)
    {
        long lost = 0;
        foreach (ref var cell in AllCells)
        {
            var digits = Digits.Of(ValueOf(cell));
            cell = cell with { Flow = digits.InUnits(places) };
            if (cell.Flow == 0 && digits.Mantissa != 0)
                lost++;
        }
        return lost;
    }

    public override FlowRows CopyDirections() => new(CopyWithoutZeros());

    public override void Fold()
    {
        foreach (var (upper, lower) in Pairs())
            SetBoth(upper, lower, links[upper].Flow + links[lower].Flow);
    }

    public override Problem ToProblem(long[] lengths)
    {
        var graph = CountFlows() == links.Length ? new Graph(starts, links) : CopyWithoutZeros();
        bool isDense = Count <= FlowMatrix.MaxCount && graph.LinkCount / 2 > MaxPairs(Count);
        return isDense ? new Problem(lengths, graph.ToMatrix()) : new Problem(lengths, graph);
    }

    private static double ValueOf(Link cell) => BitConverter.Int64BitsToDouble(cell.Flow);

    private static Link Cell(int column, double value) => new(column, BitConverter.DoubleToInt64Bits(value));

    private Span<Link> Row(int row) => links.AsSpan(starts[row]..starts[row + 1]);

    /// <summary>Puts each flow into its row, and a 0 into the cell of the opposite direction.</summary>
    private void Distribute(FlowList flows)
    {
        foreach (var flow in flows)
        {
            starts[flow.From + 1]++;
            starts[flow.To + 1]++;
        }
        for (int row = 0; row < Count; row++)
            starts[row + 1] += starts[row];

        int[] nextFree = [.. starts];
        foreach (var flow in flows)
        {
            links[nextFree[flow.From]] = Cell(flow.To, flow.Amount);
            nextFree[flow.From]++;
            links[nextFree[flow.To]] = Cell(flow.From, 0);
            nextFree[flow.To]++;
        }
    }

    /// <summary>Repeats keep the order in which they came, since a sum is rounded at each step.</summary>
    private void SortRows()
    {
        long[] keys = [];
        for (int row = 0; row < Count; row++)
        {
            var cells = Row(row);
            if (keys.Length < cells.Length)
                keys = new long[cells.Length];
            for (int arrival = 0; arrival < cells.Length; arrival++)
                keys[arrival] = (long)cells[arrival].Other * cells.Length + arrival;
            keys.AsSpan(0, cells.Length).Sort(cells);
        }
    }

    /// <summary>Leaves one link a cell, and closes the gaps.</summary>
    private void AddUpRepeats()
    {
        int kept = 0;
        for (int row = 0; row < Count; row++)
        {
            var cells = Row(row);
            starts[row] = kept;
            int next = 0;
            while (next < cells.Length)
            {
                int column = cells[next].Other;
                double sum = 0;
                for (; next < cells.Length && cells[next].Other == column; next++)
                {
                    double flow = ValueOf(cells[next]);
                    if (flow != 0)
                        sum = Admit(Sum(sum, flow)).Value;
                }
                links[kept] = Cell(column, sum);
                kept++;
            }
        }
        starts[Count] = kept;
    }

    /// <summary>Where the two cells of each pair lie: the one above the diagonal, and the one below it.</summary>
    private IEnumerable<(int Upper, int Lower)> Pairs()
    {
        // The rows are sorted, so a row's cells below the diagonal are met in their order.
        int[] nextLower = [.. starts];
        for (int row = 0; row < Count; row++)
        {
            for (int upper = nextLower[row]; upper < starts[row + 1]; upper++)
            {
                int column = links[upper].Other;
                yield return (upper, nextLower[column]);
                nextLower[column]++;
            }
        }
    }

    private void SetBoth(int upper, int lower, long flow)
    {
        links[upper] = links[upper] with { Flow = flow };
        links[lower] = links[lower] with { Flow = flow };
    }

    private int CountFlows()
    {
        int flows = 0;
        foreach (var cell in AllCells)
            flows += cell.Flow == 0 ? 0 : 1;
        return flows;
    }

    private Graph CopyWithoutZeros()
    {
        int[] keptStarts = new int[Count + 1];
        var keptLinks = new Link[CountFlows()];
        int kept = 0;
        for (int row = 0; row < Count; row++)
        {
            foreach (var cell in Row(row))
            {
                if (cell.Flow == 0)
                    continue;
                keptLinks[kept] = cell;
                kept++;
            }
            keptStarts[row + 1] = kept;
        }
        return new Graph(keptStarts, keptLinks);
    }
}
