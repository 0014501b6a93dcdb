using System.Diagnostics;
using Srflp.Halls;
using Srflp.Simd;
using static Srflp.Proofs.Hall.TwoRowExtension;

namespace Srflp.Proofs.Hall;

/// <summary>What prefixes on two rows must have in common to be rivals.</summary>
/// <param name="Open">The facilities that are still to come, and the rows that are open to them.</param>
/// <param name="Row">The row of the last facility, or 0 if the rows are alike.</param>
/// <param name="PackedEdge">Without gaps, where that row ends.</param>
internal readonly record struct TwoRowState(OpenRows Open, int Row, long PackedEdge);

/// <summary>
/// The proof for two rows, with gaps or packed. It places the facilities in the order of their centres, so that the
/// cost is the sum of pull x centre. Level centres come in either order.
/// </summary>
internal sealed class TwoRowProof : PrefixProof<TwoRowState>
{
    private const int WorkPerExtension = 18;
    private const int WorkPerCandidate = 4;

    private readonly RowRules rowRules;
    private readonly TwoRowBudget budget;
    private readonly TwoRowExtension extension;
    private readonly TwoRowDominance dominance;
    private readonly TwoRowBound bound;

    public TwoRowProof(HallProblem hall, long twiceCostToBeat, ProofLimits limits)
        : base(hall, twiceCostToBeat, limits)
    {
        rowRules = new RowRules(hall, Rules);
        budget = new TwoRowBudget(hall);
        extension = new TwoRowExtension(hall, Rules);
        dominance = new TwoRowDominance(hall, extension);
        bound = new TwoRowBound(hall, Rules, twiceCostToBeat);
    }

    protected override int? TableCount => Hall.Flows is { HasNegativeFlow: false } ? bound.TableCount : null;

    protected override bool FillTable() => bound.FillTable(Work);

    protected override (TwoRowState State, Zone Zone) Beginning() =>
        (new TwoRowState(rowRules.AtFirst, Row: 0, PackedEdge: 0), Zone.Whole(ZoneSize(0), end: 0));

    protected override Spot[] AtBestPositions(Step[] steps)
    {
        var spots = new Spot[Hall.Count];
        var ranges = new Interval[Hall.Count];
        foreach (Step step in steps)
        {
            spots[step.Facility] = new Spot(Start: 0, step.Row);
            ranges[step.Facility] = step.Starts;
        }
        long? twiceCost = new AislePlacer(Hall).Place([.. steps.Select(step => step.Facility)], ranges, spots);
        return twiceCost == TwiceBound ? spots : throw new UnreachableException("a proof and its layout disagree");
    }

    protected override void Expand(TwoRowState state, Prefixes prefixes)
    {
        OpenRows affordable = Hall.HasBudget ? AffordableAfter(state, prefixes) : state.Open;
        ExpandInto(crosses: false, state.Open, state.Row, affordable.Own, prefixes);
        ExpandInto(crosses: true, state.Open.Crossed, 1 - state.Row, affordable.Opposite, prefixes);
    }

    // A quick test for all prefixes of a state, which spares most of the work under a small budget.
    private OpenRows AffordableAfter(TwoRowState state, Prefixes prefixes)
    {
        Span<long> edges = [Hall.End, Hall.End];
        long centre = Hall.End;
        int fewestMoves = int.MaxValue;
        foreach (ref readonly Prefix prefix in prefixes.All)
        {
            edges[state.Row] = Math.Min(edges[state.Row], prefix.Zone.Range(Own).Low);
            edges[1 - state.Row] = Math.Min(edges[1 - state.Row], prefix.Zone.Range(Opposite).Low);
            centre = Math.Min(centre, prefix.Zone.Range(Own).Low - extension.Overhang(prefix));
            fewestMoves = Math.Min(fewestMoves, prefix.Moves);
        }
        ulong rest = state.Open.Rest;
        ulong unpassed = budget.Unpassed(rest, centre, edges);
        int spareMoves = budget.SpareMoves(rest, unpassed, fewestMoves);
        return new OpenRows(
            budget.Candidates(rest, state.Row, unpassed, spareMoves),
            budget.Candidates(rest, 1 - state.Row, unpassed, spareMoves)
        );
    }

    // The open rows are seen from the row that the next facility goes into.
    private void ExpandInto(bool crosses, OpenRows open, int row, ulong affordable, Prefixes prefixes)
    {
        ulong placed = Rules.All & ~open.Rest;
        foreach (int facility in BitSet.Members(affordable & rowRules.Candidates(placed, open)))
        {
            ulong rest = open.Rest & ~BitSet.Only(facility);
            OpenRows openAfter = rowRules.After(facility, open);
            if (openAfter.Rest != rest)
                continue;

            Work.Spend(WorkPerCandidate * Hall.Count);
            ulong awaited = (prefixes.Awaited | Rules.PartnersOf(facility)) & rest;
            var placing = new Placing(facility, Rules.Pull(facility, placed), prefixes.Awaited, awaited);
            var target = new Target(openAfter, row, crosses, prefixes.Cut - placing.Pull, Rules.Width(rest));
            Leeway leeway = LeewayAfter(facility, openAfter);
            bound.MoveTo(openAfter, target.Cut, row);
            foreach (ref readonly Prefix prefix in prefixes.All)
            {
                if (!Work.Stopped)
                    Place(prefix, placing, target, leeway);
            }
        }
    }

    // Each facility of the rest must still have a centre within its range, and a start if it has but one row.
    private Leeway LeewayAfter(int facility, OpenRows open)
    {
        long half = Hall.Widths[facility] / 2;
        long latestOwn = Hall.End;
        long latestOpposite = Hall.End;
        foreach (int later in BitSet.Members(open.Rest))
        {
            long latestStart = Hall.Ranges[later].High;
            latestOwn = Math.Min(latestOwn, latestStart + Hall.Widths[later] / 2 + half);
            if (!BitSet.Has(open.Opposite, later))
                latestOwn = Math.Min(latestOwn, latestStart);
            if (!BitSet.Has(open.Own, later))
                latestOpposite = Math.Min(latestOpposite, latestStart);
        }
        return new Leeway(latestOwn, EarliestOpposite: 0, latestOpposite, Rules.Widest(open.Opposite) / 2);
    }

    private void Place(in Prefix prefix, in Placing placing, in Target target, in Leeway leeway)
    {
        int moves = prefix.Moves;
        if (budget.MayStayIn(placing.Facility, target.Row))
            PlaceWithin(Interval.Point(Hall.Today![placing.Facility].Start), prefix, placing, target, leeway, moves);
        if (Hall.HasBudget)
            moves++;
        if (moves > Hall.Budget)
            return;
        foreach (var starts in Rules.AllowedStarts(placing.Facility, target.Row))
            PlaceWithin(starts, prefix, placing, target, leeway, moves);
    }

    private void PlaceWithin(
        Interval starts,
        in Prefix prefix,
        in Placing placing,
        in Target target,
        Leeway leeway,
        int moves
    )
    {
        Work.Spend(WorkPerCandidate);
        long width = Hall.Widths[placing.Facility];
        long behind = prefix.Zone.Range(target.Crosses ? Opposite : Own).Low;
        long across = prefix.Zone.Range(target.Crosses ? Own : Opposite).Low;
        long lastCentre = prefix.Zone.Range(Own).Low - extension.Overhang(prefix);
        long earliest = Math.Max(starts.Low, Math.Max(behind, lastCentre - width / 2));
        if (earliest > (Hall.AllowsGaps ? starts.High : behind) || earliest + width > leeway.LatestOwn)
            return;

        if (!Hall.AllowsGaps)
            starts = Interval.Point(earliest);
        long ownEdge = earliest + width;
        long oppositeEdge = Hall.AllowsGaps ? EarliestOppositeStart(target, across, earliest + width / 2) : across;
        leeway = leeway with { EarliestOpposite = oppositeEdge };
        leeway = WithRoomForRest(leeway, target, ownEdge, oppositeEdge);
        if (Hall.HasBudget)
            leeway = WithinBudget(leeway, target, ownEdge, oppositeEdge, width / 2, moves);
        if (ownEdge > leeway.LatestOwn || oppositeEdge > leeway.LatestOpposite)
            return;

        int size = ZoneSize(placing.AwaitedAfter) + 2;
        Work.Spend(WorkPerExtension * size * size);
        int stateRow = rowRules.AreRowsAlike ? 0 : target.Row;
        var state = new TwoRowState(target.Open, stateRow, Hall.AllowsGaps ? 0 : ownEdge);
        Step? step = null;
        foreach (Zone zone in extension.Extend(prefix, placing, target.Crosses, starts, leeway))
        {
            Int128 twiceBound = bound.Tighten(zone, overhang: width / 2);
            if (twiceBound >= TwiceCostToBeat)
                continue;
            int lastRow = prefix.Last?.Row ?? 0;
            step ??= new Step(placing.Facility, starts, prefix.Last, target.Crosses ? 1 - lastRow : lastRow);
            var longer = new Prefix(zone, moves, (long)Int128.Max(twiceBound, prefix.TwiceBound), step);
            Keep(longer, RivalsIn(state, target.Cut, placing.AwaitedAfter), dominance);
        }
    }

    // Room that none of the rest can use, as before a free stretch, would make prefixes differ and their bounds weak.
    private long EarliestOppositeStart(in Target target, long edge, long centre)
    {
        long earliest = Hall.End;
        foreach (int later in BitSet.Members(target.Open.Opposite))
        {
            long from = Math.Max(edge, centre - Hall.Widths[later] / 2);
            foreach (var starts in Rules.AllowedStarts(later, 1 - target.Row))
            {
                if (starts.High >= from)
                    earliest = Math.Min(earliest, Math.Max(from, starts.Low));
            }
            if (earliest == edge)
                break;
        }
        return earliest;
    }

    // What one row cannot hold behind its earliest edge must fit into the other.
    private Leeway WithRoomForRest(Leeway leeway, in Target target, long ownEdge, long oppositeEdge)
    {
        long forOwn = target.RestWidth - Hall.RoomBehind(oppositeEdge, 1 - target.Row);
        long forOpposite = target.RestWidth - Hall.RoomBehind(ownEdge, target.Row);
        bool fits = forOwn <= Hall.RoomBehind(ownEdge, target.Row);
        return leeway with
        {
            LatestOwn = fits ? Math.Min(leeway.LatestOwn, Hall.End - forOwn) : -1,
            LatestOpposite = Math.Min(leeway.LatestOpposite, Hall.End - forOpposite),
        };
    }

    private Leeway WithinBudget(Leeway leeway, in Target target, long ownEdge, long oppositeEdge, long half, int moves)
    {
        Work.Spend(Hall.Count);
        ReadOnlySpan<long> edges = target.Row == 0 ? [ownEdge, oppositeEdge] : [oppositeEdge, ownEdge];
        ulong unpassed = budget.Unpassed(target.Open.Rest, ownEdge - half, edges);
        int spareMoves = budget.SpareMoves(target.Open.Rest, unpassed, moves);
        if (spareMoves < 0)
            return leeway with { LatestOwn = -1 };
        long byCentre = budget.LatestCentre(unpassed, spareMoves) + half;
        long byEdge = budget.LatestEdge(target.Row, unpassed, spareMoves);
        return leeway with
        {
            LatestOwn = Math.Min(leeway.LatestOwn, Math.Min(byCentre, byEdge)),
            LatestOpposite = Math.Min(leeway.LatestOpposite, budget.LatestEdge(1 - target.Row, unpassed, spareMoves)),
        };
    }

    // Where a step leads: the rest, the row that the step is in, whether that is a change of row, and the cut.
    private readonly record struct Target(OpenRows Open, int Row, bool Crosses, long Cut, long RestWidth);
}
