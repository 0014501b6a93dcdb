namespace Srflp.Proofs.Bounds;

/// <summary>How the estimated bound has risen, round by round, since the iteration last changed its course.</summary>
internal sealed class Convergence
{
    // Fewer rounds than this say nothing: the bound often rests for a while before it rises again.
    private const int FewestRounds = 16;

    private readonly List<double> bestByRound = new(capacity: 1024);

    public int Rounds => bestByRound.Count;

    public void Restart() => bestByRound.Clear();

    public void Add(double estimate) => bestByRound.Add(Rounds > 0 ? Math.Max(estimate, bestByRound[^1]) : estimate);

    /// <summary>Whether the earlier half of the rounds made most of the rise above a level, and there is one.</summary>
    public bool HasLevelledOffAbove(double level) =>
        bestByRound[Rounds / 2] - level > bestByRound[^1] - bestByRound[Rounds / 2];

    /// <summary>
    /// The share of the distance to a goal that the later half of the rounds has closed, or 1 if unknown.
    /// </summary>
    public double RecentGain(double goal, int fewestRounds = FewestRounds)
    {
        if (Rounds < fewestRounds)
            return 1;
        double before = bestByRound[Rounds / 2];
        return before < goal ? (bestByRound[^1] - before) / (goal - before) : 0;
    }
}
