namespace Srflp;

/// <summary>Decides whether a matrix holds pairs or directed flows, and folds its triangles together.</summary>
internal static class MatrixReading
{
    private interface IPairVisitor
    {
        void Visit(int a, int b);
    }

    public static FlowReading Decide(
        FlowMatrix cells,
        FlowReading asked,
        IReadOnlyList<string> names,
        List<string> notes,
        out bool symmetric
    )
    {
        var survey = new Survey(cells);
        ForEachPair(cells.Count, ref survey);
        symmetric = survey.Differing == 0;
        if (asked == FlowReading.Directed)
            return asked;
        if (symmetric || !survey.Upper || !survey.Lower)
            return FlowReading.Pairs;
        if (asked == FlowReading.Pairs && !survey.BothWays)
            return asked;

        string pairs = string.Join(" and ", survey.Examples.Select(pair => $"({names[pair.A]}, {names[pair.B]})"));
        if (asked == FlowReading.Pairs)
            throw new SrflpException(
                $"the flows cannot be read as pairs: the matrix is not symmetric at {pairs}{(survey.Differing > 2 ? $" and {survey.Differing - 2} more" : "")}"
            );
        if (survey.Differing <= 2 && survey.Agreeing)
            notes.Add(
                $"the matrix is symmetric but for {pairs}, so it is read as directed: the two directions add up, which about doubles the cost"
            );
        return FlowReading.Directed;
    }

    /// <summary>Makes the matrix symmetric, each cell holding its pair's whole flow.</summary>
    public static void Fold(FlowMatrix cells)
    {
        var folder = new Folder(cells);
        ForEachPair(cells.Count, ref folder);
    }

    // Tiles keep the column reads in cache.
    private static void ForEachPair<TVisitor>(int count, ref TVisitor visitor)
        where TVisitor : struct, IPairVisitor
    {
        const int Tile = 32;
        for (int top = 0; top < count; top += Tile)
        for (int left = top; left < count; left += Tile)
        for (int a = top; a < Math.Min(top + Tile, count); a++)
        for (int b = Math.Max(left, a + 1); b < Math.Min(left + Tile, count); b++)
            visitor.Visit(a, b);
    }

    private struct Survey(FlowMatrix cells) : IPairVisitor
    {
        private long agreed;
        private bool upperOnly,
            lowerOnly,
            clash;

        public List<(int A, int B)> Examples { get; } = [];

        public long Differing { get; private set; }

        public readonly bool Agreeing => agreed != 0;

        public readonly bool BothWays => Agreeing || clash;

        public readonly bool Upper => BothWays || upperOnly;

        public readonly bool Lower => BothWays || lowerOnly;

        public void Visit(int a, int b)
        {
            long there = cells[a, b],
                back = cells[b, a];
            if (there == back)
            {
                agreed |= there;
                return;
            }
            if (Differing++ < 2)
                Examples.Add((a, b));
            upperOnly |= back == 0;
            lowerOnly |= there == 0;
            clash |= there != 0 && back != 0;
        }
    }

    private readonly struct Folder(FlowMatrix cells) : IPairVisitor
    {
        public void Visit(int a, int b) => cells[a, b] = cells[b, a] = cells[a, b] + cells[b, a];
    }
}
