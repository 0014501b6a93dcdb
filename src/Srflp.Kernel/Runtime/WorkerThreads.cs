using System.Runtime.ExceptionServices;

namespace Srflp.Runtime;

/// <summary>Runs one body on several threads, the caller's among them.</summary>
internal static class WorkerThreads
{
    /// <summary>Returns when all have ended. If any threw, the first exception is then thrown again.</summary>
    /// <param name="count">The number of threads.</param>
    /// <param name="body">Is given its thread's number, from 0.</param>
    /// <param name="abort">Is called after an exception, and should make the other threads end soon.</param>
    public static void Run(int count, Action<int> body, Action abort)
    {
        ExceptionDispatchInfo? failure = null;
        List<Thread> threads = [];

        // Starting a thread can fail too, and those already started must still be stopped and awaited.
        Guarded(() =>
        {
            foreach (int worker in Enumerable.Range(1, count - 1))
                StartThread(worker);
            body(0);
        });
        foreach (var thread in threads)
            thread.Join();
        failure?.Throw();

        void StartThread(int worker)
        {
            var thread = new Thread(() => Guarded(() => body(worker))) { IsBackground = true };
            thread.Start();
            threads.Add(thread);
        }

        void Guarded(Action action)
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
