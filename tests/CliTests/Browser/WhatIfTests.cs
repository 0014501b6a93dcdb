using System.Text.Json;
using Srflp.Formats.Output;
using static Srflp.Tests.WhatIfPage;

namespace Srflp.Tests;

[Collection(nameof(Chromium))]
public sealed class WhatIfTests : IDisposable
{
    private const string Chart = """
        Machine,Length (m),Saw,Lathe,Mill,Furnace,Weld,Paint
        Saw,3.5,0,1200,30,0,0,7.5
        Lathe,4,0,0,900,45,0,0
        Mill,2.25,15,0,0,800,0,0
        Furnace,6,0,0,0,0,640,0
        Weld,3,-20,0,0,0,0,510
        Paint,5,0,0,0,0,0,0
        """;

    private const string Today = """
        Machine,Start (m)
        Saw,1
        Lathe,5
        Mill,10
        Furnace,18
        Weld,25
        Paint,31
        """;

    // One of each kind, and today's layout keeps them all.
    private const string Rules = """
        hall 40 m
        keep 14 m to 16.125 m free
        Furnace starts at 18 m
        Saw stays
        Paint between 20 m and 38 m
        Paint at least 2 m from Weld
        Lathe at most 3 m from Mill
        together Saw, Lathe, Mill
        move at most 2
        Saw first
        Paint last
        Furnace at 4
        Lathe before Weld
        Furnace next to Weld
        Saw directly before Lathe
        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public void DraggingInARowWithoutGapsChangesItsOrder()
    {
        using var page = new WhatIfPage(
            folder,
            ["solve"],
            [Samples.Input("chart-odd-names.csv"), "--clearance", "0.3"]
        );
        Assert.Equal(page.Result.Cost, page.Cost);
        int first = page.Result.Order[0];

        page.Browser.Drag(Machine(first - 1), pixels: 430, () => Assert.True(page.Cost > page.Result.Cost));
        var saved = page.AssertAgreesWithEvaluate();
        Assert.Empty(page.Faults);
        Assert.NotEqual(first, saved.Order[0]);
        Assert.Equal(page.Result.Order[1..], saved.Order.Where(facility => facility != first));
        string[] packed = [Samples.Input("chart-odd-names.csv"), "--clearance", "0.3", "--json"];
        Assert.Equal(page.Cost, folder.Run(["evaluate", .. packed, "--order", string.Join(',', saved.Order)]).Cost);

        Assert.StartsWith("Machine,Start\r\n", page.SavedText, StringComparison.Ordinal);
        Assert.Contains("\r\n'=1+2,", page.SavedText);
    }

    [SkippableFact]
    public void ADragShowsTheOverlapsAndRulesThatEvaluateFinds()
    {
        using var page = OpenHall();
        Assert.Empty(page.Faults);
        page.Click("make-room");

        page.Browser.Drag(Machine(2), pixels: 140);
        page.AssertAgreesWithEvaluate();
        Assert.Contains("keep 14 m to 16.125 m free: Mill is in that stretch", page.Faults);
        Assert.Contains(page.Faults, fault =>
            fault.StartsWith("Mill and Furnace overlap by", StringComparison.Ordinal)
        );
        Assert.StartsWith("Machine,Start (m)\r\nSaw,1\r\n", page.SavedText, StringComparison.Ordinal);

        page.Click("undo");
        Assert.Empty(page.Faults);
        Assert.Equal(page.Result.Cost, page.Cost);
    }

    [Fact]
    public void TheHallAndTheAisleOfTheseTestsHaveEveryKindOfRule()
    {
        var flows = Job.Read(folder.Write("chart.csv", Chart), new());
        var hall = flows.WithRules(folder.Write("hall.txt", Rules));
        var aisle = flows.WithRules(folder.Write("aisle.txt", WhatIfAisleTests.Rules.Replace("<Paint>", "Paint")));
        var packed = flows.WithRules(folder.Write("packed.txt", WhatIfAisleTests.PackedRules));
        var kinds = new[] { hall, aisle, packed }.SelectMany(job => job.Constraints).Select(rule => rule.Kind);
        Assert.Equal(Enum.GetValues<ConstraintKind>(), kinds.Distinct().Order());
    }

    [SkippableFact]
    public void EveryKindOfRuleIsCheckedAsEvaluateChecksIt()
    {
        using var page = OpenHall();
        page.Click("make-room");
        (string Name, string Start)[] moves =
        [
            ("Paint", "28,25"),
            ("Saw", "38.001"),
            ("Furnace", "10"),
            ("Lathe", "26"),
            ("Paint", "17"),
        ];
        HashSet<string> broken = [];
        foreach (var (name, start) in moves)
        {
            page.Place(name, start);
            page.AssertAgreesWithEvaluate();
            broken.UnionWith(page.Faults.Select(fault => fault.Split(':')[0]));
        }
        Assert.Subset(broken, Rules.Split('\n').ToHashSet());
        Assert.Contains("Weld and Paint are 0.25 m apart, and the clearance is 0.5 m", broken);

        decimal cost = page.Cost;
        page.Place("Saw", "1.0005");
        Assert.Equal(cost, page.Cost);
        page.Click("reset");
        Assert.Empty(page.Faults);
        page.Click("undo");
        Assert.Equal(cost, page.Cost);
    }

    [SkippableFact]
    public void PlacingANewFacilityIsNoMove()
    {
        folder.Write("chart.csv", Chart);
        folder.Write("plan.csv", Today);
        folder.Write("today.csv", Today.Replace("\nPaint,31", ""));
        folder.Write("rules.txt", "hall 40 m\nmove at most 0\n");
        string[] inputs = ["chart.csv", "--start", "today.csv", "--constraints", "rules.txt"];
        using var page = new WhatIfPage(folder, ["evaluate", "--order", "plan.csv"], inputs);
        Assert.Equal(["Paint"], page.Browser.Texts(".machine.new"));

        page.Place("Paint", "34");
        page.AssertAgreesWithEvaluate();
        Assert.Empty(page.Faults);
        Assert.Equal(
            "the same as before for today's flows, with 0\u00A0moves",
            page.Browser.Texts("#comparison div")[1]
        );

        page.Place("Weld", "26");
        page.AssertAgreesWithEvaluate();
        Assert.Equal(["move at most 0: the layout moves 1"], page.Faults);
    }

    [SkippableFact]
    public void ThoseThatMakeRoomSkipFreeStretchesAndFixedFacilities()
    {
        using var page = OpenHall();
        page.Place("Lathe", "6.75");
        page.AssertAgreesWithEvaluate();
        Assert.Contains("Lathe,6.75\r\nMill,11.25\r\n", page.SavedText);

        page.Place("Paint", "6");
        page.AssertAgreesWithEvaluate();
        Assert.EndsWith(
            "Saw,1\r\nPaint,6\r\nFurnace,18\r\nLathe,24.5\r\nMill,29\r\nWeld,31.75\r\n",
            page.SavedText,
            StringComparison.Ordinal
        );
    }

    [SkippableFact]
    public void TheKeyboardAndAFingerMoveFacilities()
    {
        using var page = OpenHall();
        page.Browser.Evaluate($"{Control("floor")}.focus()");
        page.Browser.Press("ArrowDown");
        page.Browser.Press("ArrowRight");
        string announcement = page.Browser.Texts("[role=status]")[0];
        Assert.StartsWith("Lathe starts at 5.05\u00A0m. Cost ", announcement, StringComparison.Ordinal);
        page.Browser.Press("z", Modifier.Control);
        page.Browser.Press("ArrowRight", Modifier.Shift);
        page.AssertAgreesWithEvaluate();
        Assert.Contains("Mill,5\r\nLathe,8.25\r\n", page.SavedText);

        decimal cost = page.Cost;
        page.Browser.Resize(width: 360, isPhone: true);
        page.Browser.Swipe(Machine(5), pixels: 24);
        page.AssertAgreesWithEvaluate();
        Assert.True(page.Cost > cost);
    }

    [SkippableFact]
    public void ACostBeyondDoublePrecisionKeepsEveryDigit()
    {
        folder.Write(
            "large.txt",
            "3\n1001 3004 7\n0 9999999999991 3\n9999999999991 0 7777777777773\n3 7777777777773 0\n"
        );
        using var page = new WhatIfPage(folder, ["evaluate", "--order", "1,2,3"], ["large.txt"]);
        page.Browser.Drag(Machine(0), pixels: 700);
        var saved = page.AssertAgreesWithEvaluate();
        Assert.NotEqual(page.Result.Cost, saved.Cost);
        Assert.NotEqual(saved.Cost, (decimal)(long)(double)saved.Cost);
    }

    [SkippableFact]
    public void AnyNameReadsBack()
    {
        string[] names = ["Start", "Total", "3", "1", "# 7", "'old", "a;=b", "@x", "1,5", "two\nlines", "\u202Eback"];
        var facilities = names.Select((name, index) => new { name, length = 1.25 + index });
        var flows = names.Zip(names.Skip(1), (source, to) => new
            {
                @from = source,
                to,
                amount = 2,
            });
        folder.Write("plant.json", JsonSerializer.Serialize(new { facilities, flows }));
        using var page = new WhatIfPage(folder, ["solve"], ["plant.json"]);
        Assert.Equal(page.Result.Order, page.AssertAgreesWithEvaluate().Order);
        Assert.DoesNotMatch("(?m)(^|[,;])\"?[=+@-]", page.SavedText);
    }

    private WhatIfPage OpenHall()
    {
        folder.Write("chart.csv", Chart);
        folder.Write("today.csv", Today);
        folder.Write("rules.txt", Rules);
        string[] inputs = ["chart.csv", "--start", "today.csv", "--constraints", "rules.txt", "--clearance", "0.5"];
        return new WhatIfPage(folder, ["evaluate", "--order", "today.csv"], inputs);
    }
}
