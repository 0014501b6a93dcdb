using Srflp.Formats.Input.Numeric;

namespace Srflp.Formats.Input.Graphs;

/// <summary>
/// Jordi Petit's .gra files: n, m, the degrees, the neighbours of each node counted from 0, a closing -1, and where
/// each node's neighbours begin.
/// </summary>
internal static class PetitReader
{
    public static Likeness Judge(Outline outline)
    {
        if (outline.Lines is not [{ Count: 1 } nodes, { Count: 1 }, var degrees, ..] || nodes[0] < 2)
            return Likeness.None;
        if (!outline.IsBlankSeparatedNumbers)
            return Likeness.None;

        // A classic file may have one number to a line.
        return degrees.Count == nodes[0] || outline.HasEnding(".gra") ? Likeness.Likely : Likeness.None;
    }

    public static void Read(Outline outline, Draft draft)
    {
        var scanner = new NumberScanner(outline.Source);
        int n = scanner.ReadFacilityCount();
        int edges = scanner.ReadWhole(0, int.MaxValue, "the number of edges");
        InputLimits.RequireRoom(scanner.Place, n, edges);
        int[] degrees = new int[n];
        for (int node = 0; node < n; node++)
            degrees[node] = scanner.ReadWhole(0, int.MaxValue, $"the degree of node {node}");
        long listed = degrees.Sum(degree => (long)degree);
        if (listed != 2L * edges)
            throw new SrflpException(
                $"{scanner.Place}: the degrees add up to {listed}, and not to twice {edges} edges"
            );

        draft.AddNumbered(n);
        var neighbours = new NeighbourLists();
        string expected = $"a neighbour from 0 to {n - 1}";
        for (int node = 0; node < n; node++)
        {
            for (int count = 0; count < degrees[node]; count++)
                neighbours.Add(node, scanner.ReadWhole(0, n - 1, expected), 1);
        }

        // The line after this only repeats what the degrees say.
        scanner.ReadWhole(-1, -1, "the -1 that closes the neighbours");
        neighbours.AddTo(draft);
        draft.Form = "Petit's graph";
        draft.Place = "node 0 is facility 1";
    }
}
