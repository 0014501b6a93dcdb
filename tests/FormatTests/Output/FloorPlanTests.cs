using System.Xml.Linq;
using Srflp.Formats.Input;
using Srflp.Formats.Output;
using Srflp.Formats.Output.Page;
using Srflp.Formats.Output.Picture;
using static Srflp.Tests.Drawn;

namespace Srflp.Tests;

public class FloorPlanTests
{
    private const string UpperRow = "translate(0 -180)";

    private static readonly Instance Plant = Instance.FromFlows(
        [2, 4, 4, 3],
        [new(0, 1, 10), new(1, 2, 5), new(3, 2, 2), new(2, 0, 1)],
        new() { Names = ["Saw", "Furnace", "<Paint>", "Drill"] }
    );

    private static readonly Layout Today = Plant.EvaluatePositions([0, 0, 5, 12], [1, 2, 2, 1]);

    // The saw and the furnace change rows, and face each other squarely.
    private static readonly Layout Plan = Plant.EvaluatePositions([1, 0, 8, 12], [2, 1, 2, 1]);

    private static readonly Constraint[] Rules =
    [
        Constraint.TwoRows(),
        Constraint.Hall(20),
        Constraint.KeepFreeInRow(4, 6, row: 2),
        Constraint.KeepFree(16, 17),
        Constraint.Stays(3),
    ];

    private static LayoutReport Report => ReportOf(Plan, Today, Rules);

    [Fact]
    public void EachRowHasItsOwnBoxesDoorsAndGaps()
    {
        var picture = XElement.Parse(SvgPicture.Render(Report));
        var (before, after) = (OfClass(picture, "row").First(), OfClass(picture, "row").Last());
        Assert.Equal(
            ["Furnace: 0 to 4 m in row 1", "Saw: 1 to 3 m in row 2", "<Paint>: 8 to 12 m in row 2"],
            Titles(after, "box")[..3]
        );
        Assert.Equal(
            [UpperRow, null, null, UpperRow],
            OfClass(after, "box").Select(box => box.Attribute("transform")?.Value)
        );
        Assert.Equal(
            ["kept free: 16 to 17 m in row 1", "kept free: 4 to 6 m in row 2", "kept free: 16 to 17 m in row 2"],
            Titles(after, "free")
        );
        Assert.Subset(
            Titles(after, "gap").ToHashSet(),
            new HashSet<string> { "gap: 4 to 12 m in row 1", "gap: 6 to 8 m in row 2" }
        );
        Assert.Equal([Palette.Moved, Palette.Moved, Palette.Moved, Palette.Fixed], OfBoxes(after, "fill"));
        Assert.Equal([Palette.Muted, Palette.Muted, Palette.Fault, Palette.Muted], OfBoxes(before, "stroke"));
        Assert.All(OfClass(picture, "wall"), wall => Assert.Equal("240", wall.Attribute("height")!.Value));
        Assert.Contains("Furnace: 0 m in row 2 → 0 m in row 1", Texts(picture, "text"));
    }

    [Fact]
    public void AFlowStraightAcrossDoesNotRunBackwards()
    {
        var groups = PlanGeometry.Of(Plan, HallPlan.Of(Report)).Groups;
        Assert.Equal(
            ["<Paint> → Saw: 1", "Drill → <Paint>: 2"],
            groups.Links().Where(groups.RunsBackwards).Select(groups.Describe)
        );
        Assert.Equal(3.0 / 18, Plan.BackwardShare());
    }

    [Fact]
    public void ThePageGivesTheRowsOfMovesAndLeavesTheFloorOutOfTheRules()
    {
        Assert.Equal(
            ["1 Furnace|2 → 1|0|0|", "2 Saw|1 → 2|0|1|1 →", "3 <Paint>|2|5|8|3 →"],
            TableRows(MoveList.Section(Report, HallPlan.Of(Report))!)
        );
        Assert.Equal(
            [
                "hall 20 m|✓ holds|✓ holds",
                "keep 4 m to 6 m free in row 2|✗ broken|✓ holds",
                "keep 16 m to 17 m free|✓ holds|✓ holds",
                "Drill stays|✓ holds|✓ holds",
            ],
            TableRows(RuleList.Section(Report, HallPlan.Of(Report))!)
        );
    }

    [Theory]
    [InlineData(2, 1)]
    [InlineData(45, 45)]
    [InlineData(1000, 2)]
    [InlineData(5000, 2)]
    public void AnySizeAndAnEmptyRowAreDrawn(int count, int inRowTwoEvery)
    {
        int[] all = [.. Enumerable.Range(0, count)];
        var chain = Instance.FromFlows([.. all.Select(_ => 1.0)], all[1..].Select(each => new Flow(each - 1, each, 1)));
        var layout = chain.EvaluatePositions(
            all.Select(each => (decimal)each),
            all.Select(each => each % inRowTwoEvery == 0 ? 2 : 1)
        );
        var report = ReportOf(layout, today: null, [Constraint.TwoRows()]);

        var boxes = OfClass(XElement.Parse(SvgPicture.Render(report)), "box").ToList();
        Assert.Equal(count > 1000 ? 250 : count, boxes.Count);
        Assert.Equal(boxes.Count / inRowTwoEvery, boxes.Count(box => box.Attribute("transform") is null));
        Assert.InRange(HtmlPage.Render(report, []).Length, 1, 1_500_000);
    }

    private static LayoutReport ReportOf(Layout layout, Layout? today, Constraint[] rules)
    {
        var job = new Job("plant.csv", InstanceFile.Of(layout.Instance) with { LengthUnit = "m" });
        return new LayoutReport(job.WithOptions(new() { Constraints = rules }), layout, today, null);
    }

    private static string[] Titles(XElement parent, string className) =>
        [.. OfClass(parent, className).Select(mark => Texts(mark, "title")[0])];
}
