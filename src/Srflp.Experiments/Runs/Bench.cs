using Srflp.Experiments.Records;

namespace Srflp.Experiments.Runs;

/// <summary>
/// One call of <c>bench</c>. Every file is read before the first run, so that a bad one is reported at once and
/// the progress bar knows how much is missing.
/// </summary>
/// <param name="read">Reads a file, and gives its warnings.</param>
/// <param name="stored">The runs that the record file holds already.</param>
/// <param name="log">Where finished runs go.</param>
/// <param name="console">Where warnings, errors and progress go.</param>
/// <param name="cancellation">Ctrl-C.</param>
internal sealed class Bench(
    Func<BenchFile, (BenchInstance, IReadOnlyList<string>)> read,
    IReadOnlyList<RunRecord> stored,
    RecordLog? log,
    IBenchConsole console,
    CancellationToken cancellation
)
{
    // Instances past this many matrix cells in all are dropped, and read again when their turn comes.
    private const long MaxKeptCells = 16 << 20;

    private readonly ILookup<RunKey, RunRecord> done = stored.ToLookup(run => run.Key);
    private readonly Dictionary<(string Fingerprint, RunOptions Options), BenchFile> seen = [];
    private readonly Queue<Pending> jobs = [];
    private readonly List<string> errors = [];
    private long keptCells;

    /// <summary>The runs that were asked for and are finished, now or before.</summary>
    public List<RunRecord> Finished { get; } = [];

    /// <summary>The runs that were asked for and are still to do.</summary>
    public int Missing { get; private set; }

    /// <summary>The kinds of failure so far.</summary>
    public HashSet<Failure> Failures { get; } = [];

    public void Plan(BenchFile file, IEnumerable<long> seeds)
    {
        try
        {
            var (instance, warnings) = read(file);
            foreach (string warning in warnings)
                console.Warn(About(file, warning));
            if (seen.TryAdd((instance.Fingerprint, instance.Options), file))
                Plan(instance, seeds);
            else
                console.Warn(
                    $"{file.Path} is the same instance as {seen[(instance.Fingerprint, instance.Options)].Path}, and is run once"
                );
        }
        catch (Exception error) when (IsRefusal(error))
        {
            console.Error(Fail(file, error));
        }
    }

    /// <summary>
    /// The stored runs of the planned instances that have other options, or had other content under the same name.
    /// </summary>
    public List<RunRecord> Strangers()
    {
        var (fingerprints, paths) = (
            seen.Keys.Select(key => key.Fingerprint).ToHashSet(),
            seen.Values.Select(file => file.Path).ToHashSet()
        );
        return
        [
            .. stored.Where(run =>
                !seen.ContainsKey((run.Fingerprint, run.Options))
                && (fingerprints.Contains(run.Fingerprint) || paths.Contains(run.File))
            ),
        ];
    }

    public void RunMissing()
    {
        try
        {
            console.ShowProgress(Finished.Count, Finished.Count + Missing, progress =>
            {
                while (!cancellation.IsCancellationRequested && jobs.TryDequeue(out var job))
                    Run(job, progress);
            });
        }
        finally
        {
            // Not sooner: they would tear the progress bar.
            errors.ForEach(console.Error);
        }
    }

    private static bool IsRefusal(Exception error) =>
        error is SrflpException or IOException or UnauthorizedAccessException or OutOfMemoryException;

    // A pipe has no length, or is a link to something that does not exist.
    private static bool CanReadAgain(string path) =>
        path != "-"
        && (File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path))
            is FileInfo { Exists: true, Length: > 0 };

    private static string About(BenchFile file, string message) =>
        message.Contains(file.Path, StringComparison.Ordinal) ? message : $"{file.Path}: {message}";

    private void Plan(BenchInstance instance, IEnumerable<long> seeds)
    {
        var file = instance.File;
        List<long> missing = [];
        foreach (long seed in seeds)
        {
            var copies = done[new(instance.Fingerprint, instance.Options, seed)];
            if (copies.LastOrDefault(instance.Confirms) is { } run)
            {
                Finished.Add(run with { Instance = file.Name, File = file.Path });
                continue;
            }
            if (copies.Any())
                console.Warn(
                    $"{log!.Path}: the cost of {file.Name}, seed {seed}, is not that of its order, so it is run again"
                );
            missing.Add(seed);
        }
        if (missing.Count == 0)
            return;
        Missing += missing.Count;
        keptCells += (long)instance.Instance.Count * instance.Instance.Count;
        jobs.Enqueue(
            new(
                file,
                instance.Fingerprint,
                instance.Options,
                keptCells <= MaxKeptCells || !CanReadAgain(file.Path) ? instance : null,
                missing
            )
        );
    }

    private void Run(Pending job, IBenchProgress progress)
    {
        var instance = job.Kept;
        foreach (long seed in job.Seeds.TakeWhile(_ => !cancellation.IsCancellationRequested))
        {
            RunRecord? run;
            try
            {
                progress.Begin(job.File.Name, seed);
                instance ??= read(job.File).Item1;
                if (instance.Fingerprint != job.Fingerprint || instance.Options != job.Options)
                    throw new SrflpException("it has changed since bench began");
                run = instance.Run(seed, cancellation);
            }
            catch (Exception error) when (IsRefusal(error))
            {
                if (cancellation.IsCancellationRequested)
                    return;

                // Another seed may find a layout that this one missed. Any other refusal holds for all of them.
                bool ofSeed = error is SrflpException { Failure: Failure.NotFound };
                errors.Add(Fail(job.File, error) + (ofSeed ? $" (seed {seed})" : ""));
                progress.Advance(ofSeed ? 1 : job.Seeds.Count - job.Seeds.IndexOf(seed));
                if (ofSeed)
                    continue;
                return;
            }
            if (run is null)
                return;
            log?.Append(run);
            Finished.Add(run);
            Missing--;
            progress.Advance(1);
        }
    }

    private string Fail(BenchFile file, Exception error)
    {
        Failures.Add(error is SrflpException refusal ? refusal.Failure : Failure.BadInput);
        return About(file, error is OutOfMemoryException ? "there is not enough memory for it" : error.Message);
    }

    private sealed record Pending(
        BenchFile File,
        string Fingerprint,
        RunOptions Options,
        BenchInstance? Kept,
        List<long> Seeds
    );
}
