using Srflp.Halls;
using Srflp.Runtime;
using Srflp.Search.Hall;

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
    private long bestCost;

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
    }

    private bool IsLegal => overlap == 0 && missed == 0 && moves <= site.Hall.Budget;

    private bool HasBest => bestCost != long.MaxValue;

    // On two rows the unit is already a half.
    private long BestTwiceCost => bestCost / site.Hall.RowCount;

    /// <summary>The best layout on the way, if any obeyed the rules. The incumbent is offered it too.</summary>
    public Member? Anneal(Spot[] spots, Course course, RandomStream random, long jobNumber)
    {
        if (site.Shapes.Any(shape => shape.Rows == 0))
            return null;
        stepper.Seed(new RandomStream(random.NextBits()));
        overlapPenalty = new Penalty(course.FirstPrice / site.MeanWidth);
        rulePenalty = new Penalty(course.FirstPrice / site.MeanWidth);
        movePenalty = new Penalty(course.FirstPrice);
        bestCost = long.MaxValue;
        Load(spots);
        Offer(jobNumber);

        double temperature = course.FirstTemperature;
        for (int stage = 0; stage < RuledTuning.Stages && site.Movable.Length > 0 && !work.Stopped; stage++)
        {
            long end = work.Spent + course.Work / RuledTuning.Stages;
            while (work.Spent < end && work.Spend(RuledTuning.StepWork))
                Step(temperature * random.NextExponential());
            Offer(jobNumber);
            temperature *= course.Cooling;
            overlapPenalty.Adapt(RuledTuning.ShareInOverlap);
            rulePenalty.Adapt(RuledTuning.ShareInBreach);
            movePenalty.Adapt(RuledTuning.ShareOverBudget);
        }
        if (site.Hall.AllowsGaps && !work.Stopped)
            Polish();
        Offer(jobNumber);
        return HasBest ? new Member([.. best], BestTwiceCost) : null;
    }

    private void Load(Spot[] spots)
    {
        arrangement.Load(spots);
        order.Load();
        overlap = arrangement.Overlap();
        missed = breaches.Missed();
        moves = site.Hall.HasBudget ? arrangement.Moves() : 0;
        NoteIfBest();
    }

    private void NoteIfBest()
    {
        if (order.Cost >= bestCost || !IsLegal)
            return;
        bestCost = order.Cost;
        for (int facility = 0; facility < best.Length; facility++)
            best[facility] = arrangement.SpotOf(facility);
        work.Spend(best.Length);
    }

    private void Offer(long jobNumber)
    {
        if (HasBest)
            incumbent.Offer(best, BestTwiceCost, jobNumber);
    }

    private void Step(double allowedRise)
    {
        bool isMade = stepper.TryStep();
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
            Spot[] last = [.. Enumerable.Range(0, site.Count).Select(arrangement.SpotOf)];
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
