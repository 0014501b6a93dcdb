namespace Srflp.Halls;

/// <summary>Where a facility stands, in the units of its <see cref="HallProblem"/>.</summary>
/// <param name="Start">Its left edge.</param>
/// <param name="Row">0 or 1, which users know as the rows 1 and 2.</param>
internal readonly record struct Spot(long Start, int Row = 0);
