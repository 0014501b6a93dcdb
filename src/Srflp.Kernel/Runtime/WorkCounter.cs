using System.Runtime.CompilerServices;

namespace Srflp.Runtime;

/// <summary>
/// One thread's count of the work that it has done. Long loops report to it, and it checks the run's limits only now
/// and then, since the clock is slow to read. The count also gives stopping rules that do not depend on the machine.
/// </summary>
internal sealed class WorkCounter(Func<bool> mayGoOn)
{
    // A unit of work is roughly one step of a loop, so this is some tens of microseconds.
    private const long WorkBetweenChecks = 1 << 15;

    private long nextCheck;

    /// <summary>All the work counted so far.</summary>
    public long Spent { get; private set; }

    /// <summary>Whether the last check said to stop.</summary>
    public bool Stopped { get; private set; }

    /// <summary>Counts work, and returns whether to go on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Spend(long work)
    {
        Spent += work;
        return Spent < nextCheck || CheckNow();
    }

    /// <summary>Checks the limits at once, and returns whether to go on.</summary>
    public bool CheckNow()
    {
        Stopped = !mayGoOn();
        nextCheck = Stopped ? 0 : Spent + WorkBetweenChecks;
        return !Stopped;
    }
}
