using System.Text;
using System.Xml.Linq;
using Srflp.Formats.Files;
using Srflp.Formats.Input;
using Srflp.Formats.Output;
using Srflp.Formats.Output.Page;
using Srflp.Formats.Output.Picture;
using static Srflp.Tests.Drawn;

namespace Srflp.Tests;

/// <summary>What the page and the picture tell a planner: units, remarks, numbered moves and new machines.</summary>
public class PlannersPageTests
{
    private const string Rules = """
        hall 30 m
        keep 14 m to 18 m free      # <b> door
        keep 29 m to 29.5 m free    # the pillar
        Press between 0 m and 14 m
        """;

    private static readonly Instance Plant = Instance.FromFlows(
        [2, 4, 4, 2],
        [new(0, 1, 100), new(1, 2, 50), new(2, 3, 10)],
        new() { Names = ["Saw", "Mill", "<Paint>", "Press"], Clearance = 0.5 }
    );

    // The saw is too near to the mill. The cost is 100 x 3 + 50 x 18.
    private static readonly Layout Today = Plant.EvaluatePositions([0, 2, 20, 26]);

    // The cost is 100 x 3.5 + 50 x 4.5 + 10 x 3.5.
    private static readonly Layout Plan = Plant.EvaluatePositions([0, 2.5m, 7, 11.5m]);

    private static LayoutReport WithNewPress => Report(Today.Without([3]));

    [Fact]
    public void TheSavingLeadsInTheUsersUnits()
    {
        var report = Report(Today);
        var headline = Headline(report);
        Assert.Equal(
            ["Saving", "Cost after: flow × distance", "Facilities that move", "Backward flow"],
            Texts(headline, "dt")
        );
        Assert.Equal(["640", "51.2 % less than the 1 250 before"], Texts(headline, "dd")[..2]);
        Assert.Equal("Today's layout has 1 collision and breaks 1 rule.", Texts(headline, "dd")[2]);
        Assert.Equal(
            "\"<pallets>\" a year × m",
            Plain(headline.Descendants("dd").First().Attribute("data-unit")!.Value)
        );

        string[] texts = Texts(Picture(report), "text");
        Assert.Contains("Before: cost 1 250 \"<pallets>\" a year × m", texts);
        Assert.Contains("the thickest arc is 100 \"<pallets>\" a year", texts);
        Assert.DoesNotMatch("<pallets>|<b>", HtmlPage.Render(report, []));
    }

    [Fact]
    public void AMoverHasOneNumberBeforeAfterAndInTheList()
    {
        var report = Report(Today);
        Assert.Equal(
            ["1 Mill", "2 <Paint>", "3 Press"],
            TableRows(MoveList.Section(report, HallPlan.Of(report))!).Select(row => row.Split('|')[0])
        );
        Assert.All(OfClass(Picture(report), "row"), row =>
            Assert.Equal(["1 Mill", "2 <Paint>", "3 Press"], Badged(row))
        );
    }

    [Fact]
    public void TheNumbersOfNarrowNeighboursDoNotCoverEachOther()
    {
        var slivers = Instance.FromFlows([1, 1, 1, 1, 1000], [new(0, 4, 1)]);
        var job = new Job("plant.csv", InstanceFile.Of(slivers));
        var report = new LayoutReport(job, slivers.Evaluate([3, 2, 1, 0, 4]), slivers.Evaluate([0, 1, 2, 3, 4]), null);
        var picture = Picture(report);
        var badges = OfClass(OfClass(picture, "row").Last(), "badge");
        Assert.Equal(["38.5", "22.5", "6.5"], badges.Select(badge => Rectangle(badge).Attribute("y")!.Value));
        Assert.Contains(Texts(picture, "text"), text =>
            text.StartsWith("no room for 1 number", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void RemarksLabelTheDoorsAndTheClearanceIsARule()
    {
        var report = Report(Today);
        var picture = Picture(report);
        var doors = OfClass(OfClass(picture, "row").Last(), "door").ToList();
        Assert.Equal(["<b> door", "the pillar"], doors.SelectMany(door => Texts(door, "text")));
        Assert.Contains("clearance 0.5 m", Texts(picture, "text"));
        Assert.Equal(
            [
                "Saw and Mill are 0 m apart, and the clearance is 0.5 m|✗ broken|✓ clear",
                "hall 30 m|✓ holds|✓ holds",
                "keep 14 m to 18 m free <b> door|✓ holds|✓ holds",
                "keep 29 m to 29.5 m free the pillar|✓ holds|✓ holds",
                "Press between 0 m and 14 m|✗ broken|✓ holds",
                "clearance 0.5 m|✗ broken|✓ holds",
            ],
            TableRows(RuleList.Section(report, HallPlan.Of(report))!)
        );
    }

    [Fact]
    public void ANewMachineIsNoMoveAndTodaysCostLeavesOutItsFlows()
    {
        var report = WithNewPress;
        var hall = HallPlan.Of(report);
        var headline = Headline(report);
        Assert.Equal("Saving on today's flows", Texts(headline, "dt")[0]);
        Assert.Equal(["625", "52.1 % less than the 1 200 before"], Texts(headline, "dd")[..2]);
        Assert.Contains("of 3, and 1 is new", Texts(headline, "dd"));
        Assert.StartsWith(
            "Press is new. Today's cost leaves out its flows, and so does the saving. They add 35 ",
            Texts(headline, "p")[0],
            StringComparison.Ordinal
        );
        Assert.Equal("new Press||11.5|", TableRows(MoveList.Section(report, hall)!).Last());
        Assert.Contains("Press between 0 m and 14 m|–|✓ holds", TableRows(RuleList.Section(report, hall)!));

        var rows = OfClass(Picture(report), "row").ToList();
        Assert.Equal([Palette.Box, Palette.Moved, Palette.Moved], OfBoxes(rows[0], "fill"));
        Assert.Equal(["1 Mill", "2 <Paint>", "new Press"], Badged(rows[1]));
        Assert.Contains("without the flows of 1 new facility", HtmlPage.Render(report, []));
    }

    [Fact]
    public void APlanWithMoreMovesThanTheChartHasComesLast()
    {
        MoveWorth nothing = new(0, new Comparison(Today, Today, []), IsOptimal: true, IsImpossible: false);
        var report = Report(Today) with { Worth = [nothing] };
        var section = WorthOfMoves.Section(report, HallPlan.Of(report))!;
        Assert.Equal(
            ["0|1 250|0|0 %|0|nothing", "*3|610|640|51.2 %||this plan: Mill, <Paint>, Press"],
            TableRows(section)
        );

        // The second of two bars, at a pitch of 60.
        var band = OfClass(XElement.Parse($"{section}"), "band").Single();
        Assert.StartsWith("M90 ", band.Attribute("d")!.Value, StringComparison.Ordinal);
    }

    [Fact]
    public void AWarningThatBearsOnTheCostComesBeforeThePictures()
    {
        var flows = InstanceFile.Of(Plant) with { Warnings = ["a <doubt>"] };
        var job = new Job("plant.csv", flows).WithWarnings(["a flag had no effect"]);
        string page = HtmlPage.Render(new LayoutReport(job, Plan, null, null), []);
        Assert.Matches("""(?s)id="cost".*a &lt;doubt&gt;.*<figure.*id="positions".*a flag had no effect""", page);
    }

    private static LayoutReport Report(Layout today)
    {
        var job = new Job("plant.csv", InstanceFile.Of(Plant) with { LengthUnit = "m" });
        var rules = new InputFile("rules.txt", new MemoryStream(Encoding.UTF8.GetBytes(Rules)));
        return new LayoutReport(job.WithRules(rules), Plan, today, null) { FlowUnit = "\"<pallets>\" a year" };
    }

    private static XElement Headline(LayoutReport report) =>
        XElement.Parse($"<top>{Formats.Output.Page.Headline.Of(report, HallPlan.Of(report))}</top>");

    private static XElement Picture(LayoutReport report) => XElement.Parse(SvgPicture.Render(report));

    /// <summary>Each badge of a drawing, with the name of the box at whose centre it stands.</summary>
    private static IEnumerable<string> Badged(XElement row) =>
        from badge in OfClass(row, "badge")
        from box in OfClass(row, "box")
        where Math.Abs(Centre(badge) - Centre(box)) < 0.1
        select $"{badge.Value} {box.Value.Split(':')[0]}";

    private static double Centre(XElement group) =>
        (double)Rectangle(group).Attribute("x")! + (double)Rectangle(group).Attribute("width")! / 2;
}
