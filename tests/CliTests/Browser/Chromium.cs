using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace Srflp.Tests;

/// <summary>A key that is held down, by its number in the protocol.</summary>
internal enum Modifier
{
    None = 0,
    Control = 2,
    Shift = 8,
}

/// <summary>Headless Chromium with one page, driven through its DevTools protocol over a pipe.</summary>
internal sealed class Chromium : IDisposable
{
    private readonly ScratchFolder profile = new();
    private readonly Process process;
    private readonly Timer watchdog;
    private readonly string? session;
    private int sent;

    public Chromium()
    {
        string[] flags =
        [
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--remote-debugging-pipe",
            "--window-size=1200,1000",
            $"--user-data-dir={profile.Path}",
            // Chromium refuses to start as root with its sandbox.
            .. Environment.IsPrivilegedProcess ? new[] { "--no-sandbox" } : [],
        ];
        process = Cli.StartProgram(
            profile.Path,
            ["sh", "-c", "exec \"$0\" \"$@\" 3<&0 4>&1 </dev/null >/dev/null 2>&1", Program!, .. flags, "about:blank"]
        );
        watchdog = new Timer(
            _ => process.Kill(entireProcessTree: true),
            null,
            TimeSpan.FromMinutes(3),
            Timeout.InfiniteTimeSpan
        );
        string? target = Call("Target.createTarget", new { url = "about:blank" }).GetProperty("targetId").GetString();
        session = Call("Target.attachToTarget", new { targetId = target, flatten = true })
            .GetProperty("sessionId")
            .GetString();
        foreach (string domain in new[] { "Page", "Runtime", "Log", "Network" })
            Call($"{domain}.enable", new { });
    }

    public static string? Program { get; } =
        Cli.Find("chromium") ?? Cli.Find("chromium-browser") ?? Cli.Find("google-chrome");

    /// <summary>What the page has reported so far.</summary>
    public List<(string Method, JsonElement Details)> Events { get; } = [];

    public void Open(string path)
    {
        string url = new Uri(path).AbsoluteUri;
        Call("Page.navigate", new { url });
        while (Evaluate("location.href + document.readyState") != url + "complete")
            Thread.Sleep(20);
    }

    /// <summary>The value of a script, as text.</summary>
    public string? Evaluate(string script)
    {
        var result = Call("Runtime.evaluate", new { expression = $"String({script})" }).GetProperty("result");
        return result.TryGetProperty("value", out var value) ? value.GetString() : null;
    }

    /// <summary>The text of each element that a selector finds.</summary>
    public string[] Texts(string selector)
    {
        string texts = $"[...document.querySelectorAll('{selector}')].map(element => element.textContent)";
        return JsonSerializer.Deserialize<string[]>(Evaluate($"JSON.stringify({texts})")!)!;
    }

    /// <summary>Moves the mouse to the middle of an element.</summary>
    public void PointAt(string element) => Mouse("mouseMoved", MiddleOf(element), isPressed: false);

    public void Click(string element)
    {
        var middle = MiddleOf(element);
        Mouse("mousePressed", middle, isPressed: true);
        Mouse("mouseReleased", middle, isPressed: false);
    }

    /// <summary>Drags an element to the right and down, or the other way if the pixels are negative.</summary>
    public void Drag(string element, double pixels, Action? beforeRelease = null, double down = 0)
    {
        var start = MiddleOf(element);
        var to = new Point(start.X + pixels, start.Y + down);
        Mouse("mousePressed", start, isPressed: true);
        Mouse("mouseMoved", start with { X = start.X + pixels / 2 }, isPressed: true);
        Mouse("mouseMoved", to, isPressed: true);
        beforeRelease?.Invoke();
        Mouse("mouseReleased", to, isPressed: false);
    }

    /// <summary>Drags an element with a finger.</summary>
    public void Swipe(string element, double pixels, double down = 0)
    {
        var start = MiddleOf(element);
        Touch("touchStart", start);
        Touch("touchMove", new Point(start.X + pixels / 2, start.Y + down / 2));
        Touch("touchMove", new Point(start.X + pixels, start.Y + down));
        Touch("touchEnd");
    }

    public void Press(string key, Modifier modifier = Modifier.None)
    {
        foreach (string type in new[] { "keyDown", "keyUp" })
            Call(
                "Input.dispatchKeyEvent",
                new
                {
                    type,
                    key,
                    modifiers = (int)modifier,
                }
            );
    }

    /// <summary>Types over the text of a field, and leaves it.</summary>
    public void Fill(string field, string text)
    {
        Click(field);
        Evaluate($"{field}.select()");
        Call("Input.insertText", new { text });
        Evaluate($"{field}.blur()");
    }

    /// <summary>Clicks an element, and waits for the file that this saves.</summary>
    public void Download(string element, string path)
    {
        File.Delete(path);
        Call("Page.setDownloadBehavior", new { behavior = "allow", downloadPath = Path.GetDirectoryName(path) });
        int earlier = Events.Count;
        Click(element);
        while (!Events.Skip(earlier).Any(IsEndOfDownload))
            Evaluate("0");

        static bool IsEndOfDownload((string Method, JsonElement Details) each) =>
            each.Method == "Page.downloadProgress" && each.Details.GetProperty("state").GetString() != "inProgress";
    }

    public void Resize(int width, bool isPhone = false) =>
        Call(
            "Emulation.setDeviceMetricsOverride",
            new
            {
                width,
                height = 900,
                deviceScaleFactor = 1,
                mobile = isPhone,
            }
        );

    public void UsePrintStyles() => Call("Emulation.setEmulatedMedia", new { media = "print" });

    /// <summary>Asserts that the pages reported no error, and fetched nothing but these files.</summary>
    public void AssertQuietAndOffline(params string[] pages)
    {
        string[] complaints = ["Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded"];
        Assert.Empty(Events.Where(each => complaints.Contains(each.Method)).Select(each => $"{each.Details}"));
        var requests = Events
            .Where(each => each.Method == "Network.requestWillBeSent")
            .Select(each => each.Details.GetProperty("request").GetProperty("url").GetString());
        Assert.Equal(pages, requests.Select(Path.GetFileName));
    }

    public void Dispose()
    {
        // Chromium ends when its pipe is closed.
        process.StandardInput.Close();
        process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        watchdog.Dispose();
        process.Dispose();
        profile.Dispose();
    }

    /// <summary>Scrolls to an element, and gives its middle in the window.</summary>
    private Point MiddleOf(string element)
    {
        Evaluate($"{element}.scrollIntoView({{ block: 'nearest' }})");
        string json = Evaluate($"JSON.stringify({element}.getBoundingClientRect())")!;
        var box = JsonSerializer.Deserialize<Dictionary<string, double>>(json)!;
        return new Point(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2);
    }

    private void Mouse(string type, Point at, bool isPressed)
    {
        string button = isPressed || type == "mouseReleased" ? "left" : "none";
        Call(
            "Input.dispatchMouseEvent",
            new
            {
                type,
                x = at.X,
                y = at.Y,
                button,
                buttons = isPressed ? 1 : 0,
                clickCount = 1,
            }
        );
    }

    private void Touch(string type, params Point[] fingers) =>
        Call("Input.dispatchTouchEvent", new { type, touchPoints = fingers.Select(at => new { x = at.X, y = at.Y }) });

    private JsonElement Call(string method, object arguments)
    {
        sent++;
        Dictionary<string, object> call = new()
        {
            ["id"] = sent,
            ["method"] = method,
            ["params"] = arguments,
        };
        if (session is not null)
            call["sessionId"] = session;
        process.StandardInput.Write(JsonSerializer.Serialize(call) + '\0');
        while (true)
        {
            var message = Receive();
            Assert.False(message.TryGetProperty("error", out _), $"{method}: {message}");
            if (message.TryGetProperty("result", out var result))
                return result;
            Events.Add((message.GetProperty("method").GetString()!, message.GetProperty("params")));
        }
    }

    private JsonElement Receive()
    {
        var text = new StringBuilder();
        // A message ends with a zero byte.
        for (int letter = process.StandardOutput.Read(); letter != 0; letter = process.StandardOutput.Read())
        {
            Assert.True(letter > 0, "Chromium has ended");
            text.Append((char)letter);
        }
        return JsonSerializer.Deserialize<JsonElement>(text.ToString());
    }

    private readonly record struct Point(double X, double Y);
}
