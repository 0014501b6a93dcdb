using System.Net;
using System.Text.Json;
using static Srflp.Tests.WhatIfPage;

namespace Srflp.Tests;

/// <summary>The page in a frame of a program that can solve.</summary>
[Collection(nameof(Chromium))]
public sealed class HostedPageTests : IDisposable
{
    private const string Chart = """
        Machine,Length (m),Saw,<Lathe>,Mill,Weld
        Saw,3,0,12,0,0
        <Lathe>,4,0,0,9,0
        Mill,2,0,0,0,8
        Weld,3,0,0,0,0
        """;

    // The last rule is that of the host's pin.
    private const string Rules = "hall 30 m\nSaw starts at 0 m\nMill starts at 10 m\n";

    private const string Page = "frames[0].document";

    private readonly ScratchFolder folder = new();
    private Chromium? browser;

    private Chromium Browser => browser!;

    public void Dispose()
    {
        browser?.Dispose();
        folder.Dispose();
    }

    [SkippableFact]
    public void InASandboxTheKeysMoveAndPinWhatNoRuleFixes()
    {
        Open("sandbox=allow-scripts");
        Assert.Equal(["2 at 10 in row 1, slot 2"], Pins(Answer("layout", Host)));
        Answer("height", () => Tell("{ srflp: 'show', id: 'what-if' }"), mayBeEarlier: true);
        WaitUntil("document.activeElement.tagName === 'IFRAME'");

        // A rule fixes the saw, which is chosen first.
        Browser.Press("p");
        Assert.Equal(["2 at 10 in row 1, slot 2"], Pins(Key("ArrowDown")));
        Assert.Equal(["1 at 4 in row 1, slot 1", "2 at 10 in row 1, slot 2"], Pins(Key("p")));

        // A pin goes along with its facility, and its old place is no rule to break.
        Key("ArrowDown");
        var moved = Key("ArrowRight");
        Assert.Equal("2 at 11 in row 1, slot 2", Pins(moved)[1]);
        Assert.Equal(0, moved.GetProperty("faults").GetInt32());
        Assert.Equal(["1 at 4 in row 1, slot 1"], Pins(Key("p")));
    }

    [SkippableFact]
    public void OnlyAHostBringsThePinsAndItSavesAndSolves()
    {
        Open(attributes: "");
        Assert.Equal("false", IsShown("pin"));
        Browser.Click(InPage(Machine(1)));
        Browser.Press("p");
        Assert.Equal("0", Browser.Evaluate($"heard.length + {Page}.querySelectorAll('.pinned').length"));

        Answer("layout", Host);
        Assert.Equal(["true", "false"], [IsShown("pin"), IsShown("command")]);
        Assert.Equal("Pin <Lathe>", Browser.Evaluate($"{InPage(Control("pin"))}.textContent"));

        // The welding booth makes room for the lathe, and hops over the mill, which is pinned.
        Browser.Fill(InPage(Control("start")), "13");
        Browser.Click(InPage(Control("pin")));
        Assert.Equal("2", Browser.Evaluate($"{Page}.querySelectorAll('.pinned').length"));
        var request = Answer("solve", () => Browser.Click(InPage(Control("solve-again"))));
        Assert.Equal(["2 at 10 in row 1, slot 2", "1 at 13 in row 1, slot 3"], Pins(request));

        var saved = Answer("save", () => Browser.Click(InPage(Control("save"))));
        Assert.Equal("what-if.csv", saved.GetProperty("name").GetString());
        const string Csv = "\uFEFFMachine,Start (m)\r\nSaw,0\r\nWeld,7\r\nMill,10\r\n<Lathe>,13\r\n";
        Assert.Equal([Csv, Csv], [saved.GetProperty("text").GetString()!, request.GetProperty("csv").GetString()!]);
        Browser.AssertQuietAndOffline("host.html");
    }

    private static string InPage(string element) => $"frames[0].{element}";

    private static string[] Pins(JsonElement message) =>
        [
            .. from pin in message.GetProperty("pins").EnumerateArray()
            let place = $"{pin.GetProperty("start")} in row {pin.GetProperty("row")}, slot {pin.GetProperty("slot")}"
            select $"{pin.GetProperty("facility")} at {place}",
        ];

    private void Open(string attributes)
    {
        Repository.Require(Chromium.Program is not null, "chromium is missing");
        folder.Write("chart.csv", Chart);
        folder.Write("rules.txt", Rules);
        folder.Write("plan.csv", "Machine,Start (m)\nSaw,0\n<Lathe>,4\nMill,10\nWeld,15\n");
        folder
            .Run("evaluate", "chart.csv", "--constraints", "rules.txt", "--order", "plan.csv", "-o", "page.html")
            .Expect();
        folder.Write(
            "host.html",
            $"""
            <meta charset="utf-8"><body style="margin: 0; overflow: hidden">
            <script>const heard = []; onmessage = event => heard.push(event.data);</script>
            <iframe {attributes} width="1100" height="700" frameborder="0"
            srcdoc="{WebUtility.HtmlEncode(folder.Read("page.html"))}"></iframe>
            """
        );
        browser = new Chromium();
        browser.Open(folder["host.html"]);
    }

    private string IsShown(string id) => Browser.Evaluate($"{InPage(Control(id))}.getClientRects().length > 0")!;

    private void Host() => Tell("{ srflp: 'host', pins: [2], pinRules: 1 }");

    private void Tell(string message) => Browser.Evaluate($"frames[0].postMessage({message}, '*')");

    private JsonElement Key(string key) => Answer("layout", () => Browser.Press(key));

    /// <summary>Waits for the message of a kind that an action brings.</summary>
    private JsonElement Answer(string kind, Action action, bool mayBeEarlier = false)
    {
        string earlier = mayBeEarlier ? "0" : Browser.Evaluate("heard.length")!;
        string message = $"heard.slice({earlier}).find(message => message.srflp === '{kind}')";
        action();
        WaitUntil($"{message} !== undefined");
        return JsonSerializer.Deserialize<JsonElement>(Browser.Evaluate($"JSON.stringify({message})")!);
    }

    private void WaitUntil(string condition)
    {
        while (Browser.Evaluate(condition) != "true")
            Thread.Sleep(20);
    }
}
