namespace Srflp.Native;

/// <summary>
/// Calls each of some actions again and again, on one lasting thread. A <see cref="Timer"/> would start threads behind
/// the caller's back, and abort the host when the system gives no more. Here that failure is the caller's to report.
/// </summary>
internal static class Poller
{
    private const int PauseMilliseconds = 20;

    private static readonly List<Action> Polls = [];
    private static bool isStarted;

    public static void Add(Action poll)
    {
        lock (Polls)
        {
            if (!isStarted)
                new Thread(Serve) { IsBackground = true }.Start();
            isStarted = true;
            Polls.Add(poll);
            Monitor.Pulse(Polls);
        }
    }

    /// <summary>Once this has returned, the action is not running and is not called again.</summary>
    public static void Remove(Action poll)
    {
        lock (Polls)
            Polls.Remove(poll);
    }

    private static void Serve()
    {
        while (true)
        {
            Thread.Sleep(PauseMilliseconds);
            lock (Polls)
            {
                while (Polls.Count == 0)
                    Monitor.Wait(Polls);
                foreach (var poll in Polls)
                    poll();
            }
        }
    }
}
