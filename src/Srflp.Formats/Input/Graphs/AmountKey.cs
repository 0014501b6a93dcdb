using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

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

    private static readonly Meaning[] Amounts = [Meaning.Trips, Meaning.Quantity, Meaning.Weight];

    public static bool IsKnown(string key) => FlowKeys.Contains(key.Trim(), StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// One of the keys that the edges have, as it is written there, or null if each edge counts as 1.
    /// </summary>
    /// <param name="keys">The keys that hold numbers.</param>
    /// <param name="named">The one that the user asks for, if any.</param>
    /// <param name="draft">Gets the choice as its place, and any warning.</param>
    public static string? Choose(IReadOnlyCollection<string> keys, string? named, Draft draft)
    {
        if (draft.Options.Choices.IsNone(Role.Amount))
            return null;
        string? chosen = named is null ? Guess(keys, draft) : Find(named, keys) ?? throw NoSuchKey(named, keys, draft);
        if (chosen is not null)
        {
            string ignored = keys.Count > 1 ? $", and not {Quoted(keys.Where(key => key != chosen))}" : "";
            string amounts = $"amounts under {Phrase.Quote(chosen)}{ignored}";
            draft.Place = draft.Place is null ? amounts : $"{draft.Place}, {amounts}";
        }
        return chosen;
    }

    /// <summary>Says that some edges lack the key, and are given the weight that networkx gives them.</summary>
    public static void WarnOfMissing(string key, int edges, Draft draft) =>
        draft.Warnings.Add($"{draft.File}: {edges} of the edges have no {Phrase.Quote(key)}, so each counts as 1");

    private static string? Find(string wanted, IEnumerable<string> keys) =>
        keys.FirstOrDefault(key => key.Trim().Equals(wanted, StringComparison.OrdinalIgnoreCase));

    private static string? Guess(IReadOnlyCollection<string> keys, Draft draft)
    {
        IEnumerable<string> Among(string[] known) => known.Select(wanted => Find(wanted, keys)).OfType<string>();
        IEnumerable<string> SpeakingOf(Meaning meaning) => keys.Where(key => SpeaksOf(new(key), meaning));

        var distances = draft.Options.WantsDistances ? Among(DistanceKeys).Union(SpeakingOf(Meaning.Distance)) : [];
        List<string> candidates = [.. distances.Union(Among(FlowKeys)).Union(Amounts.SelectMany(SpeakingOf))];
        if (candidates is [var first, var second, ..])
        {
            draft.Warnings.Add(
                $"{draft.File}: {Phrase.Quote(first)} is read as the amount, and not {Quoted(candidates.Skip(1))}; "
                    + $"--flow-column {Phrase.Quote(second)} takes the next"
            );
        }
        return candidates.FirstOrDefault() ?? OnlyNumber(keys, draft);
    }

    /// <summary>As "trips_per_shift" speaks of trips, and "trip_id" or "trip_time" do not.</summary>
    private static bool SpeaksOf(Heading key, Meaning meaning)
    {
        const Meaning Others = Meaning.OtherMeasure | Meaning.Extent | Meaning.Partial | Meaning.Batch;
        bool isPerLoad = (key.Per & (Meaning.Amount | Meaning.Batch | Meaning.Unit)) != 0;
        return key.Mentions(meaning) && !key.Mentions(Others & ~meaning) && !isPerLoad && !IsLabel(key);
    }

    private static bool IsLabel(Heading key) => (key.Last & Meaning.Id) != 0;

    /// <summary>The one number that is not known to be something else, such as a cost or a year.</summary>
    private static string? OnlyNumber(IReadOnlyCollection<string> keys, Draft draft)
    {
        if (keys.Where(MayBeAmount).ToList() is [var only])
        {
            draft.Warnings.Add(
                $"{draft.File}: {Phrase.Quote(only)} is read as the amount of each flow; "
                    + $"--flow-column {Phrase.Quote(only)} confirms it, and --flow-column none counts each as 1"
            );
            return only;
        }
        if (keys.Count > 0)
        {
            draft.Warnings.Add(
                $"{draft.File}: no flow has an amount under \"flow\" or \"weight\", so each counts as 1; "
                    + $"--flow-column takes the amounts from one of {Quoted(keys)}"
            );
        }
        return null;
    }

    private static bool MayBeAmount(string text)
    {
        const Meaning Labels =
            Meaning.From | Meaning.To | Meaning.Step | Meaning.Group | Meaning.Version | Meaning.Status;
        var key = new Heading(text);
        if (key.Mentions(Meaning.OtherMeasure | Meaning.Extent | Labels) || IsLabel(key))
            return false;
        if (text.ToLowerInvariant() is "color" or "colour" or "type" or "label")
            return false;

        // "Part" and "week" say which, where "parts", "weekly" and "per_week" say how many.
        bool saysHowMany =
            key.Per != Meaning.None || text.ToLowerInvariant() is [.., 's'] or [.., 'l', 'y'] or "annual";
        return saysHowMany || !key.Is(Meaning.Product | Meaning.Order | Meaning.Period);
    }

    private static SrflpException NoSuchKey(string named, IReadOnlyCollection<string> keys, Draft draft) =>
        new($"{draft.File}: no edge has {Phrase.Quote(named)}{(keys.Count > 0 ? $", only {Quoted(keys)}" : "")}");

    private static string Quoted(IEnumerable<string> keys) => Phrase.List(keys.Select(Phrase.Quote), 6);
}
