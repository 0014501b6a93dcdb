using System.Diagnostics;
using Srflp.Runtime;
using Srflp.Simd;
using Srflp.Solving.Hall;

namespace Srflp;

/// <summary>
/// What each move is worth. One search serves all budgets of moves, and they are proved from the smallest up for as
/// long as that is quick.
/// </summary>
internal sealed class MoveBudgets
{
    private const int DefaultMostMoves = 12;
    private const int DefaultRounds = 5;

    // The counted work that a proof may be expected to take, where there is no time limit.
    private const double ProofSeconds = 2;

    // The shares of a time limit for the plan, and of the time left for one proof or one round of the search.
    private const double PlanTimeShare = 0.5;
    private const double StageTimeShare = 0.5;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Instance instance;
    private readonly SolveOptions options;
    private readonly Layout start;
    private readonly CancellationToken cancellation;
    private readonly Goal goal;
    private readonly BudgetSearch search;

    // By budget, whether its best layout is proved to be optimal, or it is proved that there is none.
    private readonly bool[] isProved;

    private MoveBudgets(Instance instance, SolveOptions options, int? mostMoves, CancellationToken cancellation)
    {
        options.Validate(instance.Count);
        (options with { Constraints = [.. options.Constraints, Constraint.MoveAtMost(0)] }).RequireFitting(instance);
        SizeLimits.RequireMatrixForMoveWorth(instance.Count);
        start = options.Today?.On(instance)
            ?? throw new SrflpException("what each move is worth is measured from today's layout, so it needs a start");
        if (mostMoves < 0)
            throw new SrflpException("the number of moves cannot be negative");

        this.instance = instance;
        this.options = options;
        this.cancellation = cancellation;
        goal = new Goal(options);
        isProved = new bool[1 + Math.Min(mostMoves ?? OwnBudget(options) ?? DefaultMostMoves, start.Order.Count)];
        search = new BudgetSearch(instance, [.. Budgets.Select(moves => RequestFor(OptionsFor(moves)))], start);
    }

    private IEnumerable<int> Budgets => Enumerable.Range(0, isProved.Length);

    private int[] OpenBudgets => [.. Budgets.Where(moves => !isProved[moves])];

    private TimeSpan? TimeLeft => Rest(options.TimeLimit, clock);

    /// <summary>
    /// A plan and then the table, within one time limit. A better layout of the table becomes the plan.
    /// </summary>
    public static (SolveResult Plan, IReadOnlyList<MoveBudget>? Table) SolveWithPlan(
        Instance instance,
        SolveOptions options,
        int mostMoves,
        CancellationToken cancellation
    )
    {
        var clock = Stopwatch.StartNew();
        var plan = Solver.Solve(instance, options with { TimeLimit = options.TimeLimit * PlanTimeShare }, cancellation);
        if (cancellation.IsCancellationRequested)
            return (plan, null);

        void Report(int? moves, bool improved) =>
            options.Progress?.Invoke(
                new SolveProgress
                {
                    Elapsed = clock.Elapsed,
                    Cost = plan.Layout.Cost,
                    TimeToBest = plan.TimeToBest,
                    Improved = improved,
                    LowerBound = plan.LowerBound,
                    MoveBudget = moves,
                    Best = () => plan.Layout,
                }
            );
        var ofTable = options with
        {
            TimeLimit = Rest(options.TimeLimit, clock),
            Progress = options.Progress is null ? null : progress => Report(progress.MoveBudget, improved: false),
        };
        var table = Solve(instance, ofTable, mostMoves, plan, cancellation);

        // Without a rule in metres the plan has no gaps. No flow is negative then, so closing them costs nothing.
        Layout? best = table[Math.Min(OwnBudget(options) ?? int.MaxValue, table.Count - 1)].Layout;
        if (best?.Cost < plan.Layout.Cost)
        {
            plan = plan.With(options.Floor.HasPositions ? best : best.Packed(), foundAt: clock.Elapsed);
            Report(moves: null, improved: true);
        }
        plan.Elapsed = clock.Elapsed;
        return (plan, table);
    }

    public static IReadOnlyList<MoveBudget> Solve(
        Instance instance,
        SolveOptions options,
        int? mostMoves,
        SolveResult? plan,
        CancellationToken cancellation
    ) => new MoveBudgets(instance, options, mostMoves, cancellation).Fill(plan);

    private static int? OwnBudget(SolveOptions options) =>
        options.Constraints.Where(IsBudget).Min(rule => (int?)rule.Moves);

    private static bool IsBudget(Constraint rule) => rule.Kind == ConstraintKind.MoveAtMost;

    private static TimeSpan? Rest(TimeSpan? limit, Stopwatch clock) =>
        limit is { } whole ? TimeSpan.FromTicks(Math.Max(0, (whole - clock.Elapsed).Ticks)) : null;

    private MoveBudget[] Fill(SolveResult? plan)
    {
        // Without a move there is nothing but today's layout, unless something is new.
        isProved[0] = start.Absent.Count == 0;
        if (isProved[0] && start.Check(OptionsFor(moves: 0).Constraints, start, unit: null).Count == 0)
            Add(start);
        Add(plan?.Layout);

        SearchOneRound();
        Prove(plan?.LowerBound);
        bool hasLimit = options.TimeLimit is not null || options.Iterations is not null;
        for (int round = 1; (hasLimit || round < DefaultRounds) && SearchOneRound(); round++) { }
        return [.. Budgets.Select(LineFor)];
    }

    private bool SearchOneRound() => search.TakeTurns(OpenBudgets, StageTime?.TotalSeconds ?? double.PositiveInfinity);

    private void Prove(decimal? boundOfPlan)
    {
        // Each budget is harder than the one before.
        bool isWithinReach = true;
        foreach (int moves in OpenBudgets)
        {
            if (cancellation.IsCancellationRequested || TimeLeft == TimeSpan.Zero)
                break;
            Layout? best = search.BestFor(moves);
            bool meetsBoundOfPlan = best is not null && best.Cost == boundOfPlan && !(moves > OwnBudget(options));
            if (meetsBoundOfPlan)
                isProved[moves] = true;
            else if (best is null || goal.Insists || (isWithinReach && IsProofQuick(moves)))
                Settle(moves);
            isWithinReach &= isProved[moves];
        }
    }

    private bool IsProofQuick(int moves) =>
        goal.TakesCheapProofs && search.IsProofQuick(moves, StageTime?.TotalSeconds ?? ProofSeconds);

    // Where the iterations are counted, the clock must decide nothing but the end.
    private TimeSpan? StageTime => options.Iterations is null ? TimeLeft * StageTimeShare : null;

    // A run of its own for one budget. It searches only if there is no layout to prove yet.
    private void Settle(int moves)
    {
        Layout? known = search.BestFor(moves);
        var ofBudget = OptionsFor(moves) with { Known = known, TimeLimit = StageTime ?? TimeLeft };
        try
        {
            var request = RequestFor(known is null ? ofBudget : ofBudget with { Iterations = 0 });
            SolveResult result = Solver.SolveOnFloor(instance, request);
            Add(result.Layout);
            isProved[moves] = result.IsOptimal;
        }
        catch (SrflpException exception)
        {
            if (exception.Failure is not (Failure.Infeasible or Failure.NotFound))
                throw;
            isProved[moves] = exception.Failure == Failure.Infeasible;
        }
    }

    private void Add(Layout? layout)
    {
        if (layout is not null)
            search.Add(layout, layout.MovedFrom(start).Length);
    }

    // A proof holds for smaller budgets too. Like any result, a line is checked by code that no method uses.
    private MoveBudget LineFor(int moves)
    {
        Layout? best = search.BestFor(moves);
        if (best?.Check(OptionsFor(moves).Constraints, start, unit: null).Count > 0)
            throw new InvalidOperationException("internal error: the search's layout failed its final check");
        bool Proves(int larger) => isProved[larger] && search.BestFor(larger)?.Cost == best?.Cost;
        return new MoveBudget(moves, best, Budgets.Skip(moves).Any(Proves));
    }

    private SolveOptions OptionsFor(int moves) =>
        options with
        {
            Constraints = [.. options.Constraints.Where(rule => !IsBudget(rule)), Constraint.MoveAtMost(moves)],
            Target = null,
            WantsCertificate = false,
            WantsSmallConflict = false,
            Progress = options.Progress is { } report ? state => report(state with { MoveBudget = moves }) : null,
        };

    private Request RequestFor(SolveOptions ofBudget) => new(ofBudget, Dispatch.Widest, cancellation);
}
