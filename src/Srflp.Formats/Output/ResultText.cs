namespace Srflp.Formats.Output;

/// <summary>The result for a person at a terminal.</summary>
internal static class ResultText
{
    private const int LabelWidth = 10;
    private const int MostRows = 60;
    private const int RowsAtEachEnd = 12;

    /// <summary>What was understood of the input. It is printed before the search.</summary>
    public static string Opening(Job job) => Labelled(Summary.Of(job)) + "\n";

    public static string Result(LayoutReport report, bool withChains)
    {
        var cost = new Fact("Cost", $"{Figures.Exact(report.Layout.Cost)}, {Verdict.Of(report)}");
        List<string> paragraphs = [Labelled([cost, .. Summary.Of(report)]), Slots(report)];
        if (report is { GivesPositions: true, Before.Moves.Count: > 0 })
            paragraphs.Add(MovesText.List(report.Before, report.Job));
        if (report.Worth.Count > 0)
            paragraphs.Add(MovesText.Worth(report.Worth));
        if (withChains && report.Run?.Result.Pool is { } pool)
            paragraphs.Add(Chains(pool));
        return string.Join('\n', paragraphs);
    }

    /// <summary>The last paragraph, which names the files that were written.</summary>
    public static string Closing(IReadOnlyList<string> written) =>
        "\n" + Labelled([new Fact("Wrote", string.Join(", ", written))]);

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

        var lines = TextColumns.Table(
            LayoutTable.Headings(report),
            LayoutTable.Rows(report, slots),
            LayoutTable.NameColumn
        );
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
        string table = string.Concat(TextColumns.Table(headings, rows, textColumns: 0));
        return $"{table}The smallest pool with the same results: --pool {pool.SmallestPool}\n";
    }
}
