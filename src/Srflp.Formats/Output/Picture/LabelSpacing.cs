namespace Srflp.Formats.Output.Picture;

/// <summary>Keeps labels along a line from running into each other.</summary>
internal static class LabelSpacing
{
    /// <summary>
    /// Moves places that are in order as little as keeps them a pitch apart and within the limits. Labels that would
    /// collide form a cluster, which stands at the mean of what they want: the pool-adjacent-violators algorithm.
    /// </summary>
    public static double[] Spread(double[] wanted, double pitch, double least, double most)
    {
        // Each label's place less a pitch for each label before it. Labels are far enough apart if these never fall.
        Stack<Cluster> clusters = [];
        for (int index = 0; index < wanted.Length; index++)
        {
            var cluster = new Cluster(wanted[index] - index * pitch, Count: 1);
            while (clusters.Count > 0 && clusters.Peek().Mean > cluster.Mean)
                cluster = cluster.With(clusters.Pop());
            clusters.Push(cluster);
        }

        double mostForFirst = most - (wanted.Length - 1) * pitch;
        List<double> places = [];
        foreach (var cluster in clusters.Reverse())
        {
            double offset = Math.Min(Math.Max(cluster.Mean, least), mostForFirst);
            for (int member = 0; member < cluster.Count; member++)
                places.Add(offset + places.Count * pitch);
        }
        return [.. places];
    }

    private readonly record struct Cluster(double Sum, int Count)
    {
        public double Mean => Sum / Count;

        public Cluster With(Cluster other) => new(Sum + other.Sum, Count + other.Count);
    }
}
