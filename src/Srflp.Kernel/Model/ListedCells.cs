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

    // For each link, the cell of the opposite direction, in the same form. Looking it up would miss the cache.
    private readonly long[] opposites;

    /// <param name="count">The number of facilities.</param>
    /// <param name="flows">In range, and off the diagonal. Repeats add up.</param>
    public ListedCells(int count, FlowList flows)
    {
        starts = new int[count + 1];
        links = new Link[2 * flows.Count];
        opposites = new long[links.Length];
        Distribute(flows);
        SortRows();
        AddUpRepeats();
    }

    private int Count => starts.Length - 1;

    private int CellCount => starts[Count];

    public override void Survey(ref SymmetrySurvey survey)
    {
        for (int row = 0; row < Count; row++)
        {
            for (int cell = starts[row]; cell < starts[row + 1]; cell++)
            {
                if (links[cell].Other > row)
                    survey.Visit(row, links[cell].Other, ValueOf(links[cell].Flow), ValueOf(opposites[cell]));
            }
        }
    }

    public override void Average()
    {
        for (int cell = 0; cell < CellCount; cell++)
        {
            double mean = (ValueOf(links[cell].Flow) + ValueOf(opposites[cell])) / 2;
            opposites[cell] = BitsOf(Admit(mean).Value);
            links[cell] = links[cell] with { Flow = opposites[cell] };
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
                    total += Math.Abs(ValueOf(cell.Flow));
            }
        }
        return total;
    }

    public override long ToUnits(int places)
    {
        long lost = 0;
        for (int cell = 0; cell < CellCount; cell++)
        {
            var digits = Digits.Of(ValueOf(links[cell].Flow));
            links[cell] = links[cell] with { Flow = digits.InUnits(places) };
            opposites[cell] = Digits.Of(ValueOf(opposites[cell])).InUnits(places);
            if (links[cell].Flow == 0 && digits.Mantissa != 0)
                lost++;
        }
        return lost;
    }

    public override FlowRows CopyDirections() => new(CopyWithoutZeros());

    public override void Fold()
    {
        for (int cell = 0; cell < CellCount; cell++)
            links[cell] = links[cell] with { Flow = links[cell].Flow + opposites[cell] };
    }

    public override Problem ToProblem(long[] lengths)
    {
        var graph = CountFlows() == links.Length ? new Graph(starts, links) : CopyWithoutZeros();
        bool isDense = Count <= FlowMatrix.MaxCount && graph.LinkCount / 2 > MaxPairs(Count);
        return isDense ? new Problem(lengths, graph.ToMatrix()) : new Problem(lengths, graph);
    }

    private static double ValueOf(long bits) => BitConverter.Int64BitsToDouble(bits);

    private static long BitsOf(double value) => BitConverter.DoubleToInt64Bits(value);

    private Span<Link> Row(int row) => links.AsSpan(starts[row]..starts[row + 1]);

    /// <summary>Puts each flow into the rows of both its ends, with an <see cref="End"/> for the other.</summary>
    private void Distribute(FlowList flows)
    {
        foreach (var block in flows.Blocks)
        {
            foreach (var flow in block)
            {
                starts[flow.From + 1]++;
                starts[flow.To + 1]++;
            }
        }
        for (int row = 0; row < Count; row++)
            starts[row + 1] += starts[row];

        int[] nextFree = [.. starts];
        foreach (var block in flows.Blocks)
        {
            foreach (var flow in block)
            {
                links[nextFree[flow.From]] = new Link(End.Destination(flow.To), BitsOf(flow.Amount));
                nextFree[flow.From]++;
                links[nextFree[flow.To]] = new Link(End.Source(flow.From), BitsOf(flow.Amount));
                nextFree[flow.To]++;
            }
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
                int column = End.Facility(cells[next].Other);
                double there = TakeSum(cells, End.Destination(column), ref next);
                double back = TakeSum(cells, End.Source(column), ref next);
                links[kept] = new Link(column, BitsOf(there));
                opposites[kept] = BitsOf(back);
                kept++;
            }
        }
        starts[Count] = kept;
    }

    /// <summary>Adds up the flows from <paramref name="next"/> on that have this end, and moves past them.</summary>
    private double TakeSum(ReadOnlySpan<Link> cells, int end, ref int next)
    {
        double sum = 0;
        while (next < cells.Length && cells[next].Other == end)
        {
            sum = Admit(Sum(sum, ValueOf(cells[next].Flow))).Value;
            next++;
        }
        return sum;
    }

    private int CountFlows()
    {
        int flows = 0;
        foreach (var cell in links.AsSpan(0, CellCount))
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

    /// <summary>The other end of a flow and its direction, as one number that sorts by the facility first.</summary>
    private static class End
    {
        public static int Destination(int facility) => 2 * facility;

        public static int Source(int facility) => 2 * facility + 1;

        public static int Facility(int end) => end / 2;
    }
}
