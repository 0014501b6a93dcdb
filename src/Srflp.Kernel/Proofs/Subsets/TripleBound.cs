using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Proofs.Subsets;

/// <summary>
/// A lower bound on the cost of the items still to be placed. The cost is a sum over triples: the middle one's length
/// times the flow between the outer two. Each group of a <see cref="Partition"/> takes a share of its own triples, and
/// is solved exactly for every subset. One order must serve all groups, so the sum of their optima is a bound.
/// </summary>
internal sealed class TripleBound<TV, T>
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
{
    private readonly Piece piece;
    private readonly Partition partition;
    private readonly int[][] groups;

    public TripleBound(Piece piece, Partition partition, Arena arena)
    {
        (this.piece, this.partition, groups) = (piece, partition, [.. partition.DisjointSets()]);
        Starts = new nint[groups.Length + 1];
        for (int g = 0; g < groups.Length; g++)
            Starts[g + 1] = Starts[g] + ((nint)1 << Size(g));
        Table = arena.Take<T>(Starts[^1]);

        GroupsPerItem = groups.Length * 3 / partition.Parts;
        Memberships = arena.Take<(int, int)>(piece.Count * GroupsPerItem);
        int[] filled = new int[piece.Count];
        for (int g = 0; g < groups.Length; g++)
            foreach (var (bit, item) in groups[g].Index())
                Memberships[item * GroupsPerItem + filled[item]++] = (g, 1 << bit);
    }

    /// <summary>
    /// At <c>Starts[group] + subset</c>, the least weighted cost of that subset at either end of the row.
    /// </summary>
    public Buffer<T> Table { get; }

    public nint[] Starts { get; }

    public int GroupsPerItem { get; }

    /// <summary>For each item in turn, its groups and its bit in each.</summary>
    public Buffer<(int Group, int Bit)> Memberships { get; }

    public int Weight => partition.Weight;

    /// <summary>Returns false if it was stopped.</summary>
    public bool Fill(ProofLimits limits)
    {
        int next = -1,
            finished = 0;
        WorkerThreads.Run(
            Table.Length < 1 << 19 ? 1 : Math.Min(limits.Threads, groups.Length),
            _ =>
            {
                using var scratch = new Arena();
                var costs = new SubsetCosts(
                    Enumerable.Range(0, groups.Length).Max(Size),
                    classes: partition.Parts == 3 ? 1 : 3
                );
                var (program, workCounter) = (
                    new SubsetProgram<TV, T>(costs, scratch),
                    new WorkCounter(limits.MayGoOn)
                );
                for (int g; (g = Interlocked.Increment(ref next)) < groups.Length; )
                {
                    Describe(g, costs);
                    if (!program.Solve(Table.Slice(Starts[g], Starts[g + 1] - Starts[g]), workCounter))
                        return;
                    limits.Report(0.3 * Interlocked.Increment(ref finished) / groups.Length);
                }
            },
            limits.Abort
        );
        return finished == groups.Length;
    }

    private int Size(int group) => Math.Max(groups[group].Length, SubsetProgram<TV, T>.MinCount);

    // An item's class is its part, since the weights of the flows over it depend on that.
    private void Describe(int group, SubsetCosts costs)
    {
        int[] items = groups[group],
            parts = [.. items.Select(partition.PartOf).Distinct()];
        costs.Clear();
        (costs.Count, costs.Penalty) = (Size(group), partition.Weight * piece.Penalty);
        for (int k = 0; k < items.Length; k++)
        {
            costs.Lengths[k] = piece.Lengths[items[k]];
            costs.ClassOf[k] = Array.IndexOf(parts, partition.PartOf(items[k])) % costs.Classes;
            // A table fills the row from its right end.
            for (int j = 0; j < items.Length; j++)
                costs.Required[k] |= (int)(piece.Successors[items[k]] >> items[j] & 1) << j;
            for (int c = 0; c < Math.Min(costs.Classes, parts.Length); c++)
            {
                for (int j = 0; j < items.Length; j++)
                {
                    int weight = partition.WeightOf(parts[c], partition.PartOf(items[k]), partition.PartOf(items[j]));
                    costs.Opening(c, k) += costs.Flows(c, k)[j] = weight * piece.Flows[items[k]][items[j]];
                }
            }
        }
    }
}
