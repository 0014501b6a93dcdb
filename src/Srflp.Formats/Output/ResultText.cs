using System.Text;

namespace Srflp.Formats.Output;

/// <summary>The result for a person at a terminal.</summary>
internal static class ResultText
{
    private const int LabelWidth = 10;
    private const int MostRows = 60;
    private const int RowsAtEachEnd = 12;
    private const int WidestCell = 40;
    private const string BetweenColumns = "  ";

    /// <summary>What was understood of the input. It is printed before the search.</summary>
    public static string Opening(Job job) => Labelled(Summary.Of(job)) + "\n";

    public static string Result(LayoutReport report, bool withChains, IReadOnlyList<string> written)
    {
        var cost = new Fact("Cost", $"{Figures.Exact(report.Layout.Cost)}, {Verdict.Of(report)}");
        List<string> paragraphs = [Labelled([cost, .. Summary.Of(report)]), Slots(report)];
        if (withChains && report.Run?.Result.Pool is { } pool)
            paragraphs.Add(Chains(pool));
        if (written.Count > 0)
            paragraphs.Add(Labelled([new Fact("Wrote", string.Join(", ", written))]));
        return string.Join('\n', paragraphs);
    }

    private static string Labelled(IEnumerable<Fact> facts) =>
        string.Concat(facts.Select(fact => $"{fact.Label.PadRight(LabelWidth)}{PlainText.Printable(fact.Text)}\n"));

    /// <summary>The table of the layout. Of a long row it shows the two ends.</summary>
    private static string Slots(LayoutReport report)
    {
        int count = report.Instance.Count;
        bool isLong = count > MostRows;
        var slots = Enumerable.Range(0, count);
        if (isLong)
            slots = [.. slots.Take(RowsAtEachEnd), .. slots.TakeLast(RowsAtEachEnd)];

        var lines = Table(LayoutTable.Headings(report), LayoutTable.Rows(report, slots), LayoutTable.NameColumn);
        if (isLong)
        {
            int leftOut = count - 2 * RowsAtEachEnd;
            lines.Insert(1 + RowsAtEachEnd, $" ...  {leftOut} more: --output layout.csv or --json gives them all\n");
        }
        return string.Concat(lines);
    }

    private static string Chains(PoolReport pool)
    {
        string[] headings = ["chain", "best", "best alone", "cut off", "time"];
        List<string[]> rows = [];
        foreach (var chain in pool.Chains)
            rows.Add([chain.Name, $"{chain.Best}", $"{chain.Alone}", $"{chain.CutOff}", Figures.Seconds(chain.Time)]);
        string table = string.Concat(Table(headings, rows, textColumn: 0));
        return $"{table}The smallest pool with the same results: --pool {pool.SmallestPool}\n";
    }

    /// <summary>One line a row, headings first. One column is text, and the others are set to the right.</summary>
    private static List<string> Table(string[] headings, List<string[]> rows, int textColumn)
    {
        List<string[]> shown = [.. rows.Prepend(headings).Select(row => Array.ConvertAll(row, Cell))];
        int[] widths = new int[headings.Length];
        for (int column = 0; column < widths.Length; column++)
            widths[column] = shown.Max(row => PlainText.Columns(row[column]));
        return shown.ConvertAll(row => Line(row, widths, textColumn));
    }

    private static string Cell(string text) =>
        PlainText.Shortened(PlainText.Printable(text), WidestCell, rune => PlainText.Columns(rune));

    private static string Line(string[] cells, int[] widths, int textColumn)
    {
        var line = new StringBuilder();
        foreach (var (column, cell) in cells.Index())
        {
            string padding = new(' ', widths[column] - PlainText.Columns(cell));
            line.Append(column == textColumn ? cell + padding : padding + cell);
            line.Append(BetweenColumns);
        }
        return line.ToString().TrimEnd() + "\n";
    }
}
