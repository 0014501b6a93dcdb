using Srflp.Experiments.Values;
using Srflp.Formats.Input;
using Srflp.Formats.Output;

namespace Srflp;

/// <summary>
/// An instance with its rules and today's layout, as the command reads them from files. Solving or evaluating it gives
/// a <see cref="Report"/>, which can be saved. Immutable, and safe to share between threads.
/// </summary>
public sealed class Plant
{
    /// <summary>A plant of an instance that came from no file.</summary>
    public Plant(Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        Job = new Job(path: "", InstanceFile.Of(instance));
    }

    private Plant(Job job) => Job = job;

    /// <summary>The facilities and their flows.</summary>
    public Instance Instance => Job.Instance;

    /// <summary>Every guess that was made in reading. Show them to your user.</summary>
    public IReadOnlyList<string> Warnings => Job.Warnings;

    internal Job Job { get; }

    /// <summary>Reads the flows and the lengths from a file of any form that the command reads.</summary>
    /// <exception cref="SrflpException">The file cannot be read or understood, or an option is wrong.</exception>
    public static Plant Read(string path, PlantOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        options ??= new();
        using var culture = CultureScope.Invariant();
        return new(Job.Read(path, options.ForReader()).WithKnownValue(options.Values));
    }

    /// <summary>The plant with the rules of a file too, as <c>--constraints</c> reads them.</summary>
    /// <param name="path">A text file, a workbook, or one of its sheets as in <c>plant.xlsx#Rules</c>.</param>
    /// <exception cref="SrflpException">The file cannot be read or understood.</exception>
    public Plant WithConstraints(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        using var culture = CultureScope.Invariant();
        return new(Job.WithRules(path));
    }

    /// <summary>The plant with today's layout, which a run begins from and a report compares with.</summary>
    /// <param name="layout">As for <c>--start</c>: a file, a sheet, a saved result, or a list such as A,B,C.</param>
    /// <exception cref="SrflpException">The layout cannot be read or understood.</exception>
    public Plant WithStart(string layout)
    {
        ArgumentNullException.ThrowIfNull(layout);
        using var culture = CultureScope.Invariant();
        return new(Job.WithToday(layout));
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
        var job = With(Job, options) with { WantsTrace = true };
        job.RequireTodayForRules(remedy: "a start");
        job.RequireMoveWorthIsPossible();
        var run = job.Search(Watch, cancellation);
        return new(job.Report(run, cancellation));

        void Watch(SolveProgress progress)
        {
            using var callersCulture = new CultureScope(culture.Outer);
            options?.Progress?.Invoke(progress);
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
        return new(With(Job.WithIdea(layout), options).Evaluate());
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
        return new(With(Job, options).Evaluate(layout));
    }

    private static Job With(Job job, SolveOptions? options)
    {
        options ??= new();
        options.Validate(job.Instance.Count);

        // Without the callback, which would keep the caller's objects alive for as long as the report.
        return job.WithOptions(options with { Progress = null });
    }
}
