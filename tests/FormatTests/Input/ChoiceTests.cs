using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

/// <summary>What is taken for flows and lengths, what is taken with a warning, and what is refused.</summary>
public class ChoiceTests
{
    [Theory]
    [InlineData(",source,target,weight\n0,P,Q,2\n1,Q,R,3\n", null)]
    [InlineData("node1,node2,weight\nP,Q,2\nQ,R,3\n", null)]
    [InlineData("Machine,Next machine,Qty\nP,Q,2\nQ,R,3\n", null)]
    [InlineData("Valid from,Valid to,From,To,Load no,Loads\n2026-01-01,2026-02-01,P,Q,7,2\n,,Q,R,8,3\n", null)]
    [InlineData("From,,To,,Trips\nP,,Q,,2\nQ,,R,,3\n", null)]
    [InlineData("Poste départ,Poste arrivée,Chariots par jour\nP,Q,2\nQ,R,3\n", null)]
    [InlineData("From,To,Done\nP,Q,2\nQ,R,3\n", "--columns amount=Done")]
    [InlineData("Var1,Var2,Freq\nP,Q,2\nQ,R,3\n", "list of moves")]
    [InlineData("De,A,Viajes por día\nP,Q,2\nQ,R,3\n", "list of moves")]
    [InlineData("From,To,Magazines per shift\nP,Q,2\nQ,R,3\n", null)]
    [InlineData("Moved,Old place,New place,Qty\n01/09/26,P,Q,2\n01/04/26,Q,R,3\n", "list of moves")]
    [InlineData("Emplacement source,Emplacement de destination,Quantité\nP,Q,2\nQ,R,3\n", null)]
    [InlineData("Part,Qty,Material,Op10,Op20\nX,2,Steel,P,Q\nY,3,Steel,Q,R\n", null)]
    [InlineData("u,v,w\nP,Q,2\nQ,R,3\n", "--columns from=u,to=v,amount=w")]
    [InlineData("From,To,n\nP,Q,2\nQ,R,3\n", "--columns amount=n")]
    [InlineData("From,To,Flow\nP,Q,2,by hand\nQ,R,3\n", "no heading")]
    public void ReadsEdges(string csv, string? warning)
    {
        var file = Read(csv);
        Assert.Equal("p>q 2, q>r 3", file.Flows());
        file.Warns(warning);
    }

    [Theory]
    [InlineData("0,1,2\n9,5,2\n5,9,3\n2,3,9\n", "0-1 5, 0-2 2, 1-2 3")]
    [InlineData(",0,1,2\n0,1.0,5,2\n1,5,1.0,3\n2,2,3,1.0\n", "0-1 5, 0-2 2, 1-2 3")]
    [InlineData("P;Q;R\ninf;5;2\n5;inf;3\n2;3;inf\n", "p-q 5, p-r 2, q-r 3")]
    [InlineData(",0,1,2\nP,1,5,2\nQ,5,1,3\nR,2,3,1\n", "p-q 5, p-r 2, q-r 3")]
    [InlineData(",5,2\n5,,3\n2,3,\n", "1-2 5, 1-3 2, 2-3 3")]
    [InlineData(",P,Q,R\nP,nan,5,2\nQ,nan,nan,3\nR,nan,nan,nan\n", "p-q 5, p-r 2, q-r 3")]
    [InlineData(",P,Q,R\nP,,x,\nQ,x,,✓\nR,,X,\n", "p-q 1, q-r 1")]
    [InlineData(",P,Q,R\nP,False,True,False\nQ,True,False,True\nR,False,True,False\n", "p-q 1, q-r 1")]
    public void ReadsSquaresAsDataFramesWriteThem(string csv, string flows)
    {
        Assert.Equal(flows, Read(csv).Flows());
        Assert.Equal(flows, Read(Xlsx.Of(("Sheet1", csv.Replace(';', ',')))).Flows());
    }

    [Theory]
    [InlineData(
        "Site,Corded,Glazed,Plain\n4-K-2,161,0,67\n4-K-7,159,44,89\n5-L-2,239,0,0\n7-M-3,1,2,3\n",
        "--format chart"
    )]
    [InlineData("Owner,Pet,Visits\nAnn,Rex,3\nBob,Tom,4\nCid,Kit,2\nDan,Bo,2\n", "--columns from=Owner,to=Pet")]
    [InlineData("From,To,Jan,Feb\nP,Q,1,2\nQ,R,3,4\n", "--columns amount=Feb")]
    [InlineData("Part,Routing,Qty\nX,R-100,5\nY,R-200,6\n", "expected flows")]
    [InlineData("Level,Part,Description,Qty Per\n1,72-A,Lid,5\n1,74-A,Hinge,1\n1,77-A,Door,5\n", "expected flows")]
    [InlineData("Product,Volume,Mixer,Oven,Slicer\nRye,5,x,x,\nBun,7,x,,x\nTin,2,x,x,x\n", "expected flows")]
    [InlineData(",Carex,Poa,Salix\nHeath,17,29,0\nDune,26,6,21\nBog,27,18,23\n", "--format chart")]
    [InlineData("0;5;****;1\n5;0;2;3\n9;2;0;4\n1;3;4;0\n", "****")]
    public void RefusesAWeakReading(string csv, string flags) => Refuses(() => Read(csv), flags);

    [Theory]
    [InlineData("From,To,Flow\nP,Q,1,500\nQ,R,12\n", "\"1,500\"")]
    [InlineData("From,To,Flow,Note\nP,Q,1,500,\nQ,R,12,\n", "\"1,500\"")]
    [InlineData("From,To,Flow\nP,Q,2,5\nQ,R,1,5\n", "\"2,5\"")]
    [InlineData(",P,Q,R\nP,0,1,500,2\nQ,3,0,4\nR,5,6,0\n", "line 2")]
    public void RefusesANumberThatTheSeparatorMayHaveCut(string csv, string mention) =>
        Refuses(() => Read(csv), "more fields", mention);

    [Fact]
    public void RefusesALengthThatTheSeparatorMayHaveCut() =>
        Refuses(() => Read(Chart + "\nMachine,Length\n" + Sizes.Replace('.', ',')), "\"2,5\"");

    [Theory]
    [InlineData("Max", "30,22,20,0", null)]
    [InlineData("Average", "21,21,16,", null)]
    [InlineData("Max", "3,,1,", "rename it")]
    public void AStatisticIsListedAndChecked(string heading, string cells, string? warning)
    {
        var file = Read($"{Grid.Of(Chart).With(5, heading, row => cells.Split(',')[row])}");
        Assert.Equal(ShopFlows, file.Flows());
        Assert.Equal([$"\"{heading}\""], file.Columns!.Ignored);
        file.Warns(warning);
    }

    [Fact]
    public void AFacilityMayBeCalledLikeAHeading() =>
        Assert.Equal(
            "cart>product 3, home>product 1, product>cart 6, product>home 7",
            Read(",home,product,cart\nhome,,1,\nproduct,7,,6\ncart,,3,\nTotal,7,4,6\n").Flows()
        );

    [Fact]
    public void ACornerThatNamesTheFlowsHidesNoLengths()
    {
        var lengths = Grid.Of(Sizes).Rows;
        IsTheShop("Totes per week" + Grid.Of(Chart).With(1, "Length (ft)", row => lengths[row][1]), null);
    }

    [Fact]
    public void SizesThatCannotBeReadAreMentioned() =>
        Read(Xlsx.Of(("Flows", Chart), ("Assets", "Machine,Footprint L x W\nDock,1.6 x 2.8\nSaw,3.9 x 2.9\n")))
            .Warns("Footprint");

    [Fact]
    public void EdgesFromZeroAreNoSquareUnderNumberedColumns() =>
        Assert.Equal("0>1 1, 1>2 1, 2>3 1", Read("0,1\n1,2\n2,3\n").Flows());

    [Theory]
    [InlineData("\"from\" \"to\" \"weight\"\n\"1\" \"P\" \"Q\" 2\n\"4\" \"Q\" \"R\" 3\n", "p>q 2, q>r 3")]
    [InlineData("CNC 1\tCNC 2\t2\nCNC 2\tHeat treat\t1\n", "cnc 1>cnc 2 2, cnc 2>heat treat 1")]
    [InlineData(
        "Casting,Qty,Core,Mould,Fettle\nX,5,1,\"2, 4\",3\nY,2,1,,2\n",
        "core>fettle 2, core>mould 5, fettle>mould 5, mould>fettle 5"
    )]
    public void ReadsOtherLists(string text, string flows) => Assert.Equal(flows, Read(text).Flows());

    [Fact]
    public void AChartOfTimesIsNotTakenForFlowsInSilence() => IsTheShop("Changeover times\n" + Chart, "times or costs");

    [Fact]
    public void ACostForEachMoveIsNoAmount() =>
        Assert.Equal("p>q 1, q>r 1", Read("From,To,Cost per move ($)\nP,Q,7.7\nQ,R,4.1\n").Flows());

    [Fact]
    public void ATableWithNoFlowsNeverBeatsOneThatHasSome()
    {
        var file = Read(Xlsx.Of(("Flows", ",Dock,Saw,Mill\nDock,,0,\nSaw,,,\nMill,,,\n"), ("Sheet2", MoveRows)));
        Assert.Equal(ShopFlows, file.Flows());
    }

    [Theory]
    [InlineData("Purchase price")]
    [InlineData("Years in use")]
    [InlineData("X (m)")]
    [InlineData("Position")]
    public void TheOnlyNumberIsNotThereforeALength(string heading) =>
        Assert.Equal(UnitLengths, Read(Xlsx.Of(("Flows", Chart), ("Assets", $"Machine,{heading}\n{Sizes}"))).Lengths());

    [Theory]
    [InlineData("Length (mm)", "m", 1200, null)]
    [InlineData("Length (m)", "cm", 0.012, null)]
    [InlineData("Length (mm)", null, 1.2, null)]
    [InlineData("Length", "m", 1.2, "no unit")]
    public void AClearanceIsConvertedToTheUnitOfTheLengths(string heading, string? unit, double size, string? warning)
    {
        var file = Read($"{Chart}\nMachine,{heading}\n{Sizes}", new() { Clearance = 1.2, ClearanceUnit = unit });
        Assert.Equal((decimal)size, file.Instance.Clearance);
        file.Warns(warning);
    }
}
