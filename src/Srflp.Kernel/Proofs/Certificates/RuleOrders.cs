using System.Collections;
using Srflp.Rules;

namespace Srflp.Proofs.Certificates;

/// <summary>The orders of three facilities that the rules leave. Where in doubt, an order is possible.</summary>
internal sealed class RuleOrders
{
    private const int NoChain = -1;

    private readonly int[] earliest;
    private readonly int[] latest;

    // For each facility that a rule names, all that must be to its left, directly or by way of others.
    private readonly BitArray?[] allEarlier;

    // Required neighbours form chains, which stay whole. A chain is known by one of its ends.
    private readonly int[] chainOf;
    private readonly int[] placeInChain;

    public RuleOrders(RuleSet rules, SlotBounds bounds)
    {
        earliest = bounds.Earliest;
        latest = bounds.Latest;
        allEarlier = Closure(bounds.Predecessors);
        chainOf = new int[rules.Count];
        placeInChain = new int[rules.Count];
        Array.Fill(chainOf, NoChain);
        for (int facility = 0; facility < rules.Count; facility++)
        {
            if (rules.Neighbours[facility].Length == 1 && chainOf[facility] == NoChain)
                FollowChain(facility, rules.Neighbours);
        }
    }

    public bool MayBeBetween(int middle, int a, int b)
    {
        if (chainOf[a] != NoChain && chainOf[a] == chainOf[b])
        {
            bool isAfterA = placeInChain[middle] > placeInChain[a];
            bool isAfterB = placeInChain[middle] > placeInChain[b];
            return chainOf[middle] == chainOf[a] && isAfterA != isAfterB;
        }
        return MayStandInOrder(a, middle, b) || MayStandInOrder(b, middle, a);
    }

    /// <summary>Warshall's transitive closure.</summary>
    private static BitArray?[] Closure(int[][] earlier)
    {
        var closure = new BitArray?[earlier.Length];
        int[] constrained = [.. Enumerable.Range(0, earlier.Length).Where(facility => earlier[facility].Length > 0)];
        foreach (int facility in constrained)
        {
            var row = new BitArray(earlier.Length);
            foreach (int other in earlier[facility])
                row[other] = true;
            closure[facility] = row;
        }
        foreach (int via in constrained)
        {
            foreach (int facility in constrained)
            {
                if (closure[facility]![via])
                    closure[facility]!.Or(closure[via]!);
            }
        }
        return closure;
    }

    private void FollowChain(int end, int[][] neighbours)
    {
        int facility = end;
        for (int place = 0; facility >= 0; place++)
        {
            chainOf[facility] = end;
            placeInChain[facility] = place;
            facility = neighbours[facility].FirstOrDefault(neighbour => chainOf[neighbour] == NoChain, -1);
        }
    }

    private bool MayStandInOrder(int left, int middle, int right)
    {
        int firstSlot = Math.Max(earliest[middle], earliest[left] + 1);
        int lastSlot = Math.Min(latest[middle], latest[right] - 1);
        return firstSlot <= lastSlot
            && !MustPrecede(middle, left)
            && !MustPrecede(right, middle)
            && !MustPrecede(right, left);
    }

    private bool MustPrecede(int a, int b) => allEarlier[b] is { } earlier && earlier[a];
}
