using System.Collections;

namespace Srflp.Proofs.Certificates;

/// <summary>The orders of three pieces that the rules leave. Where in doubt, an order is possible.</summary>
internal sealed class RuleOrders
{
    private readonly RuledRow row;

    // By piece, all that must be to its left, directly or by way of others.
    private readonly BitArray[] allEarlier;

    // By piece, the groups that it is in. Two that must be neighbours are a group too.
    private readonly List<HashSet<int>>[] groupsOf;

    public RuleOrders(RuledRow row, IReadOnlyList<Constraint> rules)
    {
        this.row = row;
        var pieces = Enumerable.Range(0, row.Count);
        allEarlier = [.. pieces.Select(piece => new BitArray(row.Count) { [row.Wall] = piece != row.Wall })];
        groupsOf = [.. pieces.Select(_ => new List<HashSet<int>>())];
        foreach (var rule in rules)
        {
            if (rule.Kind is ConstraintKind.Before or ConstraintKind.DirectlyBefore)
                allEarlier[rule.Other][rule.Facility] = true;
            if (rule.Kind is ConstraintKind.Together or ConstraintKind.NextTo or ConstraintKind.DirectlyBefore)
                AddGroup([.. rule.Facilities]);
        }
        CloseTransitively();
    }

    public bool MayBeBetween(int middle, int a, int b) =>
        !PartsGroup(middle, a, b) && (MayStandInOrder(a, middle, b) || MayStandInOrder(b, middle, a));

    private void AddGroup(HashSet<int> group)
    {
        foreach (int member in group)
            groupsOf[member].Add(group);
    }

    // Warshall's method.
    private void CloseTransitively()
    {
        for (int via = 0; via < row.Wall; via++)
        {
            foreach (var earlier in allEarlier)
            {
                if (earlier[via])
                    earlier.Or(allEarlier[via]);
            }
        }
    }

    // Free stretches and the spare room may lie within a group.
    private bool PartsGroup(int middle, int a, int b)
    {
        foreach (var group in groupsOf[a])
        {
            if (middle < row.Wall && group.Contains(b) && !group.Contains(middle))
                return true;
        }
        return false;
    }

    private bool MayStandInOrder(int left, int middle, int right) =>
        !allEarlier[left][middle]
        && !allEarlier[middle][right]
        && !allEarlier[left][right]
        && row[Amount.Length].HasRoomFor(left, middle, right)
        && row[Amount.Count].HasRoomFor(left, middle, right);
}
