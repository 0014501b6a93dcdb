using Srflp.Formats.Input;
using Srflp.Formats.Input.Layouts;
using Srflp.Formats.Input.Rules;
using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

/// <summary>Which layout files give positions, and which an order alone.</summary>
public class LayoutPositionTests
{
    private const string ResultRows = "1,2,Mill,3,1,2.5{0}\n2,1,Saw,2,6.5,7.5{0}\n3,3,Dock,4,10,12{0}\n";
    private const string ResultFields = """
        "order": [2, 1, 3],
        "facilities": [{"name": "Mill", "start": 1}, {"name": "Saw", "start": 6.5}, {"name": "Dock", "start": 10}]
        """;

    private static readonly InstanceFile Shop = InstanceFile.Of(
        Instance.FromMatrix([2, 3, 4], new double[9], new() { Names = ["Saw", "Mill", "Dock"] })
    ) with
    {
        LengthUnit = "m",
    };

    [Theory]
    [InlineData("Machine,Start (m)\nSaw,6.5\nMill,1\nDock,10\n")]
    [InlineData("Machine,Start\n1,6.5\n2,1\n3,10\n")]
    [InlineData("Maschine;Anfang [mm]\nDock;10000\nSaw;6500\nMill;1000\n")]
    [InlineData("Machine;Start\nSaw;6,5 m\nMill;100 cm\nDock;10\n")]
    [InlineData("Slot,Machine,Length (m),Start (m),End (m)\n2,Saw,2,6.5,8.5\n1,Mill,3,1,4\n3,Dock,4,10,14\n")]
    [InlineData("Machine,From (m),To (m)\nSaw,6.5,8.5\nMill,1,4\nDock,10,14\n")]
    [InlineData("Machine,Centre (m)\nSaw,7.5\nMill,2.5\nDock,12\n")]
    [InlineData("Machine,End (m)\nSaw,8.5\nMill,4\nDock,14\n")]
    [InlineData("Machine,Saw,Mill,Dock\nStart (m),6.5,1,10\n")]
    [InlineData("Machine,Position (m)\nSaw,6.5\nMill,1\nDock,10\n", "where each facility starts")]
    [InlineData("Machine,Left (m)\nSaw,6.5\nMill,1\nDock,10\n")]
    [InlineData("Machine,Start (m),New start (m)\nSaw,6.5,7\nMill,1,2\nDock,10,11\n", "not from \"New start")]
    [InlineData("{\"positions\": true, " + ResultFields + "}")]
    public void AColumnOfStartsGivesPositions(string text, string? warning = null)
    {
        var layout = Layout(text);
        Assert.Equal([6.5m, 1, 10], layout.Placement.Starts!);
        Assert.Equal([1, 0, 2], layout.Placement.Order);
        if (warning is null)
            Assert.Empty(layout.Warnings);
        else
            Assert.Contains(warning, Assert.Single(layout.Warnings));
    }

    [Theory]
    [InlineData("Machine,Position\nSaw,2\nMill,1\nDock,3\n")]
    [InlineData("Machine,Start position\nSaw,2\nMill,1\nDock,3\n")]
    [InlineData("Machine,Previous position\nSaw,20\nMill,10\nDock,30\n")]
    [InlineData("Machine,Slot,Startup year\nSaw,2,1999\nMill,1,2011\nDock,3,2004\n")]
    [InlineData("{" + ResultFields + "}")]
    public void SlotsAndPlainResultsGiveAnOrderAlone(string text)
    {
        var layout = Layout(text);
        Assert.Null(layout.Placement.Starts);
        Assert.Equal([1, 0, 2], layout.Placement.Order);
    }

    [Theory]
    [InlineData("Machine,Position\nSaw,6\nMill,0\nDock,10\n")]
    [InlineData("Mill,0\nSaw,6\nDock,10\n")]
    public void NumbersThatMayBeStartsAreNotDroppedInSilence(string text)
    {
        var layout = Layout(text);
        Assert.Null(layout.Placement.Starts);
        Assert.Contains("Start", Assert.Single(layout.Warnings));
    }

    [Fact]
    public void OneWorkbookMayHoldTheFlowsTheStartsAndTheRulesInMetres()
    {
        byte[] book = Xlsx.Of(
            ("Flows", "From,To,Trips\nSaw,Mill,8\nMill,Dock,5\n"),
            ("Machines", "Machine,Length (m),Start (m)\nSaw,2,6.5\nMill,3,1\nDock,4,10\n"),
            ("Rules", "Machine,Rule,Value\nSaw,starts at,6.125\nDock,stays\nhall,,20\n")
        );
        var (flows, today, rules) = WithFile(book, path =>
        {
            var file = InstanceReader.Read(path, new());
            return (file, OrderReader.Read(path, file), ConstraintReader.ReadFile(path, file));
        });
        Assert.Equal(8 * 5 + 5 * 9.5m, today.Placement.On(flows.Instance).Cost);
        Assert.Equal("StartsAt(0, 6.125) Stays(2) Hall(20)", string.Join(' ', rules.Constraints));
        Assert.Empty(flows.Warnings.Concat(today.Warnings).Concat(rules.Warnings));
    }

    [Fact]
    public void AResultInCsvGivesPositionsOnlyWithAFurtherColumn()
    {
        const string Header = "slot,number,name,length,start,center";
        Assert.Null(Layout($"{Header}\n{ResultRows.Replace("{0}", "")}").Placement.Starts);
        Assert.Equal(
            [6.5m, 1, 10],
            Layout($"{Header},gap_before\n{ResultRows.Replace("{0}", ",1")}").Placement.Starts!
        );
    }

    [Theory]
    [InlineData("Saw,-1\nMill,5\nDock,5\n", -1, 5)]
    [InlineData("Saw,0\nMill,0\nDock,0\n", 0, 0)]
    public void OverlapsAndNegativeStartsAreReadAsTheyStand(string rows, int saw, int others) =>
        Assert.Equal([saw, others, others], Layout("Machine,Start (m)\n" + rows).Placement.Starts!);

    [Theory]
    [InlineData("Saw,6.5\nMill,\nDock,10\n")]
    [InlineData("Saw,6.5\nMill,near the door\nDock,10\n")]
    [InlineData("Saw,6.5\nMill,3 kg\nDock,10\n")]
    [InlineData("Saw,by the gate\nMill,?\nDock,10\n", "cell B2")]
    public void AStartThatIsNoPositionIsRefused(string rows, string place = "cell B3") =>
        Refuses(() => Layout("Machine,Start (m)\n" + rows), place, "a position");

    private static GivenLayout Layout(string text) => WithFile(text, path => OrderReader.Read(path, Shop));
}
