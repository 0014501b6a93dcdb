namespace Srflp.Formats.Input.Weighting;

/// <summary>Turns the numbers of a file into flows, as <c>--weights</c> says.</summary>
internal static class WeightedFlows
{
    /// <summary>Whether the flows are one number a pair, even where the file is a list of moves.</summary>
    public static bool ArePairs(Weights? weights) => weights is Weights.Pattern or Weights.Distances;

    public static IEnumerable<Flow> Of(Draft draft) =>
        draft.Options.Weights switch
        {
            Weights.Absolute => draft.Flows.Select(flow => new Flow(flow.From, flow.To, Math.Abs(flow.Amount))),
            Weights.Pattern => Pattern(draft.Flows),
            Weights.Distances => new DistanceMatrix(draft).Flows(),
            _ => draft.Flows,
        };

    private static IEnumerable<Flow> Pattern(FlowList numbers)
    {
        HashSet<(int, int)> seen = [];
        foreach (var number in numbers)
        {
            int low = Math.Min(number.From, number.To);
            int high = Math.Max(number.From, number.To);
            if (seen.Add((low, high)))
                yield return new(low, high, 1);
        }
    }
}
