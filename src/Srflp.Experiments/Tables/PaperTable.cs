using System.Globalization;
using Srflp.Experiments.Records;
using Srflp.Formats.Output;

namespace Srflp.Experiments.Tables;

/// <summary>A column's heading, the setting that it stands under in a comparison, and its cells.</summary>
internal sealed record PaperColumn(string? Group, string Heading, IReadOnlyList<string> Cells);

/// <summary>
/// An experiment as the table that papers print, rounded for reading. The first column holds names, and the rest
/// numbers.
/// </summary>
internal sealed class PaperTable
{
    public const string Missing = "-",
        ProvedMark = "*";

    private readonly Experiment experiment;
    private readonly int gapPlaces,
        timePlaces;

    public PaperTable(Experiment experiment)
    {
        this.experiment = experiment;
        var (instances, samples) = (experiment.Instances, experiment.Samples.ToList());
        HasTotal = instances.Count > 1;
        gapPlaces = Places(samples.SelectMany(sample => new[] { sample.BestGap ?? 0, sample.MeanGap ?? 0 }));
        timePlaces = Places(samples.Select(sample => sample.SecondsToBest));

        Add(null, "instance", instance => PlainText.Printable(instance.Name), "all");
        Add(null, "n", instance => Whole(instance.Count), "");
        if (HasValues)
            Add(
                null,
                "known",
                instance =>
                    instance.Known is { } known
                        ? Figures.Exact(known.Value) + (known.IsOptimal ? ProvedMark : "")
                        : Missing,
                ""
            );
        foreach (var setting in experiment.Settings)
            AddColumns(setting);
        Notes = [.. Explain().Select(PlainText.Printable)];
    }

    public List<PaperColumn> Columns { get; } = [];

    public int RowCount => Columns[0].Cells.Count;

    /// <summary>Whether the last row sums up the others.</summary>
    public bool HasTotal { get; }

    public IReadOnlyList<string> Notes { get; }

    public bool IsComparison => experiment.Settings.Count > 1;

    /// <summary>The runs of columns that stand under one setting.</summary>
    public IEnumerable<(string Name, int First, int Count)> Groups =>
        Columns
            .Index()
            .Where(column => column.Item.Group is not null)
            .GroupBy(column => column.Item.Group!)
            .Select(group => (group.Key, group.First().Index, group.Count()));

    private bool HasValues => experiment.Instances.Any(instance => instance.Known is not null);

    private static string Whole(int number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>Enough places for two digits of the smallest figure, within reason.</summary>
    private static int Places(IEnumerable<double> figures) =>
        Math.Clamp(
            1 - (int)Math.Floor(Math.Log10(figures.Select(Math.Abs).Where(size => size > 0).DefaultIfEmpty(1).Min())),
            2,
            5
        );

    /// <summary>A figure that is not 0 is never shown as 0.</summary>
    private static string Fixed(double? figure, int places)
    {
        if (figure is not { } value)
            return Missing;
        double unit = Math.Pow(10, -places);
        return value != 0 && Math.Abs(value) < unit / 2
            ? (value > 0 ? "<" : ">") + Fixed(Math.CopySign(unit, value), places)
            : value.ToString($"F{places}", CultureInfo.InvariantCulture);
    }

    private static string Mean(Sample sample) =>
        sample.Mean.ToString(
            $"F{Math.Max(1, sample.Runs.Max(run => (int)run.Cost.Scale))}",
            CultureInfo.InvariantCulture
        );

    private void Add(string? group, string heading, Func<InstanceRuns, string> cell, string total) =>
        Columns.Add(
            new(group, heading, [.. experiment.Instances.Select(cell), .. HasTotal ? [total] : Array.Empty<string>()])
        );

    private void AddColumns(Setting setting)
    {
        var all = experiment.SamplesOf(setting).ToList();
        Column("best", sample => Figures.Exact(sample.Best));
        Column("mean", Mean);
        if (!IsComparison)
            Column("worst", sample => Figures.Exact(sample.Worst));
        if (HasValues && !IsComparison)
            Averaged("best gap %", sample => sample.BestGap, gapPlaces);
        if (HasValues)
            Averaged("mean gap %", sample => sample.MeanGap, gapPlaces);
        Column(
            "hits",
            sample => $"{sample.Hits}/{sample.Runs.Count}",
            $"{all.Sum(sample => sample.Hits)}/{all.Sum(sample => sample.Runs.Count)}"
        );
        Averaged("to best s", sample => sample.SecondsToBest, timePlaces);
        if (!IsComparison)
            Averaged("run s", sample => sample.Seconds, timePlaces);

        void Averaged(string heading, Func<Sample, double?> figure, int places) =>
            Column(heading, sample => Fixed(figure(sample), places), Fixed(all.Average(figure), places));

        void Column(string heading, Func<Sample, string> cell, string total = "") =>
            Add(
                IsComparison ? PlainText.Printable(setting.Name) : null,
                heading,
                instance => experiment[instance, setting] is { } sample ? cell(sample) : Missing,
                total
            );
    }

    private IEnumerable<string> Explain()
    {
        foreach (var setting in experiment.Settings)
            yield return $"{(IsComparison ? setting.Name : "Options")}: {setting.Options}.";
        var runs = experiment.Samples.SelectMany(sample => sample.Runs).ToList();
        yield return $"Times are means of {Seen(run => run.Threads == 0 ? "" : Whole((int)run.Threads))}-thread runs of srflp {Seen(run => run.Version)} on {Seen(run => run.Processor)}.";
        yield return $"A hit {experiment.HitRule}.";
        var known = experiment.Instances.Select(instance => instance.Known).OfType<KnownValue>().ToList();
        if (known.Count > 0)
            yield return $"Known values: {string.Join("; ", known.Select(value => value.Source).Distinct())}."
                + (known.Any(value => value.IsOptimal) ? $" {ProvedMark} marks an optimum." : "");
        int proved = experiment
            .Samples.Where(sample => sample.Proofs > 0)
            .DistinctBy(sample => sample.Instance)
            .Count();
        if (proved > 0)
            yield return $"These runs prove their best cost optimal on {proved} of {Figures.Count(experiment.Instances.Count, "instance")}.";

        string Seen(Func<RunRecord, string> fact) =>
            string.Join(
                " or ",
                runs.Select(fact).Where(text => text != "").Distinct().Order(StringComparer.Ordinal).DefaultIfEmpty("?")
            );
    }
}
