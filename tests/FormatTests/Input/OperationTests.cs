using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

/// <summary>Routings with one operation a row, as planning systems export them.</summary>
public class OperationTests
{
    /// <summary>The shop, as product, step, station and volume.</summary>
    private const string Operations = """
        P1,10,Dock,20
        P1,20,Saw,20
        P1,30,Mill,20
        P1,40,Ship,20
        P2,10,Dock,10
        P2,20,Saw,10
        P2,30,Ship,10
        P3,10,Dock,12
        P3,20,Mill,12
        P3,30,Saw,12
        P3,40,Ship,12
        """;

    private const string Headings = "Part,Op,Machine,Qty\n";

    [Theory]
    [InlineData("Part,Op,Machine,Qty")]
    [InlineData("PartNum,OprSeq,ResourceGrpID,ProdQty")]
    [InlineData("PARTNUM,OPRSEQ,WORKCENTER,ORDERQTY")]
    [InlineData("MATNR,VORNR,ARBPL,MGVRG")]
    [InlineData("item_id,operation_no,work_centre_id,annual_demand")]
    [InlineData("Item No.,Operation No.,Work Center No.,Parts per year")]
    [InlineData("Materialnummer,Vorgangsnummer,Arbeitsplatz,Jahresmenge")]
    [InlineData("Artículo,Operación,Centro de trabajo,Cantidad")]
    [InlineData("Article,Phase,Poste de charge,Quantité")]
    [InlineData("Material,Vrg,ArbPlatz,Menge")]
    [InlineData("JobNum,OprSeq,ResourceID,LaborQty")]
    [InlineData("StockCode,Operation,WorkCentre,Qty. (Base)")]
    [InlineData("PartOpr_PartNum,PartOpr_OprSeq,PartOpDtl_ResourceID,Calculated_AnnualQty")]
    [InlineData("Orden de producción,Fase,Centro de trabajo,Cantidad")]
    [InlineData("Modelo,Fase,Sección,Unidades")]
    [InlineData("Work order,Seq,WCCode,Order quantity")]
    [InlineData("Part,Order,Department,Volume")]
    public void KnowsTheHeadings(string headings) =>
        IsTheShop(
            $"{Grid.Of($"{headings}\n{Operations}").WithRowsShuffled(new Random(1))}",
            headings.Contains(",Order,") ? "" : null
        );

    [Theory]
    [InlineData("Operation name")]
    [InlineData("Operation")]
    [InlineData("Tool")]
    [InlineData("Machine operator")]
    public void AWorkCentreWinsOverOtherWords(string heading) =>
        IsTheShop($"{Shop().With(2, heading, row => $"Job {(char)('a' + (row % 5))}")}", null);

    [Theory]
    [InlineData("Base quantity")]
    [InlineData("Scrap qty")]
    [InlineData("Pieces per hour")]
    [InlineData("No. of machines")]
    [InlineData("Standard value")]
    [InlineData("Unit price")]
    public void OtherNumbersAreNoVolumes(string heading)
    {
        IsTheShop($"{Shop().With(0, heading, row => $"{2 + (row % 3)}")}", null);
        var withoutVolumes = Read($"Part,Op,Machine,{heading}\n{Operations}");
        Assert.StartsWith("dock>mill 1, dock>saw 2", withoutVolumes.Flows());
        withoutVolumes.Warns("each counts as 1");
    }

    [Fact]
    public void EveryColumnIsAccountedFor()
    {
        var account = Read($"{Shop().With(4, "Setup time", row => $"{row}")}").Columns!;
        (string, string)[] lines =
        [
            ("Columns", "product = \"Part\", step = \"Op\", station = \"Machine\", amount = \"Qty\""),
            ("Ignored", "\"Setup time\""),
            ("First", "20 along Dock > Saw > Mill > Ship, for P1"),
        ];
        Assert.Equal(lines, account.Lines());
    }

    [Fact]
    public void ACloseSecondIsNamedWithTheFlagThatTakesIt()
    {
        string csv = $"{Shop().With(4, "Forecast 2027", _ => "2")}";
        Read(csv).Warns("--columns \"amount=Forecast 2027\"");
        var settled = Read(csv, new() { Columns = "amount=Forecast 2027" });
        Assert.StartsWith("dock>mill 2, dock>saw 4", settled.Flows());
        settled.Warns(null);
    }

    [Fact]
    public void ACodeAndANameForTheSameMachinesAreNoRivalsAndEitherFindsTheLengths()
    {
        var shop = Shop();
        string csv = $"{shop.With(2, "Machine code", row => $"WC-{shop.Rows[row + 1][2]}")}";
        var file = WithFile("Machine,Length\n" + Sizes, path => Read(csv, new() { Lengths = path }));
        Assert.Equal("wc-dock 4, wc-mill 3, wc-saw 2.5, wc-ship 5", file.Lengths());
        file.Warns(null);
    }

    [Fact]
    public void UnknownHeadingsAreRefusedWithFlagsThatReadThemRightly()
    {
        string csv = $"Nimike,Vaihe,Kone,Määrä\n{Operations}";
        const string Columns = "product=Nimike,step=Vaihe,station=Kone,amount=Määrä";
        Refuses(() => Read(csv), $"--columns {Columns}");
        IsTheShop(csv, null, options: new() { Columns = Columns });
        IsTheShop(csv, null, options: new() { Columns = "product=A, step=B, station=C, amount=D" });
        Refuses(() => Read(csv, new() { Columns = "product=A,station=Kome" }), "\"Kome\" (station)");
        Refuses(() => Read(csv, new() { Columns = "machine=C" }), "--columns takes", "station");
    }

    [Theory]
    [InlineData("Order,Part,Op,Machine,Qty\n1,X,10,P,5\n1,X,20,Q,5\n2,X,10,P,3\n2,X,20,R,3\n", "p>q 5, p>r 3", null)]
    [InlineData("Part,Op,Machine,Qty\nX,,,5\n,10,P\n,20,Q\nY,,,3\n,10,Q\n,20,R\n", "p>q 5, q>r 3", null)]
    [InlineData("Part,Step,Machine,Qty\nX,Op 100,R,5\nX,Op 10,P,5\nX,Op 20,Q,5\n", "p>q 5, q>r 5", null)]
    [InlineData("Part,Sequence,Op,Machine,Qty\nX,0,20,Q,5\nX,0,10,P,5\nX,0,30,R,5\n", "p>q 5, q>r 5", null)]
    [InlineData("Part,Op,Machine,Qty\nX,10,P,5\nX,20,,5\nX,30,R,5\n", "p>r 5", "no station")]
    [InlineData("Part,Machine,Qty\nX,P,5\nX,Q,5\nY,Q,2\nY,R,2\n", "p>q 5, q>r 2", "order of its rows")]
    [InlineData("Case,Timestamp,Resource\n1,2026-03-02,Q\n1,2026-03-01,P\n", "p>q 1", "gives the order")]
    [InlineData("Part,Op,Machine,Qty\nX,1,P,9\nX,2,Q,8\nY,1,P,7\nY,2,Q,6\n", "p>q 16", "(2 times in all)")]
    [InlineData("Part,Op,Machine,Qty,UoM\nX,1,P,9,kg\nX,2,Q,9,kg\nY,1,P,7,pcs\nY,2,Q,7,pcs\n", "p>q 16", "units")]
    [InlineData("Part,Op,Machine,Qty,Deleted\nX,1,P,9,\nX,2,Q,9,X\nX,3,R,9,\n", "p>q 9, q>r 9", "marks some rows")]
    [InlineData("Routing,Op,Machine,Qty\nX std,1,P,9\nX std,2,Q,9\nY std,1,Q,7\nY std,2,R,7\n", "p>q 9, q>r 7", null)]
    [InlineData("Zq,Part,Op,Machine,Qty\n7,X,1,P,5\n7,X,2,Q,5\n8,X,1,P,3\n8,X,2,R,3\n", "p>q 5, p>r 3", "order=Zq")]
    [InlineData("Part,Order line,Op,Machine,Qty\nX,1,1,P,5\nX,1,2,Q,5\nX,2,3,R,5\n", "p>q 5, q>r 5", null)]
    [InlineData(
        "Order,Part,Op,Task,Machine,Qty\n7,X,1,52,P,5\n7,X,2,31,Q,5\n8,X,1,44,P,3\n8,X,2,17,Q,3\n",
        "p>q 8",
        null
    )]
    [InlineData("Zq,Part,Op,Machine\n1000,X,1,P\n1000,X,2,Q\n1000,X,3,R\n", "p>q 1, q>r 1", "each counts as 1")]
    [InlineData("Lot,Part,Machine,Qty\nL1,X,P,5\nL2,X,P,3\nL1,X,Q,5\nL2,X,R,3\n", "p>q 5, p>r 3", "of its rows")]
    [InlineData("Production,Part,N° op,Machine\nM1,X,1,P\nM1,X,2,Q\nM2,X,1,P\nM2,X,2,Q\n", "p>q 2", "work orders")]
    [InlineData("Part,Op,Machine,Qty\nRod.,1,P,5\nRod,2,Q,5\nRod,3,R,5\n", "q>r 5", "spell it like the other")]
    public void ReadsRoutesAsTheyCome(string csv, string flows, string? warning)
    {
        var file = Read(csv);
        Assert.Equal(flows, file.Flows());
        file.Warns(warning);
    }

    [Theory]
    [InlineData(Headings + "X,10,P,5\nX,10,Q,5\nX,20,R,5\n")]
    [InlineData(Headings + "X,10,Mill 1/Mill 2,5\nX,20,R,5\n")]
    [InlineData("Part,Op,Machine,Alternate machine,Qty\nX,10,P,Q,5\nX,20,R,,5\n")]
    [InlineData("Part,Version,Op,Machine,Qty\nX,1,10,P,5\nX,1,20,R,5\nX,2,10,Q,5\nX,2,20,R,5\n")]
    [InlineData("Part,Qty,Route\nX,5,Saw > Mill or Lathe > Ship\n")]
    public void RefusesAlternatives(string csv) => Refuses(() => Read(csv), "lternative");

    [Fact]
    public void TakesVolumesAndLengthsFromOtherSheets()
    {
        var routings = new Grid(Shop().Rows.ConvertAll(row => row[..3]));
        const string Orders = "Part,Unit price,Quantity\nP3,9,12\nP1,7,15\nP2,8,10\nP1,7,5\n";
        var file = Read(
            Xlsx.Of(("Routings", $"{routings}"), ("Orders", Orders), ("Assets", "Machine,Length\n" + Sizes))
        );
        Assert.Equal((ShopFlows, ShopLengths), (file.Flows(), file.Lengths()));
        file.Warns("added up");
    }

    [Fact]
    public void GuessesAtAYearlyNumberInAnotherTable()
    {
        var routings = new Grid(Shop().Rows.ConvertAll(row => row[..3]));
        IsTheShop($"{routings}\nPart,Price,Annual offtake\nP1,7,20\nP2,8,10\nP3,9,12\n", "amount=Annual offtake");
    }

    [Fact]
    public void RoutingsMayBeKnownByANumberOfTheirOwn()
    {
        var routings = new Grid(
            Grid.Of("Routing No.,Operation No.,No.,\n" + Operations).Rows.ConvertAll(row => row[..3])
        );
        const string Items = "No.,Routing No.,Annual demand\nP1,P1,20\nP2,P2,10\nP3,P3,12\n";
        var file = Read(Xlsx.Of(("Items", Items), ("Lines", $"{routings}")));
        Assert.Equal(ShopFlows, file.Flows());
        file.Warns("station=No.");
    }

    [Fact]
    public void TakesALengthThatIsRepeatedBesideItsMachine()
    {
        var shop = Shop();
        var lengths = Grid.Of(Sizes).Rows.ToDictionary(row => row[0], row => row[1]);
        IsTheShop($"{shop.With(4, "Machine length", row => lengths[shop.Rows[row + 1][2]])}", null);
    }

    [Fact]
    public void ReadsAPrintedReportOverItsPageBreaks()
    {
        string paged = Operations.Replace("P2,20", $"\nRouting list,Page 2\n{Headings}P2,20");
        IsTheShop($"Routing list,Page 1\n{Headings}{paged}", null);
    }

    private static Grid Shop() => Grid.Of(Headings + Operations);
}
