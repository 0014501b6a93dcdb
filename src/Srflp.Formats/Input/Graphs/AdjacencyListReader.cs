using Srflp.Formats.Input.Numeric;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Graphs;

/// <summary>The adjacency list of networkx: each line is a node, and then its neighbours.</summary>
internal static class AdjacencyListReader
{
    /// <summary>networkx opens the file with three comments, of which the second is the time.</summary>
    public static Likeness Judge(Outline outline)
    {
        bool hasOpening = outline.Comments is [_, var time, ..] && time.StartsWith("# GMT ", StringComparison.Ordinal);
        return hasOpening || outline.HasEnding(".adjlist") ? Likeness.Certain : Likeness.None;
    }

    public static void Read(Outline outline, Draft draft)
    {
        if (outline.Lines.Exists(line => NetworkxEdgeReader.HasDictionary(line.Text)))
        {
            throw new SrflpException(
                $"{draft.File} is a multiline adjacency list, which is not read: write it with write_edgelist"
            );
        }

        // Every node has a line, so the lines give the facilities their order.
        var lines = new LineScanner(outline.Source, commasSeparate: true);
        while (lines.Next())
        {
            int known = draft.Names.Count;
            if (draft.Node(lines.Text(0)) < known)
                throw lines.Unexpected(0, "a node that has no line yet, and no blank in its name");
        }
        int withLine = draft.Names.Count;
        if (withLine == 0)
            throw lines.UnexpectedLine("a node and its neighbours");

        lines = new LineScanner(outline.Source, commasSeparate: true);
        for (int node = 0; lines.Next(); node++)
        {
            for (int field = 1; field < lines.Count; field++)
                draft.AddFlow(node, draft.Node(lines.Text(field)), 1);
        }
        if (draft.Names.Count > withLine)
        {
            draft.Warnings.Add(
                $"{draft.File}: {Phrase.Quote(draft.Names[withLine])} is a neighbour with no line of its own; "
                    + "the file may be cut short, or have blanks in its names"
            );
        }
        draft.Form = "adjacency list";
        EdgeLists.Finish(draft);
    }
}
