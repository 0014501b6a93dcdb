namespace Srflp.Search.Multilevel;

/// <summary>
/// Chooses how to improve a layout that has no mate, by what each recipe has lately gained for its work. Close cycles
/// pay on a mesh, hotter ones and rebuilding on a tree, and reheating on a random graph.
/// </summary>
internal sealed class RecipeScores(Problem problem)
{
    // A recipe that has not been tried is expected to gain this share of the cost, for the work of one cycle.
    private const double ExpectedGain = 0.002;

    private static readonly Recipe[] Recipes = [Recipe.CloseCycle, Recipe.Cycle, Recipe.Rebuild, Recipe.Reheat];

    private readonly Dictionary<Recipe, double> scores = [];

    public Recipe Best(bool isTangled)
    {
        Recipe first = isTangled ? Recipe.Reheat : Recipe.CloseCycle;
        return scores.ContainsKey(first) ? Recipes.MaxBy(Score) : first;
    }

    public void Record(Job job)
    {
        if (job.FirstParent is not { } parent)
            return;
        double gain = Math.Max(0, parent.TwiceCost - job.Result!.TwiceCost) / (1.0 + Math.Abs(parent.TwiceCost));
        double cycles = (1 + job.Work) / Tuning.WorkOfCycle(problem);

        // The latest result counts as much as all earlier ones.
        scores[job.Recipe] = (Score(job.Recipe) + gain / cycles) / 2;
    }

    private double Score(Recipe recipe) => scores.GetValueOrDefault(recipe, ExpectedGain);
}
