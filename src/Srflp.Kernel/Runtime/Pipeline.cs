namespace Srflp.Runtime;

/// <summary>
/// Runs numbered jobs on any number of threads, with the same outcome on all. A job is planned, then done, then
/// committed. Jobs are done in parallel, but planned and committed one at a time and in order, and job t is planned
/// just after job t - depth is committed. So it sees the same history however the threads are timed.
/// </summary>
/// <param name="limits">Ends the work early.</param>
/// <param name="depth">
/// The most jobs that are under way at once. A subclass keeps their data in a ring of this many places, and job t has
/// the place t mod depth.
/// </param>
internal abstract class Pipeline(Limits limits, int depth)
{
    // An idle thread waits for one job at most, so it spins and yields for long before it sleeps.
    private const int SpinsBeforeSleep = 500;

    private readonly Lock gate = new();

    // By place in the ring: whether the job there is done, and waits for earlier ones to be committed.
    private readonly bool[] isDone = new bool[depth];

    // How many jobs have reached each stage.
    private long planned;
    private long taken;
    private long committed;

    private long maxJobs;
    private bool planningEnded;

    /// <summary>Does the job that was planned at a place in the ring.</summary>
    protected delegate void Worker(int ringIndex, long jobNumber);

    protected Limits Limits => limits;

    /// <summary>
    /// Works until the plan ends, <paramref name="jobLimit"/> jobs are done, or a limit of the run is met.
    /// Unless the run has stopped, another call goes on with the next job.
    /// </summary>
    public void Drive(int threads, long jobLimit)
    {
        long doneBefore = committed;
        maxJobs = doneBefore + Math.Min(jobLimit, long.MaxValue - doneBefore);
        planningEnded = false;
        while (!planningEnded && planned - doneBefore < depth)
            PlanNext();
        int usefulThreads = (int)Math.Clamp(planned - doneBefore, 1, threads);
        WorkerThreads.Run(usefulThreads, _ => Serve(NewWorker()), abort: () => limits.StopFor(StopReason.Interrupted));
        limits.Iterations += committed - doneBefore;
    }

    /// <summary>Writes a job into the ring, or returns false if there are no more.</summary>
    protected abstract bool Plan(int ringIndex, long jobNumber);

    /// <summary>Takes in the result of a job.</summary>
    protected abstract void Commit(int ringIndex);

    /// <summary>Sets up one thread's state. It is called on that thread.</summary>
    protected abstract Worker NewWorker();

    private int RingIndex(long jobNumber) => (int)(jobNumber % depth);

    private void PlanNext()
    {
        if (!planningEnded && planned != maxJobs && Plan(RingIndex(planned), planned))
            planned++;
        else
            planningEnded = true;
    }

    private void Serve(Worker worker)
    {
        while (TakeNext() is { } jobNumber)
        {
            worker(RingIndex(jobNumber), jobNumber);
            lock (gate)
            {
                // A job that was cut short has no result to commit.
                if (limits.Stop is not null)
                    return;
                isDone[RingIndex(jobNumber)] = true;
                CommitInOrder();
            }
        }
    }

    // Waits for a planned job. Returns null if there will be none, or the run has stopped.
    private long? TakeNext()
    {
        var spinner = default(SpinWait);
        while (limits.MayGoOn())
        {
            lock (gate)
            {
                if (taken < planned)
                    return taken++;
                if (planningEnded)
                    return null;
            }
            spinner.SpinOnce(sleep1Threshold: SpinsBeforeSleep);
        }
        return null;
    }

    private void CommitInOrder()
    {
        while (isDone[RingIndex(committed)])
        {
            isDone[RingIndex(committed)] = false;
            Commit(RingIndex(committed));
            committed++;
            PlanNext();
        }
    }
}
