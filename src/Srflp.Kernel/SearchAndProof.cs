using Srflp.Proofs;
using Srflp.Proofs.Subsets;
using Srflp.Runtime;
using Srflp.Search;
using Srflp.Search.Memetic;

namespace Srflp;

/// <summary>
/// The exact and auto methods: a short search for a good layout, then a proof that prunes against it.
/// </summary>
internal static class SearchAndProof
{
    // Table entries that one thread fills in about a second.
    private const double WorkPerSecond = 1.2e9;

    /// <summary>Returns whether the run's best layout is proved optimal.</summary>
    public static bool Solve(Run run, List<string> notes)
    {
        var proof = new SubsetProof(run.Problem, run.Rules);
        return run.Options.Method == Method.Exact ? Exact(run, proof, notes) : Auto(run, proof);
    }

    private static bool Exact(Run run, SubsetProof proof, List<string> notes)
    {
        long memory = run.Limits.MemoryFor(proof.LeastBytes);
        if (!proof.CanBegin(memory))
        {
            throw new SrflpException(
                $"a proof for {proof.Sizes.Max()} connected facilities needs at least {MemorySize.Text(proof.LeastBytes)} of memory, "
                    + $"and may use {MemorySize.Text(memory)}: run --method memetic, which needs little and gives no proof",
                Failure.LimitExceeded
            );
        }
        var end = Prove(run, proof, double.PositiveInfinity, TimeSpan.MaxValue);
        if (end == ProofEnd.OutOfMemory)
            notes.Add(
                $"the proof stopped at the memory limit (at most {MemorySize.Text(run.Limits.MemoryFor(double.PositiveInfinity))}), so this layout is the best found, and not proved"
            );
        return end == ProofEnd.Proved;
    }

    private static bool Auto(Run run, SubsetProof proof)
    {
        var limit = run.Options.TimeLimit;
        double work = WorkPerSecond * (limit?.TotalSeconds ?? 1);
        // Where the tables take more than a part of the work, the pruning seldom ends in the rest.
        if (
            proof.TableWork <= Math.Max(work / 8, 1 << 20)
            && proof.CanBegin(run.Limits.MemoryFor(proof.LeastBytes))
            && Prove(run, proof, limit is null ? work : double.PositiveInfinity, limit * 0.8 ?? TimeSpan.MaxValue)
                == ProofEnd.Proved
        )
        {
            return true;
        }
        if (run.Limits.Stop is null)
            MemeticSearch.Search(run);
        return false;
    }

    private static ProofEnd Prove(Run run, SubsetProof proof, double work, TimeSpan until)
    {
        // A better layout prunes more, so a longer proof earns a longer search. But that search is of the whole row,
        // not of one piece.
        double share = (double)proof.Sizes.Max() / run.Problem.Count;
        MemeticSearch.SearchBriefly(
            run,
            iterations: (long)Math.Clamp(Math.Sqrt(proof.TableWork) / 16 * share, share < 0.05 ? 1 : 4, 20_000)
        );
        if (!run.Limits.MayGoOn())
            return ProofEnd.Stopped;

        int[] order = [.. run.Incumbent.Order];
        var end = proof.Run(
            order,
            run.Width,
            new ProofLimits
            {
                Threads = run.Threads,
                MemoryFor = run.Limits.MemoryFor,
                Work = work,
                RunMayGoOn = () => run.Limits.MayGoOn() && run.Limits.Elapsed < until,
                Report = fraction => run.Progress.ProofFraction = fraction,
            }
        );
        run.Progress.ProofFraction = null;
        run.Incumbent.Offer(order, run.Problem.TwiceCost(order), jobNumber: long.MaxValue);
        return end;
    }
}
