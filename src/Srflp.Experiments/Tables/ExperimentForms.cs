using Srflp.Formats.Files;

namespace Srflp.Experiments.Tables;

/// <summary>The forms in which an experiment is written.</summary>
internal static class ExperimentForms
{
    /// <summary>The names that <c>--table</c> takes.</summary>
    public static readonly string[] Tables = ["text", "csv", "markdown", "latex"];

    private static readonly Form[] Forms =
    [
        new("text", ".txt", (experiment, columns) => TextTable.Render(new PaperTable(experiment, columns))),
        new("csv", ".csv", (experiment, _) => DataTable.Csv(experiment)),
        new("markdown", ".md", (experiment, columns) => MarkdownTable.Render(new PaperTable(experiment, columns))),
        new("latex", ".tex", Latex),
        new("json", ".json", (experiment, _) => DataTable.Json(experiment)),
        new("plot", ".svg", (experiment, _) => TargetPlot.Render(experiment)),
    ];

    /// <summary>Writes an experiment. The columns are those that the user chose for a paper's table, if any.</summary>
    public delegate string Renderer(Experiment experiment, IReadOnlyList<TableColumn>? columns);

    public static Renderer For(string name) => Forms.First(form => form.Name == name).Render;

    public static Renderer ForFile(string path)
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

    private static string Latex(Experiment experiment, IReadOnlyList<TableColumn>? columns) =>
        LatexTable.Render(columns is null ? LatexWidth.Fitted(experiment) : new PaperTable(experiment, columns));

    private sealed record Form(string Name, string Ending, Renderer Render);
}
