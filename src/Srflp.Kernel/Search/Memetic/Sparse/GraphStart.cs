using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Memetic.Sparse;

/// <summary>
/// First orders that follow the shape of sparse flows, one connected part after another. Negative flows play no part.
/// </summary>
internal sealed class GraphStart(Graph graph, int count, Arena arena, WorkCounter workCounter)
{
    private const int MaxRounds = 1000;

    private readonly Buffer<int> depths = arena.Take<int>(count),
        roots = arena.Take<int>(count);
    private readonly Buffer<bool> placed = arena.Take<bool>(count);
    private readonly Buffer<double> values = arena.Take<double>(count),
        previous = arena.Take<double>(count),
        weights = arena.Take<double>(count);
    private readonly Buffer<ulong> keys = arena.Take<ulong>(count);

    public void Fill(Span<int> order, bool spectral, ref RandomStream random)
    {
        random.FillPermutation(roots.Span(0, count));
        placed.Span(0, count).Clear();
        depths.Span(0, count).Fill(-1);
        foreach (int root in roots.Span(0, count))
        {
            if (placed[root])
                continue;
            Span<int> part = order[..Explore(root, order)];
            order = order[part.Length..];
            if (part.Length > 2)
                Arrange(part, spectral, ref random);
            foreach (int a in part)
                placed[a] = true;
        }
    }

    private void Arrange(Span<int> part, bool spectral, ref RandomStream random)
    {
        foreach (int a in part)
        {
            weights[a] = 0;
            foreach (var link in graph[a])
                weights[a] += Math.Max(0, link.Flow);
        }
        if (random.NextInt(4) > 0)
            Explore(part[^1], part, again: true);
        if (spectral)
            Smooth(part, ref random);
        else
            Grow(part);
    }

    // Breadth first: lists the root's part by distance from it, and returns its size.
    private int Explore(int root, Span<int> queue, bool again = false)
    {
        if (again)
            foreach (int a in queue)
                depths[a] = -1;
        (queue[0], depths[root]) = (root, 0);
        int size = 1;
        for (int head = 0; head < size; head++)
            foreach (var (b, flow) in graph[queue[head]])
                if (flow > 0 && depths[b] < 0)
                    (queue[size++], depths[b]) = (b, depths[queue[head]] + 1);
        return size;
    }

    // Approaches the Fiedler vector from the depths, by averaging over neighbours with momentum. The number of rounds
    // is fixed beforehand, so a repeated eigenvalue cannot stall it: any vector of that eigenspace is a fair start.
    private void Smooth(Span<int> part, ref RandomStream random)
    {
        int depth = depths[part[^1]],
            rounds = Math.Min(MaxRounds, 2 + random.NextInt(3 * depth));
        foreach (int a in part)
            values[a] = depths[a] + random.NextDouble();
        if (random.NextInt(2) == 0)
        {
            Explore(part[random.NextInt(part.Length)], part, again: true);
            foreach (int a in part)
                values[a] -= depths[a];
        }
        Buffer<double> current = values,
            other = previous;
        double momentum = Math.Max(0, 1 - 6.0 / depth);
        foreach (int a in part)
            other[a] = current[a];
        for (int round = 0; round < rounds && workCounter.Spend(8 * part.Length); round++)
        {
            foreach (int a in part)
            {
                double sum = 0;
                foreach (var (b, flow) in graph[a])
                    sum += Math.Max(0, flow) * current[b];
                other[a] = (1 + momentum) * 0.5 * (current[a] + sum / weights[a]) - momentum * other[a];
            }
            Buffer<double> spare = current;
            current = other;
            other = spare;
        }
        Sorting.ByValue(part, current, keys);
    }

    // Always takes next the facility that adds least to the flow across the gap; of equals, the one that has waited
    // longest.
    private void Grow(Span<int> part)
    {
        Buffer<double> gains = values;
        Buffer<int> places = depths;
        for (int k = 0; k < part.Length; k++)
            (gains[part[k]], places[part[k]]) = (-weights[part[k]], k);
        for (int filled = 0, front = 1; filled < part.Length && workCounter.Spend(front - filled); filled++)
        {
            int best = filled;
            for (int k = filled + 1; k < front; k++)
                if (gains[part[k]] > gains[part[best]])
                    best = k;
            int a = part[best];
            for (int k = best; k > filled; k--)
                places[part[k] = part[k - 1]] = k;
            places[part[filled] = a] = filled;
            foreach (var (b, flow) in graph[a])
            {
                if (flow <= 0)
                    continue;
                gains[b] += 2 * flow;
                if (places[b] < front)
                    continue;
                places[part[places[b]] = part[front]] = places[b];
                places[part[front] = b] = front++;
            }
        }
    }
}
