namespace Srflp.Solving.Hall;

/// <summary>Whether the machines are simply too long for the hall, in words.</summary>
internal static class Room
{
    /// <summary>What is short, or null if the lengths alone leave room.</summary>
    public static string? Shortage(Instance instance, IReadOnlyList<Constraint> rules, string? unit)
    {
        if (Floor.RightWall(rules) is not { } wall)
            return null;
        decimal[] lengths = [.. Enumerable.Range(0, instance.Count).Select(instance.Length)];
        List<decimal> parts = FreeParts(wall, rules);
        if (Shortage(instance, lengths.Sum(), parts, unit) is { } plain)
            return plain;

        List<decimal> usable = [.. parts.Where(part => part >= lengths.Min())];
        if (Shortage(instance, lengths.Sum(), usable, unit) is { } inUsableParts)
            return $"{inUsableParts} in parts that are long enough for one";
        if (lengths.Max() <= parts.Max())
            return null;
        string longest = instance.Names[Array.IndexOf(lengths, lengths.Max())];
        return $"{longest} needs {Positions.Text(lengths.Max(), unit)}, and the longest free part of the hall has "
            + Positions.Text(parts.Max(), unit);
    }

    // The last machine of each part needs no clearance.
    private static string? Shortage(Instance instance, decimal length, List<decimal> parts, string? unit)
    {
        int clearances = Math.Max(0, instance.Count - Math.Max(1, parts.Count));
        decimal need = length + clearances * instance.Clearance;
        if (need <= parts.Sum())
            return null;
        string withClearance = need > length ? " with their clearance" : "";
        return $"the machines need {Positions.Text(need, unit)}{withClearance}, and the hall has "
            + $"{Positions.Text(parts.Sum(), unit)} free";
    }

    private static List<decimal> FreeParts(decimal wall, IReadOnlyList<Constraint> rules)
    {
        List<decimal> parts = [];
        decimal edge = 0;
        foreach (var stretch in rules.Where(rule => rule.Kind == ConstraintKind.KeepFree).OrderBy(rule => rule.From))
        {
            parts.Add(Math.Min(stretch.From, wall) - edge);
            edge = Math.Max(edge, stretch.To);
        }
        parts.Add(wall - edge);
        return [.. parts.Where(part => part > 0)];
    }
}
