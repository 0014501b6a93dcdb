using System.Text;
using System.Text.Json;
using Srflp.Formats.Output;
using static Srflp.Tests.Input.Reading;
using static Srflp.Tests.Output.Plants;

namespace Srflp.Tests.Output;

/// <summary>What a job makes of today's layout: its gaps, its rows, what is fixed and what is new.</summary>
public class JobTodayTests
{
    private const string WithoutMill = "Machine,Start (m)\nDock,0\nOven,5\nSaw,11";
    private const string FixedBesideLengths = "Machine,Length (m),Fixed\nDock,4,yes\nSaw,2.5,no\nMill,3,x\nOven,5,";

    [Theory]
    [InlineData("Machine,Gap before (m)\nDock,0\nOven,1\nSaw,1\nMill,1.5")]
    [InlineData("Machine,Space before (mm)\nDock,\nOven,1000\nSaw,1000\nMill,1500")]
    [InlineData("Machine,Distance from previous (m)\nDock,0\nOven,1\nSaw,1\nMill,1.5")]
    [InlineData("Machine,Gap after\nDock,1\nOven,1\nSaw,1.5\nMill,2")]
    [InlineData("Machine,Slot,Gap before\nMill,4,1.5\nDock,1,0\nSaw,3,1\nOven,2,1")]
    [InlineData("Machine,Gap before,Start\nDock,9,0\nOven,9,5\nSaw,9,11\nMill,9,15")]
    public void GapsGiveTodaysPositions(string table)
    {
        var job = Shop(clearance: "0.5").WithToday(Text(table)).Settled();
        Assert.Equal("Dock 0, Oven 5, Saw 11, Mill 15", job.TodayInWords());
        Assert.Empty(job.Warnings);
    }

    [Fact]
    public void AGapOnNoKnownSideIsNotPassedOverInSilence()
    {
        var job = Shop().WithToday(Text("Machine,Gap\nDock,0\nOven,1\nSaw,1\nMill,1.5")).Settled();
        Assert.Contains("Gap before", Assert.Single(job.Warnings));
    }

    [Theory]
    [InlineData("Row 1,Row 2\nOven,Saw\nDock,Mill", "Oven 0, Dock 5, Saw 0/2, Mill 2.5/2")]
    [InlineData("Our hall\nSlot,Row 2,Row 1\n1,Oven,Saw\n2,Dock\n3,Mill", "Saw 0, Oven 0/2, Dock 5/2, Mill 9/2")]
    [InlineData("Side A,Oven,Dock\nSide B,Saw,Mill", "Oven 0, Dock 5, Saw 0/2, Mill 2.5/2")]
    [InlineData("Machine,Row,Gap before\nOven,1,1\nSaw,2,2\nDock,1,0\nMill,2,1", "Oven 1, Dock 6, Saw 2/2, Mill 5.5/2")]
    [InlineData("Machine,Row,Start\nOven,2,1\nSaw,1,2\nDock,,\nMill,2,7", "Saw 2, Oven 1/2, Mill 7/2")]
    public void TwoRowsMayBeTwoListsOrHaveGapsOrLackOne(string table, string today) =>
        Assert.Equal(today, Shop().WithFloor(rows: 2, isPacked: false).WithToday(Text(table)).Settled().TodayInWords());

    [Theory]
    [InlineData("Row 1,Row 2\nOven,Saw\nDock,Mill", "add --rows 2")]
    [InlineData("Row 1,Row 2\nOven,Saw\nDock,Mil", "no facility \"Mil\"")]
    [InlineData("Row 1,Start,Row 2,Start\nOven,0,Saw,1\nDock,7,Mill,8", "Machine,Row,Start")]
    public void TwoListsThatCannotBeTakenSayWhatIsWanted(string table, string advice) =>
        Refuses(() => Shop().WithToday(Text(table)).Settled(), advice);

    [Theory]
    [InlineData(FixedBesideLengths, Today)]
    [InlineData(Machines, "Machine,Start (m),Fixed\nDock,0,1\nOven,5,0\nSaw,11,0\nMill,15,1")]
    [InlineData(FixedBesideLengths, "Machine,Movable\nDock,no\nOven,yes\nSaw,yes\nMill,no")]
    public void AYesUnderFixedMeansStays(string machines, string today)
    {
        var job = Shop(machines).WithToday(Text(today)).Settled();
        Assert.Equal("Dock stays; Mill stays", job.RulesInWords());
        Assert.Empty(job.Warnings);
        Assert.DoesNotContain(Summary.Of(job), fact => fact.Label == "Ignored");
    }

    [Fact]
    public void WithoutAStartFixedIsNotAppliedAndAWarningSaysSo()
    {
        var job = Shop(FixedBesideLengths).Settled();
        Assert.Empty(job.Rules);
        Assert.Contains("\"Fixed\" is not applied, so Dock and Mill may move", Assert.Single(job.Doubts));
    }

    [Fact]
    public void ACellThatIsMergedDownHoldsForEachMachine()
    {
        const string Table = "Machine,Row,Start,Fixed\nDock,1,0,yes\nOven,,5\nSaw,2,0,no\nMill,,4";
        var book = Book(Merged("Today", Table, "B2:B3", "B4:B5", "D2:D3"));
        var job = Shop().WithFloor(rows: 2, isPacked: false).WithToday(book).Settled();
        Assert.Equal("Dock 0, Oven 5, Saw 0/2, Mill 4/2", job.TodayInWords());
        Assert.Equal("Dock stays; Oven stays", job.RulesInWords());
    }

    [Theory]
    [InlineData(WithoutMill)]
    [InlineData("Machine,Start (m)\nDock,0\nMill,\nOven,5\nSaw,11")]
    [InlineData("Machine,Start (m)\nDock,0\nMill,new\nOven,5\nSaw,11")]
    public void AMachineThatTheStartsLackIsNew(string table)
    {
        var report = Shop().WithRules(Text("hall 20 m\nmove at most 0")).WithToday(Text(table)).Solved();
        Assert.Contains("no place for Mill", Assert.Single(report.Warnings));

        // The only room is behind the saw, where its centre is 2.75 m from the saw's and 7.5 m from the oven's.
        const decimal Old = 200 * 10.25m + 10 * 5.5m;
        const decimal Added = 100 * 2.75m + 50 * 7.5m;
        var before = report.Before!;
        Assert.Equal((Old + Added, true), (report.Layout.Cost, report.IsOptimal));
        Assert.Equal((Old, 0, Added), (before.Layout.Cost, before.Saving, before.AddedCost));
        Assert.Empty(before.Moved);
    }

    [Fact]
    public void EachOutputSaysWhatIsNewAndComparesTheSameFlows()
    {
        var report = (Shop() with { MostMoves = 2 }).WithRules(Text("hall 20 m")).WithToday(Text(WithoutMill)).Solved();
        string text = ResultText.Result(report, withChains: false);
        Assert.Contains("2105, without the flows of Mill", text);
        Assert.Contains("for the same flows", text);
        Assert.Contains("measured from the plan with no move", text);

        var json = JsonDocument.Parse(Written(stream => ResultJson.Write(stream, report))).RootElement;
        decimal Before(string field) => json.GetProperty("before").GetProperty(field).GetDecimal();
        Assert.Equal(report.Layout.Cost, Before("cost") - Before("saving") + Before("cost_of_new"));
        Assert.Equal("[3]", json.GetProperty("before").GetProperty("new").GetRawText());
        Assert.Equal(2755, json.GetProperty("move_worth")[2].GetProperty("saving_from").GetDecimal());

        string csv = Written(stream => ResultCsv.Write(stream, report));
        Assert.Contains(",Mill,", Assert.Single(csv.Split("\r\n"), line => line.EndsWith(",,yes")));
        Assert.Equal(report.Layout.Cost, Shop().WithIdea(Text(csv)).Settled().Evaluate().Layout.Cost);
    }

    [Theory]
    [InlineData("")]
    [InlineData("Saw last")]
    [InlineData("two rows\nmove at most 1")]
    [InlineData("two rows\nno gaps")]
    public void ANewMachineIsPlacedOnEveryFloor(string rules)
    {
        var report = Shop().WithRules(Text(rules)).WithToday(Text(WithoutMill)).Solved();
        Assert.Equal((4, true), (report.Layout.Order.Count, report.IsOptimal));
        Assert.Equal([2], report.Before!.New);
        Assert.DoesNotContain(report.Warnings, warning => warning.Contains("repaired"));
        Assert.Contains("without the flows of Mill", ResultText.Result(report, withChains: false));
    }

    [Theory]
    [InlineData("Machine,Start,Machine,Start\nDock,0,Saw,0\nOven,5,Mill,4")]
    [InlineData("Machine,Start,,Machine,Start\nDock,0,,Saw,0\nOven,5\nMill,11")]
    [InlineData("Machine,Start\nDock,0\nOven,5\n\n\n\nThe other side\nMachine,Start\nSaw,0\nMill,4")]
    public void MachinesInASecondBlockOfTheSheetAreNotTakenForNew(string table) =>
        Refuses(() => Shop().WithToday(Sheet("Today", table)), "one table");

    [Fact]
    public void ANewMachineCannotStayAndOnlyTodaysStartsMayLackOne()
    {
        Refuses(
            () => Shop().WithRules(Text("Mill stays")).WithToday(Text(WithoutMill)).Settled(),
            "line 1",
            "no place"
        );
        Refuses(() => Shop(FixedBesideLengths).WithToday(Text(WithoutMill)).Settled(), "Fixed", "no place for Mill");
        Refuses(() => Shop().WithToday("Dock,Oven,Saw"), "lacks Mill", "table of starts");
        Refuses(() => Shop().WithToday(Text("Machine,Slot\nDock,1\nOven,2\nSaw,3")), "lacks Mill");
        Refuses(() => Shop().WithIdea(Text(WithoutMill)), "lacks Mill");
        Refuses(() => Shop().WithToday(Text(WithoutMill + "\nMil,15")), "no facility \"Mil\"");
    }

    private static string Written(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
