using Srflp.Experiments.Records;
using Srflp.Formats;
using Srflp.Formats.Input;

namespace Srflp.Experiments.Runs;

/// <summary>A file to run, and how to read it.</summary>
internal sealed record BenchFile(string Path, string Name, ReadOptions Reading);

/// <summary>A file that has been read, with the options of its runs.</summary>
internal sealed record BenchInstance(BenchFile File, Instance Instance, SolveOptions Solve, string? Label)
{
    public string Fingerprint { get; } = Experiments.Fingerprint.Of(Instance);

    public RunOptions Options { get; } = RunOptions.Of(Solve, Instance, File.Reading.Flows, Label);

    /// <summary>Whether a stored run's order has the cost that is stored with it, and obeys the constraints.</summary>
    public bool Confirms(RunRecord run) =>
        run.Order.Length == Instance.Count
        && Instance.Evaluate(run.Order.Select(number => number - 1)) is var layout
        && layout.Cost == run.Cost
        && layout.Broken(Solve.Constraints).Count == 0;

    /// <summary>One run, or null if it was cut short: such a run is not the one that was asked for.</summary>
    public RunRecord? Run(long seed, CancellationToken cancellation)
    {
        List<Improvement> trace = [];
        var result = Solver.Solve(Instance, Solve with { Seed = seed, Progress = Note }, cancellation);
        return result.Stop == StopReason.Interrupted
            ? null
            : new()
            {
                Instance = File.Name,
                File = File.Path,
                Fingerprint = Fingerprint,
                Options = Options,
                Seed = seed,
                Cost = result.Layout.Cost,
                Order = [.. result.Layout.Order.Select(facility => facility + 1)],
                IsOptimal = result.IsOptimal,
                Stop = Words.Of(result.Stop),
                Method = Words.Of(result.Method),
                Iterations = result.Iterations,
                Seconds = result.Elapsed.TotalSeconds,
                SecondsToBest = result.TimeToBest.TotalSeconds,
                Threads = result.Threads,
                Simd = result.Simd,
                Version = Words.Version,
                Processor = Processor.Name,
                Trace = RunRecord.Thin(trace),
                Chains = result.Pool?.Chains ?? [],
            };

        void Note(SolveProgress progress)
        {
            if (progress.Improved)
                trace.Add(new(progress.TimeToBest.TotalSeconds, progress.Cost));
        }
    }
}
