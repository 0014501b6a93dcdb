using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

public class ListTests
{
    private const string Routes = "P1,20,Dock,Saw,Mill,Ship\nP2,10,Dock,Saw,Ship\nP3,12,Dock,Mill,Saw,Ship\n";

    [Theory]
    [InlineData("From,To,Flow\n" + MoveRows, null)]
    [InlineData(
        "Moves from store to line\n\nfrom_station,ToStation,Trips per week\n"
            + MoveRows
            + "Total,,116\n\nPrepared by,JB\n",
        null
    )]
    [InlineData("Von,Nach,Menge\n" + MoveRows + ",,116\n", null)]
    [InlineData("Origen,Destino,Viajes\n" + MoveRows, null)]
    [InlineData(
        """
            From,To,Flow
            Dock,Saw,10

            DOCK , saw,20
            Dock,Mill,12
            From,To,Flow
            Saw,Mill,20
            Saw,Saw,5
            Mill,Saw,12
            Saw,Ship,22
            Mill,Ship,20
            """,
        null
    )]
    [InlineData(
        """
            #,Qty,To,From,Distance (m),Note
            1,30,Saw,Dock,9,by truck
            2,12,Mill,Dock,7
            3,20,Mill,Saw,3
            4,12,Saw,Mill,3
            5,22,Ship,Saw,8
            6,20,Ship,Mill,2
            """,
        null
    )]
    [InlineData(
        """
            From,To,Flow,,Machine,Length
            Dock,Saw,30,,Ship,5
            Dock,Mill,12,,Mill,3
            Saw,Mill,20,,Saw,2.5
            Mill,Saw,12,,Dock,4
            Saw,Ship,22
            Mill,Ship,20
            """,
        null
    )]
    [InlineData("From,To,Flow\n" + MoveRows + "\nMachine,Length\n" + Sizes, null)]
    [InlineData("Machine,Length\n" + Sizes + "\nFrom,To,Flow\n" + MoveRows, null)]
    [InlineData(
        """
            From,To,Flow,Length
            Dock,Saw,30,1
            Dock,Mill,12,2
            Saw,Mill,20,3
            Mill,Saw,12,3
            Saw,Ship,22,9
            Mill,Ship,20,4
            """,
        null
    )]
    [InlineData(
        """
            From no,From name,To no,To name,Flow
            7,Dock,8,Saw,30
            7,Dock,9,Mill,12
            8,Saw,9,Mill,20
            9,Mill,8,Saw,12
            8,Saw,5,Ship,22
            9,Mill,5,Ship,20
            """,
        null
    )]
    [InlineData(
        """
            From,To,Sum of Flow
            Dock,Saw,30
            ,Mill,12
            Dock Total,,42
            Saw,Mill,20
            ,Ship,22
            Saw Total,,42
            Mill,Saw,12
            ,Ship,20
            Grand Total,,116
            """,
        "the one above"
    )]
    [InlineData(
        """
            From,To,Weight (kg),Trips
            Dock,Saw,7,30
            Dock,Mill,7,12
            Saw,Mill,7,20
            Mill,Saw,7,12
            Saw,Ship,7,22
            Mill,Ship,7,20
            """,
        "amount="
    )]
    [InlineData("From,To,Flow\n" + MoveRows + "Ship,Dock,\n", "empty")]
    [InlineData("Week 1\nFrom,To,Flow\n" + MoveRows + "\nWeek 2\nFrom,To,Flow\n" + MoveRows, "--range A11:C17")]
    [InlineData("From,To,Flow\n(name),(name),(pcs)\n" + MoveRows + "\nPrepared by,JB,2026\n", "read as a note")]
    [InlineData("From,To,Cost\n" + MoveRows, "amount=")]
    [InlineData(MoveRows, "--columns")]
    [InlineData("Mistä,Mihin,Määrä\n" + MoveRows, "--columns")]
    [InlineData("Machine A,Machine B,Flow\n" + MoveRows, null)]
    [InlineData("Machine 1,Machine 2,Flow\n" + MoveRows, null)]
    [InlineData(
        """
            Product,Volume,Route
            P1,20,Dock > Saw > Mill > Ship
            P2,10,Dock->Saw->Ship
            P3,12,Dock → Mill → Saw → Saw → Ship
            Total,42
            """,
        null
    )]
    [InlineData(
        """
            Routing,Part no,Annual demand
            Dock-Saw-Mill-Ship,4711,20
            Dock-Saw-Ship,4712,10
            Dock-Mill-Saw-Ship,4713,12
            """,
        null
    )]
    [InlineData(
        """
            Part,Qty,Sequence
            P1,20,"Dock, Saw, Mill, Ship"
            P2,10,"Dock, Saw, Ship"
            P3,12,"Dock, Mill, Saw, Ship"
            """,
        null
    )]
    [InlineData("Part,Qty,Stations\nP1,20,Dock;Saw;Mill;Ship\nP2,10,Dock;Saw;Ship\nP3,12,Dock;Mill;Saw;Ship\n", null)]
    [InlineData(
        """
            Part,Description,Qty,Process
            P1,Left - long,20,Dock Saw Mill Ship
            P2,Right - long,10,Dock Saw Ship
            P3,Plate,12,Dock Mill Saw Ship
            """,
        null
    )]
    [InlineData("Teil,Stückzahl,Arbeitsfolge\n" + Routes, null)]
    [InlineData("Part,Volume,Op 10,Op 20,Op 30,Op 40,Op 50\n" + Routes, null)]
    [InlineData(
        "Op 4,Op 3,Op 2,Op 1,Volume,Part\nShip,Mill,Saw,Dock,20,P1\n,Ship,Saw,Dock,10,P2\nShip,Saw,Mill,Dock,12,P3\n",
        null
    )]
    [InlineData("Part,Volume,1st,2nd,3rd,4th\n" + Routes, null)]
    [InlineData("Part,Volume,Route\n,,1,2,3,4\n" + Routes, null)]
    [InlineData(",,Route\nPart,Volume,1,2,3,4\n" + Routes, null)]
    [InlineData("Part,Volume,Step 1,Step 2\n" + Routes + "\nMachine,Length\n" + Sizes, null)]
    [InlineData(
        """
            Part,Op 1,Time 1,Op 2,Time 2,Op 3,Time 3,Op 4,Demand
            P1,Dock,1,Saw,2,Mill,3,Ship,20
            P2,Dock,1,Saw,2,-,,Ship,10
            P3,Dock,1,Mill,2,Saw,3,Ship,12
            """,
        null
    )]
    [InlineData(
        """
            Part,Op,Work centre,Qty
            P1,10,Dock,20
            P1,30,Mill,20
            P1,20,Saw,20
            P1,40,Ship,20
            P2,10,Dock,10
            ,20,Saw
            ,30,Ship
            P3,1,Dock,12
            P3,2,Mill
            P3,3,Saw
            P3,4,Ship
            """,
        null
    )]
    [InlineData("Part,Volume,Dock,Saw,Mill,Ship\nP1,20,1,2,3,4\nP2,10,1,2,,3\nP3,12,1,3,2,4\n", null)]
    [InlineData(
        """
            Part,Route
            P1,Dock>Saw>Mill>Ship
            P2,Dock>Saw>Ship
            P3,Dock>Mill>Saw>Ship

            Part,Demand
            P3,12
            P2,10
            P1,20
            """,
        null
    )]
    [InlineData(
        """
            Part,Batch size,Demand,Route
            P1,5,20,Dock>Saw>Mill>Ship
            P2,5,10,Dock>Saw>Ship
            P3,4,12,Dock>Mill>Saw>Ship
            P4,1,9,
            """,
        "Batch size"
    )]
    [InlineData(
        "Part,Volume,Route\nP1,20,Dock > Saw > Mill > Ship\nP2,10,Dock - Saw - Ship\nP3,12,Dock > Mill > Saw > Ship\n",
        null
    )]
    [InlineData(
        """
            Product,P1,P2,P3
            Volume,20,10,12
            Op 1,Dock,Dock,Dock
            Op 2,Saw,Saw,Mill
            Op 3,Mill,Ship,Saw
            Op 4,Ship,,Ship
            """,
        null
    )]
    [InlineData("Part,Volume,Step 1,Step 2\n" + Routes, "no heading above it")]
    [InlineData(Routes, "--columns")]
    [InlineData(
        "Tuote,Määrä,Reitti\nP1,20,Dock>Saw>Mill>Ship\nP2,10,Dock>Saw>Ship\nP3,12,Dock>Mill>Saw>Ship\n",
        "--columns"
    )]
    [InlineData("Tuote,Määrä,Vaihe 1,Vaihe 2,Vaihe 3,Vaihe 4\n" + Routes, "--columns")]
    public void ReadsTheShop(string csv, string? warning) => IsTheShop(csv, warning);

    [Theory]
    [InlineData("From,To,Flow\n1,2,3\n2,3,1\n3,1,2\n1,3,2\n", "1>2 3, 1>3 2, 2>3 1, 3>1 2")]
    [InlineData("1 2 3\n2 3 1\n3 1 2\n1 3 2\n", "1>2 3, 1>3 2, 2>3 1, 3>1 2")]
    [InlineData("From,To\nP,Q\nQ,R\nP,Q\n", "p>q 2, q>r 1")]
    [InlineData("From,To,Flow\nP,Q,0.1\nP,Q,0.2\nQ,P,0.3\n", "p>q 0.3, q>p 0.3")]
    [InlineData("From,To,Rating\nP,Q,A\nQ,R,X\nP,R,E\n", "p>q 10, p>r 5, q>r -10")]
    [InlineData("From,To,Flow\nTotal test,Line,1\nLine,Store,2\n", "line>store 2, total test>line 1")]
    [InlineData("Part,Qty,1,2,3\n1,5,1,2,3\n2,7,3,1\n", "1>2 5, 2>3 5, 3>1 7")]
    [InlineData("Part,Qty,Route\n1,5,1-2-3\n2,7,3-1\n", "1>2 5, 2>3 5, 3>1 7")]
    [InlineData("Part,Qty,Op1,Op2,Op3\nX,5,A,E,B\nY,7,E,A\n", "a>e 5, e>a 7, e>b 5")]
    [InlineData("Part,Qty,Route\nX,5,CNC-1 - Paint booth - CNC-2\n", "cnc-1>paint booth 5, paint booth>cnc-2 5")]
    [InlineData("Part;Qty;Route\nX;2,5;P,Q,R\nY;1;R,P\n", "p>q 2.5, q>r 2.5, r>p 1")]
    [InlineData("Part,Step,Machine,Qty\nX,1,P,9\nX,2,Q,8\nX,3,R,7\n", "p>q 9, q>r 8")]
    public void ReadsOddNamesAndShapes(string text, string flows) => Assert.Equal(flows, Read(text).Flows());

    [Theory]
    [InlineData("From,To,Flow\nDock,Saw,1\nSaw,Mill,lots\nMill,Dock,2\n", "cell C3", "lots")]
    [InlineData("From,To,Flow\nDock,Saw,1\nSaw,,3\n", "cell B3", "an empty cell")]
    [InlineData("From,To,Flow\nDock,Saw,1\nSaw,#N/A,3\n", "cell B3", "#N/A")]
    [InlineData("Part,Qty,Route\nP1,5,A>B\nP2,tbd,B>C\nP3,2,A>C\n", "cell B3", "tbd")]
    [InlineData("Part,Op,Machine,Qty\nP1,10,A,5\nP1,10,B,5\n", "cell B3", "Alternative machines")]
    public void NamesTheFault(string text, string place, string found) => Refuses(() => Read(text), place, found);

    [Theory]
    [InlineData("kg")]
    [InlineData("D")]
    public void TheFlowColumnCanBeNamed(string column)
    {
        var file = Read("From,To,Trips,KG\nP,Q,1,70\n", new() { FlowColumn = column });
        Assert.Equal("p>q 70", file.Flows());
        file.Warns(null);
    }

    [Fact]
    public void NumbersByFirstAppearance() =>
        Assert.Equal(["Saw", "Dock", "Mill"], Read("To,From,Flow\nDock,Saw,1\nDock,Mill,1\n").Instance.Names);

    [Fact]
    public void DoubtsNamesThatLookAlike() =>
        Read("From,To,Flow\nLathe,Mill 1,1\nMill 2,Lath,1\n").Warns("\"Lathe\" and \"Lath\"");
}
