namespace Srflp.Search;

/// <summary>
/// Runs numbered jobs on any number of threads with one outcome. Jobs are planned and committed in order, one at a
/// time, and job t is planned just after job t - depth is committed. So it sees the same history however the threads
/// are timed.
/// </summary>
internal abstract class Pipeline(Run run, int depth)
{
    private readonly Lock gate = new();
    private readonly bool[] done = new bool[depth];
    private long planned,
        taken,
        committed;
    private bool closed;

    protected Run Run => run;

    /// <summary>
    /// Works until the plan ends or a limit is met, and returns whether <paramref name="limit"/> jobs ended it.
    /// </summary>
    public bool Drive(int threads, long limit)
    {
        while (!closed && planned < depth)
            PlanNext(limit);
        Workers.Run(
            (int)Math.Clamp(planned, 1, threads),
            _ => Serve(NewWorker(), limit),
            () => run.StopFor(StopReason.Interrupted)
        );
        run.Iterations += committed;
        return committed == limit;
    }

    /// <summary>Writes job <paramref name="ticket"/> into a bay, or returns false if there are no more.</summary>
    protected abstract bool Plan(int bay, long ticket);

    protected abstract void Commit(int bay);

    /// <summary>Sets up one thread's state, and returns what does the job in a bay.</summary>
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
        while (run.MayGoOn())
        {
            long ticket = -1;
            lock (gate)
            {
                if (taken < planned)
                    ticket = taken++;
                else if (closed)
                    return;
            }
            if (ticket < 0)
            {
                spinner.SpinOnce(sleep1Threshold: 500);
                continue;
            }
            spinner.Reset();
            work((int)(ticket % depth), ticket);
            lock (gate)
            {
                if (run.Stop is not null)
                    return;
                for (done[ticket % depth] = true; done[committed % depth]; committed++)
                {
                    done[committed % depth] = false;
                    Commit((int)(committed % depth));
                    PlanNext(limit);
                }
            }
        }
    }
}
