using Srflp.Experiments.Records;
using Srflp.Formats;
using Srflp.Formats.Input;

namespace Srflp.Experiments.Runs;

/// <summary>A file that has been read, with the options of its runs.</summary>
internal sealed class BenchInstance(BenchFile file, InstanceFile source, SolveOptions solve, string? label)
{
    private readonly Instance instance = source.Instance;

    public BenchFile File => file;

    /// <summary>The guesses that were made in reading the file.</summary>
    public IReadOnlyList<string> Warnings { get; } = source.Warnings;

    public long MatrixCells => (long)instance.Count * instance.Count;

    public BenchKey Key { get; } =
        new(Fingerprint.Of(source.Instance), RunOptions.Of(solve, source.Instance, file.Reading, label));

    /// <summary>Whether a stored run's layout has the cost that is stored with it, and obeys the constraints.</summary>
    public bool Confirms(RunRecord run)
    {
        if (run.Order.Length != instance.Count)
            return false;
        if (run.Positions.Count != (solve.HasRulesInMetres ? instance.Count : 0))
            return false;
        var layout = LayoutOf(run);
        return layout.Cost == run.Cost && layout.Faults(solve.Constraints, solve.StartLayout(instance)).Count == 0;
    }

    /// <summary>One run, or null if it was cut short: such a run is not the one that was asked for.</summary>
    public RunRecord? Run(long seed, CancellationToken cancellation)
    {
        var traces = new Traces();
        var result = Solver.Solve(instance, solve with { Seed = seed, Progress = traces.Note }, cancellation);
        if (result.Stop == StopReason.Interrupted)
            return null;
        traces.NoteBound(result.Elapsed, result.LowerBound);
        return new RunRecord
        {
            Instance = file.Name,
            File = file.Path,
            Fingerprint = Key.Fingerprint,
            Options = Key.Options,
            Seed = seed,
            Cost = result.Layout.Cost,
            Order = [.. result.Layout.Order.Select(facility => facility + 1)],
            Positions = result.Layout.HasPositions ? [.. result.Layout.Order.Select(result.Layout.Start)] : [],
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
            Trace = RunRecord.Thin(traces.Costs),
            BoundTrace = RunRecord.Thin(traces.Bounds),
            Chains = result.Pool?.Chains ?? [],
        };
    }

    private Layout LayoutOf(RunRecord run)
    {
        if (run.Positions.Count == 0)
            return instance.Evaluate(run.Order.Select(number => number - 1));
        var byFacility = run.Order.Zip(run.Positions).OrderBy(placed => placed.First);
        return instance.EvaluatePositions(byFacility.Select(placed => placed.Second));
    }

    /// <summary>Each fall of a run's cost, and each rise of its lower bound.</summary>
    private sealed class Traces
    {
        public List<Improvement> Costs { get; } = [];

        public List<Improvement> Bounds { get; } = [];

        public void Note(SolveProgress progress)
        {
            if (progress.Improved)
                Costs.Add(new Improvement(progress.TimeToBest.TotalSeconds, progress.Cost));
            NoteBound(progress.Elapsed, progress.LowerBound);
        }

        public void NoteBound(TimeSpan time, decimal? lowerBound)
        {
            if (lowerBound is { } bound && (Bounds.Count == 0 || bound > Bounds[^1].Value))
                Bounds.Add(new Improvement(time.TotalSeconds, bound));
        }
    }
}

/// <summary>What all the runs of one file share: its content and their options.</summary>
internal readonly record struct BenchKey(string Fingerprint, RunOptions Options)
{
    public RunKey WithSeed(long seed) => new(Fingerprint, Options, seed);
}
