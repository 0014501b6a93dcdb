using Srflp.Formats.Input.Numeric;

namespace Srflp.Formats.Input.Graphs;

/// <summary>Refuses the graph languages that are not read, so that the table reader does not guess at them.</summary>
internal static class ForeignGraphs
{
    public static void Refuse(Outline outline)
    {
        if (Language(outline.Lines) is { } language)
        {
            throw new SrflpException(
                $"{outline.Source.Name} is a graph in {language}, which is not read: write it as a list of edges, "
                    + "as networkx.write_edgelist does"
            );
        }
    }

    private static string? Language(List<OutlineLine> lines)
    {
        for (int at = 0; at < Math.Min(lines.Count, 3); at++)
        {
            string[] words = lines[at].Text.ToLowerInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries);
            string? language = words switch
            {
                ["graph", "["] or ["graph["] => "GML",
                ["graph"] when at + 1 < lines.Count && lines[at + 1].Text == "[" => "GML",
                ["graph" or "digraph" or "strict", .., "{"] or ["digraph{" or "graph{", ..] => "DOT",
                ["*vertices", ..] => "Pajek's format",
                ["<graphml" or "<gexf", ..] => "XML",
                _ => null,
            };
            if (language is not null)
                return language;
        }
        return null;
    }
}
