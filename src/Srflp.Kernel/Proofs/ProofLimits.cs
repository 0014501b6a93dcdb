using Srflp.Runtime;

namespace Srflp.Proofs;

internal enum ProofEnd
{
    Proved,
    Stopped,
    OutOfMemory,
    OutOfWork,
}

/// <summary>What a proof may use, and how it talks to its run.</summary>
internal sealed class ProofLimits
{
    private volatile bool aborted;

    public required int Threads { get; init; }

    /// <summary>Given a need in bytes, the bytes that may be used.</summary>
    public required Func<double, long> MemoryFor { get; init; }

    /// <summary>
    /// The work that is left, in table entries. Counting work, not time, keeps the outcome the same on every machine.
    /// </summary>
    public double Work { get; set; } = double.PositiveInfinity;

    public required Func<bool> RunMayGoOn { get; init; }

    /// <summary>Takes an estimate from 0 to 1 of how much is done.</summary>
    public required Action<double> Report { get; init; }

    /// <summary>
    /// The limits of a run's proof, which gives up when the run's clock shows <paramref name="until"/>.
    /// </summary>
    public static ProofLimits Of<TPlace>(RunContext<TPlace> run, int threads, double work, TimeSpan until) =>
        new()
        {
            Threads = threads,
            MemoryFor = run.Limits.MemoryFor,
            Work = work,
            RunMayGoOn = () => run.Limits.MayGoOn() && run.Limits.Elapsed < until,
            Report = fraction => run.Progress.ProofFraction = fraction,
        };

    public bool MayGoOn() => !aborted && RunMayGoOn();

    /// <summary>Ends the proof's threads, and leaves the run going.</summary>
    public void Abort() => aborted = true;
}
