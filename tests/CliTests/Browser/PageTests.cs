namespace Srflp.Tests;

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
            "After,Before,Costliest pairs,Flow matrix,Positions,Convergence,How this was made",
            browser.Evaluate(Texts("h2"))
        );
        Assert.Equal("0", browser.Evaluate(Count(".highlight path")));

        browser.PointAt(
            "[...document.querySelectorAll('.box')].find(box => box.textContent.startsWith('Lathe')).querySelector('rect')"
        );
        Assert.Equal(
            "Lathe: 1890 from Saw, 1570 to Paint, 320 to Weld",
            browser.Evaluate("document.querySelector('figcaption').innerText")
        );
        Assert.Equal(("3", "3"), (browser.Evaluate(Count(".highlight path")), browser.Evaluate(Count(".partner"))));
        Assert.Equal("true", browser.Evaluate("getComputedStyle(document.querySelector('.flows')).opacity < 0.5"));
        browser.PointAt("document.querySelector('h1')");
        Assert.Equal("0", browser.Evaluate(Count(".highlight path, .lit")));

        // The command on the page repeats the run.
        string command = browser.Evaluate("document.getElementById('command').textContent")!;
        Assert.Equal(142815.5m, Cli.Shell(folder.Path, command + " --json").Expect().Cost);

        browser.Open(folder["odd.html"]);
        var names = odd
            .Json.GetProperty("facilities")
            .EnumerateArray()
            .Select(facility => facility.GetProperty("name").GetString()!.ReplaceLineEndings(" "));
        Assert.Equal(string.Join(',', names), browser.Evaluate(Texts("td.text:nth-child(2)")));
        Assert.Equal("1", browser.Evaluate(Count("script")));
        Assert.Equal("8", browser.Evaluate(Count(".box")));

        Assert.DoesNotContain(browser.Events, each =>
            each.Method is "Runtime.exceptionThrown" or "Runtime.consoleAPICalled" or "Log.entryAdded"
        );
        var requests = browser
            .Events.Where(each => each.Method == "Network.requestWillBeSent")
            .Select(each => each.Details.GetProperty("request").GetProperty("url").GetString());
        Assert.Equal(["chart.html", "odd.html"], requests.Select(Path.GetFileName));
    }

    private static string Count(string selector) => $"document.querySelectorAll('{selector}').length";

    private static string Texts(string selector) =>
        $"[...document.querySelectorAll('{selector}')].map(element => element.textContent)";
}
