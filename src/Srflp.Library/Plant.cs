using Srflp.Experiments.Values;
using Srflp.Formats.Files;
using Srflp.Formats.Input;
using Srflp.Formats.Input.Layouts;
using Srflp.Formats.Input.Readings;
using Srflp.Formats.Input.Rules;
using Srflp.Formats.Output;

namespace Srflp;

/// <summary>
/// An instance with its rules and today's layout, as the command reads them from files. Solving or evaluating it gives
/// a <see cref="Report"/>, which can be saved. Immutable, and safe to share between threads.
/// </summary>
public sealed class Plant
{
    private readonly Job job;

    /// <summary>A plant of an instance that came from no file.</summary>
    public Plant(Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        job = new Job(Path: "", InstanceFile.Of(instance), Constraints: [], Known: null);
    }

    private Plant(Job job) => this.job = job;

    /// <summary>A copy with another job.</summary>
    private Plant(Plant other, Job job)
    {
        this.job = job;
        RuleFiles = other.RuleFiles;
        Start = other.Start;
        Inputs = other.Inputs;
        OfKnownValue = other.OfKnownValue;
    }

    /// <summary>The facilities and their flows.</summary>
    public Instance Instance => job.Instance;

    /// <summary>Every guess that was made in reading. Show them to your user.</summary>
    public IReadOnlyList<string> Warnings => job.WithLayout(Start).Source.Warnings;

    /// <summary>Whether a rule that was read is one in metres.</summary>
    internal bool HasHallRules => job.HasHallRules;

    private RuleFile[] RuleFiles { get; init; } = [];

    private GivenLayout? Start { get; init; }

    /// <summary>The full paths of the files that were read, which no output may replace.</summary>
    private string[] Inputs { get; init; } = [];

    /// <summary>The warnings that concern the instance's known value.</summary>
    private IReadOnlyList<string> OfKnownValue { get; init; } = [];

    /// <summary>Reads the flows and the lengths from a file of any form that the command reads.</summary>
    /// <exception cref="SrflpException">The file cannot be read or understood, or an option is wrong.</exception>
    public static Plant Read(string path, PlantOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        options ??= new();
        using var culture = CultureScope.Invariant();
        var reading = options.ForReader();
        var source = InstanceReader.Read(path, reading);
        List<string> warnings = [];
        var known = Catalogue.Find(source.Instance, constraints: [], options.Values, path, reading.Flows, warnings);
        var read = new Job(path, source, Constraints: [], known).WithWarnings(warnings);
        return new Plant(read) { Inputs = FullPaths(path, options.Lengths, options.Values), OfKnownValue = warnings };
    }

    /// <summary>The plant with the rules of a file too, as <c>--constraints</c> reads them.</summary>
    /// <param name="path">A text file, a workbook, or one of its sheets as in <c>plant.xlsx#Rules</c>.</param>
    /// <exception cref="SrflpException">The file cannot be read or understood.</exception>
    public Plant WithConstraints(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        using var culture = CultureScope.Invariant();
        var rules = ConstraintReader.ReadFile(path, SourceWithStartsUnit());
        return new Plant(this, job.WithRules(rules))
        {
            RuleFiles = [.. RuleFiles, rules],
            Inputs = [.. Inputs, .. FullPaths(path)],
        };
    }

    /// <summary>The plant with today's layout, which a run begins from and a report compares with.</summary>
    /// <param name="layout">As for <c>--start</c>: a file, a sheet, a saved result, or a list such as A,B,C.</param>
    /// <exception cref="SrflpException">The layout cannot be read or understood.</exception>
    public Plant WithStart(string layout)
    {
        ArgumentNullException.ThrowIfNull(layout);
        using var culture = CultureScope.Invariant();
        var today = OrderReader.Read(layout, job.Source);
        return new Plant(this, job) { Start = today, Inputs = [.. Inputs, .. FullPaths(layout)] };
    }

    /// <summary>
    /// Solves as <see cref="Solver.Solve(Instance, SolveOptions, CancellationToken)"/> does. The options' constraints
    /// hold besides the plant's, and their start takes the place of the plant's.
    /// </summary>
    /// <exception cref="SrflpException">
    /// An option is wrong, the job is past a limit, or no layout meets the constraints.
    /// </exception>
    public Report Solve(SolveOptions? options = null, CancellationToken cancellation = default)
    {
        using var culture = CultureScope.Invariant();
        var (whole, asked) = Combine(job, options ?? new());
        var before = asked.StartLayout(Instance);
        if (before is null)
        {
            foreach (var rules in RuleFiles)
                rules.RefuseIfStartIsNeeded(startOption: "a start");
        }

        var trace = new RunTrace();
        var result = Solver.Solve(Instance, asked with { Progress = Observe }, cancellation);
        trace.Finish(result);

        // Without the callback, which would keep the caller's objects alive for as long as the report.
        var run = new SolveRun(asked with { Progress = null }, result, trace.Steps);
        return new Report(whole, result.Layout, before, run, Inputs);

        void Observe(SolveProgress progress)
        {
            trace.Observe(progress);
            if (asked.Progress is null)
                return;
            using var callersCulture = new CultureScope(culture.Outer);
            asked.Progress(progress);
        }
    }

    /// <summary>The report of a layout that you have. It is taken as it stands, even if it breaks rules.</summary>
    /// <param name="layout">As for <c>--order</c>: a file, a sheet, a saved result, or a list such as A,B,C.</param>
    /// <param name="options">Only their constraints and their start count, as in <see cref="Solve"/>.</param>
    /// <exception cref="SrflpException">The layout cannot be read or understood, or an option is wrong.</exception>
    public Report EvaluateFile(string layout, SolveOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(layout);
        using var culture = CultureScope.Invariant();
        var given = OrderReader.Read(layout, SourceWithStartsUnit());
        return ReportOf(job.WithLayout(given), given.On(Instance), options, [.. Inputs, .. FullPaths(layout)]);
    }

    /// <summary>The report of a layout of <see cref="Instance"/>, even if it breaks rules.</summary>
    /// <param name="layout">The layout.</param>
    /// <param name="options">Only their constraints and their start count, as in <see cref="Solve"/>.</param>
    /// <exception cref="SrflpException">The layout is another instance's, or an option is wrong.</exception>
    public Report Evaluate(Layout layout, SolveOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(layout);
        if (layout.Instance != Instance)
            throw new SrflpException("the layout is one of another instance: make it with this plant's Instance");
        using var culture = CultureScope.Invariant();
        return ReportOf(job, layout, options, Inputs);
    }

    /// <summary>Full, since the process may change its folder before it saves.</summary>
    private static string[] FullPaths(params string?[] given)
    {
        var files = given.OfType<string>().Select(GivenWorkbook.PathIn).Where(UserPath.IsFile);
        return [.. files.Select(InCurrentFolder)];

        static string InCurrentFolder(string file) =>
            Path.IsPathRooted(file) ? file : Path.Combine(Environment.CurrentDirectory, file);
    }

    /// <summary>Where the lengths state no unit, every later file must keep to the one that the start has.</summary>
    private InstanceFile SourceWithStartsUnit() => job.Source.Assuming(Start?.AssumedUnit);

    private Report ReportOf(Job given, Layout layout, SolveOptions? options, string[] files)
    {
        var (whole, asked) = Combine(given, options ?? new());
        var before = asked.StartLayout(Instance);
        if (before is null)
            whole = whole.WithWarnings(whole.WarningsOfNoStart());
        return new Report(whole, layout, before, run: null, files);
    }

    /// <summary>The job and the options, each with the rules and the start of the other.</summary>
    private (Job Job, SolveOptions Options) Combine(Job given, SolveOptions options)
    {
        options.Validate(Instance.Count);
        Constraint[] constraints = [.. given.Constraints, .. options.Constraints];
        bool hasOwnStart = options.Start is not null || options.StartPositions is not null;
        if (Start is not null && !hasOwnStart)
        {
            given = given.WithLayout(Start);
            options = Start.AsStartOf(options);
        }

        var whole = given with { Constraints = constraints };
        if (constraints.Length > 0)
            whole = WithoutKnownValue(whole);
        return (whole, options with { Constraints = constraints, LengthUnit = whole.Source.LengthUnit });
    }

    /// <summary>A known value is that of the instance without rules.</summary>
    private Job WithoutKnownValue(Job ruled)
    {
        var warnings = ruled.Source.Warnings.Where(warning => !OfKnownValue.Contains(warning));
        return ruled with { Known = null, Source = ruled.Source with { Warnings = [.. warnings] } };
    }
}
