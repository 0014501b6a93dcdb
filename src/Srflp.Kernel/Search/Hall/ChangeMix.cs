using Srflp.Runtime;

namespace Srflp.Search.Hall;

/// <summary>The kinds of change to a sequence. A mover is a facility that already uses the budget of moves.</summary>
internal enum Change
{
    MoveAnchor,
    MoveOne,
    MoveRun,
    Swap,
    SwapRuns,
    ReverseRun,
    MoveMover,
    MoveRunOfMover,
    SwapMover,
    SwapRunsOfMover,
    ReleaseNeighbour,
    SendBack,
    Replace,
}

/// <summary>How often each kind of change is tried, in percent.</summary>
internal sealed class ChangeMix(params (Change Kind, int Percent)[] shares)
{
    private readonly Change[] lots = [.. shares.SelectMany(share => Enumerable.Repeat(share.Kind, share.Percent))];

    public static ChangeMix Free { get; } =
        new(
            (Change.MoveAnchor, 5),
            (Change.MoveOne, 30),
            (Change.MoveRun, 20),
            (Change.Swap, 15),
            (Change.SwapRuns, 20),
            (Change.ReverseRun, 10)
        );

    /// <summary>
    /// Under a budget the movers form chains, each taking the place of the next. A swap makes a chain longer, sending
    /// one back makes it shorter, and both together replace one mover by another.
    /// </summary>
    public static ChangeMix WithinBudget { get; } =
        new(
            (Change.SwapMover, 25),
            (Change.Swap, 10),
            (Change.MoveMover, 10),
            (Change.MoveOne, 5),
            (Change.SwapRunsOfMover, 10),
            (Change.ReleaseNeighbour, 3),
            (Change.MoveRunOfMover, 2),
            (Change.SendBack, 10),
            (Change.Replace, 25)
        );

    public Change Draw(ref RandomStream random) => lots[random.NextInt(lots.Length)];
}
