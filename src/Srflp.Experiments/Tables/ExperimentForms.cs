namespace Srflp.Experiments.Tables;

/// <summary>The forms in which an experiment is written.</summary>
internal static class ExperimentForms
{
    public static readonly string[] Tables = ["text", "csv", "markdown", "latex"];

    private static readonly (string Name, string Ending, Func<Experiment, string> Render)[] Forms =
    [
        ("text", ".txt", experiment => TableText.Plain(new(experiment))),
        ("csv", ".csv", TableData.Csv),
        ("markdown", ".md", experiment => TableText.Markdown(new(experiment))),
        ("latex", ".tex", experiment => TableLatex.Render(new(experiment))),
        ("json", ".json", TableData.Json),
        ("plot", ".svg", TargetPlot.Render),
    ];

    public static Func<Experiment, string> For(string name) => Forms.First(form => form.Name == name).Render;

    public static Func<Experiment, string> ForFile(string path) =>
        Forms.FirstOrDefault(form => path.EndsWith(form.Ending, StringComparison.OrdinalIgnoreCase)).Render
        ?? throw new SrflpException(
            $"cannot write {path}: the name must end in one of {string.Join(", ", Forms.Select(form => form.Ending))}"
        );
}
