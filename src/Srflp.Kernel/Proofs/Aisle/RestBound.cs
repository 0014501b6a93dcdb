using System.Numerics;
using Srflp.Halls;
using Srflp.Proofs.Certificates;
using Srflp.Proofs.Subsets;
using Srflp.Simd;
using Piece = Srflp.Proofs.Subsets.Piece;

namespace Srflp.Proofs.Aisle;

/// <summary>
/// The tables behind an <see cref="Outlook"/>: for any set of facilities, a lower bound on their cost at the end of one
/// row, and their prices for facing each other. No flow may be negative. All numbers are in the units of a hall with
/// two rows.
/// </summary>
internal sealed class RestBound : IDisposable
{
    // A flow times a length of the hall, in fixed point, stays below 2 to this power.
    private const int ProductBits = 59;
    private const int MostFractionBits = 30;

    private readonly Arena arena = new();
    private readonly Piece piece;
    private readonly Partition partition;

    // The hall's units in one of the problem's.
    private readonly long lengthFactor;
    private Func<IBoundCursor>? newCursor;

    /// <param name="hall">A hall with two rows and flows.</param>
    /// <param name="order">The facilities in a good order, which makes a bound from several tables tighter.</param>
    /// <param name="partition">Which tables to fill.</param>
    public RestBound(HallProblem hall, int[] order, Partition partition)
    {
        Problem problem = hall.Flows!;
        int[] facilities = [.. Enumerable.Range(0, hall.Count)];
        this.partition = partition;
        piece = new Piece(problem, rules: null, order);
        lengthFactor = hall.Widths[0] / problem.Lengths[0];
        ItemOf = Orders.SlotsOf(order);
        Halves = Array.ConvertAll(hall.Widths, width => width / 2);
        Totals = problem.Totals;
        Flows = Array.ConvertAll(facilities, one => Array.ConvertAll(facilities, other => hall.Flow(one, other)));

        FacingPrices prices = PriceFinder.Find(problem, mayGoOn: () => true);
        OwnTerms = Array.ConvertAll(facilities, one =>
            Halves[one] * Totals[one] - prices.PriceOf(one, hall.Widths[one])
        );

        ulong product = (ulong)(hall.TotalWidth * Math.Max(1, problem.TotalAbsoluteFlow));
        FractionBits = Math.Clamp(ProductBits - 1 - BitOperations.Log2(product), 0, MostFractionBits);
        PerWidth = Array.ConvertAll(hall.Widths, width => (1L << FractionBits) / width);
        FlowsOf = Array.ConvertAll(Flows, KnapsackOf);
        NoFlows = KnapsackOf([]);
    }

    /// <summary>By facility, its number in the tables.</summary>
    public int[] ItemOf { get; }

    /// <summary>By facility, half of its width.</summary>
    public long[] Halves { get; }

    public long[] Totals { get; }

    public long[][] Flows { get; }

    /// <summary>By facility, what its flows cost within its own width on one row, less its price.</summary>
    public long[] OwnTerms { get; }

    /// <summary>A density is a flow for each unit of width, in fixed point with so many bits after the point.</summary>
    public int FractionBits { get; }

    /// <summary>By facility, what its flows can gain in a recess.</summary>
    public Knapsack[] FlowsOf { get; }

    public Knapsack NoFlows { get; }

    // By facility, the density of a flow of 1, rounded down.
    private long[] PerWidth { get; }

    public static double Bytes(HallProblem hall, Partition partition)
    {
        double costBound = (double)partition.Weight * hall.Flows!.RowLength * hall.Flows.TotalAbsoluteFlow;
        return partition.Entries * (costBound < int.MaxValue ? sizeof(int) : sizeof(long));
    }

    /// <summary>Fills the tables, and returns false if it was stopped.</summary>
    public bool Fill(Width width, ProofLimits limits)
    {
        long largest = partition.Weight * piece.CostBound;
        newCursor = Dispatch.Run<Filling, Func<IBoundCursor>?>(new(this, limits), width, wideFlows: false, largest);
        return newCursor is not null;
    }

    public IBoundCursor NewCursor() => newCursor!();

    /// <summary>A cursor's bound in the hall's units. Costs are whole, so it may be rounded up.</summary>
    public long Unweighted(long weighted) => lengthFactor * ((weighted + partition.Weight - 1) / partition.Weight);

    /// <summary>A facility in a recess, with a flow that pulls it to the left.</summary>
    public Occupant OccupantOf(int facility, long flow) =>
        new(flow, 2 * Halves[facility], Density: flow * PerWidth[facility] + Branchless.PositivePart(flow));

    public void Dispose() => arena.Dispose();

    private Knapsack KnapsackOf(long[] flows)
    {
        var knapsack = new Knapsack(flows.Length, FractionBits);
        foreach (var (facility, flow) in flows.Index())
            knapsack.Add(OccupantOf(facility, flow));
        return knapsack;
    }

    private readonly struct Filling(RestBound rest, ProofLimits limits) : IKernelJob<Func<IBoundCursor>?>
    {
        public Func<IBoundCursor>? Run<TV, T, TFlow>()
            where TV : struct, ILanes<TV, T>
            where T : unmanaged
            where TFlow : unmanaged
        {
            var bound = new TripleBound<TV, T>(rest.piece, rest.partition, rest.arena);
            return bound.Fill(limits) ? () => new BoundCursor<TV, T>(bound) : null;
        }
    }
}
