using System.Diagnostics;
using Srflp.Rules;
using Srflp.Simd;

namespace Srflp.Search;

/// <summary>What the threads of one call share: the limits, the best layout so far, and the reports on it.</summary>
internal sealed class Run
{
    private const int Going = -1,
        SmallNeed = 16 << 20;
    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(100);

    private readonly long began = Stopwatch.GetTimestamp();
    private readonly Lock gate = new();
    private readonly Lazy<long> free = new(() => Math.Max(SmallNeed, FreeMemory.Bytes() / 10 * 8));
    private readonly Scale scale;
    private readonly TimeSpan deadline;
    private readonly long target;
    private readonly CancellationToken cancellation;
    private long bestTicket;
    private TimeSpan lastReport;
    private volatile int stop = Going;

    /// <summary>
    /// <paramref name="finishing"/> is the part of a time limit to leave for the work after the search.
    /// </summary>
    public Run(
        Problem problem,
        Scale scale,
        SolveOptions options,
        Width width,
        TimeSpan finishing,
        CancellationToken cancellation
    )
    {
        (Problem, this.scale, Options, Width, this.cancellation) = (problem, scale, options, width, cancellation);
        Threads = options.Threads ?? Environment.ProcessorCount;
        Best = new int[problem.Count];
        target = options.Target is { } cost ? scale.TwiceCostAtMost(cost) : long.MinValue;
        deadline = options.TimeLimit - finishing ?? TimeSpan.MaxValue;
    }

    public Problem Problem { get; }

    public SolveOptions Options { get; }

    public Width Width { get; }

    public int Threads { get; }

    public RuleSet? Rules { get; set; }

    /// <summary>The user's start, repaired if need be.</summary>
    public int[]? Start { get; set; }

    /// <summary>An order that obeys the rules, from the first moment on.</summary>
    public int[] Fallback { get; set; } = [];

    public int[] Best { get; }

    public long BestTwiceCost { get; private set; } = long.MaxValue;

    public TimeSpan TimeToBest { get; private set; }

    public long Iterations { get; set; }

    public double? ProofFraction { get; set; }

    public List<string> Notes { get; } = [];

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(began);

    /// <summary>The limit that ended the run, if one has.</summary>
    public StopReason? Stop => stop == Going ? null : (StopReason)stop;

    /// <summary>
    /// The bytes that tables may take: the user's limit, or most of what the machine or container has free.
    /// Asking the system takes time, so a small need is simply granted.
    /// </summary>
    public long MemoryFor(double need) => Options.MemoryLimit ?? (need <= SmallNeed ? SmallNeed : free.Value);

    public void StopFor(StopReason reason) => Interlocked.CompareExchange(ref stop, (int)reason, Going);

    public bool MayGoOn()
    {
        if (stop != Going)
            return false;
        TimeSpan now = Elapsed;
        if (cancellation.IsCancellationRequested)
            StopFor(StopReason.Interrupted);
        else if (now >= deadline)
            StopFor(StopReason.TimeLimit);
        else if (Options.Progress is not null && now - lastReport > ReportInterval)
            Tick();
        return stop == Going;
    }

    /// <summary>
    /// Keeps the order if it is the best. Of equal costs the lowest ticket wins, so the threads' timing never decides.
    /// </summary>
    public void Offer(ReadOnlySpan<int> order, long twiceCost, long ticket)
    {
        if (twiceCost > BestTwiceCost)
            return;
        lock (gate)
        {
            bool improved = twiceCost < BestTwiceCost;
            if (!improved && (twiceCost > BestTwiceCost || ticket >= bestTicket))
                return;
            order.CopyTo(Best);
            (BestTwiceCost, bestTicket) = (twiceCost, ticket);
            if (!improved)
                return;
            if (twiceCost <= target)
                StopFor(StopReason.Target);
            Report(TimeToBest = Elapsed, improved);
        }
    }

    private void Tick()
    {
        lock (gate)
            if (BestTwiceCost != long.MaxValue && Elapsed - lastReport > ReportInterval)
                Report(Elapsed, improved: false);
    }

    private void Report(TimeSpan now, bool improved)
    {
        lastReport = now;
        Options.Progress?.Invoke(
            new SolveProgress
            {
                Elapsed = now,
                Cost = scale.Cost(BestTwiceCost),
                TimeToBest = TimeToBest,
                Improved = improved,
                ProofFraction = ProofFraction,
            }
        );
    }
}
