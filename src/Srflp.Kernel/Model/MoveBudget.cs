namespace Srflp;

/// <summary>The best that can be done with a number of moves.</summary>
/// <param name="Moves">The most facilities that may leave the place that the start gives them.</param>
/// <param name="Layout">The best layout found, or null if none obeys the rules with so few moves.</param>
/// <param name="IsProved">Whether it is proved that the layout is optimal, or that there is none.</param>
internal sealed record MoveBudget(int Moves, Layout? Layout, bool IsProved);
