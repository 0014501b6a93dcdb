namespace Srflp.Rules;

/// <summary>Cuts rules that cannot hold together down to a few that the user can read.</summary>
internal static class SmallConflict
{
    /// <summary>Drops ever smaller batches, for as long as the rest is still proved infeasible.</summary>
    public static List<Constraint> Among(
        List<Constraint> kept,
        Func<List<Constraint>, bool> isInfeasible,
        Func<bool> mayGoOn
    )
    {
        for (int batch = Math.Max(1, kept.Count / 2); batch > 0; batch /= 2)
        {
            int first = 0;
            while (first < kept.Count && mayGoOn())
            {
                List<Constraint> rest = [.. kept.Take(first), .. kept.Skip(first + batch)];
                if (isInfeasible(rest))
                    kept = rest;
                else
                    first += batch;
            }
        }
        return kept;
    }
}
