using Srflp.Experiments.Records;
using Srflp.Formats;
using Srflp.Formats.Output;

namespace Srflp.Experiments.Runs;

/// <summary>A file that has been read, with the options of its runs.</summary>
internal sealed class BenchInstance(BenchFile file, Job job, string? label)
{
    public BenchFile File => file;

    public IReadOnlyList<string> Warnings => job.Warnings;

    public long MatrixCells => (long)job.Instance.Count * job.Instance.Count;

    public BenchKey Key { get; } = new(Fingerprint.Of(job.Instance), RunOptions.Of(job, label));

    /// <summary>Whether a stored run's layout has the cost that is stored with it, and obeys the constraints.</summary>
    public bool Confirms(RunRecord run)
    {
        if (run.Count != job.Instance.Count)
            return false;
        var layout = run.Placement.On(job.Instance);
        bool suitsFloor = layout.RowCount == job.Floor.RowCount && layout.HasPositions == job.Floor.HasPositions;
        return suitsFloor && layout.Cost == run.Cost && job.Evaluate(layout).Faults.Count == 0;
    }

    /// <summary>One run, or null if it was cut short: such a run is not the one that was asked for.</summary>
    public RunRecord? Run(long seed, CancellationToken cancellation)
    {
        var seeded = job with { Asked = job.Asked with { Seed = seed }, WantsTrace = true };
        var (_, result, trace) = seeded.Search(watcher: null, cancellation);
        if (result.Stop == StopReason.Interrupted)
            return null;
        return new RunRecord
        {
            Instance = file.Name,
            File = file.Path,
            Fingerprint = Key.Fingerprint,
            Options = Key.Options,
            Seed = seed,
            Cost = result.Layout.Cost,
            Placement = result.Layout.Placement,
            IsOptimal = result.IsOptimal,
            LowerBound = result.LowerBound,
            Stop = Words.Of(result.Stop),
            Method = Words.Of(result.Method),
            Iterations = result.Iterations,
            Seconds = result.Elapsed.TotalSeconds,
            SecondsToBest = result.TimeToBest.TotalSeconds,
            Threads = result.Threads,
            Simd = result.Simd,
            Version = Words.Version,
            Processor = Processor.Name,
            Trace = RunRecord.Thin(Changes(trace, step => step.Cost)),
            BoundTrace = RunRecord.Thin(Changes(trace, step => step.LowerBound)),
            Chains = result.Pool?.Chains ?? [],
        };
    }

    /// <summary>When a trace first had each of its costs, or each of its bounds.</summary>
    private static List<Improvement> Changes(IEnumerable<TraceStep> trace, Func<TraceStep, decimal?> valueOf)
    {
        var firsts = trace.Where(step => valueOf(step) is not null).DistinctBy(valueOf);
        return [.. firsts.Select(step => new Improvement(step.Time.TotalSeconds, valueOf(step)!.Value))];
    }
}

/// <summary>What all the runs of one file share: its content and their options.</summary>
internal readonly record struct BenchKey(string Fingerprint, RunOptions Options)
{
    public RunKey WithSeed(long seed) => new(Fingerprint, Options, seed);
}
