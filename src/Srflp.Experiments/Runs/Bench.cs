using Srflp.Experiments.Records;

namespace Srflp.Experiments.Runs;

/// <summary>
/// One call of <c>bench</c>: <see cref="Plan"/> for each file, and then <see cref="RunMissing"/>. Every file is read
/// before the first run, so that a bad one is reported at once and the progress bar knows how much is missing.
/// </summary>
/// <param name="read">Reads a file.</param>
/// <param name="stored">The runs that the record file holds already.</param>
/// <param name="log">Where finished runs go.</param>
/// <param name="console">Where warnings, errors and progress go.</param>
/// <param name="cancellation">Ctrl-C.</param>
internal sealed class Bench(
    Func<BenchFile, BenchInstance> read,
    IReadOnlyList<RunRecord> stored,
    RecordLog? log,
    IBenchConsole console,
    CancellationToken cancellation
)
{
    // Instances past this many matrix cells in all are dropped, and read again when their turn comes.
    private const long MaxKeptCells = 16 << 20;

    private readonly ILookup<RunKey, RunRecord> storedByKey = stored.ToLookup(run => run.Key);
    private readonly Dictionary<BenchKey, BenchFile> planned = [];
    private readonly Queue<PendingRuns> pending = [];

    // Errors during the runs wait for the end, since they would tear the progress bar.
    private readonly List<string> heldErrors = [];
    private long pendingCells;

    /// <summary>The runs that were asked for and are finished, now or before.</summary>
    public List<RunRecord> Finished { get; } = [];

    /// <summary>The runs that were asked for and are still to do.</summary>
    public int Missing { get; private set; }

    /// <summary>The kinds of failure so far.</summary>
    public HashSet<Failure> Failures { get; } = [];

    /// <summary>Reads a file, and sorts its seeds into those that are stored and those that are missing.</summary>
    public void Plan(BenchFile file, IEnumerable<long> seeds)
    {
        try
        {
            var instance = read(file);
            foreach (string warning in instance.Warnings)
                console.Warn(file.About(warning));
            if (planned.TryAdd(instance.Key, file))
                PlanSeeds(instance, seeds);
            else
                console.Warn($"{file.Path} is the same instance as {planned[instance.Key].Path}, and is run once");
        }
        catch (Exception error) when (IsRefusal(error))
        {
            console.Error(NoteFailure(file, error));
        }
    }

    /// <summary>
    /// The stored runs of the planned instances that have other options, or had other content under the same name.
    /// </summary>
    public List<RunRecord> MismatchedRuns()
    {
        var fingerprints = planned.Keys.Select(key => key.Fingerprint).ToHashSet();
        var paths = planned.Values.Select(file => file.Path).ToHashSet();
        var ofPlannedFiles = stored.Where(run => fingerprints.Contains(run.Fingerprint) || paths.Contains(run.File));
        return [.. ofPlannedFiles.Where(run => !planned.ContainsKey(new BenchKey(run.Fingerprint, run.Options)))];
    }

    public void RunMissing()
    {
        try
        {
            console.ShowProgress(Finished.Count, Finished.Count + Missing, RunPending);
        }
        finally
        {
            heldErrors.ForEach(console.Error);
        }
    }

    private static bool IsRefusal(Exception error) =>
        error is SrflpException or IOException or UnauthorizedAccessException or OutOfMemoryException;

    private void PlanSeeds(BenchInstance instance, IEnumerable<long> seeds)
    {
        List<long> missingSeeds = [];
        foreach (long seed in seeds)
        {
            if (FindStored(instance, seed) is { } run)
                Finished.Add(run with { Instance = instance.File.Name, File = instance.File.Path });
            else
                missingSeeds.Add(seed);
        }
        if (missingSeeds.Count == 0)
            return;

        Missing += missingSeeds.Count;
        pendingCells += instance.MatrixCells;
        bool isKept = pendingCells <= MaxKeptCells || !instance.File.CanBeReadAgain;
        pending.Enqueue(new PendingRuns(instance.File, instance.Key, isKept ? instance : null, missingSeeds));
    }

    private RunRecord? FindStored(BenchInstance instance, long seed)
    {
        var copies = storedByKey[instance.Key.WithSeed(seed)];
        var confirmed = copies.LastOrDefault(instance.Confirms);
        if (confirmed is null && copies.Any())
        {
            console.Warn(
                $"{log!.Path}: the cost of {instance.File.Name}, seed {seed}, is not that of its order, "
                    + "so it is run again"
            );
        }
        return confirmed;
    }

    private void RunPending(IBenchProgress progress)
    {
        while (!cancellation.IsCancellationRequested && pending.TryDequeue(out var runs))
            RunSeeds(runs, progress);
    }

    private void RunSeeds(PendingRuns runs, IBenchProgress progress)
    {
        var instance = runs.KeptInstance;
        for (int done = 0; done < runs.Seeds.Count && !cancellation.IsCancellationRequested; done++)
        {
            long seed = runs.Seeds[done];
            RunRecord? run;
            try
            {
                progress.Begin(runs.File.Name, seed);
                instance ??= ReadAgain(runs);
                run = instance.Run(seed, cancellation);
            }
            catch (Exception error) when (IsRefusal(error) && cancellation.IsCancellationRequested)
            {
                return;
            }
            catch (SrflpException error) when (error.Failure == Failure.NotFound)
            {
                // Another seed may find a layout that this one missed.
                heldErrors.Add($"{NoteFailure(runs.File, error)} (seed {seed})");
                progress.Advance(1);
                continue;
            }
            catch (Exception error) when (IsRefusal(error))
            {
                // Any other refusal holds for every seed.
                heldErrors.Add(NoteFailure(runs.File, error));
                progress.Advance(runs.Seeds.Count - done);
                return;
            }
            if (run is null)
                return;

            // Outside the try, so that a record file that cannot be written ends the whole bench.
            log?.Append(run);
            Finished.Add(run);
            Missing--;
            progress.Advance(1);
        }
    }

    private BenchInstance ReadAgain(PendingRuns runs)
    {
        var instance = read(runs.File);
        if (instance.Key != runs.Key)
            throw new SrflpException("it has changed since bench began");
        return instance;
    }

    /// <summary>Adds to <see cref="Failures"/>, and gives the message.</summary>
    private string NoteFailure(BenchFile file, Exception error)
    {
        Failures.Add(error is SrflpException refusal ? refusal.Failure : Failure.BadInput);
        return file.About(error is OutOfMemoryException ? "there is not enough memory for it" : error.Message);
    }

    /// <summary>The seeds that one file still lacks.</summary>
    private sealed record PendingRuns(BenchFile File, BenchKey Key, BenchInstance? KeptInstance, List<long> Seeds);
}
