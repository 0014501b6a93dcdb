using Srflp.Experiments.Records;
using Srflp.Formats.Output;

namespace Srflp.Experiments.Values;

/// <summary>Finds the value to compare a cost with, in the user's table or among the published ones.</summary>
internal static class Catalogue
{
    /// <summary>
    /// The job with the value that holds for its instance as it was read: the user's own, else a published one. It gets
    /// a warning if there is a value only under a clearance, and none was given.
    /// </summary>
    /// <param name="job">The job.</param>
    /// <param name="valuesPath">The file of <c>--values</c>.</param>
    public static Job WithKnownValue(this Job job, string? valuesPath)
    {
        // Read first, so that a bad table is refused even where no value could hold.
        var values = ValueFile.Read(valuesPath);
        return job.WithInput(valuesPath).WithCatalogue(asRead => LookUp(asRead, values));
    }

    private static Job LookUp(Job job, ValueFile? values)
    {
        var instance = job.Instance;
        bool mayBeListed = values is not null || PublishedValues.BuiltIn.HasSize(instance.Count, instance.PairCount);
        if (job.HasRules || !mayBeListed)
            return job;

        string name = ValueFile.NameOf(job.Path);
        var flows = job.Source.Options.Flows;
        var query = new ValueQuery(
            name,
            instance.Count,
            Fingerprint.Of(instance),
            instance.Clearance,
            flows,
            job.Floor
        );
        Floor[] floors = [Floor.Row, Floor.Aisle, Floor.Corridor];
        var known = floors.ToDictionary(floor => floor, floor => Find(query with { Floor = floor }, values));
        decimal? forgotten = known[job.Floor] is null ? ForgottenClearance(query, values) : null;
        return job.WithKnown(known, forgotten is { } clearance ? ClearanceWarning(name, clearance) : null);
    }

    /// <summary>The value for the instance of a stored run.</summary>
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
        if (PublishedValues.BuiltIn.Find(query.Fingerprint, query.Floor) is { } published)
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
        new(run.Instance, run.Count, run.Fingerprint, run.Options.Clearance, run.Options.Flows, run.Options.Floor);

    private static KnownValue? Find(ValueQuery query, ValueFile? values)
    {
        if (values?.Find(query) is { } own)
            return own;
        var published = PublishedValues.BuiltIn.Find(query.Fingerprint, query.Floor);
        return published?.Clearance == query.Clearance ? published.Known : null;
    }
}
