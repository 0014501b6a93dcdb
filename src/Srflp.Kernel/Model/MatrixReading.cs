namespace Srflp;

/// <summary>Decides whether a matrix holds pairs or directed flows, and folds its triangles together.</summary>
internal static class MatrixReading
{
    private const string Doubling =
        "so it is read as directed: the two directions add up, which about doubles the cost";

    // This many pairs that differ look like slips, and are named.
    private const int FewPairs = 2;

    // Pairs that all differ by less than this share look like figures that were rounded one by one.
    private const double SmallDifference = 0.01;

    private interface IPairVisitor
    {
        void Visit(int a, int b);
    }

    /// <summary>
    /// Chooses the reading. Where rounding alone keeps the matrix from symmetry, it is made symmetric.
    /// </summary>
    public static FlowReading Decide(
        InstanceBuilder matrix,
        FlowReading asked,
        IReadOnlyList<string> names,
        List<string> notes,
        out bool symmetric
    )
    {
        symmetric = false;
        if (asked == FlowReading.Directed)
            return FlowReading.Directed;

        var survey = new Survey(matrix);
        ForEachPair(matrix.Count, ref survey);
        symmetric = survey.Differing == 0;
        if (symmetric && survey.HasNoise)
        {
            var averager = new Averager(matrix);
            ForEachPair(matrix.Count, ref averager);
            notes.Add("the matrix is symmetric but for rounding, so each pair has the mean of its two numbers");
        }
        if (symmetric || survey.HasEmptyTriangle)
            return FlowReading.Pairs;
        if (asked == FlowReading.Pairs && !survey.HasPairBothWays)
            return FlowReading.Pairs;

        string pairs = string.Join(" and ", survey.Examples.Select(pair => $"({names[pair.A]}, {names[pair.B]})"));
        if (asked == FlowReading.Pairs)
        {
            string more = survey.Differing > FewPairs ? $" and {survey.Differing - FewPairs} more" : "";
            throw new SrflpException(
                $"the flows cannot be read as pairs: the matrix is not symmetric at {pairs}{more}"
            );
        }
        if (survey.Differing <= FewPairs && survey.HasAgreeingPair)
            notes.Add($"the matrix is symmetric but for {pairs}, {Doubling}");
        else if (!survey.HasLargeDifference)
            notes.Add($"the matrix is symmetric to within 1 %, but not at {pairs}, {Doubling}");
        return FlowReading.Directed;
    }

    /// <summary>Makes the matrix symmetric, each cell holding its pair's whole flow.</summary>
    public static void Fold(FlowMatrix cells)
    {
        var folder = new Folder(cells);
        ForEachPair(cells.Count, ref folder);
    }

    /// <summary>Visits each pair a &lt; b, a tile at a time, which keeps the reads down a column in cache.</summary>
    private static void ForEachPair<TVisitor>(int count, ref TVisitor visitor)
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

    private struct Survey(InstanceBuilder matrix) : IPairVisitor
    {
        private readonly double largest = matrix.LargestFlow;
        private bool hasUpperOnly;
        private bool hasLowerOnly;
        private bool hasClashingPair;

        /// <summary>The first pairs whose two directions differ.</summary>
        public List<(int A, int B)> Examples { get; } = [];

        public long Differing { get; private set; }

        /// <summary>Whether some pair differs, but only by rounding.</summary>
        public bool HasNoise { get; private set; }

        /// <summary>Whether some pair has the same flow, other than 0, in both directions.</summary>
        public bool HasAgreeingPair { get; private set; }

        public bool HasLargeDifference { get; private set; }

        public readonly bool HasPairBothWays => HasAgreeingPair || hasClashingPair;

        public readonly bool HasEmptyTriangle => !HasPairBothWays && !(hasUpperOnly && hasLowerOnly);

        public void Visit(int a, int b)
        {
            double there = matrix.FlowAt(a, b);
            double back = matrix.FlowAt(b, a);
            if (there == back)
                HasAgreeingPair |= there != 0;
            else
                VisitUnequal(a, b, there, back);
        }

        private void VisitUnequal(int a, int b, double there, double back)
        {
            bool isBothWays = there != 0 && back != 0;
            if (RoundingNoise.Explains(there, back, largest))
            {
                HasNoise = true;
                HasAgreeingPair |= isBothWays;
                return;
            }
            if (Differing < FewPairs)
                Examples.Add((a, b));
            Differing++;
            hasUpperOnly |= back == 0;
            hasLowerOnly |= there == 0;
            hasClashingPair |= isBothWays;
            HasLargeDifference |= Math.Abs(there - back) > SmallDifference * Math.Abs(there);
        }
    }

    private readonly struct Averager(InstanceBuilder matrix) : IPairVisitor
    {
        public void Visit(int a, int b)
        {
            double mean = (matrix.FlowAt(a, b) + matrix.FlowAt(b, a)) / 2;
            matrix.SetFlow(a, b, mean);
            matrix.SetFlow(b, a, mean);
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
