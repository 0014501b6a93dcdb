using System.Runtime.CompilerServices;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Multilevel.Levels;

/// <summary>A cycle that is cut short has no layout to give, so this leaves all of its levels at once.</summary>
internal sealed class RunStoppedException : OperationCanceledException;

/// <summary>
/// What every step of the multilevel search works with: scratch memory, a count of the work, and perhaps a team that
/// shares its loops. No result depends on whether there is a team.
/// </summary>
internal sealed class Workbench
{
    // A loop over the nodes is shared out in blocks of this size.
    public const int BlockSize = 1 << 13;

    private readonly WorkCounter work;
    private readonly WorkerTeam? team;
    private readonly Workbench[] benchesOfTeam;

    public Workbench(Arena arena, Func<bool> mayGoOn, WorkerTeam? team = null)
    {
        this.team = team;
        work = new WorkCounter(mayGoOn);
        Memory = new StackArena(arena);
        benchesOfTeam = [.. Enumerable.Range(0, team?.Size ?? 0).Select(_ => new Workbench(arena, mayGoOn))];
    }

    public StackArena Memory { get; }

    /// <summary>The work so far, the team's included. A unit is about one visit to a node or a link.</summary>
    public long Spent => work.Spent + benchesOfTeam.Sum(bench => bench.Spent);

    public static int BlockCount(int count) => (count + BlockSize - 1) / BlockSize;

    /// <summary>Counts work.</summary>
    /// <exception cref="RunStoppedException">A limit of the run is met.</exception>
    [MethodImpl(Hot.Inline)]
    public void Spend(long amount)
    {
        if (!work.Spend(amount))
            Stop();
    }

    /// <summary>Calls the body with each item's number, and a bench whose memory lasts for that call.</summary>
    public void ForEach(int count, Action<int, Workbench> body)
    {
        if (team is not null && count > 1)
        {
            team.ForEach(count, (item, worker) => benchesOfTeam[worker].Do(item, body));
            return;
        }
        for (int item = 0; item < count; item++)
            Do(item, body);
    }

    /// <summary>Calls the body for each block of a level's nodes, with its first node and its end.</summary>
    public void ForEachBlock(Level level, Action<int, int> body) => ForEach(BlockCount(level.Count), (block, bench) =>
        {
            int first = block * BlockSize;
            int end = Math.Min(level.Count, first + BlockSize);
            bench.Spend(level.SizeOf(first, end));
            body(first, end);
        });

    private static void Stop() => throw new RunStoppedException();

    private void Do(int item, Action<int, Workbench> body)
    {
        using var frame = Memory.NewFrame();
        Spend(1);
        body(item, this);
    }
}
