using Srflp.Formats.Input.Weighting;

namespace Srflp.Formats.Input.Graphs;

/// <summary>What the readers of lists of edges share.</summary>
internal static class EdgeLists
{
    /// <summary>
    /// Marks the flows as a list, whose directions add up. Many published lists of undirected graphs give each edge
    /// from both its ends, and for those <c>--flows pairs</c> counts it once.
    /// </summary>
    public static void Finish(Draft draft)
    {
        bool isMirrored = draft.Flows.IsMirrored();
        draft.IsList = !(isMirrored && draft.Options.Flows == FlowReading.Pairs);
        if (isMirrored && draft.Options.Flows == FlowReading.Auto && !WeightedFlows.ArePairs(draft.Options.Weights))
        {
            draft.Warnings.Add(
                $"{draft.File}: every edge is listed in both directions, and the two add up; "
                    + "--flows pairs counts each edge once"
            );
        }
    }
}
