using static Srflp.Tests.WhatIfPage;

namespace Srflp.Tests;

[Collection(nameof(Chromium))]
public sealed class WhatIfAisleTests : IDisposable
{
    /// <summary>The pixels from the middle of one row to that of the other.</summary>
    private const int Across = 156;

    private const string Chart = """
        Machine,Length (m),Saw,Lathe,Mill,Furnace,Weld,<Paint>
        Saw,3.5,0,1200,30,80,0,7.5
        Lathe,4,0,0,900,45,0,0
        Mill,2.25,15,0,0,800,0,0
        Furnace,6,25,0,0,0,640,0
        Weld,3,-20,0,0,0,0,510
        <Paint>,5,0,0,0,0,0,0
        """;

    // The saw and the furnace face each other squarely.
    private const string Today = """
        Machine,Row,Start (m)
        Saw,1,2.25
        Lathe,1,7
        Mill,1,12
        Furnace,2,1
        Weld,2,11
        <Paint>,2,17
        """;

    internal const string PackedRules = "two rows\nno gaps\n";

    // One of each kind, and today's layout keeps them all.
    internal const string Rules = """
        two rows
        hall 30 m
        keep 23 m to 24 m free
        keep 8 m to 10 m free in row 2
        Furnace starts at 1 m
        Saw stays
        <Paint> between 15 m and 28 m
        <Paint> at least 2 m from Weld
        Lathe at most 3 m from Weld
        together Saw, Lathe, Mill
        move at most 2
        Saw first
        <Paint> last
        Furnace before Saw
        Furnace next to Weld
        Saw directly before Lathe
        Mill in row 1
        same row Weld, <Paint>
        different rows Lathe, Weld
        """;

    private readonly ScratchFolder folder = new();

    public WhatIfAisleTests()
    {
        folder.Write("chart.csv", Chart);
        folder.Write("today.csv", Today);
        folder.Write("rules.txt", Rules);
    }

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public void EveryKindOfRuleIsCheckedAsEvaluateChecksIt()
    {
        using var page = OpenAisle();
        Assert.Equal(page.Result.Cost, page.Cost);
        Assert.Empty(page.Faults);
        page.Click("make-room");
        (string Name, string Start, bool Crosses)[] moves =
        [
            ("<Paint>", "9", true),
            ("Saw", "2.25", true),
            ("Lathe", "7", true),
            ("Furnace", "22.55", false),
            ("Mill", "0.5", true),
            ("Weld", "28", false),
            ("<Paint>", "26", true),
        ];
        HashSet<string> broken = [];
        foreach (var (name, start, crosses) in moves)
        {
            page.Place(name, start);
            if (crosses)
                page.Click("cross");
            page.AssertAgreesWithEvaluate();
            broken.UnionWith(page.Faults.Select(fault => fault.Split(':')[0]));
        }
        Assert.Subset(broken, Rules.Split('\n').Skip(1).ToHashSet());
        Assert.Contains(
            "Furnace before Saw: Furnace has its centre at 25.55 m, and Saw has its centre at 4 m",
            page.Faults
        );
        Assert.Contains("Saw first: Saw is in slot 2 of row 2", page.Faults);
    }

    [SkippableFact]
    public void ADragCrossesTheAisleAndOnlyThatRowMakesRoom()
    {
        using var page = OpenAisle();
        page.Browser.Drag(Machine(2), pixels: 0, down: Across);
        page.AssertAgreesWithEvaluate();

        // The welding booth is pushed left as far as the door, and the mill comes as near as that allows.
        Assert.Equal(
            "Machine,Row,Start (m)|Saw,1,2.25|Lathe,1,7|Furnace,2,1|Weld,2,10|Mill,2,13.5|<Paint>,2,17|",
            page.SavedText.Replace("\r\n", "|")
        );
        Assert.Contains("Mill in row 1: it is in row 2", page.Faults);

        page.Click("undo");
        page.Browser.Resize(width: 360, isPhone: true);
        page.Browser.Swipe(Machine(5), pixels: 10, down: -Across);
        page.AssertAgreesWithEvaluate();
        Assert.Contains("<Paint>,1,", page.SavedText);
        Assert.Equal("360", page.Browser.Evaluate("document.documentElement.scrollWidth"));
    }

    [SkippableFact]
    public void TheKeyboardCrossesTheAisleAndThatIsAMove()
    {
        using var page = OpenAisle();
        page.Place("<Paint>", "17");
        page.Browser.Evaluate($"{Control("floor")}.focus()");
        page.Browser.Press("ArrowUp", Modifier.Shift);
        page.AssertAgreesWithEvaluate();
        Assert.Equal(page.Result.Cost, page.Cost);
        Assert.Contains("<Paint> starts at 17\u00A0m in row 1. Cost ", page.Browser.Texts("[role=status]")[0]);
        Assert.Contains("the same as before, with 1\u00A0move", page.Browser.Texts("#comparison div"));

        page.Browser.Evaluate($"{Control("floor")}.focus()");
        page.Browser.Press("ArrowDown", Modifier.Shift);
        Assert.Empty(page.Faults);
    }

    [SkippableFact]
    public void ADragAndAStepStopSquarelyAcrossFromAnother()
    {
        using var page = OpenAisle();
        page.Click("make-room");

        // The mill's centre is at 13.125 m, which a drag in round steps would never give the welding booth.
        page.Browser.Drag(Machine(4), pixels: 16);
        page.AssertAgreesWithEvaluate();
        Assert.Contains("Weld,2,11.625\r\n", page.SavedText);
        Assert.Single(page.Browser.Texts("#aisle .facing"));

        page.Place("Weld", "11.6");
        Assert.Empty(page.Browser.Texts("#aisle .facing"));
        page.Browser.Evaluate($"{Control("floor")}.focus()");
        page.Browser.Press("ArrowRight");
        Assert.Equal("11.625", page.Browser.Evaluate($"{Control("start")}.value"));
        page.Browser.Press("ArrowRight");
        Assert.Equal("11.675", page.Browser.Evaluate($"{Control("start")}.value"));
    }

    [SkippableFact]
    public void PackedRowsStayPacked()
    {
        folder.Write("rules.txt", PackedRules);
        folder.Write(
            "packed.csv",
            "Machine,Row,Start (m)\nSaw,1,0\nLathe,1,4\nMill,1,8.5\nFurnace,2,0\nWeld,2,6.5\n<Paint>,2,10\n"
        );
        string[] inputs = ["chart.csv", "--constraints", "rules.txt", "--clearance", "0.5"];
        using var page = new WhatIfPage(folder, ["evaluate", "--order", "packed.csv"], inputs);

        page.Browser.Drag(Machine(0), pixels: 250, down: Across);
        page.AssertAgreesWithEvaluate();
        Assert.Empty(page.Faults);
        Assert.EndsWith(
            "|Lathe,1,0|Mill,1,4.5|Furnace,2,0|Saw,2,6.5|Weld,2,10.5|<Paint>,2,14|",
            page.SavedText.Replace("\r\n", "|"),
            StringComparison.Ordinal
        );

        page.Click("make-room");
        page.Place("Mill", "6");
        page.AssertAgreesWithEvaluate();
        Assert.Equal(["no gaps: Mill is after a gap"], page.Faults);
    }

    [SkippableFact]
    public void ALitFlowLiesOnTheOneThatThePictureDrew()
    {
        using var page = OpenAisle();
        const string After = "[...document.querySelectorAll('.full svg')].at(-1)";
        page.Browser.PointAt($"[...{After}.querySelectorAll('.box')].find(box => box.textContent.startsWith('Saw'))");

        // The saw has arcs in its row, and flows across the aisle, of which one pair goes both ways.
        Assert.Equal(7, page.Browser.Texts(".highlight path:not(#aisle path)").Length);
        Assert.Single(page.Browser.Texts(".highlight .backward"));

        string furthest = page.Browser.Evaluate(
            $$"""
            (() => {
                const middles = selector => [...{{After}}.querySelectorAll(selector)]
                    .map(path => path.getPointAtLength(path.getTotalLength() / 2));
                const distances = middles('.highlight path').map(lit =>
                    Math.min(...middles('.flows path').map(drawn => Math.hypot(lit.x - drawn.x, lit.y - drawn.y))));
                return Math.round(Math.max(...distances));
            })()
            """
        )!;
        Assert.Equal("0", furthest);
    }

    [SkippableFact]
    public void AfterRandomMovesFromASolutionThePageAgreesWithEvaluate()
    {
        string[] inputs = [Samples.Input("chart-odd-names.csv"), "--rows", "2", "--clearance", "0.3"];
        using var page = new WhatIfPage(folder, ["solve"], inputs);
        Assert.Equal(page.Result.Cost, page.Cost);
        var random = new Random(1);
        for (int move = 0; move < 12; move++)
        {
            int facility = random.Next(page.Result.Order.Length);
            page.Browser.Drag(Machine(facility), random.Next(-100, 100), down: random.Next(-1, 2) * Across / 1.5);
            Assert.Empty(page.Faults);
        }
        Assert.True(page.AssertAgreesWithEvaluate().Cost > page.Result.Cost);
    }

    private WhatIfPage OpenAisle()
    {
        string[] inputs = ["chart.csv", "--start", "today.csv", "--constraints", "rules.txt", "--clearance", "0.5"];
        return new WhatIfPage(folder, ["evaluate", "--order", "today.csv"], inputs);
    }
}
