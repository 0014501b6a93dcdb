using Srflp.Formats.Input;
using Srflp.Formats.Input.Layouts;
using Srflp.Formats.Input.Rules;
using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

/// <summary>Today's layout as a table, and as a sheet beside the flows and the rules.</summary>
public class LayoutTests
{
    private const string Places = "Dock,3\nSaw,1\nMill,4\nShip,2\n";
    private static readonly int[] Today = [1, 3, 0, 2];

    [Theory]
    [InlineData("Machine,Position\n" + Places, null)]
    [InlineData("Hall 2\n\nWork centre,Seq\n" + Places, null)]
    [InlineData("Maschine;Start (m)\nDock;10,5\nSaw;0\nMill;20\nShip;2,5\n", "taken to be in m")]
    [InlineData("Machine,Centre\nDock,2.5\nSaw,0.5\nMill,3.5\nShip,1.5\n", null)]
    [InlineData("No,Machine,Length,Slot\n1,Dock,4,3\n2,Saw,2,1\n3,Mill,3,4\n4,Ship,5,2\n", null)]
    [InlineData("Machine,Length\nSaw,3\nShip,1\nDock,4\nMill,2\n", null)]
    [InlineData("Today\nSaw\nShip\nDock\nMill\n", null)]
    [InlineData("Machine,Dock,Saw,Mill,Ship\nPosition,3,1,4,2\n", null)]
    [InlineData(",0\n0,Saw\n1,Ship\n2,Dock\n3,Mill\n", null)]
    [InlineData(Places, "position=none")]
    [InlineData("Kone,Paikka\n" + Places, "position=none")]
    [InlineData("Machine,Current position,New position\nDock,3,1\nSaw,1,3\nMill,4,2\nShip,2,4\n", "New position")]
    [InlineData("Machine,Zq\nSaw,70\nShip,12\nDock,45\nMill,20\n", "--columns position=Zq")]
    [InlineData("Machine,Zq\nSaw,Bay 4\nShip,Bay 1\nDock,Bay 3\nMill,Bay 2\n", "--columns position=Zq")]
    [InlineData("Machine,Bay\nSaw,Bay 4\nShip,Bay 1\nDock,Bay 3\nMill,Bay 2\n", "--columns position=Bay")]
    [InlineData("Machine,Code\nSaw,M-4\nShip,M-1\nDock,M-3\nMill,M-2\n", null)]
    public void PositionsGiveTheOrder(string csv, string? warning)
    {
        var layout = WithFile(csv, path => OrderReader.Read(path, Read(Chart)));
        Assert.Equal(Today, layout.Placement.Order);
        if (warning is null)
            Assert.Empty(layout.Warnings);
        else
            Assert.Contains(warning, Assert.Single(layout.Warnings));
    }

    [Theory]
    [InlineData("Machine,Position\nDock,1\nSaw,1\nMill,2\nShip,3\n", "cell B3")]
    [InlineData("Machine,Position\nDock,1\nSaw,\nMill,2\nShip,3\n", "cell B3")]
    [InlineData("Machine,Position\nDock,1\nSaws,4\nMill,2\nShip,3\n", "cell A3")]
    public void NamesTheFault(string csv, string place) =>
        Refuses(() => WithFile(csv, path => OrderReader.Read(path, Read(Chart))), place);

    [Fact]
    public void TheColumnsAreShownAndCanBeNamed()
    {
        const string Csv = "Machine,Position,Zq\nDock,1,3\nSaw,2,1\nMill,3,4\nShip,4,2\n";
        var layout = WithFile(Csv, path => OrderReader.Read(path, Read(Chart, new() { Columns = "position=Zq" })));
        Assert.Equal(Today, layout.Placement.Order);
        Assert.Contains(("Columns", "facility = \"Machine\", position = \"Zq\""), layout.Lines());
        Assert.Contains(("Ignored", "\"Position\""), layout.Lines());
    }

    [Fact]
    public void OneWorkbookMayHoldTheFlowsTheLayoutAndTheRules()
    {
        byte[] book = Xlsx.Of(
            ("Flows", Chart),
            ("Today", "Machine,Position\n" + Places),
            ("Rules", "Machine,Rule,Other machine,Reason\nDock,first,,the door\nSaw,before,Mill\nShip last\n"),
            ("Idea", "Ship\nMill\nSaw\nDock\n")
        );
        var (flows, today, idea, rules) = WithFile(book, path =>
        {
            var file = InstanceReader.Read(path, new());
            return (
                file,
                OrderReader.Read(path, file),
                OrderReader.Read($"{path}#Idea", file),
                ConstraintReader.Read(path, file)
            );
        });
        Assert.Equal((ShopFlows, UnitLengths), (flows.Flows(), flows.Lengths()));
        Assert.Equal(Today, today.Placement.Order);
        Assert.Equal([3, 2, 1, 0], idea.Placement.Order);
        Assert.Equal("First(0) Before(1, 2) Last(3)", string.Join(' ', rules));
    }

    [Fact]
    public void TheRowsOfAChartAreNoLayout() =>
        Refuses(
            () =>
                WithFile(Xlsx.Of(("Current", Chart)), path => OrderReader.Read(path, InstanceReader.Read(path, new()))),
            "which of the sheets"
        );
}
