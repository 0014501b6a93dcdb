using System.Runtime.CompilerServices;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Memetic.Sparse;

/// <summary>
/// First orders that follow the shape of sparse flows, one connected component after another. Negative flows play no
/// part.
/// </summary>
internal sealed class GraphStart(Graph graph, int count, Arena arena, WorkCounter work)
{
    private const int Unreached = -1;

    // One start in so many begins at its random root. The others begin at the facility furthest from that.
    private const int StartsPerRandomRoot = 4;

    // Smoothing takes a random number of rounds, up to a few for each level of the breadth-first search.
    private const int FewestRounds = 2;
    private const int MaxRoundsPerLevel = 3;
    private const int MaxRounds = 1000;
    private const int WorkPerSmoothedFacility = 8;

    // The momentum is 1 less this over the depth: a deep component mixes slowly, and needs more of it.
    private const double Damping = 6;

    private readonly Buffer<int> roots = arena.Take<int>(count);
    private readonly Buffer<ulong> sortScratch = arena.Take<ulong>(count);

    // The rest are by facility. A depth is the distance from the root of the last breadth-first search.
    private readonly Buffer<bool> isPlaced = arena.Take<bool>(count);
    private readonly Buffer<int> depths = arena.Take<int>(count);
    private readonly Buffer<double> totalFlows = arena.Take<double>(count);

    // For the spectral order: a coordinate on the line, in this round and the one before.
    private readonly Buffer<double> coordinates = arena.Take<double>(count);
    private readonly Buffer<double> earlierCoordinates = arena.Take<double>(count);

    // For the greedy order: how much the flow across the gap falls if the facility comes next, and its index.
    private readonly Buffer<double> gains = arena.Take<double>(count);
    private readonly Buffer<int> places = arena.Take<int>(count);

    /// <summary>Writes a spectral order, or else a greedy one.</summary>
    public void Fill(Span<int> order, bool spectral, ref RandomStream random)
    {
        random.FillPermutation(roots.Span(0, count));
        isPlaced.Span(0, count).Clear();
        depths.Span(0, count).Fill(Unreached);
        Span<int> unfilled = order;
        foreach (int root in roots.Span(0, count))
        {
            if (isPlaced[root])
                continue;
            int size = BreadthFirst(root, unfilled);
            Span<int> component = unfilled[..size];
            unfilled = unfilled[size..];
            if (size > 2)
                Arrange(component, spectral, ref random);
            foreach (int facility in component)
                isPlaced[facility] = true;
        }
    }

    // The component comes in breadth-first order.
    private void Arrange(Span<int> component, bool spectral, ref RandomStream random)
    {
        foreach (int facility in component)
        {
            totalFlows[facility] = 0;
            foreach (var link in graph[facility])
                totalFlows[facility] += Math.Max(0, link.Flow);
        }
        if (random.NextInt(StartsPerRandomRoot) > 0)
            BreadthFirstAgain(component[^1], component);
        if (spectral)
            OrderSpectrally(component, ref random);
        else
            OrderGreedily(component);
    }

    // Lists the root's component by rising depth, and returns its size.
    private int BreadthFirst(int root, Span<int> queue)
    {
        queue[0] = root;
        depths[root] = 0;
        int size = 1;
        for (int head = 0; head < size; head++)
        {
            int facility = queue[head];
            foreach (var (partner, flow) in graph[facility])
            {
                if (flow <= 0 || depths[partner] != Unreached)
                    continue;
                depths[partner] = depths[facility] + 1;
                queue[size] = partner;
                size++;
            }
        }
        return size;
    }

    private void BreadthFirstAgain(int root, Span<int> component)
    {
        foreach (int facility in component)
            depths[facility] = Unreached;
        BreadthFirst(root, component);
    }

    // Sorts by an approximate Fiedler vector, reached by smoothing the depths. The number of rounds is fixed
    // beforehand, so a repeated eigenvalue cannot stall it: any vector of that eigenspace is a fair start.
    private void OrderSpectrally(Span<int> component, ref RandomStream random)
    {
        int depth = depths[component[^1]];
        int rounds = Math.Min(MaxRounds, FewestRounds + random.NextInt(MaxRoundsPerLevel * depth));
        double momentum = Math.Max(0, 1 - Damping / depth);
        SeedCoordinates(component, ref random);

        Buffer<double> current = coordinates;
        Buffer<double> earlier = earlierCoordinates;
        foreach (int facility in component)
            earlier[facility] = current[facility];
        for (int round = 0; round < rounds && work.Spend(WorkPerSmoothedFacility * component.Length); round++)
        {
            Smooth(component, current, earlier, momentum);
            Buffer<double> next = earlier;
            earlier = current;
            current = next;
        }
        FacilitySort.ByValue(component, current, sortScratch);
    }

    // The depth, with noise to break ties. Half of the starts subtract the depth from a second root, which turns the
    // direction in which the order runs through a mesh.
    private void SeedCoordinates(Span<int> component, ref RandomStream random)
    {
        foreach (int facility in component)
            coordinates[facility] = depths[facility] + random.NextDouble();
        if (random.NextInt(2) != 0)
            return;
        int secondRoot = component[random.NextInt(component.Length)];
        BreadthFirstAgain(secondRoot, component);
        foreach (int facility in component)
            coordinates[facility] -= depths[facility];
    }

    // Moves each coordinate halfway to the mean of its partners', and on by the momentum. The new coordinates
    // overwrite the earlier ones.
    private void Smooth(ReadOnlySpan<int> component, Buffer<double> current, Buffer<double> earlier, double momentum)
    {
        foreach (int facility in component)
        {
            double weightedSum = 0;
            foreach (var (partner, flow) in graph[facility])
                weightedSum += Math.Max(0, flow) * current[partner];
            double partnersMean = weightedSum / totalFlows[facility];
            double halfway = 0.5 * (current[facility] + partnersMean);
            earlier[facility] = (1 + momentum) * halfway - momentum * earlier[facility];
        }
    }

    // Always takes next the facility that adds least to the flow across the gap; of equals, the one that has waited
    // longest. The component is kept in three runs: those placed, the frontier of their partners, and the rest.
    private void OrderGreedily(Span<int> component)
    {
        for (int place = 0; place < component.Length; place++)
        {
            int facility = component[place];
            gains[facility] = -totalFlows[facility];
            places[facility] = place;
        }
        int frontierEnd = 1;
        for (int placed = 0; placed < component.Length && work.Spend(frontierEnd - placed); placed++)
        {
            int chosen = PlaceBestOfFrontier(component, placed, frontierEnd);
            foreach (var (partner, flow) in graph[chosen])
            {
                if (flow <= 0)
                    continue;
                gains[partner] += 2 * flow;
                if (places[partner] < frontierEnd)
                    continue;

                // The partner joins the frontier, by changing places with the first of the rest.
                Put(component, component[frontierEnd], places[partner]);
                Put(component, partner, frontierEnd);
                frontierEnd++;
            }
        }
    }

    // Moves the best facility to the frontier's start, and keeps the others in the order in which they joined it.
    private int PlaceBestOfFrontier(Span<int> component, int frontierStart, int frontierEnd)
    {
        int best = frontierStart;
        for (int place = frontierStart + 1; place < frontierEnd; place++)
        {
            if (gains[component[place]] > gains[component[best]])
                best = place;
        }
        int chosen = component[best];
        for (int place = best; place > frontierStart; place--)
            Put(component, component[place - 1], place);
        Put(component, chosen, frontierStart);
        return chosen;
    }

    [MethodImpl(Hot.Inline)]
    private void Put(Span<int> component, int facility, int place)
    {
        component[place] = facility;
        places[facility] = place;
    }
}
