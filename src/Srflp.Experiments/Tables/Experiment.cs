using Srflp.Experiments.Records;
using Srflp.Experiments.Values;
using Srflp.Formats.Input.Text;
using Srflp.Formats.Output;

namespace Srflp.Experiments.Tables;

/// <summary>Runs sorted by instance and setting, so that no figure mixes runs with different options.</summary>
internal sealed class Experiment
{
    private const int MaxNamesInWarning = 5;

    private readonly Dictionary<(InstanceRow, Setting), Sample> samples = [];
    private readonly ValueFile? values;

    /// <param name="records">The runs, in any order. Of two with one key, the later counts.</param>
    /// <param name="values">The user's values, which go before the published ones.</param>
    /// <param name="withinPercent">How far above the value a run still is a hit.</param>
    public Experiment(IEnumerable<RunRecord> records, ValueFile? values = null, decimal withinPercent = 0)
    {
        this.values = values;
        WithinPercent = withinPercent;

        var runs = WithoutDuplicates(records);
        var settings = Setting.Of(runs);
        var problems = runs.GroupBy(ProblemKey.Of).ToList();
        string[] names = InstanceRow.NamesOf([.. problems.Select(problem => problem.First())]);
        foreach (var (problem, name) in problems.Zip(names))
            AddRow(name, [.. problem], settings);
        WarnOfMissingValues();

        Instances.Sort(InstanceRow.BySizeThenName);
        Settings = [.. settings.Values.Distinct()];
        Settings.Sort((a, b) => NaturalOrder.Compare(a.Name, b.Name));
        Settings.ForEach(WarnOfMixtures);
    }

    public decimal WithinPercent { get; }

    /// <summary>What a run does to be a hit, in words.</summary>
    public string HitRule
    {
        get
        {
            string verb = WithinPercent == 0 ? "reaches" : $"comes within {Figures.Exact(WithinPercent)} % of";
            if (Instances.All(instance => instance.Known is not null))
                return $"{verb} the known value";
            if (Instances.All(instance => instance.Known is null))
                return $"{verb} the best cost of these runs";
            return $"{verb} the known value, or else the best cost of these runs";
        }
    }

    /// <summary>By size, then by name.</summary>
    public List<InstanceRow> Instances { get; } = [];

    public List<Setting> Settings { get; }

    public bool HasKnownValues => Instances.Any(instance => instance.Known is not null);

    public bool HasBounds => Samples.Any(sample => sample.LowerBound is not null);

    public List<string> Warnings { get; } = [];

    /// <summary>Instance by instance.</summary>
    public IEnumerable<Sample> Samples =>
        Instances.SelectMany(instance => Settings.Select(setting => this[instance, setting])).OfType<Sample>();

    /// <summary>Null if the setting was not run on the instance.</summary>
    public Sample? this[InstanceRow instance, Setting setting] => samples.GetValueOrDefault((instance, setting));

    /// <summary>The different texts that some runs have in a field, in order and without the blank one.</summary>
    public static List<string> DistinctTexts(IEnumerable<RunRecord> runs, Func<RunRecord, string> field) =>
        [.. runs.Select(field).Where(text => text != "").Distinct().Order(StringComparer.Ordinal)];

    public IEnumerable<Sample> SamplesOf(Setting setting) =>
        Instances.Select(instance => this[instance, setting]).OfType<Sample>();

    public IEnumerable<RunRecord> RunsOf(Setting setting) => SamplesOf(setting).SelectMany(sample => sample.Runs);

    /// <summary>The runs in an order that does not depend on how they were split over files.</summary>
    private List<RunRecord> WithoutDuplicates(IEnumerable<RunRecord> records)
    {
        // The reading of the flows is in the fingerprint, so asking for it by name makes no other run.
        var copiesOfRuns = records
            .GroupBy(run => (ProblemKey.Of(run), run.Options.Describe(run.Options.SolverNames), run.Seed))
            .ToList();
        int dropped = copiesOfRuns.Sum(copies => copies.Count() - 1);
        int disagreeing = copiesOfRuns.Count(copies => copies.Any(run => run.Cost != copies.First().Cost));
        if (dropped > 0)
        {
            string warning = $"dropped {Figures.Count(dropped, "duplicate run")}";
            if (disagreeing > 0)
            {
                warning += $"; the costs differ for {disagreeing}, and the run given last counts";
                warning += " (bench --label keeps repeats apart)";
            }
            Warnings.Add(warning);
        }
        var kept = copiesOfRuns.Select(copies => copies.Last());
        return [.. kept.OrderBy(run => run.Seed).ThenBy(run => run.Instance, StringComparer.Ordinal)];
    }

    private void AddRow(string name, List<RunRecord> runs, Dictionary<RunOptions, Setting> settings)
    {
        var known = Catalogue.Find(runs[0], values);
        decimal best = runs.Min(run => run.Cost);
        decimal reference = known?.Value ?? best;
        decimal target = reference + Math.Abs(reference) * WithinPercent / 100;
        var row = new InstanceRow(name, runs[0], known, reference, target);
        Instances.Add(row);
        foreach (var ofSetting in runs.GroupBy(run => settings[run.Options]))
            samples[(row, ofSetting.Key)] = new Sample(row, ofSetting.Key, [.. ofSetting]);

        WarnOfContradictions(row, best, runs.Max(run => run.LowerBound));
        WarnOfForgottenClearance(row);
    }

    private void WarnOfContradictions(InstanceRow row, decimal best, decimal? lowerBound)
    {
        if (lowerBound > best)
            Warnings.Add($"{row.Name}: the lower bound {lowerBound} is above the cost {best}, so a record is wrong");
        if (row.Known is not { } known)
            return;

        const string ValueIsWrong = ", so that value is wrong or is of another instance";
        string value = $"the {known.Status} value {known.Value} ({known.Source})";
        if (best < known.Value)
            Warnings.Add($"{row.Name}: {best} is below {value}{(known.IsOptimal ? ValueIsWrong : "")}");
        else if (lowerBound > known.Value)
            Warnings.Add($"{row.Name}: the lower bound {lowerBound} is above {value}{ValueIsWrong}");
    }

    private void WarnOfForgottenClearance(InstanceRow row)
    {
        if (row.Known is null && Catalogue.ForgottenClearance(row.FirstRun, values) is { } clearance)
            Warnings.Add(Catalogue.ClearanceWarning(row.Name, clearance));
    }

    private void WarnOfMissingValues()
    {
        if (values is null)
            return;
        var lacking = Instances.Where(row => !values.Gave(row.Known)).Select(row => row.Name).ToList();
        if (lacking.Count > 0)
            Warnings.Add($"{values.Path} has no value that holds for {Phrase.List(lacking, most: MaxNamesInWarning)}");
    }

    private void WarnOfMixtures(Setting setting)
    {
        WarnOfMixture(setting, "versions", run => run.Version);
        WarnOfMixture(setting, "processors", run => run.Processor);
        WarnOfMixture(setting, "vector widths", run => run.Simd);

        // Threads may be chosen for each instance, so only the runs of one instance must agree.
        if (SamplesOf(setting).Any(sample => sample.Runs.DistinctBy(run => run.Threads).Count() > 1))
            Warnings.Add($"the runs of {setting.Name} used different numbers of threads: give bench --threads");
    }

    private void WarnOfMixture(Setting setting, string what, Func<RunRecord, string> field)
    {
        var seen = DistinctTexts(RunsOf(setting), field);
        if (seen.Count > 1)
            Warnings.Add($"the runs of {setting.Name} come from different {what}: {string.Join(", ", seen)}");
    }
}
