using Srflp.Formats.Output.Picture;

namespace Srflp.Formats.Output.Page;

/// <summary>The report as one file that needs no network.</summary>
internal static class HtmlPage
{
    private const int MostRows = 1000;
    private const int MostRowsWithoutScrolling = 40;

    // The browser is told to fetch nothing at all.
    private const string SecurityPolicy = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

    // With letters and digits, these mean nothing special to a shell.
    private const string PlainPunctuation = "-_./,=+:@%";

    /// <summary>The page, which ends with <paramref name="command"/> as the way to repeat the run.</summary>
    public static string Render(LayoutReport report, IReadOnlyList<string> command)
    {
        string name = Path.GetFileName(report.Job.Name);
        var page = Markup.Of(
            $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{SecurityPolicy}">
            <title>Layout of {name}</title>
            <style>
            {Resource("page.css")}</style>
            </head>
            <body>
            <h1>Layout of {name}</h1>
            {Headline.Of(report)}
            {Pictures(report)}
            <div class="columns">
            {CostliestPairs.Section(report)}
            {HeatMap.Section(report.Layout)}
            </div>
            {Positions(report)}
            {Convergence.Section(report)}
            {HowItWasMade(report, command)}
            <footer>srflp {Words.Version}</footer>
            <script>
            {Resource("page.js")}</script>
            </body>
            </html>

            """
        );
        return page.ToString();
    }

    private static Markup Pictures(LayoutReport report)
    {
        string? unit = report.Job.Source.LengthUnit;
        if (report.Before is not { } before)
            return RowFigure.Section("The row", note: "", report.Layout, unit, moved: null);

        // Where everything moves, a mark tells nothing.
        HashSet<int> moved = before.Moved.Count == report.Instance.Count ? [] : [.. before.Moved];
        string marks = moved.Count == 0 ? "" : " Yellow marks what moves.";
        string newNote = $"Cost {Figures.Exact(report.Layout.Cost)}.{marks}";
        string oldNote = $"Cost {Figures.Exact(before.Layout.Cost)}.";
        return Markup.Of(
            $"""
            {RowFigure.Section("After", newNote, report.Layout, unit, moved)}
            {RowFigure.Section("Before", oldNote, before.Layout, unit, moved)}
            """
        );
    }

    private static Markup Positions(LayoutReport report)
    {
        int count = report.Instance.Count;
        var rows = LayoutTable.Rows(report, Enumerable.Range(0, Math.Min(count, MostRows)));
        var table = HtmlTable.Of(LayoutTable.Headings(report), rows, LayoutTable.NameColumn);
        string note =
            count > MostRows
                ? $"The first {MostRows} of {count}; a .csv or .json result holds them all."
                : "Measured from the left end of the row.";
        string cssClass = count > MostRowsWithoutScrolling ? "long" : "";
        return Markup.Of(
            $"""
            <section class="{cssClass}"><h2>Positions</h2><p class="note">{note}</p>
            <div class="scroll">{table}</div></section>
            """
        );
    }

    private static Markup HowItWasMade(LayoutReport report, IReadOnlyList<string> command)
    {
        var warnings = report.Warnings.Select(warning => new Fact("Warning", warning));
        Fact[] facts = [.. Summary.Of(report.Job), .. Summary.Of(report), .. warnings];
        var list = new Markup();
        foreach (var fact in facts)
            list.Line($"<dt>{fact.Label}</dt><dd>{fact.Text}</dd>");

        string note =
            report.Run is { } run && DependsOnTiming(run.Result)
                ? "This run was cut short, so another may end on another layout."
                : "The same input and command give the same layout.";
        return Markup.Of(
            $"""
            <section><h2>How this was made</h2>
            <dl class="facts">{list}</dl>
            <pre id="command">{string.Join(' ', command.Select(Quoted))}</pre>
            <p class="note">{note}</p></section>
            """
        );
    }

    private static bool DependsOnTiming(SolveResult result)
    {
        bool wasStopped = result.Stop is StopReason.TimeLimit or StopReason.Target or StopReason.Interrupted;
        bool chainWasCutOff = result.Pool is { } pool && pool.Chains.Any(chain => chain.CutOff > 0);
        return wasStopped || chainWasCutOff;
    }

    /// <summary>A word as a POSIX shell needs it.</summary>
    private static string Quoted(string word)
    {
        bool isPlain =
            word != "" && word.All(letter => char.IsLetterOrDigit(letter) || PlainPunctuation.Contains(letter));
        if (isPlain)
            return word;
        // Nothing can be escaped between single quotes, so a quote goes between two quoted pieces.
        return "'" + word.Replace("'", @"'\''") + "'";
    }

    private static Markup Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream(name)!);
        return Markup.Trusted(reader.ReadToEnd());
    }
}
