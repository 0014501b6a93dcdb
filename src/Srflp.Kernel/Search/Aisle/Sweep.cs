#pragma warning disable
using System.Runtime.CompilerServices;
using Srflp.Halls;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Aisle;

internal static class Lab
{
    public static double Get(string name, double value) =>
        Environment.GetEnvironmentVariable(name) is { } text ? double.Parse(text) : value;

    public static int Bands = (int)Get("BANDS", 12),
        Look = (int)Get("LOOK", 8),
        Pop = (int)Get("POP", 8),
        Pat = (int)Get("PAT", 2),
        Grow = (int)Get("GROW", 2),
        MaxBits = (int)Get("MAXBITS", 4);
    public static double Span = Get("SPAN", 3),
        Margin = Get("MARGIN", 1e9),
        PRow = Get("PROW", 0.3),
        PMix = Get("PMIX", 0.3),
        Again = Get("AGAIN", 1e9),
        Shake = Get("SHAKE", 4);

    static Lab()
    {
        Beam.Ways = (int)Get("WAYS", 4);
    }
}

/// <summary>
/// Makes a layout on two rows from an order on one. It places the facilities in the order of their centres, and keeps
/// a beam of labels. Each may take one of the guide's next few facilities, and is ranked by its cost and half of what
/// the rest of the guide costs on one row.
/// </summary>
internal sealed class Sweep<TFlow>
    where TFlow : unmanaged
{
    private const int BandBits = 16;

    private readonly HallProblem hall;
    private readonly bool allowsGaps;
    private readonly WorkCounter work;
    private readonly Guide<TFlow> guide;
    private readonly Beam beam;
    private readonly long reach;
    private readonly double bandsPerLead;
    private readonly int capacity;

    // By slot and then by label, the step that led to it.
    private readonly Buffer<Move> history;
    private readonly TrailStep[] trail;
    private readonly Buffer<(ulong Hash, int Index)> known;

    private Buffer<Ray> rays;
    private Buffer<Ray> nextRays;
    private Remainders<TFlow> remainders;
    private Remainders<TFlow> nextRemainders;
    private int rayCount;
    private int cellBits;
    private long margin;
    private long bestRank;

    public Sweep(HallProblem hall, int mostCellBits, Arena arena, WorkCounter work)
    {
        this.hall = hall;
        this.work = work;
        allowsGaps = hall.AllowsGaps;
        guide = new Guide<TFlow>(hall);
        reach = guide.Halves.Max();
        bandsPerLead = Lab.Bands / (Lab.Span * reach);
        int mostCells = Lab.Bands << mostCellBits;
        capacity = mostCells * Beam.Ways;
        beam = new Beam(mostCells, arena);
        history = arena.Take<Move>((long)hall.Count * capacity);
        trail = new TrailStep[hall.Count];
        known = arena.Take<(ulong, int)>(4096);
        rays = arena.Take<Ray>(capacity);
        nextRays = arena.Take<Ray>(capacity);
        remainders = new(guide, capacity, Lab.Look, arena);
        nextRemainders = new(guide, capacity, Lab.Look, arena);
    }

    /// <summary>Sweeps along an order, and writes the result's order of centres in its place.</summary>
    /// <param name="order">The guide.</param>
    /// <param name="widthBits">Each further bit doubles the beam.</param>
    /// <param name="spots">Takes the layout.</param>
    /// <returns>Twice its cost, or null if the run stopped.</returns>
    public long? Run(Span<int> order, int widthBits, Span<Spot> spots)
    {
        cellBits = widthBits;
        guide.Load(order);
        margin = (long)Math.Min(1e17, 16 * Lab.Margin * Math.Abs((double)guide.RowCost) / (hall.Count * hall.Count));
        remainders.BeginFirst(Lab.Look);
        rays[0] = new Ray(Label.Empty(allowsGaps, reach), Remainder: 0);
        rayCount = 1;
        for (int slot = 0; slot < hall.Count; slot++)
        {
            if (!work.Spend(rayCount * remainders.ChoiceCount))
                return null;
            beam.Clear(Lab.Bands << cellBits);
            bestRank = long.MaxValue / 2;
            for (int ray = 0; ray < rayCount; ray++)
                OfferFollowers(ray);
            MakeNextLayer(history.Slice((nint)slot * capacity, capacity));
        }
        TraceBack(order);
        return Trail.Place(trail, Replay(order), hall.Widths, spots);
    }

    [MethodImpl(Hot.Inline)]
    private static Label Follower(in Label label, in Arrival arrival, Side side) =>
        side switch
        {
            Side.OwnRow => label.InOwnRow(arrival),
            Side.OtherRow => label.InOtherRow(arrival),
            Side.OtherRowAfterWait => label.InOtherRowAfterWait(arrival),
        };

    private void OfferFollowers(int ray)
    {
        var (label, index) = rays[ray];
        Remainder remainder = remainders[index];
        Buffer<Choice> choices = remainders.ChoicesOf(index);
        for (int chosen = 0; chosen < choices.Length; chosen++)
        {
            ref readonly Choice choice = ref choices[chosen];
            var arrival = new Arrival(choice.Half, remainder.Cut, remainder.Cut - choice.Pull, reach, allowsGaps);
            ulong hash = Remainders<TFlow>.HashWith(remainder.Hash, choice.Facility);
            var origin = new Candidate(choice.RestAfter, (uint)hash, (ushort)ray, (byte)chosen, Side.OwnRow);
            Offer(label.InOwnRow(arrival), arrival.CutAfter, origin);
            if (label.MayCross(arrival))
                Offer(label.InOtherRow(arrival), arrival.CutAfter, origin with { Side = Side.OtherRow });
            if (label.GainsByWaitFor(arrival))
                Offer(
                    label.InOtherRowAfterWait(arrival),
                    arrival.CutAfter,
                    origin with
                    {
                        Side = Side.OtherRowAfterWait,
                    }
                );
        }
    }

    [MethodImpl(Hot.Inline)]
    private void Offer(in Label label, long cut, Candidate origin)
    {
        long rank = 2 * label.Cost + cut * (label.Own + label.Other) + origin.Rank;
        if (label.IsOtherRowClosed(reach))
            rank = 2 * (label.Cost + cut * label.Own + origin.Rank);
        rank = rank * 16 + (label.Play == 0 ? 15 : label.Rate * 15 / cut);
        if (rank > bestRank + margin)
            return;
        long lead = label.Lead;
        int band = Math.Min(Lab.Bands - 1, (int)(lead * bandsPerLead));
        uint key = (origin.Key + (uint)lead) * 0x9E3779B9;
        int cell = (band << cellBits) + (int)((ulong)key >> (32 - cellBits));
        if (beam.Wants(cell, rank))
        {
            if (band < Lab.Bands / 3)
                bestRank = Math.Min(bestRank, rank);
            beam.Take(cell, origin with { Rank = rank, Key = key });
        }
    }

    private void MakeNextLayer(Buffer<Move> moves)
    {
        nextRemainders.BeginAfter(remainders);
        int count = 0;

        // The best of each cell come first, so that the next layer's thresholds fall soon.
        for (int way = 0; way < Beam.Ways; way++)
        {
            for (int cell = 0; cell < beam.CellCount; cell++)
            {
                ref readonly Candidate candidate = ref beam.At(cell, way);
                if (candidate.Rank > bestRank + margin)
                    continue;
                var (label, index) = rays[candidate.Parent];
                ref Choice choice = ref remainders.ChoicesOf(index)[candidate.Choice];
                Remainder remainder = remainders[index];
                if (choice.Successor == Remainders<TFlow>.NotMade)
                {
                    ulong hash = Remainders<TFlow>.HashWith(remainder.Hash, choice.Facility);
                    ref var seen = ref known[(nint)(hash & 4095)];
                    if (
                        seen.Hash != hash
                        || seen.Index >= nextRemainders.Count
                        || nextRemainders[seen.Index].Hash != hash
                    )
                        seen = (hash, nextRemainders.Add(remainders, index, candidate.Choice));
                    choice.Successor = seen.Index;
                }
                var arrival = new Arrival(choice.Half, remainder.Cut, remainder.Cut - choice.Pull, reach, allowsGaps);
                nextRays[count] = new Ray(Follower(label, arrival, candidate.Side), choice.Successor);
                moves[count] = new Move(candidate.Parent, (ushort)choice.Facility, candidate.Side);
                count++;
            }
        }
        rayCount = count;
        (rays, nextRays) = (nextRays, rays);
        (remainders, nextRemainders) = (nextRemainders, remainders);
    }

    private Side[] sides => field ??= new Side[hall.Count];

    private void TraceBack(Span<int> order)
    {
        int ray = 0;
        for (int other = 1; other < rayCount; other++)
        {
            if (rays[other].Label.Cost < rays[ray].Label.Cost)
                ray = other;
        }
        for (int slot = hall.Count - 1; slot >= 0; slot--)
        {
            Move move = history[(nint)slot * capacity + ray];
            order[slot] = move.Facility;
            sides[slot] = move.Side;
            ray = move.Parent;
        }
    }

    private Label Replay(ReadOnlySpan<int> order)
    {
        guide.Load(order);
        Label label = Label.Empty(allowsGaps, reach);
        long cut = 0;
        for (int slot = 0; slot < hall.Count; slot++)
        {
            var arrival = new Arrival(guide.Halves[order[slot]], cut, cut - guide.Pulls[slot], reach, allowsGaps);
            trail[slot] = new TrailStep(order[slot], Crosses: sides[slot] != Side.OwnRow, cut, label);
            label = Follower(label, arrival, sides[slot]);
            cut = arrival.CutAfter;
        }
        return label;
    }

    private readonly record struct Ray(Label Label, int Remainder);

    private readonly record struct Move(ushort Parent, ushort Facility, Side Side);
}
