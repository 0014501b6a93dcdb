using System.Runtime.ExceptionServices;

namespace Srflp.Runtime;

/// <summary>Runs one body on several threads, the caller's among them.</summary>
internal static class WorkerThreads
{
    /// <summary>The first exception calls <paramref name="abort"/>, and is thrown again when all have ended.</summary>
    public static void Run(int count, Action<int> body, Action abort)
    {
        ExceptionDispatchInfo? failure = null;
        List<Thread> threads = [];
        Guard(() =>
        {
            foreach (int worker in Enumerable.Range(1, count - 1))
            {
                var thread = new Thread(() => Guard(() => body(worker))) { IsBackground = true };
                thread.Start();
                threads.Add(thread);
            }
            body(0);
        });
        foreach (var thread in threads)
            thread.Join();
        failure?.Throw();

        void Guard(Action action)
        {
            try
            {
                action();
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
                abort();
            }
        }
    }
}
