using System.Numerics;
using Srflp.Proofs.Certificates;

namespace Srflp.Proofs.Aisle;

/// <summary>
/// Finds the cheapest prices that cover what any pair gains by facing each other. They are the dual values of a
/// transportation problem, in which each facility sends its length to those that face it, or to itself. That is solved
/// by shortest paths, in whole numbers, and the prices cover every pair at every step.
/// </summary>
internal sealed class PriceFinder
{
    private const int MostScaleBits = 20;
    private const int MostGainBits = 58;
    private const int NoSender = -1;

    private readonly int count;
    private readonly long scale;

    // By sender and receiver: the scaled gain for each unit of length. By receiver and sender: the length that is sent.
    private readonly long[][] gains;
    private readonly long[][] received;

    // By facility. The two values of a sender and a receiver add up to at least their gain.
    private readonly long[] senderValues;
    private readonly long[] receiverValues;
    private readonly long[] demands;

    // The tree of one search for a shortest path, by receiver and by sender.
    private readonly long[] distances;
    private readonly int[] reachedFrom;
    private readonly bool[] isSettled;
    private readonly long[] senderDistances;
    private readonly int[] senderReachedFrom;

    private PriceFinder(Problem problem)
    {
        count = problem.Count;
        long largestGain = Math.Max(1, problem.LargestFlow * problem.Lengths.Max());
        scale = 1L << Math.Clamp(MostGainBits - 1 - BitOperations.Log2((ulong)largestGain), 0, MostScaleBits);
        gains = [.. Enumerable.Range(0, count).Select(facility => GainsOf(problem, facility))];
        received = Array.ConvertAll(gains, _ => new long[count]);
        senderValues = Array.ConvertAll(gains, row => row.Max());
        receiverValues = new long[count];
        demands = [.. problem.Lengths];
        distances = new long[count];
        reachedFrom = new int[count];
        isSettled = new bool[count];
        senderDistances = new long[count];
        senderReachedFrom = new int[count];
    }

    /// <summary>If it is stopped, the prices are dearer than they need be.</summary>
    public static FacingPrices Find(Problem problem, Func<bool> mayGoOn)
    {
        var finder = new PriceFinder(problem);
        for (int sender = 0; sender < problem.Count; sender++)
        {
            long supply = problem.Lengths[sender];
            while (supply > 0 && mayGoOn())
                supply -= finder.Send(sender, supply);
        }
        var doubled = finder.senderValues.Zip(finder.receiverValues, (sent, taken) => (BigInteger)sent + taken);
        return new FacingPrices(2 * finder.scale, doubled);
    }

    private long[] GainsOf(Problem problem, int facility)
    {
        long[] row = new long[count];
        foreach (var (other, flow) in problem.Rows.From(facility))
        {
            Int128 longer = Math.Max(problem.Lengths[facility], problem.Lengths[other]);
            Int128 shorter = Math.Min(problem.Lengths[facility], problem.Lengths[other]);
            Int128 numerator = scale * flow * (3 * longer * longer + shorter * shorter);
            Int128 denominator = 4 * longer * shorter;
            row[other] = (long)((numerator + denominator - 1) / denominator);
        }
        return row;
    }

    // Sends as much as one shortest path takes, and returns how much that is.
    private long Send(int first, long supply)
    {
        int last = FindPath(first);
        long length = distances[last];
        for (int facility = 0; facility < count; facility++)
        {
            senderValues[facility] -= Math.Max(0, length - senderDistances[facility]);
            receiverValues[facility] += Math.Max(0, length - distances[facility]);
        }

        long amount = Math.Min(supply, demands[last]);
        for (int sender = reachedFrom[last]; sender != first; sender = reachedFrom[senderReachedFrom[sender]])
            amount = Math.Min(amount, received[senderReachedFrom[sender]][sender]);

        demands[last] -= amount;
        int receiver = last;
        while (true)
        {
            int sender = reachedFrom[receiver];
            received[receiver][sender] += amount;
            if (sender == first)
                return amount;
            receiver = senderReachedFrom[sender];
            received[receiver][sender] -= amount;
        }
    }

    // Dijkstra's search for the nearest receiver that is not full. A full one leads on to its senders, at no cost.
    private int FindPath(int first)
    {
        Array.Fill(distances, long.MaxValue);
        Array.Fill(senderDistances, long.MaxValue);
        Array.Clear(isSettled);
        Reach(first, NoSender, distance: 0);
        while (true)
        {
            int receiver = NearestUnsettled();
            if (demands[receiver] > 0)
                return receiver;
            isSettled[receiver] = true;
            for (int sender = 0; sender < count; sender++)
            {
                if (received[receiver][sender] > 0 && senderDistances[sender] == long.MaxValue)
                    Reach(sender, receiver, distances[receiver]);
            }
        }
    }

    private void Reach(int sender, int from, long distance)
    {
        senderDistances[sender] = distance;
        senderReachedFrom[sender] = from;
        for (int receiver = 0; receiver < count; receiver++)
        {
            long slack = senderValues[sender] + receiverValues[receiver] - gains[sender][receiver];
            if (distance + slack >= distances[receiver])
                continue;
            distances[receiver] = distance + slack;
            reachedFrom[receiver] = sender;
        }
    }

    // Among equals one that is not full ends the search soonest.
    private int NearestUnsettled()
    {
        int nearest = Array.IndexOf(isSettled, false);
        for (int receiver = nearest + 1; receiver < count; receiver++)
        {
            bool winsTie = distances[receiver] == distances[nearest] && demands[receiver] > 0;
            if (!isSettled[receiver] && (distances[receiver] < distances[nearest] || winsTie))
                nearest = receiver;
        }
        return nearest;
    }
}
