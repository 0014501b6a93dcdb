using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Text;
using Srflp.Formats.Input.Weighting;

namespace Srflp.Formats.Input.Graphs;

/// <summary>Chooses which attribute of a graph's edges is the flow.</summary>
internal static class AmountKey
{
    // The likeliest first.
    private static readonly string[] FlowKeys =
    [
        "flow",
        "amount",
        "trips",
        "loads",
        "volume",
        "quantity",
        "qty",
        "count",
        "weight",
        "value",
        "frequency",
        "w",
    ];

    private static readonly string[] DistanceKeys = ["distance", "dist", "length"];

    public static bool IsKnown(string key) => FlowKeys.Contains(key.Trim(), StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// One of the keys that the edges have, as it is written there, or null if each edge counts as 1.
    /// </summary>
    public static string? Choose(IReadOnlyCollection<string> keys, Draft draft)
    {
        string? Find(string wanted) =>
            keys.FirstOrDefault(key => key.Trim().Equals(wanted, StringComparison.OrdinalIgnoreCase));

        if (draft.Options.Choices.IsNone(Role.Amount))
            return null;
        string? chosen;
        if (draft.Options.Choices[Role.Amount] is { } named)
        {
            chosen = Find(named) ?? throw NoSuchKey(named, keys, draft);
        }
        else
        {
            string[] known = draft.Options.Weights == Weights.Distances ? [.. DistanceKeys, .. FlowKeys] : FlowKeys;
            List<string> candidates = [.. known.Select(Find).OfType<string>()];
            chosen = candidates.FirstOrDefault();
            WarnOfChoice(candidates, keys, draft);
        }

        if (chosen is not null)
        {
            string ignored = keys.Count > 1 ? $", and not {Quoted(keys.Where(key => key != chosen))}" : "";
            draft.Place = $"amounts under {Phrase.Quote(chosen)}{ignored}";
        }
        return chosen;
    }

    /// <summary>Says that some edges lack the key, and are given the weight that networkx gives them.</summary>
    public static void WarnOfMissing(string key, int edges, Draft draft) =>
        draft.Warnings.Add($"{draft.File}: {edges} of the edges have no {Phrase.Quote(key)}, so each counts as 1");

    private static void WarnOfChoice(List<string> candidates, IReadOnlyCollection<string> keys, Draft draft)
    {
        if (candidates is [var first, var second, ..])
        {
            draft.Warnings.Add(
                $"{draft.File}: {Phrase.Quote(first)} is read as the amount, and not {Quoted(candidates.Skip(1))}; "
                    + $"--flow-column {Phrase.Quote(second)} takes the next"
            );
        }
        else if (candidates.Count == 0 && keys.Count > 0)
        {
            draft.Warnings.Add(
                $"{draft.File}: no flow has an amount under \"flow\" or \"weight\", so each counts as 1; "
                    + $"--flow-column takes the amounts from one of {Quoted(keys)}"
            );
        }
    }

    private static SrflpException NoSuchKey(string named, IReadOnlyCollection<string> keys, Draft draft) =>
        new($"{draft.File}: no edge has {Phrase.Quote(named)}{(keys.Count > 0 ? $", only {Quoted(keys)}" : "")}");

    private static string Quoted(IEnumerable<string> keys) => Phrase.List(keys.Select(Phrase.Quote), 6);
}
