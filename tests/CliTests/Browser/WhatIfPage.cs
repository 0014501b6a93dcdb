using System.Globalization;

namespace Srflp.Tests;

/// <summary>The "What if?" of a page that is open in Chromium, and the files that the page was made from.</summary>
internal sealed class WhatIfPage : IDisposable
{
    private const string Page = "page.html";
    private const string Saved = "what-if.csv";

    private readonly ScratchFolder folder;
    private readonly string[] inputs;

    /// <summary>Makes the page with a command, to which it adds the inputs.</summary>
    public WhatIfPage(ScratchFolder folder, string[] command, string[] inputs)
    {
        Repository.Require(Chromium.Program is not null, "chromium is missing");
        this.folder = folder;
        this.inputs = inputs;
        Result = folder.Run([.. command, .. inputs, "--json", "--output", Page]).Expect();
        Browser = new Chromium();
        Browser.Open(folder[Page]);
    }

    public Outcome Result { get; }

    public Chromium Browser { get; }

    public decimal Cost => decimal.Parse(Plain(Browser.Texts("#new-cost")[0]), CultureInfo.InvariantCulture);

    public string[] Faults => Array.ConvertAll(Browser.Texts("#faults li"), Plain);

    public string SavedText => folder.Read(Saved);

    public static string Control(string id) => $"document.getElementById('{id}')";

    /// <summary>The box of a facility, by its number from 0 in the input.</summary>
    public static string Machine(int facility) => $"document.querySelectorAll('.machine')[{facility}]";

    public void Click(string id) => Browser.Click(Control(id));

    /// <summary>Chooses a facility with the arrow keys, and types its start.</summary>
    public void Place(string name, string start)
    {
        Browser.Evaluate($"{Control("floor")}.focus()");
        int count = Browser.Texts(".machine").Length;
        foreach (string key in new[] { "ArrowUp", "ArrowDown" })
        {
            for (int step = 0; step < count && Browser.Texts(".held")[0] != name; step++)
                Browser.Press(key);
        }
        Browser.Fill(Control("start"), start);
    }

    /// <summary>Saves the layout, and asserts that <c>evaluate</c> finds the cost and faults that are shown.</summary>
    public Outcome AssertAgreesWithEvaluate()
    {
        Browser.Download(Control("save"), folder[Saved]);
        string[] shown = Faults;
        var outcome = folder.Run(["evaluate", .. inputs, "--order", Saved, "--json"]).Expect(shown.Length == 0 ? 0 : 3);
        Assert.Equal(outcome.Json.GetProperty("cost").GetRawText(), Plain(Browser.Texts("#new-cost")[0]));

        // Of a rule about the order, the record has only the rule, and the page adds the slots or centres.
        var broken = outcome.Json.GetProperty("broken").EnumerateArray().Select(fault => fault.GetString());
        Assert.Equal(broken, shown.Select(fault => IsAboutOrder(fault) ? fault.Split(':')[0] : fault));
        Browser.AssertQuietAndOffline(Page);
        return outcome;
    }

    public void Dispose() => Browser.Dispose();

    private static bool IsAboutOrder(string fault) =>
        fault.Contains(" is in slot ") || fault.Contains(" has its centre at ");

    /// <summary>Without the spaces that group digits and tie them to units.</summary>
    private static string Plain(string text) => text.Replace("\u202F", "").Replace('\u00A0', ' ');
}
