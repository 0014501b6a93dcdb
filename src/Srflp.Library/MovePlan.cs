using Srflp.Formats.Output;

namespace Srflp;

/// <summary>The best that was found with a number of moves from today's layout.</summary>
public sealed class MovePlan
{
    private readonly MoveWorth row;

    internal MovePlan(MoveWorth row) => this.row = row;

    /// <summary>The most facilities that may move.</summary>
    public int Moves => row.Budget;

    /// <summary>The layout, or null if none was found that obeys the rules with so few moves.</summary>
    public Layout? Layout => row.Plan?.After;

    /// <summary>Whether it is proved that the layout is the best of these, or that there is none.</summary>
    public bool IsProved => row.IsOptimal || row.IsImpossible;
}
