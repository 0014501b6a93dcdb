using Srflp.Proofs;
using Srflp.Search.Memetic;

namespace Srflp.Search;

/// <summary>
/// The exact and auto methods: a short search for a good layout, then a proof that prunes against it.
/// </summary>
internal static class SearchAndProof
{
    // Table entries that one thread fills in about a second.
    private const double WorkPerSecond = 1.2e9;

    /// <summary>Returns whether the run's best layout is proved optimal.</summary>
    public static bool Solve(Run run)
    {
        var proof = new Proof(run.Problem, run.Rules);
        return run.Options.Method == Method.Exact ? Exact(run, proof) : Auto(run, proof);
    }

    private static bool Exact(Run run, Proof proof)
    {
        long memory = run.MemoryFor(proof.LeastBytes);
        if (!proof.CanBegin(memory))
        {
            throw new SrflpException(
                $"a proof for {proof.Sizes.Max()} connected facilities needs at least {Bytes.Text(proof.LeastBytes)} of memory, "
                    + $"and may use {Bytes.Text(memory)}: run --method memetic, which needs little and gives no proof",
                Failure.LimitExceeded
            );
        }
        var end = Prove(run, proof, double.PositiveInfinity, TimeSpan.MaxValue);
        if (end == ProofEnd.OutOfMemory)
            run.Notes.Add(
                $"the proof stopped at the memory limit (at most {Bytes.Text(run.MemoryFor(double.PositiveInfinity))}), so this layout is the best found, and not proved"
            );
        return end == ProofEnd.Proved;
    }

    private static bool Auto(Run run, Proof proof)
    {
        var limit = run.Options.TimeLimit;
        double work = WorkPerSecond * (limit?.TotalSeconds ?? 1);
        // Where the tables take more than a part of the work, the pruning seldom ends in the rest.
        if (
            proof.TableWork <= Math.Max(work / 8, 1 << 20)
            && proof.CanBegin(run.MemoryFor(proof.LeastBytes))
            && Prove(run, proof, limit is null ? work : double.PositiveInfinity, limit * 0.8 ?? TimeSpan.MaxValue)
                == ProofEnd.Proved
        )
        {
            return true;
        }
        if (run.Stop is null)
            MemeticSearch.Search(run);
        return false;
    }

    private static ProofEnd Prove(Run run, Proof proof, double work, TimeSpan until)
    {
        // A better layout prunes more, so a longer proof earns a longer search. But that search is of the whole row,
        // not of one piece.
        double share = (double)proof.Sizes.Max() / run.Problem.Count;
        MemeticSearch.SearchBriefly(
            run,
            iterations: (long)Math.Clamp(Math.Sqrt(proof.TableWork) / 16 * share, share < 0.05 ? 1 : 4, 20_000)
        );
        if (!run.MayGoOn())
            return ProofEnd.Stopped;

        int[] order = [.. run.Best];
        var end = proof.Run(
            order,
            run.Width,
            new ProofLimits
            {
                Threads = run.Threads,
                MemoryFor = run.MemoryFor,
                Work = work,
                RunMayGoOn = () => run.MayGoOn() && run.Elapsed < until,
                Report = fraction => run.ProofFraction = fraction,
            }
        );
        run.ProofFraction = null;
        run.Offer(order, run.Problem.TwiceCost(order), ticket: long.MaxValue);
        return end;
    }
}
