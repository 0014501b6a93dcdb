using System.Text;
using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Readings;
using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

/// <summary>What a file tells of the cells that were read, and of the columns that bear on the plan.</summary>
public class UsedTableTests
{
    private const string Moves = "From,To,Flow\nP,Q,5\nQ,R,2\n";

    [Fact]
    public void TablesAreToldInTheFilesOwnCoordinates()
    {
        var file = Read("Title\n,From,To,Flow\n,P,Q,5\n\nMachine,P,Q\nLength,4,3\n", new() { Range = "B2:D3" });
        Assert.Equal("B2:D3 from 1, to 2, amount 3", InWords(file.FlowTable!));
        Assert.Equal("A5:C6 turned name 4, length 5", InWords(file.LengthTable!));
        Assert.Equal("Title", file.FlowTable!.Grid![0, 0].Text);
        Assert.True(file.HasLengths);
    }

    [Fact]
    public void ATableOnItsSideHasRolesForItsRows()
    {
        var file = Read("Part,X,Y\nQty,2,3\nOp 1,P,Q\nOp 2,Q,R\n");
        Assert.Equal("A1:C4 turned route 2, route 3, product 0, amount 1", InWords(file.FlowTable!));
        Assert.Equal("X", file.FlowTable!.Grid![0, 1].Text);
        Assert.False(file.HasLengths);
    }

    [Fact]
    public void AFileWithoutFlowsHasAGrid() =>
        Assert.Equal(
            "b",
            Grids.Of(new("plant", new MemoryStream(Encoding.UTF8.GetBytes("a;b\n")))).Single()[0, 1].Text
        );

    [Theory]
    [InlineData(Moves + "\nMachine,Length,Fixed\nP,4,yes\nQ,2,no\nr,3,X\n", null)]
    [InlineData(Moves + "\nMaschine,Länge,Fest\nP,4,ja\nQ,2,\nR,3,WAHR\n", null)]
    [InlineData(Moves + "\nMachine,Movable?,Length\nP,no,4\nQ,,2\nR,0,3\n", "write no")]
    [InlineData(Moves + "\nMachine,Length,Fixed\nP,4,1\nQ,2,maybe\nR,3,1\n", "\"maybe\"")]
    [InlineData(",Length,Fixed,P,Q,R\nP,4,1,,5,\nQ,2,,,,2\nR,3,1\n", null)]
    [InlineData(",P,Q,R,Length,Fixed\nP,,5,,4,yes\nQ,,,2,2,no\nR,,,,3,yes\n", null)]
    public void AColumnFixedMarksFacilities(string csv, string? warning)
    {
        var file = Read(csv);
        Assert.Equal(["P", "R"], file.Fixed!.Facilities);
        Assert.Empty(file.Columns!.Ignored.Concat(file.LengthColumns?.Ignored ?? []));
        file.Warns(warning);
        Assert.Null(Read(csv, new() { Columns = "fixed=none" }).Fixed);
    }

    [Fact]
    public void AnotherColumnMarksThemOnlyIfItIsNamed()
    {
        const string Csv = Moves + "\nMachine,Length,Fixed cost,Pit\nP,4,1,\nQ,2,0,x\nR,3,1,\n";
        Assert.Null(Read(Csv).Fixed);
        Assert.Equal(["Q"], Read(Csv, new() { Columns = "fixed=Pit" }).Fixed!.Facilities);
    }

    [Fact]
    public void ASheetThatHoldsSomethingElseIsNoRival()
    {
        var file = Read(Xlsx.Of(("Moves", Moves), ("Plan", "Kind,From,To\nfree,0,1\nfree,1,2\n")));
        file.Warns("2 tables");
        file.WithSheetInUse("Plan").Warns(null);
        Read(Xlsx.Of(("Plan", "Machine,From,To\nP,0,1\nQ,1,2\nR,2,3\n"), ("Moves", Moves))).Warns(null);
        Read(Xlsx.Of(("Plan", "Machine,From (m),To (m)\nP,0,1\nQ,1,2\nR,2,3\n"), ("Moves", Moves))).Warns(null);
    }

    private static string InWords(UsedTable table) =>
        $"{table.Area} {(table.IsTurned ? "turned " : "")}"
        + string.Join(", ", table.Roles.Select(use => $"{use.Role.Word()} {use.Index}"));
}
