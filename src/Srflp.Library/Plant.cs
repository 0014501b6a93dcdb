using System.Runtime.CompilerServices;
using Srflp.Experiments.Values;
using Srflp.Formats;
using Srflp.Formats.Files;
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

    /// <summary>Whether its own rules make an order too little to tell a layout.</summary>
    internal bool HasPositions => Job.HasPositions;

    internal bool HasTwoRows => Job.HasTwoRows;

    private Job Job { get; }

    /// <summary>Reads the flows and the lengths from a file of any form that the command reads.</summary>
    /// <exception cref="SrflpException">The file cannot be read or understood, or an option is wrong.</exception>
    public static Plant Read(string path, PlantOptions? options = null) => Read(At(path), options ?? new());

    /// <summary>The same from a stream, which is read from where it stands and is left open.</summary>
    /// <param name="content">What the file would hold.</param>
    /// <param name="name">What messages and reports call it.</param>
    /// <param name="options">How to read it.</param>
    /// <inheritdoc cref="Read(string, PlantOptions)"/>
    public static Plant Read(Stream content, string name, PlantOptions? options = null) =>
        Read(Named(content, name), options ?? new());

    /// <summary>The plant with the rules of a file too, as <c>--constraints</c> reads them.</summary>
    /// <remarks>A rule for the clearance gives the new plant an <see cref="Instance"/> of its own.</remarks>
    /// <param name="path">A text file, a workbook, or one of its sheets as in <c>plant.xlsx#Rules</c>.</param>
    /// <exception cref="SrflpException">The file cannot be read or understood.</exception>
    public Plant WithConstraints(string path) => new(CultureScope.Run(() => Job.WithRules(At(path))));

    /// <summary>The same from a stream, which is left open.</summary>
    /// <param name="content">What the file would hold.</param>
    /// <param name="name">What messages call it. As in <c>plant.xlsx#Rules</c>, it may name a workbook's sheet.</param>
    /// <inheritdoc cref="WithConstraints(string)"/>
    public Plant WithConstraints(Stream content, string name) =>
        new(CultureScope.Run(() => Job.WithRules(Named(content, name))));

    /// <summary>The plant with today's layout, which a run begins from and a report compares with.</summary>
    /// <param name="layout">As for <c>--start</c>: a file, a sheet, a saved result, or a list such as A,B,C.</param>
    /// <exception cref="SrflpException">The layout cannot be read or understood.</exception>
    public Plant WithStart(string layout) => new(CultureScope.Run(() => Job.WithToday(At(layout))));

    /// <inheritdoc cref="WithConstraints(Stream, string)"/>
    public Plant WithStart(Stream content, string name) =>
        new(CultureScope.Run(() => Job.WithToday(Named(content, name))));

    /// <summary>The plant whose runs make what <see cref="Report.SaveCertificate(string)"/> writes.</summary>
    public Plant WithCertificate() => new(Job with { WantsCertificate = true });

    /// <summary>
    /// The plant whose runs go on to fill <see cref="Report.MoveWorth"/>, as <c>--move-worth</c> does.
    /// They need a start.
    /// </summary>
    /// <exception cref="SrflpException">The number is below 1.</exception>
    public Plant WithMoveWorth(int mostMoves)
    {
        if (mostMoves < 1)
            throw UserError.Of($"the worth of moves needs a number of moves of 1 or more, and not {mostMoves}");
        return new(Job with { MostMoves = mostMoves });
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
        var job = Job.WithCheckedOptions(options) with { WantsTrace = true };
        job.RequireTodayForRules(remedy: "a start");
        job.RequireMoveWorthIsPossible();
        var run = job.Search(Watch, cancellation);
        return new(job.Report(run));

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
    public Report EvaluateFile(string layout, SolveOptions? options = null) => EvaluateFile(At(layout), options);

    /// <summary>The same from a stream, which is left open.</summary>
    /// <param name="content">What the file would hold.</param>
    /// <param name="name">What messages call it. It may name a workbook's sheet.</param>
    /// <param name="options">Only their constraints and their start count, as in <see cref="Solve"/>.</param>
    /// <exception cref="SrflpException">The layout cannot be read or understood, or an option is wrong.</exception>
    public Report EvaluateFile(Stream content, string name, SolveOptions? options = null) =>
        EvaluateFile(Named(content, name), options);

    /// <summary>The report of a layout of <see cref="Instance"/>, even if it breaks rules.</summary>
    /// <param name="layout">The layout.</param>
    /// <param name="options">Only their constraints and their start count, as in <see cref="Solve"/>.</param>
    /// <exception cref="SrflpException">The layout is another instance's, or an option is wrong.</exception>
    public Report Evaluate(Layout layout, SolveOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(layout);
        using var culture = CultureScope.Invariant();
        return new(Job.WithCheckedOptions(options).Evaluate(layout));
    }

    /// <summary>The lower bound that a certificate proves, as <c>srflp verify</c> works it out.</summary>
    /// <param name="path">The certificate.</param>
    /// <param name="options">Only their constraints and their start count, as in <see cref="Solve"/>.</param>
    /// <exception cref="SrflpException">The file cannot be read, or is no certificate for this instance.</exception>
    public Verification Verify(string path, SolveOptions? options = null) => Verify(At(path), options);

    /// <summary>The same from a stream, which is left open.</summary>
    /// <param name="content">What the file would hold.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="options">Only their constraints and their start count, as in <see cref="Solve"/>.</param>
    /// <exception cref="SrflpException">It is no certificate for this instance.</exception>
    public Verification Verify(Stream content, string name, SolveOptions? options = null) =>
        Verify(Named(content, name), options);

    private static InputFile At(string path, [CallerArgumentExpression(nameof(path))] string parameter = "") =>
        new(path ?? throw new ArgumentNullException(parameter));

    private static InputFile Named(Stream content, string name)
    {
        ArgumentNullException.ThrowIfNull(content);
        ArgumentException.ThrowIfNullOrEmpty(name);
        return new(name, content);
    }

    private static Plant Read(InputFile flows, PlantOptions options) =>
        new(CultureScope.Run(() => Job.Read(flows, options.ForReader()).WithKnownValue(options.Values)));

    private Report EvaluateFile(InputFile layout, SolveOptions? options) =>
        new(CultureScope.Run(() => Job.WithIdea(layout).WithCheckedOptions(options).Evaluate()));

    private Verification Verify(InputFile certificate, SolveOptions? options)
    {
        using var culture = CultureScope.Invariant();
        var (bound, warnings) = Job.WithCheckedOptions(options).Verify(certificate);
        return new(bound.Cost(), warnings);
    }
}
