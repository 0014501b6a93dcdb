namespace Srflp;

/// <summary>
/// How far right a best layout has to reach, if no flow is negative. Past every position that a rule names, a gap can
/// be closed at no cost until a least distance holds it open.
/// </summary>
/// <remarks>
/// Too near an end gives false proofs and bounds. So every number of a rule counts, unless its <see cref="RuleForm"/>
/// says that it only caps.
/// </remarks>
internal static class UsefulEnd
{
    /// <summary>Where the last facility's clearance has ended in some best layout.</summary>
    /// <param name="instance">The instance.</param>
    /// <param name="rules">The rules.</param>
    /// <param name="startsToday">Today's start of each facility that these rules may hold there.</param>
    public static decimal Of(Instance instance, IReadOnlyList<Constraint> rules, IEnumerable<decimal> startsToday)
    {
        var named = rules.Select(rule => rule.Form.ToOnlyCaps ? rule.From : Math.Max(rule.From, rule.To));
        decimal furthestNamed = named.Concat(startsToday).Append(0).Max();
        decimal heldOpen = rules.Where(rule => !rule.Form.DistanceOnlyCaps).Sum(rule => rule.Distance);
        return furthestNamed + instance.Scale.Length(instance.Problem.RowLength) + heldOpen;
    }
}
