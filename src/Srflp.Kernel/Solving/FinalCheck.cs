using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Solving;

/// <summary>
/// The end of every run. The cost is recomputed from the layout alone, and the rules are checked by code that no method
/// uses. A bound is only checked not to be above that cost: its truth rests on the proofs.
/// </summary>
internal static class FinalCheck
{
    // A pass over the flows takes this long for each cell of a matrix, or for each link of a list. In a long row each
    // link misses the cache, and so does each facility when its slot and its centre are written.
    private const double MicrosecondsPerCell = 0.0004;
    private const double MicrosecondsPerLink = 0.015;
    private const double MicrosecondsPerFacility = 0.07;

    // Finding which way the flows run takes as long as this many passes.
    private const int PassesForDirection = 2;

    // Costing a layout by its positions takes this many times as long as costing an order.
    private const int PositionsFactor = 8;

    /// <summary>The part of a time limit that the check needs.</summary>
    public static TimeSpan Duration(Instance instance, Floor floor)
    {
        double microseconds = MicrosecondsPerFacility * instance.Count + MicrosecondsOfPass(instance.Flows);
        if (instance.Directed is { } directed)
            microseconds += PassesForDirection * MicrosecondsOfPass(directed);
        return TimeSpan.FromMicroseconds(microseconds) * (floor.HasPositions ? PositionsFactor : 1);
    }

    /// <param name="run">The run, which has ended.</param>
    /// <param name="outcome">What its methods found.</param>
    /// <param name="start">Today's layout, which rules may refer to.</param>
    /// <param name="toBeat">A layout that obeys the rules, and that the result must not be worse than.</param>
    public static SolveResult Result<TPlace>(RunContext<TPlace> run, Outcome outcome, Layout? start, Layout? toBeat)
    {
        bool Obeys(Layout layout) => layout.Check(run.Options.Constraints, start, unit: null).Count == 0;

        Layout layout = Likenesses.Handiest(outcome.Layout, start, Obeys);
        decimal? bound = run.TwiceBound is { } twice ? run.Scale.Cost(twice) : null;
        bool costDiffers = run.Incumbent.Exists && layout.Cost != run.Scale.Cost(run.Incumbent.TwiceCost);
        if (costDiffers || layout.Cost > toBeat?.Cost || layout.Cost < bound || !Obeys(layout))
            throw new InvalidOperationException("internal error: the search's layout failed its final check");

        if (run.HasEnoughProof)
            run.Limits.StopFor(StopReason.Gap);
        else if (run.Goal.WantsGap && run.Limits.Stop is StopReason.TimeLimit or StopReason.Iterations)
            run.Notes.Add(UnprovedNotes.GapNotReached);
        bool isOptimal = bound == layout.Cost;
        Method choiceOfAuto = isOptimal ? Method.Exact : outcome.Search;
        return new SolveResult(layout)
        {
            IsOptimal = isOptimal,
            LowerBound = bound,
            Certificate = outcome.Certificate,
            WeakGapCause = bound < layout.Cost ? outcome.WeakGapCause : null,
            Stop = isOptimal ? StopReason.Completed : run.Limits.Stop ?? StopReason.Completed,
            Method = run.Options.Method == Method.Auto ? choiceOfAuto : run.Options.Method,
            Iterations = run.Limits.Iterations,
            Elapsed = run.Limits.Elapsed,
            TimeToBest = run.Progress.TimeToBest,
            Notes = run.Notes,
            Threads = run.Threads,
            Simd = Dispatch.Name(run.Width),
            Pool = outcome.Pool,
        };
    }

    private static double MicrosecondsOfPass(FlowRows flows) =>
        flows.Lists is { } lists
            ? MicrosecondsPerLink * lists.LinkCount
            : MicrosecondsPerCell * flows.Count * flows.Count;
}
