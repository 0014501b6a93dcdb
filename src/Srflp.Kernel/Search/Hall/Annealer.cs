using Srflp.Halls;
using Srflp.Runtime;

namespace Srflp.Search.Hall;

/// <summary>A layout that obeys the rules.</summary>
/// <param name="Starts">By facility.</param>
/// <param name="TwiceCost">Exact.</param>
internal sealed record Found(long[] Starts, long TwiceCost);

/// <summary>
/// Simulated annealing of a sequence, in which each order is costed at its best positions. It may break rules on the
/// way, at a price.
/// </summary>
internal sealed class Annealer(RunContext<Spot> run, PieceSet set, WorkCounter work)
{
    private const int Stages = 100;

    private readonly HallStyle style = HallTuning.StyleOf(set);
    private readonly Placer placer = new(set.Hall, set.Count, work);
    private readonly Proposer proposer = new(set);
    private readonly long[] starts = new long[set.Count];
    private readonly long[] bestStarts = new long[set.Hall.Count];
    private readonly Spot[] offered = new Spot[set.Hall.Count];
    private readonly bool hasNegativeFlow = set.Flows.HasNegativeFlow;
    private Sequence current = new(set);
    private Sequence candidate = new(set);
    private Score score;
    private long twicePackedCost;
    private long bestTwiceCost;

    private Penalty lengthPenalty;
    private Penalty orderPenalty;
    private Penalty movePenalty;

    /// <summary>The sequence to begin from, which the caller loads.</summary>
    public Sequence Sequence => current;

    /// <summary>The best layout on the way, if any obeyed the rules. The run's incumbent is offered it too.</summary>
    public Found? Anneal(Schedule schedule, RandomStream random, long jobNumber)
    {
        proposer.Seed(new RandomStream(random.NextBits()));
        double meanWidth = (double)set.Hall.TotalWidth / set.Hall.Count;
        double temperature = schedule.FirstTemperature;
        lengthPenalty = new Penalty(schedule.FirstPrice / meanWidth);
        orderPenalty = new Penalty(schedule.FirstPrice);
        movePenalty = new Penalty(schedule.FirstPrice);
        bestTwiceCost = long.MaxValue;
        if (Judge(current, double.PositiveInfinity) is not { } first)
            return null;
        Accept(first);
        Offer(jobNumber);

        long steps = set.Movable.Length == 0 ? 0 : Math.Max(1, schedule.Steps / Stages);
        for (int stage = 0; stage < Stages && !work.Stopped; stage++)
        {
            for (long step = 0; step < steps && work.Spend(HallTuning.StepWork(set)); step++)
                Step(temperature * random.NextExponential());
            Offer(jobNumber);
            temperature *= schedule.Cooling;
            lengthPenalty.Adapt(style.ShareInBreach);
            orderPenalty.Adapt(HallTuning.ShareInDisorder);
            movePenalty.Adapt(HallTuning.ShareOverBudget);
        }
        return bestTwiceCost == long.MaxValue ? null : new Found([.. bestStarts], bestTwiceCost);
    }

    private void Offer(long jobNumber)
    {
        if (bestTwiceCost == long.MaxValue || bestTwiceCost > run.Incumbent.TwiceCost)
            return;
        for (int facility = 0; facility < offered.Length; facility++)
            offered[facility] = new Spot(bestStarts[facility]);
        run.Incumbent.Offer(offered, bestTwiceCost, jobNumber);
    }

    private void Step(double allowedRise)
    {
        candidate.CopyFrom(current);
        proposer.Propose(candidate, starts, breaksRules: !score.IsLegal);
        work.Spend(candidate.UpdatePulls(current));
        double mostEnergy = Energy(score) + allowedRise;
        if (IsPromising(mostEnergy) && Judge(candidate, mostEnergy) is { } better)
        {
            Sequence left = current;
            current = candidate;
            candidate = left;
            Accept(better);
        }
        lengthPenalty.Count(score.MissedLength > 0);
        orderPenalty.Count(score.MissedSlots > 0);
        movePenalty.Count(score.ExtraMoves > 0);
    }

    // Most changes fail on their cost without gaps, which is quick to find. One change seldom saves much of what the
    // gaps cost, so some of that is counted too.
    private bool IsPromising(double mostEnergy)
    {
        if (hasNegativeFlow)
            return true;
        int first = candidate.FirstChanged;
        int last = candidate.LastChanged;
        long change = candidate.TwicePackedCost(first, last) - current.TwicePackedCost(first, last);
        double twiceGapCost = score.TwiceCost - twicePackedCost;
        double likelyCost = twicePackedCost + change + style.KeptShareOfGapCost * twiceGapCost;
        return likelyCost + orderPenalty.Price * Disorder.Of(set, candidate.Slots) <= mostEnergy;
    }

    // Null if the sequence's energy is above the limit.
    private Score? Judge(Sequence sequence, double mostEnergy)
    {
        placer.Pool(sequence.Order, sequence.Pieces);
        var judged = new Score(
            placer.TwiceCost + placer.TwiceSavedByOverlap,
            placer.Overlap,
            Disorder.Of(set, sequence.Slots),
            ExtraMoves: Math.Max(0, sequence.Moves - set.Hall.Budget)
        );
        double allowance = mostEnergy - Energy(judged);
        if (allowance < 0 || !placer.Finish(sequence.Order, sequence.Slots, sequence.Pieces, allowance))
            return null;

        judged = judged with
        {
            TwiceCost = placer.TwiceCost + placer.TwiceSavedByOverlap,
            MissedLength = placer.Overlap + placer.Shortfall,
        };
        return Energy(judged) > mostEnergy ? null : judged;
    }

    // The placer still holds the sequence that was judged.
    private void Accept(Score accepted)
    {
        score = accepted;
        twicePackedCost = current.TwicePackedCost(0, set.Count - 1);
        placer.Starts.AsSpan().CopyTo(starts);
        if (!accepted.IsLegal || placer.TwiceCost >= bestTwiceCost)
            return;
        bestTwiceCost = placer.TwiceCost;
        starts.AsSpan(0, bestStarts.Length).CopyTo(bestStarts);
    }

    private double Energy(Score of) =>
        of.TwiceCost
        + lengthPenalty.Price * of.MissedLength
        + orderPenalty.Price * of.MissedSlots
        + movePenalty.Price * of.ExtraMoves;

    private readonly record struct Score(double TwiceCost, long MissedLength, int MissedSlots, int ExtraMoves)
    {
        public bool IsLegal => MissedLength == 0 && MissedSlots == 0 && ExtraMoves == 0;
    }
}
