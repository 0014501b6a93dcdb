using Srflp.Rules;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Proofs.Subsets;

/// <summary>
/// Plans and runs the proof by subsets for a whole instance. It splits the instance into unconnected pieces. For each,
/// it fills the tables of a <see cref="TripleBound{TV, T}"/>, and runs a <see cref="PrunedProgram{TV, T}"/> on them.
/// </summary>
internal sealed class SubsetProof
{
    // Any order of a piece this small is optimal.
    private const int TrivialSize = 2;

    // Beyond this size the bytes are not worth computing.
    private const int HopelessSize = 200;

    // Room for the first prefixes, without which the tables are of no use.
    private const int BytesForFirstPrefixes = 1 << 16;

    // The two charges for broken rules each add up to half to the costs' bound.
    private const double CostGrowthFromRules = 1.5 * 1.5;

    private readonly Problem problem;
    private readonly RuleSet? rules;
    private readonly int? fixedParts;

    // Null if the instance has to stay in one piece.
    private readonly DisjointSets? components;

    /// <summary>
    /// <paramref name="parts"/> fixes the partition, which otherwise follows from the size and the memory.
    /// </summary>
    public SubsetProof(Problem problem, RuleSet? rules, int? parts = null)
    {
        this.problem = problem;
        this.rules = rules;
        fixedParts = parts;
        components = MayBeSplit() ? FindComponents() : null;
        Sizes = [.. Pieces(Enumerable.Range(0, problem.Count)).Select(piece => piece.Length)];
    }

    /// <summary>The sizes of the pieces that are proved apart.</summary>
    public int[] Sizes { get; }

    /// <summary>The table entries that the proof starts by filling.</summary>
    public double TableWork => Sizes.Sum(TableEntries);

    /// <summary>The bytes without which the proof cannot begin.</summary>
    public double LeastBytes =>
        LargestSize > HopelessSize ? double.PositiveInfinity : Choices(LargestSize).Min(BytesFor);

    private int LargestSize => Sizes.Max();

    public bool CanBegin(long bytes) => LeastBytes <= bytes && Choices(LargestSize).Last().CanBeBuilt;

    /// <summary>
    /// Improves <paramref name="order"/>, which obeys the rules. It is optimal if the end is a proof.
    /// </summary>
    public ProofEnd Run(int[] order, Width width, ProofLimits limits)
    {
        List<int[]> pieces = Pieces(order);
        var end = ProofEnd.Proved;
        foreach (int[] facilities in pieces.Where(piece => piece.Length > TrivialSize))
        {
            end = Prove(facilities, width, limits);
            if (end != ProofEnd.Proved)
                break;
        }
        int[] joined = [.. pieces.SelectMany(piece => piece)];
        joined.CopyTo(order, 0);
        return end;
    }

    private ProofEnd Prove(int[] facilities, Width width, ProofLimits limits)
    {
        var piece = new Piece(problem, rules, facilities);
        Partition partition = ChoosePartition(piece.Count, limits);
        limits.Work -= partition.Entries;
        var job = new PieceJob(piece, partition, facilities, limits);
        return Dispatch.Run<PieceJob, ProofEnd>(job, width, wideFlows: false, partition.Weight * piece.CostBound);
    }

    // The first whose tables leave half of the memory for the prefixes, or else the smallest.
    private Partition ChoosePartition(int count, ProofLimits limits)
    {
        List<Partition> choices = [.. Choices(count).Where(choice => choice.CanBeBuilt)];
        foreach (Partition choice in choices)
        {
            double need = 2 * BytesFor(choice);
            if (need <= limits.MemoryFor(need))
                return choice;
        }
        return choices.MinBy(BytesFor)!;
    }

    private IEnumerable<Partition> Choices(int count) =>
        fixedParts is { } parts ? [new Partition(count, parts)] : Partition.Choices(count);

    private double TableEntries(int size) =>
        size switch
        {
            <= TrivialSize => 0,
            > Piece.MaxCount => double.PositiveInfinity,
            _ => Choices(size).First().Entries,
        };

    private double BytesFor(Partition partition)
    {
        double growth = rules is null ? 1 : CostGrowthFromRules;
        double costBound = growth * partition.Weight * problem.RowLength * problem.TotalAbsoluteFlow;
        int bytesPerEntry = costBound < int.MaxValue ? sizeof(int) : sizeof(long);
        return BytesForFirstPrefixes + partition.Entries * bytesPerEntry;
    }

    // Each piece's facilities, in the order given.
    private List<int[]> Pieces(IEnumerable<int> order)
    {
        if (components is null)
            return [order.ToArray()];
        return [.. order.GroupBy(components.Find).Select(piece => piece.ToArray())];
    }

    // Pulling two unconnected pieces apart shortens every flow. That helps only if no flow is negative, and it would
    // move pinned facilities.
    private bool MayBeSplit()
    {
        bool hasPins = rules is { Pins.Length: > 0 };
        bool isTooDenseForSmallPieces = problem.PairCount > problem.Count * (long)Piece.MaxCount;
        return !problem.HasNegativeFlow && !hasPins && !isTooDenseForSmallPieces;
    }

    // Facilities are connected by flows and by rules.
    private DisjointSets FindComponents()
    {
        var joined = new DisjointSets(problem.Count);
        for (int facility = 0; facility < problem.Count; facility++)
        {
            JoinByFlows(joined, facility);
            if (rules is null)
                continue;
            foreach (int other in rules.Successors[facility].Concat(rules.Neighbours[facility]))
                joined.Join(facility, other);
        }
        return joined;
    }

    private void JoinByFlows(DisjointSets joined, int facility)
    {
        if (problem.Graph is { } graph)
        {
            foreach (var link in graph[facility])
                joined.Join(facility, link.Other);
            return;
        }
        for (int other = 0; other < facility; other++)
        {
            if (problem.Flows[facility, other] != 0)
                joined.Join(facility, other);
        }
    }

    private readonly struct PieceJob(Piece piece, Partition partition, int[] facilities, ProofLimits limits)
        : IKernelJob<ProofEnd>
    {
        public ProofEnd Run<TV, T, TFlow>()
            where TV : struct, ILanes<TV, T>
            where T : unmanaged
            where TFlow : unmanaged
        {
            using var arena = new Arena();
            try
            {
                var bound = new TripleBound<TV, T>(piece, partition, arena);
                if (!bound.Fill(limits))
                    return ProofEnd.Stopped;
                return new PrunedProgram<TV, T>(piece, bound, limits, arena).Run(facilities);
            }
            catch (OutOfMemoryException)
            {
                // The system has a limit that could not be seen beforehand, such as one on the address space.
                return ProofEnd.OutOfMemory;
            }
        }
    }
}
