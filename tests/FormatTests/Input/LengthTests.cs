using Srflp.Formats.Input;
using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

public class LengthTests
{
    [Theory]
    [InlineData("Machine,Length\n" + Sizes, null)]
    [InlineData(Sizes, null)]
    [InlineData(
        """
            Machine lengths

            Name;Breite;Länge (m);Fläche
            SHIP;2;5;10

            dock ;2;4;8
            Saw;2;2,5;5
            Mill;2;3;6
            Summe;8;14,5;29
            """,
        null
    )]
    [InlineData("Length,Id,Machine\n4,1,Dock\n2.5,2,Saw\n3,3,Mill\n5,4,Ship\n", null)]
    [InlineData("Machine,Dock,Saw,Mill,Ship\nWidth,1,1,1,1\nLength,4,2.5,3,5\n", null)]
    [InlineData("Dock 4\nSaw 2.5\nMill 3\nShip 5\n", null)]
    [InlineData("{\"Ship\": 5, \"Dock\": 4, \"Saw\": 2.5, \"Mill\": 3}", null)]
    [InlineData("Dock,Saw,Mill,Ship\n4,2.5,3,5\n", null)]
    [InlineData("Machine,Width\n" + Sizes, "--columns length=")]
    [InlineData("Kone,Mitta\n" + Sizes, "--columns length=")]
    [InlineData("Machine,Length\nDock,4 m\nSaw,2500 mm\nMill,3m\nShip,5 m\n", "converted to m")]
    [InlineData("Machine,Length,Unit\nDock,4,m\nSaw,250,cm\nMill,3,m\nShip,5,m\n", "converted to m")]
    [InlineData("Machine,Length\nOven,9\n" + Sizes, "left out: \"Oven\"")]
    [InlineData("4\n2.5\n3\n5\n", "in that order")]
    public void ReadsALengthsFile(string text, string? warning)
    {
        var file = With(Chart, text);
        Assert.Equal(ShopLengths, file.Lengths());
        file.Warns(warning);
    }

    [Theory]
    [InlineData("Machine,Length\nDock,4\nSaw,\nMil,3\nShip,5\n", "\"Saw\" and \"Mill\"", "\"Mil\"")]
    [InlineData("Machine,Length\nDock,4\nSaw,0\nMill,3\nShip,5\n", "cell B3", "Saw")]
    [InlineData("Machine,Length\nDock,long\nSaw,2\nMill,3\nShip,5\n", "cell B2", "long")]
    [InlineData("Machine,Length\n" + Sizes + "Saw,7\n", "cell B6", "twice")]
    [InlineData("Machine,Area\n" + Sizes, "Length", "--columns length=")]
    public void NamesTheFault(string text, string place, string found) =>
        Refuses(() => With(Chart, text), place, found);

    [Fact]
    public void NumbersAreNamesToo() =>
        Assert.Equal(
            "1 3, 2 1, 3 2",
            With("From,To,Flow\n1,2,5\n2,3,5\n", "Dept,Width,Length\n2,1,1\n3,2,2\n1,3,3\n").Lengths()
        );

    [Fact]
    public void AnIdleMachineOfAListGetsAPlace()
    {
        var file = With("From,To,Flow\n" + MoveRows, "Machine,Length (ft)\nOven,9\n" + Sizes);
        Assert.Equal(("Oven", "ft"), (file.Instance.Names[^1], file.LengthUnit));
        file.Warns("Oven");
    }

    [Fact]
    public void GivenLengthsReplaceThoseOfTheFile()
    {
        var file = With("2\n1 1\n0 1\n1 0\n", "1,7\n2,8\n");
        Assert.Equal("1 7, 2 8", file.Lengths());
        file.Warns("replace");
    }

    [Fact]
    public void TheColumnCanBeNamed() =>
        IsTheShop(
            Chart + "\nMachine,Length,Depth\nDock,1,4\nSaw,1,2.5\nMill,1,3\nShip,1,5\n",
            null,
            options: new() { LengthColumn = "depth" }
        );

    [Fact]
    public void NoLengthsAreSaidToBeOne() => Read(Chart).Warns("every length is 1");

    private static InstanceFile With(string flows, string lengths) =>
        WithFile(lengths, path => Read(flows, new() { Lengths = path }));
}
