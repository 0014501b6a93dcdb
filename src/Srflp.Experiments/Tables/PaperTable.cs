using Srflp.Experiments.Records;
using Srflp.Formats.Output;
using static Srflp.Experiments.Tables.TableFigures;

namespace Srflp.Experiments.Tables;

/// <summary>A column's heading, the setting that it stands under in a comparison, and its cells.</summary>
internal sealed record PaperColumn(string? Group, string Heading, IReadOnlyList<string> Cells)
{
    /// <summary>The terminal columns that the heading or the widest cell fills.</summary>
    public int Width => Cells.Append(Heading).Max(cell => PlainText.Columns(cell));
}

/// <summary>The neighbouring columns that stand under one setting.</summary>
internal sealed record ColumnGroup(string Name, int First, int Count);

/// <summary>
/// An experiment as the table that papers print, rounded for reading. The first column holds names, and the rest
/// numbers.
/// </summary>
internal sealed class PaperTable
{
    public const string KnownHeading = "known";
    public const char OptimumMark = '*';

    private readonly Experiment experiment;
    private readonly int gapPlaces;
    private readonly int provedGapPlaces;
    private readonly int timePlaces;

    public PaperTable(Experiment experiment)
    {
        this.experiment = experiment;
        var samples = experiment.Samples.ToList();
        gapPlaces = PlacesFor(samples.SelectMany(sample => new[] { sample.BestGapPercent, sample.MeanGapPercent }));
        provedGapPlaces = PlacesFor(samples.Select(sample => sample.ProvedGapPercent));
        timePlaces = PlacesFor(samples.Select(sample => (double?)sample.SecondsToBest));

        AddColumn(null, "instance", instance => PlainText.Printable(instance.Name), total: "all");
        AddColumn(null, "n", instance => Whole(instance.Count), total: "");
        if (HasKnownValues)
            AddColumn(null, KnownHeading, KnownCell, total: "");
        foreach (var setting in experiment.Settings)
            AddColumnsOf(setting);
        Notes = [.. Explain().Select(PlainText.Printable)];
    }

    public List<PaperColumn> Columns { get; } = [];

    public int RowCount => Columns[0].Cells.Count;

    /// <summary>The sentences that go under the table.</summary>
    public IReadOnlyList<string> Notes { get; }

    public bool IsComparison => experiment.Settings.Count > 1;

    public List<ColumnGroup> Groups =>
        [
            .. Columns
                .Index()
                .Where(column => column.Item.Group is not null)
                .GroupBy(column => column.Item.Group!)
                .Select(group => new ColumnGroup(group.Key, group.First().Index, group.Count())),
        ];

    /// <summary>Whether the last row sums up the others.</summary>
    private bool HasTotal => experiment.Instances.Count > 1;

    private bool HasKnownValues => experiment.Instances.Any(instance => instance.Known is not null);

    /// <summary>A rule goes under the headings, and above the total.</summary>
    public bool HasRuleAbove(int row) => row == 0 || (HasTotal && row == RowCount - 1);

    private static string KnownCell(InstanceRow instance)
    {
        if (instance.Known is not { } known)
            return Missing;
        string value = Figures.Exact(known.Value);
        return known.IsOptimal ? value + OptimumMark : value;
    }

    private static string BoundCell(Sample sample) => sample.LowerBound is { } bound ? Figures.Exact(bound) : Missing;

    /// <summary>A comparison leaves some columns out, so that several settings fit on a page.</summary>
    private void AddColumnsOf(Setting setting)
    {
        var samples = experiment.SamplesOf(setting).ToList();
        AddFigure(setting, "best", sample => Figures.Exact(sample.Best));
        AddFigure(setting, "mean", Mean);
        if (!IsComparison)
            AddFigure(setting, "worst", sample => Figures.Exact(sample.Worst));
        if (HasKnownValues && !IsComparison)
            AddAveraged(setting, "best gap %", sample => sample.BestGapPercent, gapPlaces);
        if (HasKnownValues)
            AddAveraged(setting, "mean gap %", sample => sample.MeanGapPercent, gapPlaces);
        if (samples.Any(sample => sample.LowerBound is not null))
            AddBounds(setting, samples);

        string allHits = $"{samples.Sum(sample => sample.Hits)}/{samples.Sum(sample => sample.Runs.Count)}";
        AddFigure(setting, "hits", sample => $"{sample.Hits}/{sample.Runs.Count}", allHits);
        AddAveraged(setting, "to best s", sample => sample.SecondsToBest, timePlaces);
        if (!IsComparison)
            AddAveraged(setting, "run s", sample => sample.Seconds, timePlaces);
    }

    private void AddBounds(Setting setting, List<Sample> samples)
    {
        // A mean over only the instances that have a bound would flatter the setting.
        bool allHaveGaps = samples.All(sample => sample.ProvedGapPercent is not null);
        double? meanGap = allHaveGaps ? samples.Average(sample => sample.ProvedGapPercent) : null;
        string total = RoundedUp(meanGap, provedGapPlaces);
        AddFigure(setting, "bound", BoundCell);
        AddFigure(setting, "proved gap %", sample => RoundedUp(sample.ProvedGapPercent, provedGapPlaces), total);
    }

    /// <summary>A column whose total is the mean over the instances.</summary>
    private void AddAveraged(Setting setting, string heading, Func<Sample, double?> figure, int places)
    {
        string total = Nearest(experiment.SamplesOf(setting).Average(figure), places);
        AddFigure(setting, heading, sample => Nearest(figure(sample), places), total);
    }

    private void AddFigure(Setting setting, string heading, Func<Sample, string> cell, string total = "")
    {
        string? group = IsComparison ? PlainText.Printable(setting.Name) : null;
        AddColumn(
            group,
            heading,
            instance => experiment[instance, setting] is { } sample ? cell(sample) : Missing,
            total
        );
    }

    private void AddColumn(string? group, string heading, Func<InstanceRow, string> cell, string total)
    {
        var cells = experiment.Instances.Select(cell).ToList();
        if (HasTotal)
            cells.Add(total);
        Columns.Add(new PaperColumn(group, heading, cells));
    }

    private IEnumerable<string> Explain()
    {
        foreach (var setting in experiment.Settings)
            yield return $"{(IsComparison ? setting.Name : "Options")}: {setting.Options}.";

        string threads = SeenInRuns(run => run.Threads == 0 ? "" : Whole(run.Threads));
        string versions = SeenInRuns(run => run.Version);
        string processors = SeenInRuns(run => run.Processor);
        yield return $"Times are means of {threads}-thread runs of srflp {versions} on {processors}.";
        yield return $"A hit {experiment.HitRule}.";
        if (HasKnownValues)
            yield return ExplainKnownValues();
        if (experiment.Samples.Any(sample => sample.LowerBound is not null))
            yield return "The bound is the highest that a run proved, and the proved gap is (best - bound) / |best|.";

        int proved = experiment
            .Samples.Where(sample => sample.Proofs > 0)
            .DistinctBy(sample => sample.Instance)
            .Count();
        string instances = Figures.Count(experiment.Instances.Count, "instance");
        if (proved > 0)
            yield return $"These runs prove their best cost optimal on {proved} of {instances}.";
    }

    private string ExplainKnownValues()
    {
        var values = experiment.Instances.Select(instance => instance.Known).OfType<KnownValue>().ToList();
        string sources = string.Join("; ", values.Select(value => value.Source).Distinct());
        string mark = values.Any(value => value.IsOptimal) ? $" {OptimumMark} marks an optimum." : "";
        return $"Known values: {sources}.{mark}";
    }

    private string SeenInRuns(Func<RunRecord, string> field)
    {
        var seen = Experiment.DistinctTexts(experiment.Samples.SelectMany(sample => sample.Runs), field);
        return seen.Count == 0 ? "?" : string.Join(" or ", seen);
    }
}
