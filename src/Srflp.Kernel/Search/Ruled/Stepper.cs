using System.Runtime.CompilerServices;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Ruled;

/// <summary>Makes one random change to an arrangement.</summary>
internal sealed class Stepper(Site site, Arrangement arrangement, CentreOrder order)
{
    private const int NearRanks = 6;
    private const int NearPercent = 55;
    private const int NearPercentWithinBudget = 15;
    private const int PartnerPercent = 25;
    private const int DragPercent = 75;
    private const int SparePercent = 85;
    private const int InwardPercent = 75;
    private const int GrowPercent = 40;
    private const int MoverPercent = 75;
    private const int WholeGroupPercent = 80;
    private const int FixturePercent = 8;
    private const int RuledPercent = 20;

    private readonly Shape[] shapes = arrangement.Shapes;
    private readonly bool hasBudget = site.Hall.HasBudget;
    private readonly StepKind[] lots = StepMix.For(site.Hall);
    private readonly Fitter fitter = new(site, arrangement);
    private readonly Run one = new(arrangement);
    private readonly Run other = new(arrangement);
    private RandomStream random;

    public void Seed(RandomStream stream) => random = stream;

    /// <summary>Returns false if the step came to nothing. Its changes must then be undone.</summary>
    public bool TryStep(bool breaksRules)
    {
        fitter.Drags = Chance(DragPercent);
        fitter.SparesMoves = hasBudget && Chance(SparePercent);
        int facility = hasBudget && Chance(MoverPercent) ? AnyMover() : AnyMovable();
        if (breaksRules && site.Ruled.Length > 0 && Chance(RuledPercent))
            facility = Any(site.Ruled);
        if (!TryStep(lots[random.NextInt(lots.Length)], facility))
            return false;
        if (!site.Hall.AllowsGaps)
            fitter.Pack();
        return true;
    }

    private bool TryStep(StepKind kind, int facility) =>
        kind switch
        {
            StepKind.Insert => TryInsert(facility),
            StepKind.Swap => TrySwap(facility, TargetFor(facility), length: 1, matchesWidth: false),
            StepKind.SwapRuns => TrySwap(facility, TargetFor(facility), ShortLength(), matchesWidth: true),
            StepKind.SwapTwice => TrySwapTwice(facility),
            StepKind.CrossAisle => TryTakeBothRows(facility, ShortLength()) && fitter.TryExchange(one, other),
            StepKind.Reverse => TryReverse(facility, 1 + ShortLength()),
            StepKind.Mirror => TryMirror(facility),
            StepKind.Drop => TryDrop(facility),
            StepKind.Slide => TrySlide(facility, bothRows: false),
            StepKind.SlideBothRows => TrySlide(facility, bothRows: true),
            StepKind.SendHome => TrySendHome(AnyMover()),
            StepKind.Replace => TryReplace(),
        };

    [MethodImpl(Hot.Inline)]
    private bool Chance(int percent) => random.NextInt(100) < percent;

    [MethodImpl(Hot.Inline)]
    private bool Toss() => random.NextInt(2) == 0;

    [MethodImpl(Hot.Inline)]
    private int AnyDirection() => 2 * random.NextInt(2) - 1;

    private int AnyMovable() => Any(arrangement.Movable);

    [MethodImpl(Hot.Inline)]
    private int Any(ReadOnlySpan<int> pieces) => pieces[random.NextInt(pieces.Length)];

    // Or any facility, if movers are too rare to hit on.
    private int AnyMover()
    {
        int facility = AnyMovable();
        for (int tries = 0; tries < site.Count && arrangement.Stays(facility); tries++)
            facility = AnyMovable();
        return facility;
    }

    private int ShortLength()
    {
        int length = 1;
        while (Chance(GrowPercent))
            length++;
        return length;
    }

    private int LongLength() => 1 + random.NextInt(1 + random.NextInt(Math.Min(site.Count / 2 + 1, Run.MostMembers)));

    [MethodImpl(Hot.Inline)]
    private int Near(int facility, int ranks)
    {
        int rank = order.RankOf(facility) + AnyDirection() * ranks;
        return order[Math.Clamp(rank, 0, site.Count - 1)];
    }

    // A piece near the facility, near one of its partners, or anywhere.
    private int TargetFor(int facility)
    {
        int lot = random.NextInt(100) - (hasBudget ? NearPercentWithinBudget : NearPercent);
        if (lot < 0)
            return Near(facility, 1 + random.NextInt(NearRanks));
        int[] partners = site.Partners[facility];
        if (lot < PartnerPercent && partners.Length > 0)
            return Near(Any(partners), random.NextInt(3));
        return Chance(FixturePercent) ? site.Count + random.NextInt(shapes.Length - site.Count) : AnyMovable();
    }

    // The last piece of a row whose centre is not beyond a position. The search begins near a facility.
    private int Locate(int row, long centre, int near)
    {
        int rank = order.RankOf(near);
        while (rank >= 0 && arrangement[order[rank]].Row != row)
            rank--;
        int piece = rank < 0 ? site.LeftWall(row) : order[rank];
        while (piece != site.LeftWall(row) && arrangement[piece].Centre > centre)
            piece = arrangement[piece].Left;
        while (
            arrangement[piece].Right != site.RightWall(row) && arrangement[arrangement[piece].Right].Centre <= centre
        )
            piece = arrangement[piece].Right;
        return piece;
    }

    private int Nearest(int row, long centre, int near)
    {
        int left = Locate(row, centre, near);
        int right = arrangement[left].Right;
        return centre - arrangement.Edge(left, 1) < arrangement.Edge(right, -1) - centre ? left : right;
    }

    private int Facing(int facility) =>
        Nearest(site.Opposite(arrangement[facility].Row), arrangement[facility].Centre, facility);

    private void Take(Run run, int facility, int length, int direction)
    {
        run.BeginAt(facility);
        run.Yielding = AnyDirection();
        while (run.Count < length && run.TryGrow(direction)) { }
        int group = site.GroupOf[facility];
        if (group == 0 || !Chance(WholeGroupPercent))
            return;
        while (site.GroupOf[run.Neighbour(1)] == group && run.TryGrow(1)) { }
        while (site.GroupOf[run.Neighbour(-1)] == group && run.TryGrow(-1)) { }
    }

    // Runs of about the same width can change places in a part of the hall that is full.
    private void MatchWidth(int direction)
    {
        while (true)
        {
            int next = other.Neighbour(direction);
            if (2 * (one.Width - other.Width) < shapes[next].Width || one.Contains(next) || !other.TryGrow(direction))
                return;
        }
    }

    private bool TryInsert(int facility)
    {
        int target = TargetFor(facility);
        Take(one, facility, ShortLength(), AnyDirection());
        int before = Toss() ? target : arrangement[target].Left;
        int after = arrangement[before].Right;
        if (after == before)
            return false;
        other.BeginEmpty(before, arrangement.Edge(before, 1), arrangement.Edge(after, -1));
        return TryExchange();
    }

    private bool TrySwap(int facility, int target, int length, bool matchesWidth)
    {
        Take(one, facility, length, AnyDirection());
        if (!site.IsFacility(target) || one.Contains(target))
            return false;
        other.BeginAt(target);
        if (matchesWidth)
            MatchWidth(AnyDirection());
        return TryExchange();
    }

    // The second swap is beside the first, and may make up for the widths or bring a partner along.
    private bool TrySwapTwice(int facility)
    {
        int target = TargetFor(facility);
        if (!site.IsFacility(target))
            return false;
        int second = Near(facility, 1 + random.NextInt(2));
        int secondTarget = Near(target, 1 + random.NextInt(2));
        return TrySwap(facility, target, 1, matchesWidth: false)
            && TrySwap(second, secondTarget, 1, matchesWidth: false);
    }

    // Takes a run in each row, and grows them until their ends are nearly level. False if nothing faces the first.
    private bool TryTakeBothRows(int facility, int length)
    {
        const int MostHalvings = 6;
        int facing = Facing(facility);
        Take(one, facility, length, AnyDirection());
        if (!site.IsFacility(facing) || arrangement[facing].Row == one.Row)
            return false;
        other.BeginAt(facing);
        other.Yielding = one.Yielding;
        long tolerance = site.MeanWidth >> random.NextInt(MostHalvings);
        while (Math.Abs(one.Low - other.Low) > tolerance && (one.Low > other.Low ? one : other).TryGrow(-1)) { }
        while (Math.Abs(one.High - other.High) > tolerance && (one.High < other.High ? one : other).TryGrow(1)) { }
        return true;
    }

    private bool TryExchange()
    {
        other.Yielding = AnyDirection();
        if (Chance(InwardPercent))
        {
            // In one row, only what lies between the two then shifts. Across the aisle, the two shifts nearly cancel.
            if (one.Row == other.Row)
                one.Yielding = one.Low < other.Low ? 1 : -1;
            other.Yielding = one.Row == other.Row ? -one.Yielding : one.Yielding;
        }
        if (one.Count > 1 && Toss())
            one.Members.Reverse();
        if (other.Count > 1 && Toss())
            other.Members.Reverse();
        return fitter.TryExchange(one, other);
    }

    private bool TryReverse(int facility, int length)
    {
        Take(one, facility, length, AnyDirection());
        return one.Count > 1 && fitter.TryReverse(one);
    }

    private bool TryMirror(int facility)
    {
        bool hasTwoRuns = TryTakeBothRows(facility, 1 + LongLength());
        return fitter.TryReverse(one) && (!hasTwoRuns || fitter.TryReverse(other));
    }

    // To face a partner, to the other side of the aisle, or to any spot in its range.
    private bool TryDrop(int facility)
    {
        ref readonly Shape shape = ref shapes[facility];
        int[] partners = site.Partners[facility];
        int near = partners.Length > 0 && Toss() ? Any(partners) : facility;
        int row = site.Opposite(arrangement[near].Row);
        long centre = arrangement[near].Centre;
        if (random.NextInt(4) == 0)
        {
            row = random.NextInt(site.Hall.RowCount);
            centre = shape.Low + (long)(random.NextDouble() * (shape.High - shape.Low));
        }
        centre = shape.Clamp(shape.Low + Even(centre - shape.Low));
        other.BeginEmpty(Locate(row, centre, near), centre - shape.Width, centre + shape.Width);
        return TryFillOtherWith(facility);
    }

    private bool TryFillOtherWith(int facility)
    {
        one.BeginAt(facility);
        one.Yielding = AnyDirection();
        other.Yielding = AnyDirection();
        return fitter.TryExchange(one, other);
    }

    // Starts are whole, so a doubled centre moves by even numbers.
    private static long Even(long shift) => shift - shift % 2;

    private bool TrySlide(int facility, bool bothRows)
    {
        int facing = Facing(facility);
        long shift = Even(AnyShift(facility, facing));
        if (shift == 0)
            return false;
        fitter.Slide(facility, shift);
        if (bothRows && site.IsFacility(facing) && facing != facility)
            fitter.Slide(facing, shift);
        return true;
    }

    // To close the next gap, to line up with the facility opposite, or by a length of any order of magnitude.
    private long AnyShift(int facility, int facing)
    {
        const int MostHalvings = 8;
        int direction = AnyDirection();
        switch (random.NextInt(4))
        {
            case 0:
                return arrangement[facing].Centre - arrangement[facility].Centre;
            case 1:
                long length = (long)(random.NextDouble() * 4 * site.MeanWidth);
                return direction * (2 + (length >> random.NextInt(MostHalvings)));
            default:
                int piece = facility;
                while (arrangement.Gap(piece, direction) <= 0 && !shapes[arrangement[piece].Next(direction)].IsAnchor)
                    piece = arrangement[piece].Next(direction);
                return direction * arrangement.Gap(piece, direction);
        }
    }

    // Any mover that stands at its home gets the place that it leaves.
    private bool TrySendHome(int facility)
    {
        ref readonly Shape shape = ref shapes[facility];
        if (shape.HomeRow == Shape.NoHome || arrangement.Stays(facility))
            return false;
        fitter.SparesMoves = true;
        int occupant = Nearest(shape.HomeRow, shape.HomeCentre, facility);
        long low = shape.HomeCentre - shape.Width;
        long high = shape.HomeCentre + shape.Width;
        if (occupant != facility && !shapes[occupant].IsAnchor && !arrangement.Stays(occupant))
        {
            other.BeginAt(occupant);
            other.Aim(low, high);
            return TryFillOtherWith(facility);
        }
        int before = Locate(shape.HomeRow, shape.HomeCentre, facility);
        other.BeginEmpty(before, low, high);
        if (before != facility && before != arrangement[facility].Left)
            return TryFillOtherWith(facility);
        fitter.Slide(facility, shape.HomeCentre - arrangement[facility].Centre);
        return true;
    }

    // One mover goes home, and the move that this saves is spent elsewhere.
    private bool TryReplace()
    {
        if (!TrySendHome(AnyMover()))
            return false;
        int facility = other.Count > 0 && Chance(MoverPercent) ? other.Members[0] : AnyMovable();
        return TryStep(Chance(MoverPercent) ? StepKind.Swap : StepKind.Insert, facility);
    }
}
