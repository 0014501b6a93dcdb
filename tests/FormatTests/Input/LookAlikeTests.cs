using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

/// <summary>Tables, names and columns that look like something that they are not.</summary>
public class LookAlikeTests
{
    private const string Chart = ",P,Q,R\nP,,5,\nQ,,,2\nR,,,\n";
    private const string Numbered = "Flow,1,2,3\n1,,5,\n2,,,2\n3,,,\n";

    [Theory]
    [InlineData(",A,B,C\nA,,0,0\nB,,,0\nC,,,\n")]
    [InlineData(",A,B,C\nA,,n/a,\nB,,,n/a\nC,,,\n")]
    [InlineData(",A,B,C\nA,,U,U\nB,,,U\nC,,,\n")]
    [InlineData("1,0,0\n0,1,0\n0,0,1\n")]
    [InlineData("From,To,Flow\nA,A,4\nB,B,3\n")]
    [InlineData("2\n1,1\n0,0\n0,0\n")]
    public void ATableWithoutFlowsNeverWins(string scrap)
    {
        Assert.Equal("p-q 5, q-r 2", Read(Xlsx.Of(("One", scrap), ("Two", Chart))).Flows());
        Assert.Equal("1-2 5, 2-3 2", Read(Xlsx.Of(("One", scrap), ("Two", "0,5,0\n5,0,2\n0,2,0\n"))).Flows());
        Refuses(() => Read(Xlsx.Of(("One", scrap), ("Two", "7\n"))), "--sheet \"Two\"");
    }

    [Theory]
    [InlineData("From,To,Flow\nP,Total Station,5\nTotal Station,R,5\nTotal,,10\n", "total station")]
    [InlineData("From,To,Flow\nP,Estación total,5\nEstación total,R,5\n", "estación total")]
    [InlineData("Part,Qty,Op 1,Op 2,Op 3\nX,5,P,Sum Cell,R\n", "sum cell")]
    [InlineData("Part,Op,Machine,Qty\nX,1,P,5\nX,2,Summa,5\nX,3,R,5\nTotal,,,15\n", "summa")]
    [InlineData("Part,Qty,P,Total Station,R\nX,2,1,2,3\nY,3,1,2,3\n", "total station")]
    public void AMachineMayBeCalledLikeATotal(string csv, string name)
    {
        var file = Read(csv);
        Assert.Equal(new[] { $"p>{name} 5", $"{name}>r 5" }.Order(), file.Flows().Split(", ").Order());
        file.Warns(null);
    }

    [Fact]
    public void SoItMayInAChart() =>
        Assert.Equal(
            "p-total station 5, r-total station 2",
            Read(",P,Total Station,R,Total\nP,,5,,5\nTotal Station,,,2,2\nR,,,,0\n").Flows()
        );

    [Fact]
    public void SumsOfLengthsAreNoMachines()
    {
        var file = Read("From,To,Flow\nP,Q,5\n\nMachine,Length\nP,1\nTotal cell 1,1\nQ,2\nTotal equipment,3\n");
        Assert.Equal("p 1, q 2", file.Lengths());
        file.Warns(null);
    }

    [Fact]
    public void TheWarningOfATotalQuotesItsLabel() =>
        Read("From,To,Flow\nP,Q,5\nP,Total,5\nQ,R,2\n").Warns("cell B3 (\"Total\")");

    [Theory]
    [InlineData(Numbered, "Try", "rel,2,3,4\n1,3,1,2\n2,,4,5\n3,,,3\n")]
    [InlineData(Numbered, "Notes", "1,7\n2,8\n3,9\n")]
    [InlineData(Numbered, "List", "No,Part,Length\n1,Rod,7\n2,Bar,8\n3,Pin,9\n")]
    [InlineData(Chart, "Try", "P,3,1\nQ,,4\nR,,3\n")]
    [InlineData(Chart, "Output", "P,300\nQ,400\nR,300\n")]
    [InlineData(Chart, "Ways", "From,To,Length\nP,Q,7\nQ,R,8\nR,P,9\n")]
    public void LengthsAreNotBorrowed(string flows, string name, string other) =>
        Assert.False(Read(Xlsx.Of(("Flows", flows), (name, other)), new() { Sheet = "Flows" }).HasLengths);

    [Fact]
    public void NumberedMachinesHaveLengths() =>
        Assert.Equal("1 7, 2 8, 3 9", Read(Xlsx.Of(("Flows", Numbered), ("Machines", "1,7\n2,8\n3,9\n"))).Lengths());

    [Fact]
    public void DistancesAreKnownInEachLanguage()
    {
        const string Titles =
            "Distancias Distâncias Distanze Distances Entfernungsmatrix Abstände Afstanden Avstånd Odległości "
            + "Vzdálenosti Távolságok Etäisyydet Mesafeler Uzaklıklar Расстояния 距离矩阵 距離表 거리";
        foreach (string title in Titles.Split(' '))
        {
            Read(Xlsx.Of((title, Chart))).Warns("--weights distances");
            Read($"{title}\nFrom,To,Value\nP,Q,5\nQ,R,2\n").Warns("--weights distances");
        }
    }

    [Theory]
    [InlineData("Module,Id,0,1,2\nP,0,x,5,.\nQ,1,.,x,2\nR,2,.,.,x\n")]
    [InlineData("Module,Type,Id,1,2,3\nP,a,1,,5,\nQ,a,2,,,2\nR,b,3,,,\n")]
    [InlineData(",P,Q,R\n,1,2,3\n1,,5,\n2,,,2\n3,,,\n")]
    [InlineData(",A,B,C\nP,A,5,\nQ,,B,2\nR,,,C\n")]
    [InlineData(",1,2,3\nP,1,5,\nQ,,2,2\nR,,,3\n")]
    [InlineData("P,1,0,5,0\nQ,2,5,0,2\nR,3,0,2,0\n")]
    public void NamesBesideNumbersAreKept(string csv) => Assert.Equal("p-q 5, q-r 2", Read(csv).Flows());

    [Theory]
    [InlineData("Mean values\tK\tP\tG\nK: Kiln\tK\t5\t\nP: Press\t\tP\t2\nG: Glaze\t\t\tG\n")]
    [InlineData("Mean values;K;P;G\nK: Kiln;K;5;\nP: Press;;P;2\nG: Glaze;;;G\n")]
    public void CodesOnTheDiagonalAreNoFlows(string text) =>
        Assert.Equal("g: glaze-p: press 2, k: kiln-p: press 5", Read(text).Flows());

    [Fact]
    public void StationsThatRepeatByChanceMakeNoChart()
    {
        const string OnItsSide =
            "Part,U,V,W,X,Y,Z\nVolume,23,93,44,46,67,86\nOp 1,Dock,Dock,Saw,Saw,Saw,Saw\n"
            + "Op 2,Oven,Oven,Lathe,Mill,Oven,Paint\nOp 3,Paint,Paint,Paint,Oven,Lathe,Mill\n"
            + "Op 4,Lathe,Lathe,,Paint,Mill,\n";
        Assert.Equal("routings", Read(OnItsSide).Form);
    }

    [Fact]
    public void NodesThatAreJoinedAreTold() =>
        Read("source,target,weight\na,b,30\na,A,20\n").Warns("\"a\" and \"A\" are read as one");

    [Fact]
    public void NamesBesideCodesAreTold() =>
        Read("Name,Code,410,220,330\nP,410,,5,\nQ,220,,,2\nR,330,,,\n").Warns("410 is \"P\"");

    [Theory]
    [InlineData("\"from\" \"to\" \"weight\"\n\"7\" 2 3 2\n\"3\" 1 2 5\n", "1>2 5, 2>3 2")]
    [InlineData("\"from\"\t\"to\"\t\"weight\"\n\"b\"\t\"Q\"\t\"R\"\t2\n\"a\"\t\"P\"\t\"Q\"\t5\n", "p>q 5, q>r 2")]
    [InlineData("  from to weight\n7    2  3      2\n3    1  2      5\n", "1>2 5, 2>3 2")]
    [InlineData("from to weight\n2 2 3 2\n1 1 2 5\n4 1 3 1\n3 3 4 6\n", "1>2 5, 1>3 1, 2>3 2, 3>4 6")]
    [InlineData("     [,1] [,2] [,3]\n[1,]    0    5    0\n[2,]    5    0    2\n[3,]    0    2    0\n", "1-2 5, 2-3 2")]
    [InlineData("     P Q R\n[1,] 0 5 0\n[2,] 5 0 2\n[3,] 0 2 0\n", "p-q 5, q-r 2")]
    [InlineData("  [,1] [,2] [,3]\nP    0    5    0\nQ    5    0    2\nR    0    2    0\n", "p-q 5, q-r 2")]
    public void RowNamesOfRAreNoColumn(string text, string flows) => Assert.Equal(flows, Read(text).Flows());

    [Theory]
    [InlineData("from,to,weight\n7,2,3,2\n3,1,2,5\n", "one field more")]
    [InlineData("     [,1] [,2]\n[1,] 0 5\n[2,] 5 0\n[3,] 0 2\n     [,3]\n[1,] 0\n[2,] 2\n[3,] 0\n", "write.csv")]
    [InlineData("  P Q\nP 0 5\nQ 5 0\nR 0 2\n  R\nP 0\nQ 2\nR 0\n", "write.csv")]
    public void WhatRLeavesInDoubtIsRefused(string text, string mention) => Refuses(() => Read(text), mention);

    [Theory]
    [InlineData("Route\nP > Big saw > R\nP > R\n")]
    [InlineData("Plant 2, May\n\nRoute\nP > Big saw > R\nP > R\n")]
    [InlineData("Routing\nP-Big saw-R\nP-R\n")]
    [InlineData("Route\nP,Big saw,R\nP,R\n")]
    [InlineData("Part,Routing,Via\nX,A-STD,\"P,Big saw,R\"\nY,B-STD,\"P,R\"\n")]
    public void RoutesAreCutWhereTheirStationsEnd(string csv) =>
        Assert.Equal("big saw>r 1, p>big saw 1, p>r 1", Read(csv).Flows());
}
