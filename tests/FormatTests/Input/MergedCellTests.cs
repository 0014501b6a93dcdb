using Srflp.Formats.Input;
using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

/// <summary>A name, a route or a length holds for all the cells that it is merged over, and a flow for one.</summary>
public class MergedCellTests
{
    private const string Chain = "p>q 5, q>r 2, q>s 3";

    [Theory]
    [InlineData("From,To,Flow\nP,Q,5\nQ,R,2\n,S,3\n", "A3:A4", Chain)]
    [InlineData("From,To,Flow\nP,Q,5\nR,,2\n", "B2:B3", "p>q 5, r>q 2")]
    [InlineData("From,To,Flow\nP,Q,5\nR,Old,2\n", "B2:B3", "p>q 5, r>q 2", "hidden")]
    [InlineData("Moves of May\nFrom,To,Flow\nP,Q,5\nQ,R,2\nQ,S,3\n", "A1:C1", Chain)]
    [InlineData("Move,,Flow\nFrom,To,\nP,Q,5\nQ,R,2\nQ,S,3\n", "A1:B1 C1:C2", Chain)]
    [InlineData("From,To,Flow\n,,\nP,Q,5\nQ,R,2\nQ,S,3\n", "A1:A2 B1:B2 C1:C2", Chain)]
    [InlineData("From,,To,,Flow\nP,,Q,,5\nQ,,R,,2\n,,S,,3\n", "A1:B1 C1:D1 A2:B2 A3:B4 C2:D2", Chain)]
    [InlineData("From,,To,,Flow\nP,,Q,,5\nQ,,R,,2\n,,S,,3\n", "A3:A4", Chain)]
    [InlineData("Part,Qty,P,Q,R,S\nX,2,1,2,3,\nY,3,,,,3\nZ,0,1,2\n", "C2:C3 D2:D3", Chain)]
    [InlineData("From,To,Flow,Note\nP,Q,5,a\n,,,b\nQ,R,2\nQ,S,3\n", "A2:A3 B2:B3 C2:C3", Chain)]
    [InlineData("From,To,Flow\nP,Q,5\n,,1\n", "A2:A3 B2:B3 C2:C3", "p>q 6", "hidden")]
    [InlineData("From,To,Flow\nP,Q,5\n", "C1:D1 C2:D2", "p>q 5")]
    [InlineData("Part,X\n\nQty,2\n\nOp 1,P\n\nOp 2,Q\n", "A1:A2 A3:A4 A5:A6 A7:A8 B1:B2 B3:B4 B5:B6 B7:B8", "p>q 2")]
    [InlineData("Part,Qty,Route\nX,2,P > Q\nY,3,\n", "C2:C3", "p>q 5")]
    [InlineData("Part,Qty,Op 1,Op 2,Op 3\nX,2,P,Q,R\nY,3,,,S\n", "C2:C3 D2:D3", Chain)]
    [InlineData(
        "Part,Qty,Route,,\n,,Op 1,Op 2,Op 3\nX,2,P,Q,R\nY,3,,,S\n",
        "A1:A2 B1:B2 C1:E1 C3:D3",
        "p>r 2",
        "hidden"
    )]
    [InlineData("Part,Qty,Route,,\n,,Op 1,Op 2,Op 3\nX,2,P,Q,R\nY,3,,,S\n", "A1:A2 B1:B2 C1:E1 C3:C4 D3:D4", Chain)]
    [InlineData("Part,X,Y\nQty,2,3\nOp 1,P,\nOp 2,Q,\nOp 3,R,S\n", "B3:C3 B4:C4", Chain)]
    [InlineData(
        "Part,Op,Machine,Qty\nX,1,P,5\n,2,Q,\nY,1,,2\n,2,R,\n",
        "A2:A3 D2:D3 C3:C4 A4:A5 D4:D5",
        "p>q 5, q>r 2"
    )]
    [InlineData("From,To,Flow\nP,Q,5\nQ,R,\n", "C2:C3", "p>q 5", "counts once")]
    [InlineData("Part,Qty,Route\nX,5,P > Q\nY,,Q > R\n", "B2:B3", "p>q 5", "counts once")]
    [InlineData("Part,Op,Machine,Qty\nX,1,P,5\nX,2,Q,\nY,1,Q,\nY,2,R,\n", "D2:D5", "p>q 5", "counts once")]
    [InlineData("Part,Route,,Part,Demand\nX,P > Q,,X,5\nY,Q > R,,Y,\n,,,Z,1\n", "E2:E3", "p>q 5", "counts once")]
    [InlineData(",P,Q,R\nP,,5,\nQ,,,2\nR,,,\n", "C2:D2", "p-q 5, q-r 2", "counts once")]
    [InlineData(",P,,Q,,R\nP,,,5,,\n\nQ,,,,,2\n\nR\n", "B1:C1 D1:E1 A2:A3 A4:A5 D2:E3", "p-q 5, q-r 2")]
    [InlineData(",P,Q,R,Total\nP,,5,,7\n,,1,1\nQ,,,2,2\nR\n", "A2:A3 E2:E3", "p-q 6, p-r 1, q-r 2", "add up")]
    [InlineData(",P,Q,R\nP,,A,E\n,,1,2\nQ,,,I\n,,,3\nR\n", "A2:A3 A4:A5", "p-q 10, p-r 5, q-r 2")]
    [InlineData(
        ",,Hot,,Cold,\n,,P,Q,R,S\nHot,P,,5,1,\n,Q,,,2,\nCold,R,,,,3\n,S\n",
        "C1:D1 E1:F1 A3:A4 A5:A6",
        "p-q 5, p-r 1, q-r 2, r-s 3"
    )]
    public void ReadsFlows(string csv, string merges, string flows, string? warning = null)
    {
        var file = Merged(csv, merges);
        Assert.Equal(flows, file.Flows());
        file.Warns(warning);
    }

    [Theory]
    [InlineData("Machine,Length\nP,4\nQ,\nR,3\n", "B2:B3")]
    [InlineData("Machine,Width,Length\nP,4,\nQ,1,4\nR,1,3\n", "B2:C2")]
    [InlineData("Machine,Length,Note\nP,4,a\n,,b\nQ,4\nR,3\n", "A2:A3 B2:B3")]
    [InlineData("Machine,Size,\n,Length,Width\nP,4,1\nQ,,1\nR,3,1\n", "A1:A2 B1:C1 B3:B4")]
    [InlineData("Machine,Length\n,\nP,4\nQ,\nR,3\n", "A1:A2 B1:B2 B3:B4")]
    [InlineData("Machine,P,Q,R\nLength,4,,3\n", "B2:C2")]
    public void ReadsLengths(string csv, string merges)
    {
        var file = Merged(csv, merges, ("Moves", "From,To,Flow\nP,Q,5\nQ,R,2\n"));
        Assert.Equal("p 4, q 4, r 3", file.Lengths());
        file.Warns(null);
    }

    [Theory]
    [InlineData(",Length,P,Q,R\nP,4,,5,\nQ,,,,2\nR,3\n", "B2:B3")]
    [InlineData("Part,Op,Machine,Machine length,Qty\nX,1,P,4,5\nX,2,Q,,5\nX,3,R,3,5\n", "D2:D3")]
    public void ReadsLengthsAmongTheFlows(string csv, string merges) =>
        Assert.Equal("p 4, q 4, r 3", Merged(csv, merges).Lengths());

    [Fact]
    public void ATitleHoldsForTheColumnsThatItIsMergedOver() =>
        Merged("Distances\n,,,,P,Q,R\n,,,P,,5,\n,,,Q,,,2\n,,,R\n", "A1:G1").Warns("--weights distances");

    private static InstanceFile Merged(string csv, string merges, params (string Name, string Csv)[] others)
    {
        string ranges = string.Concat(merges.Split(' ').Select(range => $"<mergeCell ref='{range}'/>"));
        string WithMerges(string xml) => xml.Replace("</sheetData>", $"</sheetData><mergeCells>{ranges}</mergeCells>");
        var parts = Xlsx.Parts([("Sheet1", csv), .. others])
            .Select(part => part.Path.EndsWith("sheet1.xml") ? (part.Path, WithMerges(part.Xml)) : part);
        return Read(Xlsx.Zip(parts));
    }
}
