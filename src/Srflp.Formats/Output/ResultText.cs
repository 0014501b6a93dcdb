using System.Text;

namespace Srflp.Formats.Output;

/// <summary>The result for a person at a terminal.</summary>
internal static class ResultText
{
    private const int MostRows = 60,
        RowsAtEachEnd = 12,
        WidestName = 40;

    public static string Opening(Job job) => Labelled(Summary.Of(job)) + "\n";

    public static string Result(LayoutReport report, bool withChains, IReadOnlyList<string> written)
    {
        List<string> parts =
        [
            Labelled([
                ("Cost", $"{Figures.Exact(report.Layout.Cost)}, {Summary.Verdict(report)}"),
                .. Summary.Of(report),
            ]),
            Slots(report),
        ];
        if (withChains && report.Run?.Result.Pool is { } pool)
            parts.Add(Chains(pool));
        if (written.Count > 0)
            parts.Add(Labelled([("Wrote", string.Join(", ", written))]));
        return string.Join('\n', parts);
    }

    private static string Labelled(IEnumerable<(string Label, string Text)> lines) =>
        string.Concat(lines.Select(line => $"{line.Label, -10}{PlainText.Printable(line.Text)}\n"));

    private static string Slots(LayoutReport report)
    {
        int n = report.Instance.Count;
        var shown = Enumerable
            .Range(0, n)
            .Where(slot => n <= MostRows || slot < RowsAtEachEnd || slot >= n - RowsAtEachEnd);
        var lines = Table([LayoutTable.Headings(report), .. LayoutTable.Rows(report, shown)], LayoutTable.NameColumn);
        if (n > MostRows)
            lines.Insert(
                1 + RowsAtEachEnd,
                $" ...  {n - 2 * RowsAtEachEnd} more: --output layout.csv or --json gives them all\n"
            );
        return string.Concat(lines);
    }

    private static string Chains(PoolReport pool)
    {
        var rows = pool.Chains.Select(chain =>
            new[] { chain.Name, $"{chain.Best}", $"{chain.Alone}", $"{chain.CutOff}", Figures.Seconds(chain.Time) }
        );
        return string.Concat(
                Table(
                    [
                        ["chain", "best", "best alone", "cut off", "time"],
                        .. rows,
                    ],
                    textColumn: 0
                )
            ) + $"The smallest pool with the same results: --pool {pool.SmallestPool}\n";
    }

    /// <summary>One line a row: one column of text, and numbers set to the right.</summary>
    private static List<string> Table(List<string[]> rows, int textColumn)
    {
        rows = rows.ConvertAll(row =>
            Array.ConvertAll(row, cell =>
                PlainText.Shortened(PlainText.Printable(cell), WidestName, rune => PlainText.Columns(rune))
            )
        );
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => PlainText.Columns(row[column])))];
        return rows.ConvertAll(row =>
        {
            var line = new StringBuilder();
            for (int column = 0; column < row.Length; column++)
            {
                int padding = widths[column] - PlainText.Columns(row[column]);
                line.Append(' ', column == textColumn ? 0 : padding)
                    .Append(row[column])
                    .Append(' ', column == textColumn ? padding + 2 : 2);
            }
            return line.ToString().TrimEnd() + "\n";
        });
    }
}
