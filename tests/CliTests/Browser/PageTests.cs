namespace Srflp.Tests;

[Collection(nameof(Chromium))]
public class PageTests
{
    [SkippableFact]
    public void ThePageShowsTheCostAndLightsUpFlowsWithNoErrorAndNoNetwork()
    {
        Repository.Require(Chromium.Program is not null, "chromium is missing");
        using var folder = new ScratchFolder();
        folder.Run("solve", Samples.Chart, "--start", Samples.ChartOrder, "--output", "chart.html").Expect();
        var odd = folder.Run("solve", Samples.Input("chart-odd-names.csv"), "--json", "--output", "odd.html").Expect();
        using var browser = new Chromium();

        browser.Open(folder["chart.html"]);
        Assert.Equal("142815.5", browser.Evaluate("document.getElementById('cost').innerText"));
        Assert.Equal(
            ["Before", "After", "Moves", "What if?", "Costliest pairs", "Flow matrix", "Positions"],
            browser.Texts("h2:not(details h2)")
        );
        Assert.Equal(["How this was made", "Convergence"], browser.Texts("details:not([open]) h2"));
        Assert.Empty(browser.Texts(".highlight path"));

        const string Boxes = "[...document.querySelectorAll('.full .box')]";
        browser.PointAt($"{Boxes}.findLast(box => box.textContent.startsWith('Lathe')).querySelector('rect')");
        Assert.Equal("Lathe: 1\u202F890 from Saw, 1\u202F570 to Paint, 320 to Weld", browser.Texts("figcaption")[^1]);
        Assert.Equal(3, browser.Texts(".highlight path").Length);
        Assert.Equal(3, browser.Texts(".partner").Length);
        Assert.Equal("true", browser.Evaluate("getComputedStyle(document.querySelector('.lit .flows')).opacity < 0.5"));
        browser.PointAt("document.querySelector('h1')");
        Assert.Empty(browser.Texts(".highlight path, .lit"));

        // The command on the page repeats the run.
        string command = Assert.Single(browser.Texts("details #command"));
        Assert.Equal(142815.5m, Cli.Shell(folder.Path, command + " --json").Expect().Cost);

        browser.Open(folder["odd.html"]);
        var facilities = odd.Json.GetProperty("facilities").EnumerateArray();
        var names = facilities.Select(facility => facility.GetProperty("name").GetString()!).ToList();
        Assert.Equal(names, browser.Texts("#positions td.text"));
        Assert.Equal(names, browser.Texts("#machine option"));
        Assert.Single(browser.Texts("script"));
        Assert.Equal(8, browser.Texts(".full .box").Length);
        browser.AssertQuietAndOffline("chart.html", "odd.html");
    }

    [SkippableFact]
    public void ALargePlantFitsAPhoneAndASheetOfPaper()
    {
        Repository.Require(Chromium.Program is not null, "chromium is missing");
        const int Count = 45;
        using var folder = new ScratchFolder();
        string[] names = [.. Enumerable.Range(1, Count).Select(number => $"Machine {number}")];
        var moves = names.Select((name, index) => $"{name},{names[(7 * index + 1) % Count]},{900_001 + index}\n");
        folder.Write("moves.csv", "From,To,Trips\n" + string.Concat(moves));
        folder.Write("lengths.csv", "Machine,Length (mm)\n" + string.Concat(names.Select(name => $"{name},4000\n")));
        string[] layouts = ["--order", string.Join(',', names.Reverse()), "--start", string.Join(',', names)];
        folder.Run(["evaluate", "moves.csv", "--lengths", "lengths.csv", .. layouts, "-o", "page.html"]).Expect();
        using var browser = new Chromium();

        browser.Open(folder["page.html"]);
        Assert.Subset(browser.Texts("#matrix text").ToHashSet(), names.ToHashSet());
        Assert.Contains("180\u00A0m", browser.Texts(".full text"));
        Assert.Equal("true", browser.Evaluate(ShowsAllOf("#positions .scroll")));

        browser.Resize(width: 360, isPhone: true);
        Assert.Equal("360", browser.Evaluate("document.documentElement.scrollWidth"));
        Assert.Equal("true", browser.Evaluate("document.querySelector('.phone svg').clientWidth > 300"));
        Assert.Equal("true", browser.Evaluate(ShowsAllOf("figure > div, .view, .tile")));

        // A4 without its margins.
        browser.Resize(width: 688);
        browser.UsePrintStyles();
        Assert.Equal("true", browser.Evaluate("document.documentElement.scrollWidth <= 688"));
        Assert.Equal("true", browser.Evaluate(ShowsAllOf(".tile, #positions .scroll")));
        const string Tops = "[...document.querySelectorAll('#cost span')].map(group => group.offsetTop)";
        Assert.Equal(
            "4 groups on 1 line",
            browser.Evaluate($"`${{{Tops}.length}} groups on ${{new Set({Tops}).size}} line`")
        );
        browser.AssertQuietAndOffline("page.html");
    }

    private static string ShowsAllOf(string selector) =>
        $"[...document.querySelectorAll('{selector}')]"
        + ".every(each => each.scrollWidth <= each.clientWidth && each.scrollHeight <= each.clientHeight)";
}
