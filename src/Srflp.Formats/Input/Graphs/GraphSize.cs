using Srflp.Formats.Input.Numeric;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Graphs;

/// <summary>The first line of an edge list, where it counts nodes and edges: n, or n m, or n n m.</summary>
internal sealed record GraphSize(int Nodes, long? Edges)
{
    /// <summary>What the first line says, if it can be such a line.</summary>
    public static GraphSize? In(Outline outline)
    {
        if (outline.Lines is not [var first, { Count: 2 or 3 }, ..] || !outline.HasEvenLines(from: 1))
            return null;
        if (!first.IsWholeNumbers || first[0] is < 2 or > int.MaxValue || !outline.IsBlankSeparatedNumbers)
            return null;
        int nodes = (int)first[0];
        if (outline.Options.Format is null && MayBeSmallMatrix(outline))
            return null;
        return first.Count switch
        {
            1 => new(nodes, null),
            2 => new(nodes, (long)first[1]),
            3 when first[1] == nodes => new(nodes, (long)first[2]),
            _ => null,
        };
    }

    public bool Allow(LineScanner edge) => IsNode(edge, 0) && IsNode(edge, 1);

    /// <summary>Whether the counts are true of the other lines. If not, the first line is an edge like them.</summary>
    public bool FitTheEdges(Source source)
    {
        var lines = new LineScanner(source);
        lines.Next();
        long edges = 0;
        bool hasZero = false;
        bool hasLast = false;
        while (lines.Next())
        {
            edges++;
            if (edges > Edges || !Allow(lines))
                return false;
            lines.IsNumber(0, out double from);
            lines.IsNumber(1, out double to);
            hasZero |= from == 0 || to == 0;
            hasLast |= from == Nodes || to == Nodes;
        }
        return edges == Edges && !(hasZero && hasLast);
    }

    /// <summary>
    /// Rows of two or three numbers may be a matrix under its size, or a classic file of three with a known value.
    /// </summary>
    private static bool MayBeSmallMatrix(Outline outline)
    {
        var lines = outline.Lines;
        if (lines[0][0] != lines[1].Count || outline.IsListLike)
            return false;
        bool hasOnlySizes = lines[0].Count == 1 || (lines[0][1] == lines[0][0] && lines[1][0] == 0);
        return hasOnlySizes || (lines is [_, _, var first, var second, ..] && first[0] == 0 && second[1] == 0);
    }

    private bool IsNode(LineScanner edge, int field) =>
        edge.IsNumber(field, out double node) && double.IsInteger(node) && node >= 0 && node <= Nodes;
}
