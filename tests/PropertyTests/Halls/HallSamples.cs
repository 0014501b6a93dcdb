namespace Srflp.Tests;

/// <summary>
/// Draws a small hall. Most rules hold in one hidden layout, so many mixes can be met and some cannot.
/// </summary>
internal sealed class HallSamples
{
    private static readonly decimal[] Steps = [1, 0.5m, 0.001m];

    private readonly Random random;
    private readonly PlainHall hall;
    private readonly Floor floor;
    private readonly Place[] hidden;
    private readonly int wall;

    private HallSamples(Sample sample, Floor floor, int mostSpare)
    {
        random = new Random(sample.Seed);
        this.floor = floor;
        int count = sample.Count;

        // With even lengths and half steps, the rules have more decimals than the lengths.
        int factor = floor.HasTwoRows || (count <= 4 && random.Next(2) == 0) ? 2 : 1;
        int[] lengths = [.. Enumerable.Range(0, count).Select(_ => factor * random.Next(1, 4))];
        int clearance = random.Next(3) == 0 ? random.Next(1, 3) : 0;
        int spare = floor.AllowsGaps ? random.Next(mostSpare + 1) : 0;
        hidden = DrawLayout(lengths, clearance, spare);
        int RowLength(IGrouping<int, int> row) => row.Sum(facility => lengths[facility] + clearance) - clearance;
        wall = Enumerable.Range(0, count).GroupBy(facility => hidden[facility].Row).Max(RowLength) + spare;

        Place[] today = random.Next(3) == 0 ? [.. hidden] : DrawLayout(lengths, clearance, spare);
        if (random.Next(6) == 0)
            Nudge(ref today[random.Next(count)], random);
        hall = new PlainHall(lengths, DrawFlows(sample), clearance, today, Steps[random.Next(Steps.Length)])
        {
            Rules = [],
        };
    }

    public static PlainHall Draw(Sample sample, Floor floor, int mostSpare = 5, int mostRules = 5)
    {
        var samples = new HallSamples(sample, floor, mostSpare);
        Constraint[] ofFloor = samples.DrawFloor();
        var draws = Enumerable.Range(0, samples.random.Next(mostRules + 1));
        var others = floor.HasTwoRows
            ? draws.SelectMany(_ => samples.DrawForTwoRows()).Where(rule => floor.Objection(rule) is null)
            : draws.Select(_ => samples.DrawInMetres()).Concat(samples.DrawOnOrder(sample));
        return samples.hall with { Rules = [.. ofFloor, .. others] };
    }

    /// <summary>The hall with some facilities that are new, and mostly with a budget of moves.</summary>
    public static PlainHall WithNewFacilities(PlainHall hall, int seed)
    {
        var random = new Random(seed);
        var shuffled = Enumerable.Range(0, hall.Count).OrderBy(_ => random.Next());
        int[] absent = [.. shuffled.Take(Math.Min(random.Next(1, 3), hall.Count - 1)).Order()];
        var rules = hall.Rules.Where(rule => !(rule.NeedsStart && rule.Facilities.Any(absent.Contains)));
        if (!hall.Has(ConstraintKind.NoGaps))
            rules = rules.Append(Constraint.MoveAtMost(random.Next(4) == 0 ? hall.Count : random.Next(2)));
        return hall with { Rules = [.. rules], New = absent };
    }

    public static void Nudge(ref Place place, Random random) =>
        place = place with { Start = place.Start + random.Next(-2, 3) };

    private Constraint[] DrawFloor()
    {
        const int MostWithoutWall = 3;
        if (!floor.AllowsGaps)
            return [Constraint.TwoRows(), Constraint.NoGaps()];
        bool needsWall = hall.Count > MostWithoutWall || hall.Flows.Cast<int>().Any(flow => flow < 0);
        Constraint[] walls = needsWall || random.Next(2) == 0 ? [Constraint.Hall(Length(wall))] : [];
        if (floor.HasTwoRows)
            return [Constraint.TwoRows(), .. walls];
        return walls.Length > 0 ? walls : [Constraint.MoveAtMost(hall.Count)];
    }

    private Constraint[] DrawOnOrder(Sample sample) =>
        random.Next(2) == 0 ? [] : sample.Rules(2, sample.Seed % 5 == 0 ? null : hall.RowOf(0, hidden));

    private int[,] DrawFlows(Sample sample)
    {
        int[,] flows = new int[sample.Count, sample.Count];
        for (int a = 0; a < sample.Count; a++)
        {
            for (int b = 0; b < a; b++)
            {
                flows[a, b] = sample.Kind switch
                {
                    FlowKind.Mixed or FlowKind.Zero => random.Next(-6, 10),
                    FlowKind.Negative => -random.Next(10),
                    FlowKind.Sparse => random.Next(3) == 0 ? random.Next(100) : 0,
                    _ => random.Next(10),
                };
                flows[b, a] = flows[a, b];
            }
        }
        return flows;
    }

    // The rows mostly take turns, since a hall that is long enough for one row has very many layouts.
    private Place[] DrawLayout(int[] lengths, int clearance, int spare)
    {
        var places = new Place[lengths.Length];
        int[] edges = new int[floor.RowCount];
        int[] spares = [spare, spare];
        foreach (int facility in Enumerable.Range(0, lengths.Length).OrderBy(_ => random.Next()))
        {
            int row = random.Next(6) == 0 ? random.Next(floor.RowCount) : Array.IndexOf(edges, edges.Min());
            int gap = random.Next(2) * random.Next(spares[row] + 1);
            spares[row] -= gap;
            places[facility] = new Place(edges[row] + gap, row + 1);
            edges[row] += gap + lengths[facility] + clearance;
        }
        return places;
    }

    private int[] Shuffled(IEnumerable<int> facilities) => [.. facilities.OrderBy(_ => random.Next())];

    private Constraint DrawInMetres()
    {
        int[] shuffled = Shuffled(Enumerable.Range(0, hall.Count));
        int one = shuffled[0];
        int other = shuffled[^1];
        int miss = random.Next(6) == 0 ? random.Next(1, 4) : 0;
        int start = hidden[one].Start;
        int end = start + hall.Lengths[one];
        int gap = hall.Gap(one, other, hidden);
        return random.Next(hall.Count == 1 ? 6 : 11) switch
        {
            0 or 1 => DrawStretch(end + miss, hidden[one].Row),
            2 => Constraint.StartsAt(one, Length(start + miss)),
            3 => Constraint.Stays(one),
            4 => Constraint.Between(one, Length(start - random.Next(4)), Length(end + random.Next(4) + miss)),
            5 => Constraint.MoveAtMost(random.Next(hall.Count + 1)),
            6 or 7 => Constraint.AtLeastApart(one, other, Length(gap + miss - random.Next(2))),
            8 or 9 => Constraint.AtMostApart(one, other, Length(gap - miss + random.Next(2))),
            _ => Constraint.Together(shuffled.Take(random.Next(2, (floor.HasTwoRows ? 2 : hall.Count) + 1))),
        };
    }

    private Constraint DrawStretch(int from, int row)
    {
        int to = from + random.Next(1, 3);
        return floor.HasTwoRows && random.Next(3) > 0
            ? Constraint.KeepFreeInRow(Length(from), Length(to), row)
            : Constraint.KeepFree(Length(from), Length(to));
    }

    private Constraint[] DrawForTwoRows()
    {
        if (floor.AllowsGaps && random.Next(2) == 0)
            return [DrawInMetres()];
        int[] shuffled = Shuffled(Enumerable.Range(0, hall.Count));
        bool isPlanted = random.Next(6) > 0;
        int one = shuffled[0];
        int other = shuffled[^1];
        int[] row = isPlanted ? hall.RowOf(one, hidden) : shuffled;
        int[] run = [.. row.Skip(random.Next(row.Length - 1)).Take(random.Next(2, 4))];
        bool isInOrder = hall.TwiceCentre(one, hidden) <= hall.TwiceCentre(other, hidden);
        return random.Next(row.Length == 1 ? 7 : 11) switch
        {
            0 => [Constraint.First(row[0])],
            1 => [Constraint.Last(row[^1])],
            2 => [Constraint.InRow(one, isPlanted ? hidden[one].Row : random.Next(1, 3))],
            3 or 4 => [isInOrder || !isPlanted ? Constraint.Before(one, other) : Constraint.Before(other, one)],
            5 => [Constraint.Before(one, other), Constraint.Before(other, one)],
            6 => [Constraint.DifferentRows(one, shuffled.Except(row).FirstOrDefault(other))],
            7 => [Constraint.SameRow(Shuffled(row).Take(random.Next(2, 4)))],
            8 => [Constraint.Together(Shuffled(run))],
            9 => [Constraint.NextTo(run[1], run[0])],
            _ => [Constraint.DirectlyBefore(run[0], run[1])],
        };
    }

    private decimal Length(int steps) => Math.Max(0, steps) * hall.Step;
}
