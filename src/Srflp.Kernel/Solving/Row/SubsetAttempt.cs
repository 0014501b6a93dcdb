using Srflp.Proofs;
using Srflp.Proofs.Subsets;
using Srflp.Runtime;
using Srflp.Search;
using Srflp.Search.Memetic;

namespace Srflp.Solving.Row;

/// <summary>A run's use of the dynamic program over subsets, which gives a proof or nothing.</summary>
internal sealed class SubsetAttempt(RowRun run)
{
    // Table entries that one thread fills in about a second.
    private const double EntriesPerSecond = 1.2e9;

    // Above this, the tables are coarser and prune so little that the program seldom ends without rules to help it.
    private const int LargestWithFineTables = 38;

    private readonly SubsetProof proof = new(run.Problem, run.Rules);

    /// <summary>The most facilities that have to be proved together.</summary>
    public int LargestPiece => proof.Sizes.Max();

    /// <summary>
    /// The seconds that one thread takes to fill the tables. The whole proof takes a few times as long.
    /// </summary>
    public double TableWork => proof.TableWork / EntriesPerSecond;

    public double LeastBytes => proof.LeastBytes;

    public bool Fits => proof.CanBegin(run.Limits.MemoryFor(proof.LeastBytes));

    public bool IsPromising => LargestPiece <= LargestWithFineTables;

    /// <summary>A better layout prunes more, so a longer proof earns a longer search.</summary>
    public void SearchFirst()
    {
        const double IterationsPerRootOfEntries = 1.0 / 16;
        const double SmallShare = 0.05;
        const int MostIterations = 20_000;

        // The search is of the whole row, so it does little for a small piece.
        double share = (double)LargestPiece / run.Problem.Count;
        double iterations = Math.Sqrt(proof.TableWork) * IterationsPerRootOfEntries * share;
        int fewest = share < SmallShare ? 1 : 4;
        MemeticSearch.SearchBriefly(run, (long)Math.Clamp(iterations, fewest, MostIterations));
    }

    /// <param name="work">The most work, in counted seconds of one thread.</param>
    /// <param name="until">The time on the run's clock at which to give up.</param>
    public ProofEnd Prove(double work, TimeSpan until)
    {
        var limits = ProofLimits.Of(run, run.Threads, work * EntriesPerSecond, until);
        int[] order = [.. run.Incumbent.Layout];
        ProofEnd end = proof.Run(order, run.Width, limits);
        run.Progress.ProofFraction = null;
        run.Incumbent.Offer(order, run.Problem.TwiceCost(order), JobNumber.AfterAll);
        if (end == ProofEnd.Proved)
            run.RaiseBound(run.Incumbent.TwiceCost);
        return end;
    }
}
