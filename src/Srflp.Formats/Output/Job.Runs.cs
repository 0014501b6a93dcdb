using System.Numerics;
using Srflp.Formats.Certificates;
using Srflp.Formats.Files;
using Srflp.Formats.Input.Layouts;

namespace Srflp.Formats.Output;

// What is done with a job. A solve is Search and then Report, with a pause between for a terminal to tidy up.
internal sealed partial record Job
{
    /// <summary>Whether a run records its steps, which a small one feels.</summary>
    public bool WantsTrace { get; init; }

    public bool WantsCertificate { get; init; }

    /// <summary>The most moves whose worth a report tells, or null for no such table.</summary>
    public int? MostMoves { get; init; }

    // Only a negative flow can gain by a gap.
    private string LayoutsWithoutRules =>
        Floor == Floor.Hall && Instance.HasNegativeFlow
            ? "layouts without gaps, and with a negative flow one with gaps may cost less"
            : "all layouts, whether they obey or not";

    /// <summary>The part of <see cref="RequireMoveWorthIsPossible"/> that needs no file to be read.</summary>
    public static void RequireForMoveWorth(Method method, bool hasToday)
    {
        if (!hasToday)
            throw new SrflpException("--move-worth needs today's layout: give it with --start");
        if (method == Method.Els)
            throw new SrflpException("--move-worth needs a method that can limit the moves, and els cannot");
    }

    /// <summary>Refuses now what <see cref="Search"/> would refuse only after the plan.</summary>
    public void RequireMoveWorthIsPossible()
    {
        if (MostMoves is null)
            return;
        RequireForMoveWorth(Asked.Method, hasToday: Options.Today is not null);
        SizeLimits.RequireMatrixForMoveWorth(Instance.Count);
        if (Floor == Floor.Corridor)
            throw new SrflpException("--move-worth counts the moves of facilities that may leave gaps: drop --packed");
        if (Instance.HasNegativeFlow && Floor.RightWall(Constraints) is null)
            throw new SrflpException("with a negative flow, --move-worth needs a rule for the hall, such as 'hall 60'");
    }

    /// <param name="watcher">Hears of the run's progress, in place of the options' own callback.</param>
    /// <param name="cancellation">Ends the run with its best layout.</param>
    public SolveRun Search(Action<SolveProgress>? watcher, CancellationToken cancellation)
    {
        var trace = WantsTrace ? new RunTrace() : null;
        var observers = trace is null ? watcher : trace.Observe + watcher;
        var options = Options with { Progress = observers, WantsCertificate = WantsCertificate };
        var (result, budgets) = MostMoves is { } mostMoves
            ? MoveBudgets.SolveWithPlan(Instance, options, mostMoves, cancellation)
            : (Solver.Solve(Instance, options, cancellation), null);
        trace?.Finish(result);
        return new SolveRun(options.Seed, result, trace?.Steps ?? []) { Budgets = budgets };
    }

    /// <summary>The report of a search.</summary>
    public LayoutReport Report(SolveRun run)
    {
        var today = Options.Today?.On(Instance);
        var report = new LayoutReport(this, run.Result.Layout, today, run);
        if (run.Budgets is null)
            return report;
        return report with { Worth = MoveWorth.Table(run.Budgets, today!) };
    }

    /// <summary>The report of the layout of <see cref="WithIdea"/>.</summary>
    public LayoutReport Evaluate() => Evaluate(Idea!.Placement.On(Instance));

    /// <summary>The report of a layout as it stands, even if it breaks rules.</summary>
    public LayoutReport Evaluate(Layout layout)
    {
        const string NoToday = "with no --start this is taken to be today's layout, so 'stays' and 'move' hold";
        if (layout.Instance != Instance)
            throw new SrflpException("the layout is one of another instance: make it with this plant's Instance");
        if (layout.RowCount != Floor.RowCount)
        {
            var given = GivenLayout.Of(layout.Placement, "the layout");
            return (this with { Idea = given }).OnItsFloor().Evaluate();
        }
        Options.RequireFitting(Instance);
        var today = Options.Today?.On(Instance);
        bool lacksToday = today is null && Constraints.Any(rule => rule.NeedsStart);
        return new LayoutReport(lacksToday ? WithWarnings([NoToday]) : this, layout, today, Run: null);
    }

    /// <summary>The lower bound that a certificate proves.</summary>
    /// <returns>With it, what to bear in mind of it, which the listener has heard too.</returns>
    public (CertifiedBound Bound, string[] Warnings) Verify(InputFile file)
    {
        SizeLimits.RequireMatrixForCertificate(Instance.Count);

        Options.RequireFitting(Instance);

        var certificate = CertificateReader.Read(file, Instance, Options);
        List<string> warnings = [];
        if (HasRules && certificate.Row is null)
            warnings.Add($"the certificate knows no rules, so this bound is for {LayoutsWithoutRules}");
        if (certificate.LacksItsRules)
            warnings.Add("the certificate needs the rules of its run, and this bound is weak: add --constraints");
        if (certificate.Prices is not null && !Floor.HasTwoRows)
            warnings.Add("the certificate was made for two rows, and this bound is for one: add --rows 2");
        Tell(warnings);
        BigInteger twiceBound = certificate.TwiceBound(Instance, Floor, Environment.ProcessorCount);
        return (new CertifiedBound(twiceBound, certificate.ScaleOn(Instance)), [.. warnings]);
    }
}
