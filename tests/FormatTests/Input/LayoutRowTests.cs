using Srflp.Formats.Input;
using Srflp.Formats.Input.Layouts;
using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

/// <summary>Which layout files give rows, and what becomes of them on one row and on two.</summary>
public class LayoutRowTests
{
    private static readonly InstanceFile Shop = InstanceFile.Of(
        Instance.FromMatrix([2, 3, 4], new double[9], new() { Names = ["Saw", "Mill", "Dock"], Clearance = 0.5 })
    );

    [Theory]
    [InlineData("Machine,Row,Start\nSaw,2,0\nMill,1,4.5\nDock,1,0\n", null)]
    [InlineData("Row,ID,Start\n2,1,0\n1,2,4.5\n1,3,0\n", null)]
    [InlineData("Machine,Row\nDock,1\nSaw,2\nMill,1\n", null)]
    [InlineData("Machine,Row,Slot\nSaw,2,1\nMill,1,2\nDock,1,1\n", null)]
    [InlineData("Machine,Saw,Mill,Dock\nRow,2,1,1\nStart,0,4.5,0\n", null)]
    [InlineData("""{"order": [3, 1, 2], "starts": [0, 0, 4.5], "rows": [1, 2, 1]}""", null)]
    [InlineData(
        "slot,number,name,length,start,center,gap_before,row\n1,1,Saw,2,0,1,0,2\n2,3,Dock,4,0,2,0,1\n3,2,Mill,3,4.5,6,0.5,1\n",
        null
    )]
    [InlineData("Machine,Row,Position\nSaw,2,3\nMill,1,30\nDock,1,0\n", "gives the order alone")]
    [InlineData("Machine,Row,Start\nSaw,B,0\nMill,a,4.5\nDock,A,0\n", "\"a\" is read as row 1")]
    [InlineData("Machine,Aisle side,Start\nSaw,South,0\nMill,North,4.5\nDock,North,0\n", "\"south\" as row 2")]
    public void AColumnOfRowsGivesTwoRowsAndIsRefusedOnOne(string text, string? warning)
    {
        var given = Layout(text, Floor.Corridor);
        Assert.Equal([2, 1, 1], given.Placement.Rows);
        Assert.Equal([0, 4.5m, 0], given.Placement.Starts);
        Assert.Equal(warning is null ? 0 : 1, given.Warnings.Count);
        Assert.All(given.Warnings, told => Assert.Contains(warning!, told));
        Refuses(() => Layout(text, Floor.Hall), "--rows 2");
    }

    [Theory]
    [InlineData("Row,Machine\n1,Mill\n2,Saw\n3,Dock\n")]
    [InlineData("Machine,Row\nSaw,2\nMill,1\nDock,3\n")]
    [InlineData("Machine,Row\nMill,1\nSaw,1\nDock,1\n")]
    [InlineData("Machine,Row\nMill,Old hall\nSaw,Annex\nDock,\n")]
    public void OnOneRowAnyOtherColumnCalledRowGivesNoRows(string text)
    {
        var placement = Layout(text, Floor.Row).Placement;
        Assert.Equal([1, 0, 2], placement.Order);
        Assert.Null(placement.Starts);
    }

    [Theory]
    [InlineData("Machine,Row,Start\nSaw,2,0\nMill,3,4.5\nDock,1,0\n", "1 or 2")]
    [InlineData("Machine,Row,Start\nSaw,2,0\nMill,,4.5\nDock,1,0\n", "1 or 2")]
    [InlineData("Machine,Row,Start\nSaw,left,0\nMill,B,4.5\nDock,left,0\n", "left or right")]
    [InlineData("Machine,Row,Slot\nSaw,2,2\nMill,1,1\nDock,1,1\n", "no other facility has")]
    [InlineData("Saw,Mill,Dock", "in which of the two rows")]
    [InlineData("""{"order": [1, 2, 3], "facilities": [{"row": 1}, {"row": 0}, {"row": 2}]}""", "1 or 2")]
    public void OnTwoRowsEachFacilityNeedsARow(string text, string words) =>
        Refuses(() => Layout(text, Floor.Aisle), words);

    [Fact]
    public void StartsWithoutRowsAreInRowOneUnlessTheColumnIsNamed()
    {
        const string Text = "Machine,Wall,Start\nSaw,2,0\nMill,1,4.5\nDock,1,0\n";
        var unnamed = Layout(Text, Floor.Aisle);
        Assert.Equal([1, 1, 1], unnamed.Placement.Rows);
        Assert.Contains(
            "in row 1; if a column has the rows, name it with --columns row=",
            Assert.Single(unnamed.Warnings)
        );
        Assert.Equal([2, 1, 1], Layout(Text, Floor.Aisle, columns: "row=Wall").Placement.Rows);
        Assert.Null(Layout(Text.Replace("Wall", "Row"), Floor.Hall, columns: "row=none").Placement.Rows);
    }

    private static GivenLayout Layout(string text, Floor floor, string? columns = null)
    {
        var flows = Shop with { Options = new() { Columns = columns } };
        return WithFile(text, path => OrderReader.Read(path, flows)).On(floor, Shop.Instance);
    }
}
