using Srflp.Experiments.Records;
using Srflp.Experiments.Significance;
using Srflp.Formats.Output;
using static Srflp.Experiments.Tables.TableFigures;

namespace Srflp.Experiments.Tables;

/// <summary>A column's heading, the setting that it stands under in a comparison, and its cells.</summary>
internal sealed record PaperColumn(TableColumn Kind, string? Group, string Heading, IReadOnlyList<string> Cells)
{
    /// <summary>The rows in which this setting beats another, and none beats it.</summary>
    public IReadOnlySet<int> BestRows { get; init; } = new HashSet<int>();

    /// <summary>The terminal columns that the heading or the widest cell fills.</summary>
    public int Width => Cells.Append(Heading).Max(cell => PlainText.Columns(cell));

    public bool IsBest(int row) => BestRows.Contains(row);
}

/// <summary>The neighbouring columns that stand under one setting.</summary>
internal sealed record ColumnGroup(string Name, int First, int Count);

/// <summary>
/// An experiment as the table that papers print, rounded for reading. The first column holds names, and the rest
/// numbers.
/// </summary>
internal sealed class PaperTable
{
    public const char OptimumMark = '*';

    // The sentences on more pairs of settings than this would bury the table.
    private const int MostPairsInNotes = 6;

    private readonly Experiment experiment;
    private readonly int gapPlaces;
    private readonly int provedGapPlaces;
    private readonly int timePlaces;

    /// <param name="experiment">The runs.</param>
    /// <param name="chosen">The columns, or null for the usual ones.</param>
    public PaperTable(Experiment experiment, IReadOnlyList<TableColumn>? chosen = null)
    {
        this.experiment = experiment;
        var samples = experiment.Samples.ToList();
        gapPlaces = PlacesFor(samples.SelectMany(sample => new[] { sample.BestGapPercent, sample.MeanGapPercent }));
        provedGapPlaces = PlacesFor(samples.Select(sample => sample.ProvedGapPercent));
        timePlaces = PlacesFor(samples.Select(sample => (double?)sample.SecondsToBest));

        chosen ??= TableColumns.Usual(experiment);
        AddColumn(TableColumn.Instance, instance => PlainText.Printable(instance.Name), total: "all");
        if (chosen.Contains(TableColumn.Size))
            AddColumn(TableColumn.Size, instance => Whole(instance.Count), total: "");
        if (chosen.Contains(TableColumn.Known))
            AddColumn(TableColumn.Known, KnownCell, total: "");
        foreach (var setting in experiment.Settings)
            Columns.AddRange(KindsOf(setting, chosen).Select(kind => ColumnOf(setting, kind)));
    }

    public List<PaperColumn> Columns { get; } = [];

    public int RowCount => Columns[0].Cells.Count;

    /// <summary>The sentences that go under the table.</summary>
    public IReadOnlyList<string> Notes => [.. Explain().Select(PlainText.Printable)];

    /// <summary>The same for a form that has bold type.</summary>
    public IEnumerable<string> NotesWithBold =>
        Columns.Any(column => column.BestRows.Count > 0)
            ? Notes.Prepend("Bold marks the best figure of a row, unless all settings tie.")
            : Notes;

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

    /// <summary>The figure by which settings are ranked, lowest first. A time says nothing without its cost.</summary>
    private static decimal? Rank(TableColumn kind, Sample? sample) =>
        kind switch
        {
            TableColumn.Best or TableColumn.BestGap => sample?.Best,
            TableColumn.Mean or TableColumn.MeanGap => sample?.Mean,
            TableColumn.Worst => sample?.Worst,
            TableColumn.Bound => -sample?.LowerBound,
            TableColumn.ProvedGap => ProvedShare(sample),
            TableColumn.Hits => -(decimal?)sample?.Hits / sample?.Runs.Count,
            _ => null,
        };

    private static decimal? ProvedShare(Sample? sample) =>
        sample?.ProvedGapPercent is { } gap ? (decimal)Math.Min(gap, (double)ExactNumber.CostLimit) : null;

    /// <summary>A setting that proved no bound has no columns for one, unless it would then have none at all.</summary>
    private List<TableColumn> KindsOf(Setting setting, IReadOnlyList<TableColumn> chosen)
    {
        List<TableColumn> kinds = [.. chosen.Where(TableColumns.IsOfSetting)];
        List<TableColumn> withoutBounds = [.. kinds.Except([TableColumn.Bound, TableColumn.ProvedGap])];
        bool hasBounds = experiment.SamplesOf(setting).Any(sample => sample.LowerBound is not null);
        return hasBounds || withoutBounds.Count == 0 ? kinds : withoutBounds;
    }

    private PaperColumn ColumnOf(Setting setting, TableColumn kind)
    {
        var cells = Cells(CellOfRow, Total(kind, [.. experiment.SamplesOf(setting)]));
        var bestRows = Enumerable
            .Range(0, experiment.Instances.Count)
            .Where(row => cells[row] != Missing && IsBest(experiment.Instances[row], setting, kind));
        string? group = IsComparison ? PlainText.Printable(setting.Name) : null;
        return new PaperColumn(kind, group, kind.Heading(), cells) { BestRows = bestRows.ToHashSet() };

        string CellOfRow(InstanceRow row) => experiment[row, setting] is { } sample ? Cell(kind, sample) : Missing;
    }

    private bool IsBest(InstanceRow instance, Setting setting, TableColumn kind)
    {
        decimal? own = Rank(kind, experiment[instance, setting]);
        var all = experiment.Settings.Select(other => Rank(kind, experiment[instance, other])).ToList();
        return own == all.Min() && own < all.Max();
    }

    private string Cell(TableColumn kind, Sample sample) =>
        kind switch
        {
            TableColumn.Best => Figures.Exact(sample.Best),
            TableColumn.Mean => Mean(sample),
            TableColumn.Worst => Figures.Exact(sample.Worst),
            TableColumn.Deviation => Nearest(sample.Deviation, PlacesOfMean(sample)),
            TableColumn.BestGap => Nearest(sample.BestGapPercent, gapPlaces),
            TableColumn.MeanGap => Nearest(sample.MeanGapPercent, gapPlaces),
            TableColumn.Bound => BoundCell(sample),
            TableColumn.ProvedGap => RoundedUp(sample.ProvedGapPercent, provedGapPlaces),
            TableColumn.Hits => $"{sample.Hits}/{sample.Runs.Count}",
            TableColumn.TimeToBest => Nearest(sample.SecondsToBest, timePlaces),
            TableColumn.RunTime => Nearest(sample.Seconds, timePlaces),
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };

    /// <summary>The last row adds up the hits, and averages the gaps and the times over the instances.</summary>
    private string Total(TableColumn kind, List<Sample> samples) =>
        kind switch
        {
            TableColumn.BestGap => Nearest(samples.Average(sample => sample.BestGapPercent), gapPlaces),
            TableColumn.MeanGap => Nearest(samples.Average(sample => sample.MeanGapPercent), gapPlaces),
            TableColumn.ProvedGap => MeanProvedGap(samples),
            TableColumn.Hits => $"{samples.Sum(sample => sample.Hits)}/{samples.Sum(sample => sample.Runs.Count)}",
            TableColumn.TimeToBest => Nearest(samples.Average(sample => sample.SecondsToBest), timePlaces),
            TableColumn.RunTime => Nearest(samples.Average(sample => sample.Seconds), timePlaces),
            _ => "",
        };

    /// <summary>A mean over only the instances that have a bound would flatter the setting.</summary>
    private string MeanProvedGap(List<Sample> samples)
    {
        bool allHaveGaps = samples.All(sample => sample.ProvedGapPercent is not null);
        return allHaveGaps ? RoundedUp(samples.Average(sample => sample.ProvedGapPercent), provedGapPlaces) : Missing;
    }

    private void AddColumn(TableColumn kind, Func<InstanceRow, string> cell, string total) =>
        Columns.Add(new PaperColumn(kind, Group: null, kind.Heading(), Cells(cell, total)));

    private List<string> Cells(Func<InstanceRow, string> cell, string total)
    {
        var cells = experiment.Instances.Select(cell).ToList();
        if (HasTotal)
            cells.Add(total);
        return cells;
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
        if (experiment.HasKnownValues)
            yield return ExplainKnownValues();
        if (experiment.HasBounds)
            yield return "The bound is the highest that a run proved, and the proved gap is (best - bound) / |best|.";

        int proved = experiment
            .Samples.Where(sample => sample.Proofs > 0)
            .DistinctBy(sample => sample.Instance)
            .Count();
        string instances = Figures.Count(experiment.Instances.Count, "instance");
        if (proved > 0)
            yield return $"These runs prove their best cost optimal on {proved} of {instances}.";
        foreach (string sentence in ExplainComparisons())
            yield return sentence;
    }

    private IEnumerable<string> ExplainComparisons()
    {
        var pairs = PairedComparison.AllOf(experiment);
        if (pairs.Count > MostPairsInNotes)
            return [$"--json gives a significance test for each of the {pairs.Count} pairs of settings."];
        return pairs.SelectMany(pair => pair.Sentences(pairs.Count));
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
