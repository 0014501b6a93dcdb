using Srflp.Formats.Files;

namespace Srflp.Experiments.Tables;

/// <summary>The forms in which an experiment is written.</summary>
internal static class ExperimentForms
{
    /// <summary>The names that <c>--table</c> takes.</summary>
    public static readonly string[] Tables = ["text", "csv", "markdown", "latex"];

    private static readonly Form[] Forms =
    [
        new("text", ".txt", experiment => TextTable.Render(new PaperTable(experiment))),
        new("csv", ".csv", DataTable.Csv),
        new("markdown", ".md", experiment => MarkdownTable.Render(new PaperTable(experiment))),
        new("latex", ".tex", experiment => LatexTable.Render(new PaperTable(experiment))),
        new("json", ".json", DataTable.Json),
        new("plot", ".svg", TargetPlot.Render),
    ];

    public static Func<Experiment, string> For(string name) => Forms.First(form => form.Name == name).Render;

    public static Func<Experiment, string> ForFile(string path)
    {
        if (path == UserPath.Standard)
            throw new SrflpException("--output cannot be '-', since a name's ending gives the form: try --table");
        foreach (var form in Forms)
        {
            if (path.EndsWith(form.Ending, StringComparison.OrdinalIgnoreCase))
                return form.Render;
        }
        string endings = string.Join(", ", Forms.Select(form => form.Ending));
        throw new SrflpException($"cannot write {path}: the name must end in one of {endings}");
    }

    private sealed record Form(string Name, string Ending, Func<Experiment, string> Render);
}
