using Srflp.Formats.Output.Picture;
using static Srflp.Formats.Output.Figures;

namespace Srflp.Formats.Output.Page;

/// <summary>The report as one file that needs no network.</summary>
internal static class HtmlPage
{
    private const int MostRows = 1000;

    /// <summary>The page, which ends with <paramref name="command"/> as the way to repeat the run.</summary>
    public static string Render(LayoutReport report, IReadOnlyList<string> command)
    {
        string name = Path.GetFileName(report.Job.Name);
        return Markup
            .Of(
                $"""
                <!doctype html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
                <title>Layout of {name}</title>
                <style>
                {Resource("page.css")}</style>
                </head>
                <body>
                <h1>Layout of {name}</h1>
                {Headline(report)}
                {Pictures(report)}
                <div class="columns">
                {CostliestPairs.Section(report)}
                {HeatMap.Section(report.Layout)}
                </div>
                {Slots(report)}
                {Convergence.Section(report)}
                {Provenance(report, command)}
                <footer>srflp {Words.Version}</footer>
                <script>
                {Resource("page.js")}</script>
                </body>
                </html>

                """
            )
            .ToString();
    }

    private static Markup Headline(LayoutReport report)
    {
        var html = Markup.Of($"""<dl class="headline">""");
        Tile(
            "cost",
            report.IsOptimal ? "proved"
                : report.Broken.Count > 0 ? "broken"
                : "",
            "Cost: flow × distance",
            Exact(report.Layout.Cost),
            Summary.Verdict(report)
        );
        if (report.Before is { } before)
        {
            string amount = Exact(Math.Abs(before.Saving));
            Tile(
                "saving",
                "",
                before.Saving < 0 ? "Extra cost" : "Saving",
                before.SavingPercent is { } percent ? Percent(Math.Abs(percent)) : amount,
                $"{amount} {(before.Saving < 0 ? "more" : "less")} than {Exact(before.Layout.Cost)} before"
            );
            Tile("moves", "", "Facilities that move", $"{before.Moved.Count}", $"of {report.Instance.Count}");
        }
        else
        {
            Tile(
                "size",
                "",
                "Facilities",
                $"{report.Instance.Count}",
                Count(report.Job.CountFlows(), "flow") + " between them"
            );
        }
        if (report.BackwardShare is { } share)
            Tile(
                "backward",
                "",
                "Flow that runs backwards",
                Percent(100 * share),
                report.Before?.BackwardShare is { } old ? $"{Percent(100 * old)} before" : "from right to left"
            );
        return html.Line($"</dl>");

        void Tile(string id, string kind, string label, string figure, string remark) =>
            html.Line(
                $"""<div class="{kind}"><dt>{label}</dt><dd class="figure" id="{id}">{Grouped(figure)}</dd><dd>{remark}</dd></div>"""
            );
    }

    /// <summary>Sets off the thousands by spacing alone, so that the figure is copied as a plain number.</summary>
    private static Markup Grouped(string figure)
    {
        int end = figure.AsSpan().IndexOfAny('.', ' ') is >= 0 and int stop ? stop : figure.Length,
            start = end - 3;
        return start > 0 && figure[start - 1] != '-'
            ? Markup.Of($"{Grouped(figure[..start])}<span>{figure[start..]}</span>")
            : Markup.Of($"{figure}");
    }

    private static Markup Pictures(LayoutReport report)
    {
        string? unit = report.Job.Source.LengthUnit;
        if (report.Before is not { } before)
            return RowFigure.Section("The row", "", report.Layout, unit, null);
        // Where everything moves, a mark tells nothing.
        HashSet<int> moved = before.Moved.Count == report.Instance.Count ? [] : [.. before.Moved];
        string marks = moved.Count == 0 ? "" : " Yellow marks what moves.";
        return Markup.Of(
            $"""
            {RowFigure.Section("After", $"Cost {Exact(report.Layout.Cost)}.{marks}", report.Layout, unit, moved)}
            {RowFigure.Section("Before", $"Cost {Exact(before.Layout.Cost)}.", before.Layout, unit, moved)}
            """
        );
    }

    private static Markup Slots(LayoutReport report)
    {
        int n = report.Instance.Count;
        var table = HtmlTable.Of(
            LayoutTable.Headings(report),
            LayoutTable.Rows(report, Enumerable.Range(0, Math.Min(n, MostRows))),
            LayoutTable.NameColumn
        );
        string note =
            n > MostRows
                ? $"The first {MostRows} of {n}; a .csv or .json result holds them all."
                : "Measured from the left end of the row.";
        return Markup.Of(
            $"""
            <section class="{(n > 40 ? "long" : "")}"><h2>Positions</h2><p class="note">{note}</p>
            <div class="scroll">{table}</div></section>
            """
        );
    }

    private static Markup Provenance(LayoutReport report, IReadOnlyList<string> command)
    {
        var facts = new Markup();
        foreach (
            var (label, text) in Summary
                .Of(report.Job)
                .Concat(Summary.Of(report))
                .Concat(report.Warnings.Select(warning => ("Warning", warning)))
        )
            facts.Line($"<dt>{label}</dt><dd>{text}</dd>");
        bool timed =
            report.Run?.Result.Stop is StopReason.TimeLimit or StopReason.Target or StopReason.Interrupted
            || report.Run?.Result.Pool?.Chains.Any(chain => chain.CutOff > 0) == true;
        string note = timed
            ? "This run was cut short, so another may end on another layout."
            : "The same input and command give the same layout.";
        return Markup.Of(
            $"""
            <section><h2>How this was made</h2>
            <dl class="facts">{facts}</dl>
            <pre id="command">{string.Join(' ', command.Select(Quoted))}</pre>
            <p class="note">{note}</p></section>
            """
        );
    }

    /// <summary>A word as a POSIX shell needs it.</summary>
    private static string Quoted(string word) =>
        word.Length > 0 && word.All(letter => char.IsLetterOrDigit(letter) || "-_./,=+:@%".Contains(letter))
            ? word
            : $"'{word.Replace("'", "'\\''")}'";

    private static Markup Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream(name)!);
        return Markup.Trusted(reader.ReadToEnd());
    }
}
