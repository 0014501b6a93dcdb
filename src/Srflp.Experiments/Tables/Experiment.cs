using Srflp.Experiments.Records;
using Srflp.Experiments.Values;
using Srflp.Formats.Input.Text;
using Srflp.Formats.Output;

namespace Srflp.Experiments.Tables;

/// <summary>Runs sorted by instance and setting, so that no figure mixes runs with different options.</summary>
internal sealed class Experiment
{
    private readonly Dictionary<(InstanceRuns, Setting), Sample> samples = [];

    /// <param name="records">The runs, in any order. Of two with one key, the later counts.</param>
    /// <param name="values">The user's values, which go before the published ones.</param>
    /// <param name="within">How far above the value, in percent, a run still is a hit.</param>
    public Experiment(IEnumerable<RunRecord> records, ValueFile? values = null, decimal within = 0)
    {
        Within = within;
        var runs = Distinct(records);
        var settings = SettingsOf(runs);
        var problems = runs.GroupBy(ProblemOf).ToList();
        var names = NamesOf([.. problems.Select(problem => problem.First())]);
        foreach (var (problem, name) in problems.Zip(names))
        {
            var first = problem.First();
            var known = Catalogue.Find(first, values);
            decimal best = problem.Min(run => run.Cost),
                reference = known?.Value ?? best;
            var instance = new InstanceRuns(name, first, known, reference + Math.Abs(reference) * within / 100);
            Instances.Add(instance);
            foreach (var group in problem.GroupBy(run => settings[run.Options]))
                samples[(instance, group.Key)] = new(instance, group.Key, [.. group]);
            if (best < known?.Value)
                Warnings.Add(Beaten(name, best, known));
            if (
                known is null
                && problem.Key is (_, 0, null)
                && Catalogue.ClearanceWithValue(first, values) is { } clearance
            )
                Warnings.Add($"{name} has a known value only under --clearance {clearance}");
        }
        if (values is not null && Instances.Where(instance => !values.Gave(instance.Known)).ToList() is [_, ..] lacking)
            Warnings.Add(
                $"{values.Path} has no value that holds for {Phrase.List(lacking.Select(instance => instance.Name), most: 5)}"
            );
        Instances.Sort((a, b) => a.Count != b.Count ? a.Count - b.Count : NaturalOrder.Compare(a.Name, b.Name));
        Settings = [.. settings.Values.Distinct()];
        Settings.Sort((a, b) => NaturalOrder.Compare(a.Name, b.Name));
        foreach (var setting in Settings)
            WarnOfMixtures(setting);
    }

    public decimal Within { get; }

    /// <summary>What a run does to be a hit, in words.</summary>
    public string HitRule =>
        (Within == 0 ? "reaches " : $"comes within {Figures.Exact(Within)} % of ")
        + Instances.Count(instance => instance.Known is null) switch
        {
            0 => "the known value",
            var unknown when unknown == Instances.Count => "the best cost of these runs",
            _ => "the known value, or else the best cost of these runs",
        };

    /// <summary>By size, then by name.</summary>
    public List<InstanceRuns> Instances { get; } = [];

    public List<Setting> Settings { get; }

    public List<string> Warnings { get; } = [];

    /// <summary>Instance by instance.</summary>
    public IEnumerable<Sample> Samples =>
        Instances.SelectMany(instance => Settings.Select(setting => this[instance, setting])).OfType<Sample>();

    public Sample? this[InstanceRuns instance, Setting setting] => samples.GetValueOrDefault((instance, setting));

    public IEnumerable<Sample> SamplesOf(Setting setting) =>
        Instances.Select(instance => this[instance, setting]).OfType<Sample>();

    private static (string, decimal, string?) ProblemOf(RunRecord run) =>
        (run.Fingerprint, run.Options.Clearance, run.Options["constraints"]);

    private static string Beaten(string name, decimal best, KnownValue known) =>
        $"{name}: {best} is below the {known.Status} value {known.Value} ({known.Source})"
        + (known.IsOptimal ? ", so that value is wrong or is of another instance" : "");

    /// <summary>In an order that does not depend on how the runs were split over files.</summary>
    private List<RunRecord> Distinct(IEnumerable<RunRecord> records)
    {
        // The reading of the flows is in the fingerprint, so asking for it by name makes no other run.
        var copies = records
            .GroupBy(run => (ProblemOf(run), run.Options.Describe(run.Options.SolverNames), run.Seed))
            .ToList();
        int dropped = copies.Sum(same => same.Count() - 1),
            unlike = copies.Count(same => same.Any(run => run.Cost != same.First().Cost));
        if (dropped > 0)
            Warnings.Add(
                $"dropped {Figures.Count(dropped, "duplicate run")}"
                    + (
                        unlike > 0
                            ? $"; the costs differ for {unlike}, and the run given last counts (bench --label keeps repeats apart)"
                            : ""
                    )
            );
        return
        [
            .. copies
                .Select(same => same.Last())
                .OrderBy(run => run.Seed)
                .ThenBy(run => run.Instance, StringComparer.Ordinal),
        ];
    }

    /// <summary>
    /// An option splits a method into settings only if some instance was run with two values of it.
    /// A target or time limit that is chosen for each instance leaves the method in one column.
    /// </summary>
    private static Dictionary<RunOptions, Setting> SettingsOf(List<RunRecord> runs)
    {
        Dictionary<RunOptions, Setting> settings = [];
        foreach (var family in runs.GroupBy(run => run.Options["label"] ?? run.Options["method"] ?? "auto"))
        {
            var byProblem = family
                .GroupBy(ProblemOf, run => run.Options)
                .Select(options => options.Distinct().ToList())
                .ToList();
            var all = byProblem.SelectMany(options => options).Distinct().ToList();
            string[] names =
            [
                .. all.SelectMany(options => options.SolverNames)
                    .Distinct()
                    .OrderBy(name => name != "method")
                    .ThenBy(name => name, StringComparer.Ordinal),
            ];
            string[] telling = [.. names.Where(name => byProblem.Any(options => Varies(options, name)))];
            foreach (var alike in all.GroupBy(options => options.Describe(telling)))
            {
                var words = names
                    .Where(name => name != "label")
                    .Select(name =>
                        Varies(alike, name) ? $"{name.Replace('_', '-')} by instance" : alike.First().Describe([name])
                    );
                var setting = new Setting(
                    alike.Key == "" ? family.Key : $"{family.Key} ({alike.Key})",
                    string.Join(", ", words.Where(word => word != ""))
                );
                foreach (var options in alike)
                    settings[options] = setting;
            }
        }
        return settings;

        static bool Varies(IEnumerable<RunOptions> options, string name) =>
            options.DistinctBy(each => each[name]).Skip(1).Any();
    }

    /// <summary>
    /// The instance's name and what was added to the problem. Where two agree, the file or the digests tell them apart.
    /// </summary>
    private static string[] NamesOf(RunRecord[] firsts)
    {
        Func<RunRecord, string>[] namings =
        [
            run => Name(run.Instance, run, "constrained"),
            run => Name(run.File == "" ? run.Instance : run.File, run, "constrained"),
            run => Name(run.Instance, run, $"constraints {run.Options["constraints"]}"),
            run => Name($"{run.Instance} {run.Fingerprint}", run, $"constraints {run.Options["constraints"]}"),
        ];
        string[] names = [.. firsts.Select(namings[0])];
        foreach (var naming in namings[1..])
        {
            var clashes = names
                .CountBy(name => name)
                .Where(name => name.Value > 1)
                .Select(name => name.Key)
                .ToHashSet();
            names = [.. names.Zip(firsts, (name, run) => clashes.Contains(name) ? naming(run) : name)];
        }
        return names;

        static string Name(string name, RunRecord run, string rules)
        {
            string added = string.Join(
                ", ",
                new[] { run.Options.Describe(["clearance"]), run.Options["constraints"] is null ? "" : rules }.Where(
                    part => part != ""
                )
            );
            return added == "" ? name : $"{name} ({added})";
        }
    }

    private void WarnOfMixtures(Setting setting)
    {
        (string What, Func<RunRecord, string> Of)[] facts =
        [
            ("versions", run => run.Version),
            ("processors", run => run.Processor),
            ("vector widths", run => run.Simd),
        ];
        foreach (var (what, of) in facts)
        {
            var seen = SamplesOf(setting)
                .SelectMany(sample => sample.Runs)
                .Select(of)
                .Where(fact => fact != "")
                .Distinct()
                .Order(StringComparer.Ordinal)
                .ToList();
            if (seen.Count > 1)
                Warnings.Add($"the runs of {setting.Name} come from different {what}: {string.Join(", ", seen)}");
        }
        if (SamplesOf(setting).Any(sample => sample.Runs.DistinctBy(run => run.Threads).Skip(1).Any()))
            Warnings.Add($"the runs of {setting.Name} used different numbers of threads: give bench --threads");
    }
}
