using Srflp.Formats.Output.Picture;

namespace Srflp.Formats.Output.Page;

/// <summary>The report as one file that needs no network.</summary>
internal static class HtmlPage
{
    // The browser is told to fetch nothing at all.
    private const string SecurityPolicy = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

    // A later style sheet overrides the earlier ones, and a later script may use them.
    private static readonly string[] Styles =
    [
        "page.css",
        "figures.css",
        "tables.css",
        "what-if.css",
        "host.css",
        "print.css",
    ];
    private static readonly string[] Scripts =
    [
        "numbers.js",
        "curves.js",
        "flows.js",
        "layout.js",
        "plant.js",
        "rules.js",
        "moves.js",
        "aisle.js",
        "floor.js",
        "outcome.js",
        "save.js",
        "what-if.js",
        "host.js",
    ];

    /// <summary>The page, which ends with <paramref name="command"/> as the way to repeat the run.</summary>
    public static string Render(LayoutReport report, IReadOnlyList<string> command)
    {
        string title = report.Title ?? $"Layout of {Path.GetFileName(report.Job.Name)}";
        var hall = HallPlan.Of(report);
        var page = Markup.Of(
            $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{SecurityPolicy}">
            <title>{title}</title>
            <style>
            {Resources(Styles)}</style>
            </head>
            <body>
            <h1>{title}</h1>
            {Headline.Of(report, hall)}
            {WarningList.Doubts(report)}
            {Pictures(report, hall)}
            <div class="columns">{MoveList.Section(report, hall)}{RuleList.Section(report, hall)}</div>
            {WorthOfMoves.Section(report, hall)}
            {WhatIf.Section(report, hall)}
            <div class="columns">
            {CostliestPairs.Section(report)}
            {HeatMap.Section(report.Layout)}
            </div>
            {FlowReach.Section(report.Layout)}
            {Positions(report, hall)}
            {WarningList.Others(report)}
            {HowItWasMade.Fold(report, command)}
            <footer>srflp {Words.Version}</footer>
            <script>
            "use strict";
            {Resources(Scripts)}</script>
            </body>
            </html>

            """
        );
        return page.ToString();
    }

    private static Markup Pictures(LayoutReport report, HallPlan hall)
    {
        string cost = hall.Cost(report.Layout.Cost);
        if (report.Before is not { } before)
            return RowFigure.Section(hall.HasTwoRows ? "The floor plan" : "The row", cost, report.Layout, hall);
        return Markup.Of(
            $"""
            {RowFigure.Section("Before", SvgPicture.OldCost(before, hall), before.Layout, hall)}
            {RowFigure.Section("After", cost, report.Layout, hall)}
            """
        );
    }

    private static Markup Positions(LayoutReport report, HallPlan hall)
    {
        int count = report.Instance.Count;
        int shown = HtmlTable.ShownRows(count, report.Layout);
        var rows = LayoutTable.Rows(report, Enumerable.Range(0, shown));
        string[] minor = report.Before is null ? ["centre"] : ["centre", "slot", "old slot", "old row"];
        var table = HtmlTable.Of(
            LayoutTable.Headings(report),
            rows.Select(WithGroupedDigits),
            LayoutTable.NameColumn,
            isMinor: heading => minor.Any(word => heading.StartsWith(word, StringComparison.Ordinal))
        );
        string origin = hall.HasLeftWall ? "the left wall" : "the left end of the row";
        string note = HtmlTable.NoteOfCut(shown, count) ?? $"Measured from {origin}.";
        string compared = report.Before is null ? "" : "compared ";
        return Markup.Of(
            $"""
            <section id="positions" class="{compared}{HtmlTable.SectionClass(shown)}"><h2>Positions</h2>
            <p class="note">{note}</p><div class="scroll">{table}</div></section>
            """
        );
    }

    private static string[] WithGroupedDigits(string[] cells) =>
        [.. cells.Select((cell, column) => column == LayoutTable.NameColumn ? cell : Readable.Grouped(cell))];

    private static Markup Resources(string[] names) => Markup.Trusted(string.Join('\n', names.Select(Resource)));

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
