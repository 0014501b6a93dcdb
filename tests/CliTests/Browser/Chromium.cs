using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace Srflp.Tests;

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

    /// <summary>Moves the mouse to the middle of an element.</summary>
    public void PointAt(string element)
    {
        string json = Evaluate($"JSON.stringify({element}.getBoundingClientRect())")!;
        var box = JsonSerializer.Deserialize<Dictionary<string, double>>(json)!;
        var move = new
        {
            type = "mouseMoved",
            x = box["x"] + box["width"] / 2,
            y = box["y"] + box["height"] / 2,
        };
        Call("Input.dispatchMouseEvent", move);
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
}
