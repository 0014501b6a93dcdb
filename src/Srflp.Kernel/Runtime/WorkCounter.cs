using System.Runtime.CompilerServices;

namespace Srflp.Runtime;

/// <summary>
/// One thread's count of its work. It asks whether to go on only now and then, since the clock is slow to read.
/// </summary>
internal sealed class WorkCounter(Func<bool> mayGoOn)
{
    // A unit is roughly one step of a loop, so this is some tens of microseconds.
    private const long Interval = 1 << 15;

    private long nextQuestion;

    /// <summary>All the work counted so far.</summary>
    public long Spent { get; private set; }

    /// <summary>Whether the last question was answered with no.</summary>
    public bool Stopped { get; private set; }

    /// <summary>Counts work, and returns whether to go on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Spend(long work) => (Spent += work) < nextQuestion || CheckNow();

    /// <summary>Asks at once.</summary>
    public bool CheckNow()
    {
        Stopped = !mayGoOn();
        nextQuestion = Stopped ? 0 : Spent + Interval;
        return !Stopped;
    }
}
