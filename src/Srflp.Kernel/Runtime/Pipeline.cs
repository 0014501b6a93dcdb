namespace Srflp.Runtime;

/// <summary>
/// Runs numbered jobs on any number of threads with one outcome. Jobs are planned and committed in order, one at a
/// time, and job t is planned just after job t - depth is committed. So it sees the same history however the threads
/// are timed.
/// </summary>
internal abstract class Pipeline(Limits limits, int depth)
{
    private readonly Lock gate = new();
    private readonly bool[] done = new bool[depth];
    private long planned,
        taken,
        committed;
    private bool closed;

    /// <summary>
    /// Works until the plan ends or a limit is met, and returns whether <paramref name="limit"/> jobs ended it.
    /// </summary>
    public bool Drive(int threads, long limit)
    {
        while (!closed && planned < depth)
            PlanNext(limit);
        WorkerThreads.Run(
            (int)Math.Clamp(planned, 1, threads),
            _ => Serve(NewWorker(), limit),
            () => limits.StopFor(StopReason.Interrupted)
        );
        limits.Iterations += committed;
        return committed == limit;
    }

    /// <summary>Writes job <paramref name="jobNumber"/> into a ringIndex, or returns false if there are no more.</summary>
    protected abstract bool Plan(int ringIndex, long jobNumber);

    protected abstract void Commit(int ringIndex);

    /// <summary>Sets up one thread's state, and returns what does the job in a ringIndex.</summary>
    protected abstract Action<int, long> NewWorker();

    private void PlanNext(long limit)
    {
        if (closed || planned == limit || !Plan((int)(planned % depth), planned))
            closed = true;
        else
            planned++;
    }

    private void Serve(Action<int, long> work, long limit)
    {
        var spinner = default(SpinWait);
        while (limits.MayGoOn())
        {
            long jobNumber = -1;
            lock (gate)
            {
                if (taken < planned)
                    jobNumber = taken++;
                else if (closed)
                    return;
            }
            if (jobNumber < 0)
            {
                spinner.SpinOnce(sleep1Threshold: 500);
                continue;
            }
            spinner.Reset();
            work((int)(jobNumber % depth), jobNumber);
            lock (gate)
            {
                if (limits.Stop is not null)
                    return;
                for (done[jobNumber % depth] = true; done[committed % depth]; committed++)
                {
                    done[committed % depth] = false;
                    Commit((int)(committed % depth));
                    PlanNext(limit);
                }
            }
        }
    }
}
