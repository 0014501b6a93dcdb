using Srflp.Halls;

namespace Srflp.Search.Ruled;

/// <summary>The kinds of step. A mover is a facility that already uses the budget of moves.</summary>
internal enum StepKind
{
    /// <summary>A short run goes between two other pieces.</summary>
    Insert,

    Swap,

    /// <summary>A short run changes places with one of about its width.</summary>
    SwapRuns,

    SwapTwice,

    /// <summary>A run changes places with the one that it faces.</summary>
    CrossAisle,

    Reverse,

    /// <summary>A run and the one that it faces are both reversed.</summary>
    Mirror,

    /// <summary>A facility goes to a position, whatever stands there.</summary>
    Drop,

    Slide,
    SlideBothRows,

    /// <summary>A mover returns to its spot of today.</summary>
    SendHome,

    /// <summary>A mover goes home, and another facility moves.</summary>
    Replace,
}

/// <summary>How often each kind of step is tried.</summary>
internal static class StepMix
{
    private static readonly (StepKind Kind, int Free, int WithinBudget)[] Shares =
    [
        (StepKind.Insert, 20, 12),
        (StepKind.Swap, 20, 25),
        (StepKind.SwapRuns, 25, 12),
        (StepKind.SwapTwice, 5, 2),
        (StepKind.CrossAisle, 6, 1),
        (StepKind.Reverse, 4, 2),
        (StepKind.Mirror, 3, 0),
        (StepKind.Drop, 4, 5),
        (StepKind.Slide, 10, 8),
        (StepKind.SlideBothRows, 3, 1),
        (StepKind.SendHome, 0, 10),
        (StepKind.Replace, 0, 22),
    ];

    /// <summary>Each kind as many times as its share.</summary>
    public static StepKind[] For(HallProblem hall) =>
        [
            .. Shares
                .Where(share => Suits(share.Kind, hall))
                .SelectMany(share => Enumerable.Repeat(share.Kind, hall.HasBudget ? share.WithinBudget : share.Free)),
        ];

    private static bool Suits(StepKind kind, HallProblem hall) =>
        kind switch
        {
            StepKind.Drop or StepKind.Slide => hall.AllowsGaps,
            StepKind.SlideBothRows => hall.AllowsGaps && hall.RowCount == 2,
            StepKind.CrossAisle => hall.RowCount == 2,
            _ => true,
        };
}
