using Srflp.Formats.Input.Numeric;

namespace Srflp.Formats.Input.Graphs;

/// <summary>
/// The graphs of METIS and Chaco: a line of n and m, and then for each node a line of its neighbours, counted from 1.
/// </summary>
internal static class MetisReader
{
    public static Likeness Judge(Outline outline)
    {
        if (outline.Lines is not [{ Count: >= 2 and <= 4, IsWholeNumbers: true } first, _, ..])
            return Likeness.None;
        if (!outline.IsBlankSeparatedNumbers || (first.Count > 2 && !Contents.IsCode(first[2])))
            return Likeness.None;
        if (outline.HasEnding(".graph", ".metis") && !outline.IsListLike)
            return Likeness.Likely;

        // Without weights there is no 0, which nearly every matrix has.
        bool hasZero = outline.Lines.Skip(1).Any(line => line.Contains(0));
        return first.Count == 2 && hasZero ? Likeness.None : Likeness.Possible;
    }

    public static void Read(Outline outline, Draft draft)
    {
        var lines = new LineScanner(outline.Source);
        lines.Next();
        int n = lines.FacilityCount(0);
        int edges = lines.Whole(1, 0, int.MaxValue, "the number of edges");
        InputLimits.RequireRoom(lines.Place, n, edges);
        var contents = Contents.Read(lines);
        draft.AddNumbered(n);

        // An empty line is a node with no neighbours. Editors strip those at the end of a file.
        var neighbours = new NeighbourLists();
        int node = 0;
        while (node < n && lines.NextOfAnyKind())
        {
            if (lines.IsComment)
                continue;
            ReadNode(lines, node, contents, neighbours, draft);
            node++;
            InputLimits.RequireRoom(draft.File, n, neighbours.Count / 2);
        }
        if (lines.Next())
            throw lines.UnexpectedLine($"the end of the file after the lines of {n} nodes");
        if (neighbours.Count != 2L * edges)
        {
            throw new SrflpException(
                $"{draft.File}: {edges} edges make {2L * edges} neighbours, and {neighbours.Count} are listed"
            );
        }
        neighbours.AddTo(draft);

        draft.Form = "METIS graph";
        if (contents.NodeFields > 0)
            draft.Warnings.Add($"{draft.File}: the weights and sizes of the nodes are not read as lengths");
        if (outline.IsListLike && draft.Options.Format is null)
            draft.Warnings.Add($"{draft.File} is read as a METIS graph; --format edges reads each line as an edge");
    }

    private static void ReadNode(LineScanner lines, int node, Contents contents, NeighbourLists neighbours, Draft draft)
    {
        int n = draft.Names.Count;
        int step = contents.HasEdgeWeights ? 2 : 1;
        for (int field = contents.NodeFields; field < lines.Count; field += step)
        {
            int neighbour = lines.Whole(field, 1, n, "a neighbour, counted from 1 to the number of nodes") - 1;
            if (neighbour == node)
                throw lines.Unexpected(field, "a neighbour other than the node itself");
            neighbours.Add(node, neighbour, contents.HasEdgeWeights ? lines.Amount(field + 1, draft.Options) : 1);
        }
    }

    /// <summary>
    /// What a node's line holds. The first line's third field has three digits, each 0 or 1: for a size of the node,
    /// for weights of the node, and for weights of the edges. Its fourth field counts the weights of a node.
    /// </summary>
    private sealed record Contents(int NodeFields, bool HasEdgeWeights)
    {
        private const int MostNodeWeights = 1000;

        public static bool IsCode(double code) => code is 0 or 1 or 10 or 11 or 100 or 101 or 110 or 111;

        public static Contents Read(LineScanner first)
        {
            double code = 0;
            if (first.Count > 2 && !(first.IsNumber(2, out code) && IsCode(code)))
                throw first.Unexpected(2, "a code such as 001 or 011");
            bool hasSize = code >= 100;
            bool hasNodeWeights = code % 100 >= 10;
            bool hasEdgeWeights = code % 10 == 1;
            int stated = first.Count > 3 ? first.Whole(3, 0, MostNodeWeights, "the number of a node's weights") : 1;
            int nodeWeights = hasNodeWeights ? Math.Max(1, stated) : 0;
            return new((hasSize ? 1 : 0) + nodeWeights, hasEdgeWeights);
        }
    }
}
