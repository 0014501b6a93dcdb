namespace Srflp.Proofs.Bounds.Cuts;

/// <summary>The strongest new cuts that a search has found for one centre.</summary>
internal sealed class Shortlist
{
    /// <summary>A smaller violation may be a rounding error.</summary>
    public const float LeastViolation = 1e-5f;

    private readonly HashSet<ulong> known = [];
    private readonly List<Cut> offered = [];
    private readonly PriorityQueue<int, float> weakestFirst = new();
    private int room;

    /// <summary>Starts on a centre. The cuts that it has will not be listed again.</summary>
    public void Exclude(CutPool pool)
    {
        known.Clear();
        foreach (var list in pool.Lists)
        {
            foreach (ref readonly Cut cut in list.Cuts)
                known.Add(cut.Key());
        }
    }

    public void Open(int mostCuts) => room = mostCuts;

    /// <summary>Whether a cut of this strength would get on the list.</summary>
    public bool Wants(float strength) =>
        weakestFirst.Count < room || (weakestFirst.TryPeek(out _, out float weakest) && strength > weakest);

    /// <summary>Lists a cut that <see cref="Wants"/> accepts, unless it is known.</summary>
    public void Offer(Cut cut, float strength)
    {
        cut.Normalise();
        if (!known.Add(cut.Key()))
            return;
        if (weakestFirst.Count < room)
            weakestFirst.Enqueue(offered.Count, strength);
        else
            weakestFirst.DequeueEnqueue(offered.Count, strength);
        offered.Add(cut);
    }

    /// <summary>Moves the listed cuts into the pool.</summary>
    public void Close(CutPool pool)
    {
        foreach (var (index, _) in weakestFirst.UnorderedItems)
            pool.Add(offered[index]);
        weakestFirst.Clear();
        offered.Clear();
    }
}
