using Srflp.Formats.Output;

namespace Srflp.Experiments.Tables;

/// <summary>Chooses the columns that fit the page of an article, from an estimate of their width in points.</summary>
internal static class LatexWidth
{
    /// <summary>The blank on each side of a cell.</summary>
    public const int Padding = 3;

    // The text width of the article class at 10 pt, and the width of a digit in its \footnotesize.
    private const double PageWidth = 345;
    private const double DigitWidth = 4.25;

    private const double BoldStretch = 1.15;
    private const double PointShareOfDigit = 0.56;

    /// <summary>The usual table, less as many of its least telling columns as it takes to fit.</summary>
    public static PaperTable Fitted(Experiment experiment)
    {
        var columns = TableColumns.Usual(experiment);
        var table = new PaperTable(experiment, columns);
        foreach (var column in LeastTellingFirst(experiment))
        {
            if (WidthOf(table) <= PageWidth)
                break;
            if (columns.Remove(column))
                table = new PaperTable(experiment, columns);
        }
        return table;
    }

    /// <summary>A heading is broken after its first word, or before its unit, to keep its column narrow.</summary>
    public static (string Upper, string Lower) HeadingLines(TableColumn column)
    {
        string heading = column.Heading();
        int blank = column == TableColumn.TimeToBest ? heading.LastIndexOf(' ') : heading.IndexOf(' ');
        return blank < 0 ? (heading, "") : (heading[..blank], heading[(blank + 1)..]);
    }

    /// <summary>One measure of the mean always stays: its gap if every instance has one, and else the cost.</summary>
    private static TableColumn[] LeastTellingFirst(Experiment experiment)
    {
        bool allHaveGaps = experiment.Samples.All(sample => sample.MeanGapPercent is not null);
        return
        [
            TableColumn.Worst,
            TableColumn.RunTime,
            TableColumn.BestGap,
            TableColumn.Bound,
            allHaveGaps ? TableColumn.Mean : TableColumn.MeanGap,
            TableColumn.Best,
            TableColumn.ProvedGap,
            TableColumn.Size,
            TableColumn.Hits,
            TableColumn.TimeToBest,
            TableColumn.Known,
        ];
    }

    private static double WidthOf(PaperTable table) =>
        table.Columns.Sum(column => DigitWidth * DigitsOf(column) + 2 * Padding);

    private static double DigitsOf(PaperColumn column)
    {
        var (upper, lower) = HeadingLines(column.Kind);
        var cells = column.Cells.Select((cell, row) => DigitsOf(cell) * (column.IsBest(row) ? BoldStretch : 1));
        return cells.Append(DigitsOf(upper)).Append(DigitsOf(lower)).Max();
    }

    private static double DigitsOf(string text)
    {
        int points = text.Count(letter => letter == '.');
        int others = PlainText.Columns(text.TrimEnd(PaperTable.OptimumMark)) - points;
        return others + PointShareOfDigit * points;
    }
}
