using System.Runtime.CompilerServices;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Proofs.Subsets;

/// <summary>
/// A lower bound on the cost of the items still to be placed. The cost is a sum over triples: the middle one's length
/// times the flow between the outer two. Each group of a <see cref="Partition"/> takes a share of its own triples, and
/// is solved exactly for every subset. A real order must serve all groups at once, so it costs at least the sum of
/// their separate optima.
/// </summary>
internal sealed class TripleBound<TV, T>
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
{
    /// <summary>For the estimate of progress, the part of a proof that filling the table takes.</summary>
    public const double ShareOfProof = 0.3;

    // A smaller table is filled before more threads would have started.
    private const int FewestParallelEntries = 1 << 19;

    private readonly Piece piece;
    private readonly Partition partition;

    // By group, its items.
    private readonly int[][] groups;

    // For each item in turn, room for one entry for each group, and by item how many of them it is in.
    private readonly Buffer<(int Group, int Bit)> memberships;
    private readonly Buffer<int> membershipCounts;

    public TripleBound(Piece piece, Partition partition, Arena arena)
    {
        this.piece = piece;
        this.partition = partition;
        groups = [.. partition.Groups()];
        Starts = new nint[groups.Length + 1];
        for (int group = 0; group < groups.Length; group++)
            Starts[group + 1] = Starts[group] + ((nint)1 << PaddedSize(group));
        Table = arena.Take<T>(Starts[^1]);

        memberships = arena.Take<(int, int)>(piece.Count * groups.Length);
        membershipCounts = arena.Take<int>(piece.Count);
        for (int group = 0; group < groups.Length; group++)
        {
            foreach (var (index, item) in groups[group].Index())
            {
                memberships[item * groups.Length + membershipCounts[item]] = (group, 1 << index);
                membershipCounts[item]++;
            }
        }
    }

    /// <summary>
    /// At <c>Starts[group] + subset</c>, the least weighted cost of that subset of the group at the right end of the
    /// row. It counts the triples whose middle is in the subset, also those with an end among the items before it.
    /// </summary>
    public Buffer<T> Table { get; }

    public nint[] Starts { get; }

    public int GroupCount => groups.Length;

    /// <summary>The table's costs are multiplied by this, which keeps the groups' shares whole.</summary>
    public int Weight => partition.Weight;

    /// <summary>The groups that hold an item, and the bit that stands for it in each one's subsets.</summary>
    [MethodImpl(Hot.Inline)]
    public ReadOnlySpan<(int Group, int Bit)> MembershipsOf(int item) =>
        memberships.Span(item * groups.Length, membershipCounts[item]);

    /// <summary>Solves every group, each on one thread. Returns false if it was stopped.</summary>
    public bool Fill(ProofLimits limits)
    {
        int groupsTaken = 0;
        int groupsSolved = 0;
        int threads = Table.Length < FewestParallelEntries ? 1 : Math.Min(limits.Threads, groups.Length);
        WorkerThreads.Run(threads, _ => SolveGroups(), limits.Abort);
        return groupsSolved == groups.Length;

        void SolveGroups()
        {
            using var scratch = new Arena();
            int capacity = Enumerable.Range(0, groups.Length).Max(PaddedSize);

            // With one group, all triples have the same weight.
            var costs = new SubsetCosts(capacity, classes: groups.Length == 1 ? 1 : partition.PartsPerGroup);
            var program = new SubsetProgram<TV, T>(costs, scratch);
            var work = new WorkCounter(limits.MayGoOn);
            while (true)
            {
                int group = Interlocked.Increment(ref groupsTaken) - 1;
                if (group >= groups.Length)
                    return;
                Describe(group, costs);
                if (!program.Solve(TableOf(group), work))
                    return;
                int solved = Interlocked.Increment(ref groupsSolved);
                limits.Report(ShareOfProof * solved / groups.Length);
            }
        }
    }

    private int PaddedSize(int group) => Math.Max(groups[group].Length, SubsetProgram<TV, T>.MinCount);

    private Buffer<T> TableOf(int group) => Table.Slice(Starts[group], Starts[group + 1] - Starts[group]);

    // Sets up one group's costs. An item's class is its part, since the weights of the flows over it depend on that.
    private void Describe(int group, SubsetCosts costs)
    {
        int[] items = groups[group];
        int[] parts = [.. items.Select(partition.PartOf).Distinct()];
        costs.Clear();
        costs.Count = PaddedSize(group);
        costs.Penalty = partition.Weight * piece.Penalty;
        foreach (var (index, item) in items.Index())
        {
            costs.Lengths[index] = piece.Lengths[item];
            costs.ClassOf[index] = Array.IndexOf(parts, partition.PartOf(item)) % costs.Classes;

            // A table fills the row from its right end, so an item's successors have to be placed before it.
            costs.Required[index] = WithinGroup(piece.Successors[item], items);
        }
        for (int itemClass = 0; itemClass < Math.Min(costs.Classes, parts.Length); itemClass++)
            DescribeFlows(items, parts[itemClass], itemClass, costs);
    }

    // The flows as they count when they pass over an item of one part.
    private void DescribeFlows(int[] items, int middlePart, int itemClass, SubsetCosts costs)
    {
        for (int a = 0; a < items.Length; a++)
        {
            for (int b = 0; b < items.Length; b++)
            {
                int weight = partition.WeightOf(middlePart, partition.PartOf(items[a]), partition.PartOf(items[b]));
                long flow = weight * piece.Flows[items[a]][items[b]];
                costs.Flows(itemClass, a)[b] = flow;
                costs.CutAlone(itemClass, a) += flow;
            }
        }
    }

    // The group's members in a set of the piece's items, as a subset of the group.
    private static int WithinGroup(ulong set, int[] items)
    {
        int subset = 0;
        for (int index = 0; index < items.Length; index++)
        {
            if (BitSet.Has(set, items[index]))
                subset |= 1 << index;
        }
        return subset;
    }
}
