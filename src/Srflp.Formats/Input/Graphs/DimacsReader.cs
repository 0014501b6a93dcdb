using Srflp.Formats.Input.Numeric;
using Srflp.Formats.Input.Weighting;

namespace Srflp.Formats.Input.Graphs;

/// <summary>
/// DIMACS graphs: comments after c, a line such as <c>p edge 5 7</c>, and then edges after e or arcs after a. The files
/// of the PACE challenges leave those letters out.
/// </summary>
internal sealed class DimacsReader(LineScanner lines, Draft draft)
{
    // Many published files list an edge from both its ends, and it counts once.
    private readonly Dictionary<(int Low, int High), double> edges = [];
    private int edgeLines;
    private bool hasArcs;
    private bool hasNodeLines;

    public static Likeness Judge(Outline outline)
    {
        if (outline.Lines is not [{ Text: ['c' or 'C', ..] or ['p', ' ' or '\t', ..] }, ..])
            return Likeness.None;
        var lines = new LineScanner(outline.Source);
        SkipComments(lines);
        return IsProblemLine(lines) ? Likeness.Certain : Likeness.None;
    }

    public static void Read(Outline outline, Draft draft) => new DimacsReader(new(outline.Source), draft).Read();

    private static void SkipComments(LineScanner lines)
    {
        while (lines.Next() && IsComment(lines)) { }
    }

    /// <summary>The first letter decides, so a ruled line such as c----- is a comment too.</summary>
    private static bool IsComment(LineScanner lines) => lines[0] is [(byte)'c' or (byte)'C', ..];

    private static bool IsProblemLine(LineScanner lines) =>
        lines.Count == 4 && lines[0] is [(byte)'p'] && !lines.IsNumber(1, out _) && lines.IsNumber(2, out _);

    private void Read()
    {
        SkipComments(lines);
        if (!IsProblemLine(lines))
            throw lines.UnexpectedLine("a line such as \"p edge 5 7\"");
        string problem = lines.Text(1);
        if (problem is "cnf" or "wcnf")
            throw new SrflpException($"{lines.Place}: this is a formula for a SAT solver, and no graph");
        draft.AddNumbered(lines.FacilityCount(2));
        int stated = lines.Whole(3, 0, int.MaxValue, "the number of edges");
        while (lines.Next())
        {
            if (!IsComment(lines))
                ReadLine();
        }
        CheckCount(stated);

        draft.Form = "DIMACS graph";
        if (hasNodeLines)
            draft.Warnings.Add($"{draft.File}: the lines about single nodes are not read");
        if (problem == "sp")
            WeightAdvice.WarnOfDistances(draft, "the numbers of a shortest-path problem are distances");
        if (hasArcs)
            EdgeLists.Finish(draft);
    }

    /// <summary>Some files count once the edges that they list in both directions, and others do the reverse.</summary>
    private void CheckCount(int stated)
    {
        bool listsBothDirections = !hasArcs && stated == edges.Count && edgeLines == 2L * stated;
        if (edgeLines == stated || listsBothDirections)
            return;
        string mismatch = $"{draft.File}: its p line announces {stated} edges, and {edgeLines} follow";
        if (!hasArcs && stated == edges.Count)
            draft.Warnings.Add($"{mismatch}; those that are listed again count once");
        else if (!hasArcs && stated == 2L * edges.Count)
            draft.Warnings.Add($"{mismatch}; the file is cut short at half, unless that line counts both directions");
        else
            throw new SrflpException(mismatch);
    }

    private void ReadLine()
    {
        switch (lines[0])
        {
            case [(byte)'n' or (byte)'v' or (byte)'d' or (byte)'x']:
                hasNodeLines = true;
                break;
            case [(byte)'a']:
                hasArcs = true;
                var arc = ReadEdge(firstField: 1);
                draft.AddFlow(arc.From, arc.To, arc.Amount);
                break;
            case [(byte)'e']:
                AddOnce(ReadEdge(firstField: 1));
                break;
            default:
                AddOnce(ReadEdge(firstField: 0));
                break;
        }
    }

    private Flow ReadEdge(int firstField)
    {
        const string Expected = "a node, counted from 1 to the number in the p line";
        int fields = lines.Count - firstField;
        if (fields is not (2 or 3))
            throw lines.UnexpectedLine("an edge of two nodes and at most one number");
        edgeLines++;
        int from = lines.Whole(firstField, 1, draft.Names.Count, Expected) - 1;
        int to = lines.Whole(firstField + 1, 1, draft.Names.Count, Expected) - 1;
        return new(from, to, fields == 3 ? lines.Amount(firstField + 2, draft.Options) : 1);
    }

    private void AddOnce(Flow edge)
    {
        int low = Math.Min(edge.From, edge.To);
        int high = Math.Max(edge.From, edge.To);
        if (edges.TryAdd((low, high), edge.Amount))
            draft.AddFlow(low, high, edge.Amount);
        else if (edges[(low, high)] != edge.Amount)
            throw lines.UnexpectedLine($"the weight {edges[(low, high)]} that this edge had before");
    }
}
