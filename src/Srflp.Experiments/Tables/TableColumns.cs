namespace Srflp.Experiments.Tables;

/// <summary>The names of a paper's columns, and which of them a table has unless the user chooses.</summary>
internal static class TableColumns
{
    private static readonly (TableColumn Column, string Word, string Heading)[] All =
    [
        (TableColumn.Instance, "instance", "instance"),
        (TableColumn.Size, "n", "n"),
        (TableColumn.Known, "known", "known"),
        (TableColumn.Best, "best", "best"),
        (TableColumn.Mean, "mean", "mean"),
        (TableColumn.Worst, "worst", "worst"),
        (TableColumn.Deviation, "deviation", "deviation"),
        (TableColumn.BestGap, "best-gap", "best gap %"),
        (TableColumn.MeanGap, "mean-gap", "mean gap %"),
        (TableColumn.Bound, "bound", "bound"),
        (TableColumn.ProvedGap, "proved-gap", "proved gap %"),
        (TableColumn.Hits, "hits", "hits"),
        (TableColumn.TimeToBest, "to-best", "to best s"),
        (TableColumn.RunTime, "run", "run s"),
    ];

    /// <summary>The words that <c>--table-columns</c> takes.</summary>
    public static string Words => string.Join(", ", All.Skip(1).Select(entry => entry.Word));

    public static string Word(this TableColumn column) => All.First(entry => entry.Column == column).Word;

    public static string Heading(this TableColumn column) => All.First(entry => entry.Column == column).Heading;

    public static bool IsOfSetting(this TableColumn column) => column > TableColumn.Known;

    /// <summary>The columns of a list such as <c>n,best,mean-gap</c>.</summary>
    public static List<TableColumn> Parse(string list)
    {
        string[] words = list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        List<TableColumn> columns = [.. words.Select(Named).Distinct()];
        if (!columns.Any(IsOfSetting))
            throw new SrflpException("--table-columns needs a column about the runs, such as best or mean");
        return columns;
    }

    /// <summary>A comparison leaves some columns out, so that several settings fit side by side.</summary>
    public static List<TableColumn> Usual(Experiment experiment)
    {
        bool isAlone = experiment.Settings.Count <= 1;
        return [.. Enum.GetValues<TableColumn>().Where(IsUsual)];

        bool IsUsual(TableColumn column) =>
            column switch
            {
                TableColumn.Deviation => false,
                TableColumn.Known or TableColumn.MeanGap => experiment.HasKnownValues,
                TableColumn.BestGap => experiment.HasKnownValues && isAlone,
                TableColumn.Worst or TableColumn.RunTime => isAlone,
                TableColumn.Bound or TableColumn.ProvedGap => experiment.HasBounds,
                _ => true,
            };
    }

    private static TableColumn Named(string word)
    {
        foreach (var entry in All)
        {
            if (entry.Word.Equals(word, StringComparison.OrdinalIgnoreCase))
                return entry.Column;
        }
        throw new SrflpException($"--table-columns has no column '{word}': choose among {Words}");
    }
}
