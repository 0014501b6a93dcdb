using Srflp.Experiments.Records;

namespace Srflp.Experiments.Tables;

/// <summary>A way of solving: a group of columns in a comparison, and a curve of a plot.</summary>
/// <param name="Name">The label or method, with the options that tell it from its like.</param>
/// <param name="Options">All of its options, in words.</param>
internal sealed record Setting(string Name, string Options)
{
    /// <summary>
    /// The setting of each run's options. An option splits a method into settings only if some instance was run with
    /// two values of it. So a target or time limit that is chosen for each instance leaves the method in one piece.
    /// </summary>
    public static Dictionary<RunOptions, Setting> Of(IEnumerable<RunRecord> runs)
    {
        Dictionary<RunOptions, Setting> settings = [];
        foreach (var family in runs.GroupBy(LabelOrMethod))
        {
            var optionsByProblem = family.GroupBy(ProblemKey.Of, run => run.Options).ToList();
            var allOptions = optionsByProblem.SelectMany(options => options).Distinct().ToList();
            var usedNames = allOptions.SelectMany(options => options.SolverNames).Distinct();
            string[] names = [.. RunOptions.MethodFirst(usedNames)];
            string[] splitting = [.. names.Where(name => optionsByProblem.Any(options => Varies(options, name)))];

            foreach (var alike in allOptions.GroupBy(options => options.Describe(splitting)))
            {
                string name = alike.Key == "" ? family.Key : $"{family.Key} ({alike.Key})";
                var setting = new Setting(name, Describe([.. alike], names));
                foreach (var options in alike)
                    settings[options] = setting;
            }
        }
        return settings;
    }

    private static string LabelOrMethod(RunRecord run) => run.Options["label"] ?? run.Options["method"] ?? "auto";

    private static bool Varies(IEnumerable<RunOptions> all, string name) =>
        all.Distinct().DistinctBy(options => options[name]).Count() > 1;

    /// <summary>The options of one setting, as in <c>method els, target by instance</c>.</summary>
    private static string Describe(List<RunOptions> alike, string[] names)
    {
        List<string> words = [];
        foreach (string name in names.Where(name => name != "label"))
        {
            if (Varies(alike, name))
                words.Add($"{RunOptions.FlagOf(name)} by instance");
            else if (alike[0][name] is not null)
                words.Add(alike[0].Describe([name]));
        }
        return string.Join(", ", words);
    }
}
