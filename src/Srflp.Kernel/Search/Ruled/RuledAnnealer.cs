using Srflp.Halls;
using Srflp.Runtime;

namespace Srflp.Search.Ruled;

/// <summary>A layout that obeys the rules, with its exact doubled cost.</summary>
internal sealed record Member(Spot[] Spots, long TwiceCost);

/// <summary>Simulated annealing of an arrangement. It may overlap and break rules on the way, at a price.</summary>
internal sealed class RuledAnnealer
{
    private readonly Incumbent<Spot> incumbent;
    private readonly Site site;
    private readonly WorkCounter work;
    private readonly Arrangement arrangement;
    private readonly CentreOrder order;
    private readonly Breaches breaches;
    private readonly Stepper stepper;
    private readonly Polisher polisher;
    private readonly Spot[] best;
    private readonly Spot[] passing;
    private long job;
    private long bestCost = long.MaxValue;

    private long overlap;
    private long missed;
    private int moves;

    private Penalty overlapPenalty;
    private Penalty rulePenalty;
    private Penalty movePenalty;

    public RuledAnnealer(Incumbent<Spot> incumbent, Site site, WorkCounter work)
    {
        this.incumbent = incumbent;
        this.site = site;
        this.work = work;
        arrangement = new Arrangement(site);
        order = new CentreOrder(site, arrangement, work);
        breaches = new Breaches(site, arrangement);
        stepper = new Stepper(site, arrangement, order);
        polisher = new Polisher(site, work);
        best = new Spot[site.Count];
        passing = new Spot[site.Count];
    }

    /// <summary>
    /// By number of moves, more incumbents. Each is offered the layouts on the way that obey all rules but the budget.
    /// </summary>
    public Incumbent<Spot>[] ByMoves { get; init; } = [];

    private bool IsLegal => overlap == 0 && missed == 0 && moves <= site.Hall.Budget;

    private bool HasBest => bestCost != long.MaxValue;

    // On two rows the unit is already a half.
    private long BestTwiceCost => bestCost / site.Hall.RowCount;

    /// <summary>The best layout on the way, if any obeyed the rules. The incumbent is offered it too.</summary>
    public Member? Anneal(Spot[] spots, Course course, RandomStream random, long jobNumber)
    {
        if (!site.HasSpotsForAll)
            return null;
        stepper.Seed(new RandomStream(random.NextBits()));
        bestCost = long.MaxValue;
        job = jobNumber;
        Load(spots);
        Offer();
        Cool(course.Whole, ref random);
        for (int window = 0; window < course.Windows && !work.Stopped; window++)
        {
            Load(HasBest ? best : arrangement.Spots());
            arrangement.Confine(AnyWindow(ref random));
            Cool(course.Window, ref random);
        }
        if (site.Hall.AllowsGaps && site.Count <= RuledTuning.MostToPolish && !work.Stopped)
            Polish();
        Offer();
        return HasBest ? new Member([.. best], BestTwiceCost) : null;
    }

    public void Load(Spot[] spots)
    {
        arrangement.Load(spots);
        order.Load();
        overlap = arrangement.Overlap();
        missed = breaches.Missed();
        moves = site.Hall.HasBudget ? arrangement.Moves() : 0;
        NoteIfBest();
    }

    /// <summary>Anneals the layout that was loaded.</summary>
    public void Cool(Cooling cooling, ref RandomStream random)
    {
        overlapPenalty = new Penalty(cooling.FirstPrice / site.MeanWidth);
        rulePenalty = new Penalty(cooling.FirstRulePrice / site.MeanWidth);
        movePenalty = new Penalty(cooling.FirstPrice);
        double temperature = cooling.FirstTemperature;
        for (int stage = 0; stage < RuledTuning.Stages && !arrangement.Movable.IsEmpty && !work.Stopped; stage++)
        {
            long end = work.Spent + cooling.Work / RuledTuning.Stages;
            while (work.Spent < end && work.Spend(RuledTuning.StepWork))
                Step(temperature * random.NextExponential());
            Offer();
            temperature *= cooling.Factor;
            overlapPenalty.Adapt(RuledTuning.ShareInOverlap(stage));
            rulePenalty.Adapt(RuledTuning.ShareInBreach);
            movePenalty.Adapt(RuledTuning.ShareOverBudget);
        }
    }

    // A window may be cut off by an end of the hall, so that the ends are in as many windows as the middle.
    private Interval AnyWindow(ref RandomStream random)
    {
        int first = random.NextInt(site.Count) - RuledTuning.WindowCount / 2;
        int last = Math.Min(first + RuledTuning.WindowCount, site.Count) - 1;
        return new Interval(arrangement[order[Math.Max(first, 0)]].Centre, arrangement[order[last]].Centre);
    }

    private void NoteIfBest()
    {
        // Here a new facility counts as one that moves, and for the user it does not.
        if (ByMoves.Length > 0 && overlap == 0 && missed == 0 && moves - site.Hall.NewCount < ByMoves.Length)
            OfferInPassing(ByMoves[moves - site.Hall.NewCount]);
        if (order.Cost >= bestCost || !IsLegal)
            return;
        bestCost = order.Cost;
        for (int facility = 0; facility < best.Length; facility++)
            best[facility] = arrangement.SpotOf(facility);
        work.Spend(best.Length);
    }

    // This counts no work, since it depends on what other threads have found by now.
    private void OfferInPassing(Incumbent<Spot> other)
    {
        long twiceCost = order.Cost / site.Hall.RowCount;
        if (twiceCost > other.TwiceCost)
            return;
        for (int facility = 0; facility < passing.Length; facility++)
            passing[facility] = arrangement.SpotOf(facility);
        other.Offer(passing, twiceCost, job);
    }

    private void Offer()
    {
        if (HasBest)
            incumbent.Offer(best, BestTwiceCost, job);
    }

    private void Step(double allowedRise)
    {
        bool isMade = stepper.TryStep(breaksRules: missed > 0);
        work.Spend(RuledTuning.WorkPerPiece * arrangement.Touched.Length);
        if (!isMade || !TryAccept(allowedRise))
            arrangement.Undo();
        overlapPenalty.Count(overlap > 0);
        rulePenalty.Count(missed > 0);
        movePenalty.Count(moves > site.Hall.Budget);
    }

    // The parts of the energy are found from the quickest to the slowest, and most steps fail before the last.
    private bool TryAccept(double allowedRise)
    {
        double allowance = allowedRise + rulePenalty.Price * missed;
        int newMoves = moves;
        if (site.Hall.HasBudget)
        {
            newMoves += arrangement.AddedMoves();
            allowance -= movePenalty.Price * (ExtraOf(newMoves) - ExtraOf(moves));
        }
        long linearDelta = order.LinearDelta();
        if (order.Exceeds(linearDelta, allowance + overlapPenalty.Price * overlap))
            return false;

        long addedOverlap = arrangement.AddedOverlap();
        allowance -= overlapPenalty.Price * addedOverlap;
        if (order.Exceeds(linearDelta, allowance))
            return false;
        long delta = order.Delta(linearDelta, allowance);
        if (delta == CentreOrder.TooDear || delta > allowance)
            return false;

        long newMissed = breaches.Missed();
        work.Spend(breaches.Size);
        if (delta + rulePenalty.Price * newMissed > allowance)
            return false;

        order.Keep(delta);
        arrangement.Keep();
        overlap += addedOverlap;
        missed = newMissed;
        moves = newMoves;
        NoteIfBest();
        return true;
    }

    private int ExtraOf(int someMoves) => Math.Max(0, someMoves - site.Hall.Budget);

    // The last layout may miss a rule only by its starts.
    private void Polish()
    {
        if (!IsLegal && order.Cost < bestCost)
        {
            Spot[] last = arrangement.Spots();
            if (polisher.TryPlace(last, followsLastCall: false))
                Load(last);
        }
        Spot[] spots = [.. best];
        long costBefore = long.MaxValue;
        for (int round = 0; bestCost < costBefore && polisher.TryPlace(spots, followsLastCall: round > 0); round++)
        {
            costBefore = bestCost;
            Load(spots);
        }
    }
}
