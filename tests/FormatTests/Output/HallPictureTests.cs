using System.Xml.Linq;
using Srflp.Formats.Input;
using Srflp.Formats.Output;
using Srflp.Formats.Output.Page;
using Srflp.Formats.Output.Picture;
using static Srflp.Tests.Drawn;

namespace Srflp.Tests;

public class HallPictureTests
{
    private static readonly Instance Plant = Instance.FromFlows(
        [2000, 3000, 4000],
        [new(0, 1, 10), new(1, 2, 5)],
        new() { Names = ["Saw", "Furnace", "<Paint>"] }
    );

    private static readonly Layout Today = Plant.EvaluatePositions([0, 10_000, 5000]);
    private static readonly Layout Plan = Plant.EvaluatePositions([8000, 10_000, 13_000]);

    private static readonly Constraint[] Rules =
    [
        Constraint.Hall(20_000),
        Constraint.KeepFree(4000, 6000),
        Constraint.Stays(1),
    ];

    [Theory]
    [InlineData("999.1234", "999.1234")]
    [InlineData("-1000", "-1 000")]
    [InlineData("+123456.5", "+123 456.5")]
    [InlineData("28730603000", "28 730 603 000")]
    [InlineData("", "")]
    public void DigitsAreGroupedInThrees(string number, string grouped) =>
        Assert.Equal(grouped.Replace(' ', Readable.NarrowSpace), Readable.Grouped(number));

    [Fact]
    public void ThePictureHasBothLayoutsInOneHall()
    {
        var picture = XElement.Parse(SvgPicture.Render(Report()));
        string[] texts = Texts(picture, "text");
        Assert.Equal("Hall <2>", texts[0]);
        Assert.Equal(
            ["Before: cost 127 500 flow × mm", "After: cost 42 500 flow × mm, 66.7 % less, with 2 moves"],
            texts.Where(text => text.Contains("cost"))
        );
        Assert.Subset(texts.ToHashSet(), new HashSet<string> { "20 m", "Saw: 0 mm → 8 000 mm", "hall 20 000 mm" });

        var rows = OfClass(picture, "row").ToList();
        Assert.Equal(
            ["gap: 0 to 4 000 mm", "gap: 6 000 to 8 000 mm", "gap: 17 000 to 20 000 mm"],
            OfClass(rows[1], "gap").Select(gap => Texts(gap, "title")[0])
        );
        foreach (var row in rows)
        {
            // The hall runs from 30 to 970, and a wall is 5 thick.
            Assert.Equal(["25", "970"], OfClass(row, "wall").Select(wall => wall.Attribute("x")!.Value));
            Assert.Equal("218", Rectangle(OfClass(row, "free").Single()).Attribute("x")!.Value);
            Assert.StartsWith("Furnace", OfClass(row, "foundation").Single().Parent!.Value, StringComparison.Ordinal);
        }
        Assert.Equal([Palette.Moved, Palette.Fixed, Palette.Moved], OfBoxes(rows[1], "fill"));
        Assert.Equal([Palette.Muted, Palette.Fault, Palette.Muted], OfBoxes(rows[0], "stroke"));
    }

    [Fact]
    public void ThePageListsTheMovesAndTheRules()
    {
        var report = Report();
        Assert.Equal(
            ["1 Saw|0|8 000|8 000 →", "2 <Paint>|5 000|13 000|8 000 →"],
            TableRows(MoveList.Section(report, HallPlan.Of(report))!)
        );
        Assert.Equal(
            [
                "hall 20 000 mm|✓ holds|✓ holds",
                "keep 4 000 mm to 6 000 mm free|✗ broken|✓ holds",
                "Furnace stays|✓ holds|✓ holds",
            ],
            TableRows(RuleList.Section(report, HallPlan.Of(report))!)
        );
        Assert.Contains("<h1>Hall &lt;2&gt;</h1>", HtmlPage.Render(report, []));
    }

    [Fact]
    public void ThePageShowsWhatEachMoveAdds()
    {
        var section = WorthOfMoves.Section(Report(), HallPlan.Of(Report()))!;
        Assert.Equal(
            [
                "0|||||too few to keep the rules",
                "1|122 500|5 000|3.9 %||<Paint>",
                "*2|42 500|85 000|66.7 %|80 000|this plan: Saw, <Paint>",
            ],
            TableRows(section)
        );
        Assert.Equal(["–", "0", "3.9", "1", "66.7", "2"], Texts(XElement.Parse($"{section}"), "text")[..6]);
    }

    [Theory]
    [InlineData(500, true)]
    [InlineData(501, false)]
    public void ADensePageStaysSmall(int count, bool canBeDragged)
    {
        var all = Enumerable.Range(0, count);
        var flows = all.SelectMany(a => Enumerable.Range(0, a).Select(b => new Flow(a, b, 1 + (a * b % 99))));
        var layout = Instance.FromFlows([.. all.Select(_ => 1.0)], flows).Evaluate(all);
        var job = new Job("dense.txt", InstanceFile.Of(layout.Instance));
        string page = HtmlPage.Render(new LayoutReport(job, layout, layout, null), []);
        Assert.Equal(canBeDragged, page.Contains("data-flows="));
        Assert.InRange(page.Length, 1, 1_500_000);
    }

    private static LayoutReport Report()
    {
        var job = new Job("plant.csv", InstanceFile.Of(Plant) with { LengthUnit = "mm" }).WithOptions(
            new() { Constraints = Rules }
        );
        var oneMove = Plant.EvaluatePositions([0, 10_000, 13_000]);
        return new LayoutReport(job, Plan, Today, null)
        {
            Title = "Hall <2>",
            Worth =
            [
                new(0, Plan: null, IsOptimal: false, IsImpossible: true),
                new(1, new Comparison(Today, oneMove, []), IsOptimal: true, IsImpossible: false),
                new(2, new Comparison(Today, Plan, []), IsOptimal: false, IsImpossible: false),
            ],
        };
    }
}
