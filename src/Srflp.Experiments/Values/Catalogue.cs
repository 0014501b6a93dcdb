using Srflp.Experiments.Records;
using Srflp.Formats.Output;

namespace Srflp.Experiments.Values;

/// <summary>Finds the value to compare a cost with, in the user's table or among the published ones.</summary>
internal static class Catalogue
{
    /// <summary>
    /// The value that holds for an instance as it was read: the user's own, else a published one. None holds under
    /// constraints.
    /// </summary>
    /// <param name="instance">The instance.</param>
    /// <param name="constraints">The rules of the run.</param>
    /// <param name="valuesPath">The file of <c>--values</c>.</param>
    /// <param name="instancePath">The instance's file, for the user's rows that give only a name.</param>
    /// <param name="flows">The reading that <c>--flows</c> asked for, for the same rows.</param>
    /// <param name="warnings">Is told if the instance has a value only under a clearance, and none was given.</param>
    public static KnownValue? Find(
        Instance instance,
        IReadOnlyList<Constraint> constraints,
        string? valuesPath,
        string? instancePath = null,
        FlowReading flows = FlowReading.Auto,
        List<string>? warnings = null
    )
    {
        // Read first, so that a bad table is refused even where no value could hold.
        var values = ValueFile.Read(valuesPath);
        if (constraints.Count > 0)
            return null;
        if (values is null && !PublishedValues.BuiltIn.HasSize(instance.Count, instance.Problem.PairCount))
            return null;
        string? name = instancePath is null ? null : ValueFile.NameOf(instancePath);
        var query = new ValueQuery(name, instance.Count, Fingerprint.Of(instance), instance.Clearance, flows);
        var known = Find(query, values);
        if (known is null && ForgottenClearance(query, values) is { } clearance)
            warnings?.Add(ClearanceWarning(name ?? "the instance", clearance));
        return known;
    }

    /// <summary>The same for the instance of a stored run.</summary>
    public static KnownValue? Find(RunRecord run, ValueFile? values) =>
        run.Options.Constraints is null ? Find(QueryOf(run), values) : null;

    /// <summary>The clearance under which the instance of a run without one has a value.</summary>
    public static decimal? ForgottenClearance(RunRecord run, ValueFile? values) =>
        run.Options.Constraints is null ? ForgottenClearance(QueryOf(run), values) : null;

    public static string ClearanceWarning(string name, decimal clearance) =>
        $"{name} has a known value only under --clearance {Figures.Exact(clearance)}";

    private static decimal? ForgottenClearance(ValueQuery query, ValueFile? values)
    {
        if (query.Clearance != 0)
            return null;
        if (PublishedValues.BuiltIn.Find(query.Fingerprint) is { } published)
            return published.Clearance;
        if (values is null)
            return null;
        foreach (decimal clearance in values.Rows.Select(row => row.Clearance).Distinct())
        {
            if (values.Find(query with { Clearance = clearance }) is not null)
                return clearance;
        }
        return null;
    }

    private static ValueQuery QueryOf(RunRecord run) =>
        new(run.Instance, run.Order.Length, run.Fingerprint, run.Options.Clearance, run.Options.Flows);

    private static KnownValue? Find(ValueQuery query, ValueFile? values)
    {
        if (values?.Find(query) is { } own)
            return own;
        var published = PublishedValues.BuiltIn.Find(query.Fingerprint);
        return published?.Clearance == query.Clearance ? published.Known : null;
    }
}
