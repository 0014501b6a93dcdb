using Srflp.Rules;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Proofs.Subsets;

/// <summary>Plans and runs the proof for a whole instance.</summary>
internal sealed class SubsetProof
{
    // Room for the first prefixes, without which the tables are of no use.
    private const int Margin = 1 << 16;

    private readonly Problem problem;
    private readonly RuleSet? rules;
    private readonly DisjointSets? groups;
    private readonly int? parts;

    /// <summary>
    /// <paramref name="parts"/> fixes the partition, which otherwise follows from the size and the memory.
    /// </summary>
    public SubsetProof(Problem problem, RuleSet? rules, int? parts = null)
    {
        (this.problem, this.rules, this.parts) = (problem, rules, parts);
        groups = Separate();
        Sizes = groups is null
            ? [problem.Count]
            : [.. Enumerable.Range(0, problem.Count).CountBy(groups.Find).Select(pair => pair.Value)];
    }

    /// <summary>The sizes of the pieces that are proved apart.</summary>
    public int[] Sizes { get; }

    /// <summary>The table entries that the proof starts by filling.</summary>
    public double TableWork =>
        Sizes.Sum(size =>
            size <= 2 ? 0
            : size > Piece.MaxCount ? double.PositiveInfinity
            : Choices(size).First().Entries
        );

    /// <summary>The bytes without which the proof cannot begin.</summary>
    public double LeastBytes => Sizes.Max() > 200 ? double.PositiveInfinity : Choices(Sizes.Max()).Min(BytesFor);

    public bool CanBegin(long bytes) => LeastBytes <= bytes && Choices(Sizes.Max()).Last().CanBeBuilt;

    /// <summary>
    /// Improves <paramref name="order"/>, which obeys the rules. It is optimal if the end is a proof.
    /// </summary>
    public ProofEnd Run(int[] order, Width width, ProofLimits limits)
    {
        List<int[]> pieces = groups is null
            ?
            [
                [.. order],
            ]
            : [.. order.GroupBy(groups.Find).Select(piece => piece.ToArray())];
        var end = ProofEnd.Proved;
        foreach (int[] facilities in pieces.Where(piece => piece.Length > 2).TakeWhile(_ => end == ProofEnd.Proved))
        {
            var piece = new Piece(problem, rules, facilities);
            var partition = Choices(piece.Count)
                .FirstOrDefault(choice =>
                    choice.CanBeBuilt && 2 * BytesFor(choice) <= limits.MemoryFor(2 * BytesFor(choice))
                )
                ?? Choices(piece.Count).Where(choice => choice.CanBeBuilt).MinBy(BytesFor)!;
            limits.Work -= partition.Entries;
            Dispatch.Run(
                new Job(piece, partition, facilities, limits, result => end = result),
                width,
                wideFlows: false,
                partition.Weight * piece.CostBound
            );
        }
        pieces.SelectMany(piece => piece).ToArray().CopyTo(order, 0);
        return end;
    }

    private IEnumerable<Partition> Choices(int count) =>
        parts is null ? Partition.Choices(count) : [new(count, parts.Value)];

    private double BytesFor(Partition partition) =>
        Margin
        + partition.Entries
            * (
                (rules is null ? 1 : 2.25) * partition.Weight * problem.RowLength * problem.TotalAbsoluteFlow
                < int.MaxValue
                    ? 4
                    : 8
            );

    // Pulling two unconnected groups apart shortens every flow. That helps only if no flow is negative, and it moves
    // pinned slots.
    private DisjointSets? Separate()
    {
        if (
            problem.HasNegativeFlow
            || rules?.Pins.Length > 0
            || problem.PairCount > problem.Count * (long)Piece.MaxCount
        )
            return null;
        var joined = new DisjointSets(problem.Count);
        for (int a = 0; a < problem.Count; a++)
        {
            if (problem.Graph is { } graph)
                foreach (var link in graph[a])
                    joined.Join(a, link.Other);
            else
                for (int b = 0; b < a; b++)
                    if (problem.Flows[a, b] != 0)
                        joined.Join(a, b);
            if (rules is not null)
                foreach (int b in rules.Successors[a].Concat(rules.Neighbours[a]))
                    joined.Join(a, b);
        }
        return joined;
    }

    private readonly struct Job(
        Piece piece,
        Partition partition,
        int[] facilities,
        ProofLimits limits,
        Action<ProofEnd> finish
    ) : IKernelJob
    {
        public void Run<TV, T, TFlow>()
            where TV : struct, ILanes<TV, T>
            where T : unmanaged
            where TFlow : unmanaged
        {
            using var arena = new Arena();
            try
            {
                var bound = new TripleBound<TV, T>(piece, partition, arena);
                finish(
                    bound.Fill(limits)
                        ? new PrunedProgram<TV, T>(piece, bound, limits, arena).Run(facilities)
                        : ProofEnd.Stopped
                );
            }
            catch (OutOfMemoryException)
            {
                // The system has a limit that could not be seen beforehand, such as one on the address space.
                finish(ProofEnd.OutOfMemory);
            }
        }
    }
}
