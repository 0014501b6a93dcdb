namespace Srflp.Solving.Hall;

/// <summary>Whether the machines are simply too long for the hall, or for their row of it, in words.</summary>
internal static class Room
{
    /// <summary>What is short, or null if the lengths alone leave room.</summary>
    public static string? Shortage(Instance instance, IReadOnlyList<Constraint> rules, string? unit)
    {
        if (Floor.RightWall(rules) is not { } wall)
            return null;
        int[] rows = [.. Enumerable.Range(1, Floor.Of(rules).RowCount)];
        List<decimal> parts = [.. rows.SelectMany(row => FreeParts(wall, rules, row))];
        var whole = new Demand([.. Enumerable.Range(0, instance.Count)], "the machines", "the hall", parts);
        if (rows.Length == 1)
            return Shortage(instance, whole, unit);

        Demand OfRow(int row)
        {
            var ownRules = rules.Where(rule => rule.Kind == ConstraintKind.InRow && rule.Row == row);
            int[] facilities = [.. ownRules.Select(rule => rule.Facility).Distinct()];
            return new Demand(facilities, $"the machines of row {row}", $"row {row}", FreeParts(wall, rules, row));
        }

        Demand[] demands = [whole with { Where = "the hall, in its two rows," }, .. rows.Select(OfRow)];
        return demands.Select(demand => Shortage(instance, demand, unit)).FirstOrDefault(words => words is not null);
    }

    private static string? Shortage(Instance instance, Demand demand, string? unit)
    {
        if (demand.Facilities.Length == 0)
            return null;
        if (TotalShortage(instance, demand, unit) is { } plain)
            return plain;

        decimal shortest = demand.Facilities.Min(instance.Length);
        var usable = demand with { Parts = [.. demand.Parts.Where(part => part >= shortest)] };
        if (TotalShortage(instance, usable, unit) is { } inUsableParts)
            return $"{inUsableParts} in parts that are long enough for one";
        int longest = demand.Facilities.MaxBy(instance.Length);
        if (instance.Length(longest) <= demand.Parts.Max())
            return null;
        return $"{instance.Names[longest]} needs {Positions.Text(instance.Length(longest), unit)}, and the longest "
            + $"free part of {demand.Where} has {Positions.Text(demand.Parts.Max(), unit)}";
    }

    // The last machine of each part needs no clearance.
    private static string? TotalShortage(Instance instance, Demand demand, string? unit)
    {
        decimal length = demand.Facilities.Sum(instance.Length);
        int clearances = Math.Max(0, demand.Facilities.Length - Math.Max(1, demand.Parts.Count));
        decimal need = length + clearances * instance.Clearance;
        if (need <= demand.Parts.Sum())
            return null;
        string withClearance = need > length ? " with their clearance" : "";
        return $"{demand.Who} need {Positions.Text(need, unit)}{withClearance}, and {demand.Where} has "
            + $"{Positions.Text(demand.Parts.Sum(), unit)} free";
    }

    private static List<decimal> FreeParts(decimal wall, IReadOnlyList<Constraint> rules, int row)
    {
        List<decimal> parts = [];
        decimal edge = 0;
        foreach (var stretch in rules.Where(rule => rule.IsFreeStretchIn(row)).OrderBy(rule => rule.From))
        {
            parts.Add(Math.Min(stretch.From, wall) - edge);
            edge = Math.Max(edge, stretch.To);
        }
        parts.Add(wall - edge);
        return [.. parts.Where(part => part > 0)];
    }

    // Some facilities, and the lengths of the free parts in which they must stand, with words for both.
    private sealed record Demand(int[] Facilities, string Who, string Where, List<decimal> Parts);
}
