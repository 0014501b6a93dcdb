namespace Srflp.Tests;

/// <summary>
/// Draws a small hall. Most rules hold in one hidden layout, so many mixes can be met and some cannot.
/// </summary>
internal sealed class HallSamples
{
    private static readonly decimal[] Steps = [1, 0.5m, 0.001m];

    private readonly Random random;
    private readonly PlainHall hall;
    private readonly int[] hidden;
    private readonly int wall;

    private HallSamples(Sample sample, int mostSpare)
    {
        random = new Random(sample.Seed);
        int count = sample.Count;

        // With even lengths and half steps, the rules have more decimals than the lengths.
        int factor = count <= 4 ? random.Next(1, 3) : 1;
        int[] lengths = [.. Enumerable.Range(0, count).Select(_ => factor * random.Next(1, 4))];
        int clearance = random.Next(3) == 0 ? random.Next(1, 3) : 0;
        int spare = random.Next(mostSpare + 1);
        wall = lengths.Sum() + (count - 1) * clearance + spare;
        hidden = DrawLayout(lengths, clearance, spare);
        int[] today = random.Next(3) == 0 ? [.. hidden] : DrawLayout(lengths, clearance, spare);
        if (random.Next(6) == 0)
            today[random.Next(count)] += random.Next(-2, 3);
        hall = new PlainHall(lengths, DrawFlows(sample), clearance, today, Steps[random.Next(Steps.Length)])
        {
            Rules = [],
        };
    }

    public static PlainHall Draw(Sample sample, int mostSpare = 5, int mostRules = 5)
    {
        const int MostWithoutWall = 3;
        var samples = new HallSamples(sample, mostSpare);
        PlainHall hall = samples.hall;
        bool needsWall = hall.Count > MostWithoutWall || hall.Flows.Cast<int>().Any(flow => flow < 0);
        Constraint first =
            needsWall || samples.random.Next(2) == 0
                ? Constraint.Hall(samples.wall * hall.Step)
                : Constraint.MoveAtMost(hall.Count);
        var inMetres = Enumerable.Range(0, samples.random.Next(mostRules + 1)).Select(_ => samples.DrawRule());
        int[] hiddenOrder = [.. Enumerable.Range(0, hall.Count).OrderBy(facility => samples.hidden[facility])];
        var onOrder = samples.random.Next(2) == 0 ? [] : sample.Rules(2, sample.Seed % 5 == 0 ? null : hiddenOrder);
        return hall with { Rules = [first, .. inMetres, .. onOrder] };
    }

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

    private int[] DrawLayout(int[] lengths, int clearance, int spare)
    {
        int[] starts = new int[lengths.Length];
        int edge = 0;
        foreach (int facility in Enumerable.Range(0, lengths.Length).OrderBy(_ => random.Next()))
        {
            int gap = random.Next(2) * random.Next(spare + 1);
            spare -= gap;
            starts[facility] = edge + gap;
            edge = starts[facility] + lengths[facility] + clearance;
        }
        return starts;
    }

    private Constraint DrawRule()
    {
        int[] shuffled = [.. Enumerable.Range(0, hall.Count).OrderBy(_ => random.Next())];
        int one = shuffled[0];
        int other = shuffled[^1];
        int miss = random.Next(6) == 0 ? random.Next(1, 4) : 0;
        int start = hidden[one];
        int end = start + hall.Lengths[one];
        int gap = hall.Gap(one, other, hidden);
        return random.Next(hall.Count == 1 ? 6 : 11) switch
        {
            0 or 1 => DrawStretch(end + miss),
            2 => Constraint.StartsAt(one, Length(start + miss)),
            3 => Constraint.Stays(one),
            4 => Constraint.Between(one, Length(start - random.Next(4)), Length(end + random.Next(4) + miss)),
            5 => Constraint.MoveAtMost(random.Next(hall.Count + 1)),
            6 or 7 => Constraint.AtLeastApart(one, other, Length(gap + miss - random.Next(2))),
            8 or 9 => Constraint.AtMostApart(one, other, Length(gap - miss + random.Next(2))),
            _ => Constraint.Together(shuffled.Take(random.Next(2, hall.Count + 1))),
        };
    }

    private Constraint DrawStretch(int from) => Constraint.KeepFree(Length(from), Length(from + random.Next(1, 3)));

    private decimal Length(int steps) => Math.Max(0, steps) * hall.Step;
}
