using Srflp.Rules;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search;

/// <summary>
/// What one call of the solver fixes before any method starts. All that changes afterwards is inside
/// <see cref="Limits"/>, <see cref="Incumbent"/> and <see cref="Progress"/>, which the threads share.
/// </summary>
internal sealed record Run
{
    public required Problem Problem { get; init; }

    public required SolveOptions Options { get; init; }

    public required Width Width { get; init; }

    public required int Threads { get; init; }

    /// <summary>Null if there are no constraints.</summary>
    public required RuleSet? Rules { get; init; }

    /// <summary>The user's start, repaired if it broke a rule. Null if the user gave none.</summary>
    public required int[]? Start { get; init; }

    /// <summary>An order that obeys the rules, to fall back on when a repair fails or no search gets to run.</summary>
    public required int[] FeasibleOrder { get; init; }

    public required Limits Limits { get; init; }

    public required Incumbent Incumbent { get; init; }

    public required ProgressReporter Progress { get; init; }

    /// <summary>
    /// A run within the same limits whose layouts the user never sees. It begins with this run's best layout.
    /// </summary>
    public Run Aside(bool keepsRules)
    {
        var silent = ProgressReporter.Silent();
        var best = new Incumbent(Problem.Count, targetTwiceCost: long.MinValue, Limits, silent);
        if (Incumbent.Exists)
            best.Offer(Incumbent.Order, Incumbent.TwiceCost, Incumbent.BeforeAllJobs);
        return this with
        {
            Options = Options with { Iterations = null },
            Rules = keepsRules ? Rules : null,
            Incumbent = best,
            Progress = silent,
        };
    }
}
