using System.Runtime.ExceptionServices;

namespace Srflp.Runtime;

/// <summary>
/// Threads that stay alive between parallel loops. It serves work that comes as thousands of loops a second, where
/// starting threads for each would cost more than the loop. The caller's thread is worker 0.
/// </summary>
internal sealed class WorkerTeam : IDisposable
{
    // Waking a sleeping thread takes as long as a small loop, so an idle worker spins this often before it sleeps.
    private const int SpinsBeforeSleep = 2000;
    private const int NeverSleep = -1;

    private readonly object gate = new();
    private readonly List<Thread> helpers = [];
    private Action<int, int>? body;
    private ExceptionDispatchInfo? failure;
    private volatile int itemCount;
    private volatile int nextItem;
    private volatile bool disposed;
    private int unfinishedItems;

    public WorkerTeam(int size)
    {
        for (int worker = 1; worker < size; worker++)
        {
            int number = worker;
            var thread = new Thread(() => Serve(number)) { IsBackground = true };
            try
            {
                thread.Start();
            }
            catch (OutOfMemoryException)
            {
                // The system gives no more threads. Those that run do the same work.
                break;
            }
            helpers.Add(thread);
        }
    }

    public int Size => helpers.Count + 1;

    private bool HasItems => nextItem < itemCount;

    /// <summary>
    /// Calls <paramref name="work"/> with each item from 0 to <paramref name="count"/> less 1, and the number of the
    /// worker that took it. The first exception is thrown again when all items have ended. It allocates nothing.
    /// </summary>
    public void ForEach(int count, Action<int, int> work)
    {
        lock (gate)
        {
            body = work;
            failure = null;
            unfinishedItems = count;
            nextItem = 0;
            itemCount = count;
            Monitor.PulseAll(gate);
        }
        TakeItems(worker: 0);

        var spinner = default(SpinWait);
        while (Volatile.Read(ref unfinishedItems) > 0)
            spinner.SpinOnce(NeverSleep);
        failure?.Throw();
    }

    public void Dispose()
    {
        lock (gate)
        {
            disposed = true;
            Monitor.PulseAll(gate);
        }
        foreach (var thread in helpers)
            thread.Join();
    }

    private void Serve(int worker)
    {
        while (WaitForItems())
            TakeItems(worker);
    }

    private bool WaitForItems()
    {
        var spinner = default(SpinWait);
        while (!HasItems && !disposed && spinner.Count < SpinsBeforeSleep)
            spinner.SpinOnce(NeverSleep);
        lock (gate)
        {
            while (!HasItems && !disposed)
                Monitor.Wait(gate);
            return !disposed;
        }
    }

    private void TakeItems(int worker)
    {
        while (TryTakeItem(out int item))
        {
            try
            {
                body!(item, worker);
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
            }
            Interlocked.Decrement(ref unfinishedItems);
        }
    }

    private bool TryTakeItem(out int item)
    {
        lock (gate)
        {
            item = nextItem;
            if (item >= itemCount)
                return false;
            nextItem = item + 1;
            return true;
        }
    }
}
