using Srflp.Runtime;

namespace Srflp.Search.Hall;

/// <summary>Makes the sequence that an annealing begins from, out of a wanted start for each facility.</summary>
internal sealed class Arranger(PieceSet set)
{
    private readonly long[] wanted = new long[set.Hall.Count];

    /// <summary>Everything as near as may be to these starts, which need not obey any rule.</summary>
    public void Follow(long[] starts, Sequence sequence)
    {
        long TwiceCentre(int piece) =>
            set.IsAnchor(piece) ? set.TwiceCentreOfAnchor(piece) : 2 * starts[piece] + set[piece].Width;
        sequence.Load([.. Enumerable.Range(0, set.Count).OrderBy(TwiceCentre)]);
        foreach (int facility in set.Movable)
        {
            if (starts[facility] == set.Hall.Today?[facility].Start)
                sequence.Hold(facility);
        }
    }

    /// <summary>
    /// The facilities in the order of these starts, but each in its range, and near those that it must be near.
    /// They are packed round the anchors from the left, so that they fit if there is room to spare.
    /// </summary>
    public void Pack(long[] starts, Sequence sequence)
    {
        foreach (int facility in Enumerable.Range(0, wanted.Length))
            wanted[facility] = Math.Clamp(starts[facility], set[facility].Range.Low, set[facility].Range.High);
        foreach (var rule in set.Hall.Distances)
        {
            if (!rule.IsLeast && Math.Abs(wanted[rule.One] - wanted[rule.Other]) > rule.Distance)
                Gather([rule.One, rule.Other]);
        }
        foreach (int[] group in set.Hall.Groups)
            Gather(group);

        List<int> order = [];
        Queue<int> anchors = new(set.Anchors);
        long edge = 0;
        foreach (int facility in set.Movable.OrderBy(facility => wanted[facility]))
        {
            while (anchors.TryPeek(out int anchor) && edge + set[facility].Width > set[anchor].Range.High)
            {
                order.Add(anchors.Dequeue());
                edge = set[anchor].Range.Low + set[anchor].Width;
            }
            order.Add(facility);
            edge += set[facility].Width;
        }
        sequence.Load([.. order, .. anchors]);
    }

    public void Shuffle(Sequence sequence, ref RandomStream random)
    {
        long[] starts = new long[wanted.Length];
        foreach (int facility in set.Movable)
            starts[facility] = (long)(random.NextDouble() * set.Hall.End);
        Pack(starts, sequence);
    }

    /// <summary>
    /// What the first parent has in a random part of the hall keeps its place. The other facilities fill the rest in
    /// the order of the second parent.
    /// </summary>
    public void Cross(long[] first, long[] second, Sequence sequence, ref RandomStream random)
    {
        long[] starts = [.. first];
        long end = first.Max();
        long from = (long)((random.NextDouble() - 0.25) * end);
        long to = from + (long)((0.25 + random.NextDouble() / 2) * end);
        int[] others = [.. set.Movable.Where(facility => first[facility] < from || first[facility] > to)];
        if (set.Hall.HasBudget)
        {
            foreach (int facility in others)
                starts[facility] = second[facility];
        }
        else
        {
            Refill(starts, others, second);
        }
        Follow(starts, sequence);
    }

    private void Gather(int[] group)
    {
        int leader = group.FirstOrDefault(set.IsAnchor, group[0]);
        foreach (int member in group)
            wanted[member] = wanted[leader];
    }

    // By the sign of the covariance of their starts.
    private static bool FaceTheSameWay(long[] first, long[] second)
    {
        double mean = first.Average(start => (double)start);
        return first.Zip(second, (one, other) => (one - mean) * other).Sum() >= 0;
    }

    private void Refill(long[] starts, int[] others, long[] second)
    {
        long[] places = [.. others.Select(facility => starts[facility]).Order()];
        long[] widthsBefore = new long[others.Length];
        long width = 0;
        foreach (var (rank, facility) in others.OrderBy(facility => starts[facility]).Index())
        {
            widthsBefore[rank] = width;
            width += set[facility].Width;
        }

        // A facility takes the place that had as much width to its left as it has now.
        width = 0;
        int direction = FaceTheSameWay(starts, second) ? 1 : -1;
        foreach (int facility in others.OrderBy(facility => direction * second[facility]))
        {
            long middle = width + set[facility].Width / 2;
            int found = Array.BinarySearch(widthsBefore, middle);
            int rank = found >= 0 ? found : ~found - 1;
            starts[facility] = places[rank] + width - widthsBefore[rank];
            width += set[facility].Width;
        }
    }
}
