using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Weighting;

/// <summary>Distances, turned into flows so that near things come together: the largest less each one.</summary>
internal sealed class DistanceMatrix
{
    private const double NotGiven = double.NaN;

    private readonly Draft draft;
    private readonly int count;
    private readonly double[,] distances;
    private readonly double largest = double.NegativeInfinity;

    public DistanceMatrix(Draft draft)
    {
        this.draft = draft;
        count = draft.Count;
        SizeLimits.RequireMatrixForDistances(count);
        distances = new double[count, count];
        for (int from = 0; from < count; from++)
        {
            for (int to = 0; to < count; to++)
                distances[from, to] = NotGiven;
        }
        foreach (var given in draft.Flows)
        {
            double earlier = distances[given.From, given.To];
            if (!double.IsNaN(earlier) && earlier != given.Amount)
            {
                throw new SrflpException(
                    $"{Pair(given.From, given.To)} have two distances, {earlier} and {given.Amount}"
                );
            }
            distances[given.From, given.To] = given.Amount;
            largest = Math.Max(largest, given.Amount);
        }
    }

    /// <summary>The cells of a matrix of flows. Once they have all been taken, the draft has its warnings.</summary>
    public IEnumerable<Flow> Flows()
    {
        var unlisted = new Tally();
        var touching = new Tally();
        for (int a = 0; a < count; a++)
        {
            for (int b = a + 1; b < count; b++)
            {
                var (there, back) = BothWays(a, b);
                if (double.IsNaN(there))
                {
                    unlisted.Add(a, b);
                    continue;
                }
                if (there == 0)
                    touching.Add(a, b);
                yield return new(a, b, Nearness(there));
                yield return new(b, a, Nearness(back));
            }
        }
        Warn(unlisted, "have no distance, so they get no flow, like the farthest pair");
        Warn(touching, "have the distance 0 or an empty cell, so they get the largest flow");
    }

    /// <summary>A distance that is given in one direction, as in a triangle, holds for the other too.</summary>
    private (double There, double Back) BothWays(int a, int b)
    {
        double there = distances[a, b];
        double back = distances[b, a];
        if (double.IsNaN(there) || (there == 0 && !double.IsNaN(back)))
            return (back, back);
        if (double.IsNaN(back) || back == 0)
            return (there, there);

        // Taking them from the largest would make their noise loom larger.
        if (RoundingNoise.Explains(there, back, largest))
            return ((there + back) / 2, (there + back) / 2);
        return (there, back);
    }

    private double Nearness(double distance) => (double)(ExactDecimal.Of(largest) - ExactDecimal.Of(distance));

    private void Warn(Tally tally, string what)
    {
        if (tally.Count == 0)
            return;
        string others = tally.Count == 1 ? "" : $", and {tally.Count - 1} more pairs,";
        draft.Warnings.Add($"{draft.File}: {Pair(tally.First.A, tally.First.B)}{others} {what}");
    }

    private string Pair(int a, int b) => $"{Name(a)} and {Name(b)}";

    private string Name(int facility) =>
        Phrase.Quote(draft.Names.Count > 0 ? draft.Names[facility] : $"{facility + 1}");

    private sealed class Tally
    {
        public int Count { get; private set; }

        public (int A, int B) First { get; private set; }

        public void Add(int a, int b)
        {
            if (Count == 0)
                First = (a, b);
            Count++;
        }
    }
}
