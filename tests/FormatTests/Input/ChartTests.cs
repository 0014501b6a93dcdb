using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

public class ChartTests
{
    private const string Rows = "Dock,,30,12,\nSaw,,,20,22\nMill,,12,,20\nShip,,,,\n";

    [Theory]
    [InlineData(Chart)]
    [InlineData("Plant 2\nWeek,12\n\n" + Chart + "\nChecked by,JB\n")]
    [InlineData("2026\n" + Chart + "Source: the planning system\n")]
    [InlineData("From \\ To,SHIP, mill ,saw,Dock\nMill,20,X,12,-\nDock,–,12,30,X\nShip,X,0,0,0\nSaw,22,20,X,\n")]
    [InlineData(",,To,,,\n,,Dock,Saw,Mill,Ship\nFrom,Dock,,30,12,\n,Saw,,,20,22\n,Mill,,12,,20\n,Ship,,,,\n")]
    [InlineData("From,To,,,\n" + Chart)]
    [InlineData("To,Dock,Saw,Mill,Ship\nFrom,,,,\n" + Rows)]
    [InlineData(",,From,,,\n,,Dock,Saw,Mill,Ship\nTo,Dock,,,,\n,Saw,30,,12,\n,Mill,12,20,,\n,Ship,,22,20,\n")]
    [InlineData("To \\ From,Dock,Saw,Mill,Ship\nDock,,,,\nSaw,30,,12,\nMill,12,20,,\nShip,,22,20,\n")]
    [InlineData(
        ",To Dock,To Saw,To Mill,To Ship\nFrom Dock,,30,12,\nFrom Saw,,,20,22\nFrom Mill,,12,,20\nFrom Ship,,,,\n"
    )]
    [InlineData(",Dock,Saw,Mill,Ship\n\nDock,,30,12,\n\nSaw,,,20,22\n\nMill,,12,,20\n\nShip,,,,\n")]
    [InlineData(",,Dock,Saw,,Mill,Ship\nDock,,,30,,12,\nSaw,,,,,20,22\n\nMill,,,12,,,20\nShip,,,,,,\n")]
    [InlineData(",Dock,Saw,Mill,Ship\nDock,,30,12,\nSaw,,,20,22\n,Dock,Saw,Mill,Ship\nMill,,12,,20\nShip,,,,\n")]
    [InlineData(",Dock,Saw,Mill,Ship\nInbound\nDock,,30,12,\nMachining\nSaw,,,20,22\nMill,,12,,20\nShip,,,,\n")]
    [InlineData(
        """
            ,Dock,Saw,Mill,Ship,Total out,%
            Dock,,30,12,,42,36
            Saw,,,20,22,42,36
            Mill,,12,,20,32,28
            Ship,,,,,0,0
            Total in,0,42,32,42,116
            Average,0,21,16,21
            """
    )]
    [InlineData(
        """
            ,Summe,Dock,Saw,Mill,Ship
            Summe,116,0,42,32,42
            Dock,42,,30,12,
            Saw,42,,,20,22
            Mill,32,,12,,20
            Ship,0,,,,
            """
    )]
    [InlineData(
        ",Dock,Saw,Mill,Ship,\nDock,,30,12,,42\nSaw,,,20,22,42\nMill,,12,,20,32\nShip,,,,,0\n,0,42,32,42,116\n"
    )]
    [InlineData(
        """
            Sum of Flow,Column Labels
            Row Labels,Dock,Mill,Saw,Ship,(blank),Grand Total
            Dock,,12,30,,,42
            Mill,,,12,20,,32
            Saw,,20,,22,,42
            Ship
            (blank)
            Grand Total,,32,42,42,,116
            """
    )]
    [InlineData(",Dock,Saw,Mill,Ship,Notes\nDock,,30,12,,2 doors\nSaw,,,20,22,\nMill,,12,,20,new in May\nShip,,,,,\n")]
    [InlineData(
        """
            No.,Machine,Width (m),Length (m),Area,Dock,Saw,Mill,Ship
            1,Dock,2,4,8,,30,12,
            2,Saw,2,2.5,5,,,20,22
            3,Mill,2,3,6,,12,,20
            4,Ship,2,5,10,,,,
            """
    )]
    [InlineData(
        "Von/Nach,Dock,Saw,Mill,Ship,Maschinenlänge [m]\nDock,,30,12,,4\nSaw,,,20,22,2.5\nMill,,12,,20,3\nShip,,,,,5\n"
    )]
    [InlineData(
        """
            Machine,Length,Dock,Saw,Mill,Ship
            ,(m),trips,trips,trips,trips
            Dock,4,,30,12,
            Saw,2.5,,,20,22
            Mill,3,,12,,20
            Ship,5,,,,
            """
    )]
    [InlineData("Ship,Mill,Saw,Dock,Length,Machine\n,12,３０,,4,Dock\n22,20,,,2.5,Saw\n20,,12,,3,Mill\n,,,,5,Ship\n")]
    [InlineData(Chart + "Note:,pallets a week\nDate:,2026-03-01\n")]
    [InlineData("Size,Dock,Saw,Mill,Ship\n" + Rows)]
    [InlineData(Chart + "Length,4,2.5,3,5\n")]
    [InlineData("Length,4,2.5,3,5\n" + Chart)]
    [InlineData(
        """
            ,Saw,Mill,Ship
            Length,2.5,3,5
            Dock,30,12,
            Saw,,20,22
            Mill,12,,20

            Machine,Length
            Ship,5
            Dock,4
            Saw,2.5
            Mill,3
            """
    )]
    [InlineData(
        ",Saw,Mill,Ship\nDock,30,12,\nSaw,,20,22\nMill,12,,20\nMachine,Length\nShip,5\nDock,4\nSaw,2.5\nMill,3\n"
    )]
    [InlineData("Machine,Length\n" + Sizes + "\n" + Chart)]
    [InlineData(
        """
            ,Dock,Saw,Mill,Ship,,Machine,Length
            Dock,,30,12,,,Ship,5
            Saw,,,20,22,,Mill,3
            Mill,,12,,20,,Dock,4
            Ship,,,,,,Saw,2.5
            """
    )]
    [InlineData(
        """
            ,Dock,Saw,Mill,Ship,Machine,Length
            Dock,,30,12,,Ship,5
            Saw,,,20,22,Mill,3
            Mill,,12,,20,Dock,4
            Ship,,,,,Saw,2.5
            """
    )]
    [InlineData(
        """
            Machine,Length,,,Dock,Saw,Mill,Ship
            Ship,5,,Dock,,30,12,
            Mill,3,,Saw,,,20,22
            Dock,4,,Mill,,12,,20
            Saw,2.5,,Ship,,,,
            """
    )]
    [InlineData("No,Department,1,2,3,4\n1,Dock,,30,12,\n2,Saw,,,20,22\n3,Mill,,12,,20\n4,Ship,,,,\n")]
    [InlineData("Department,No,Length,1,2,3,4\nDock,1,4,,30,12,\nSaw,2,2.5,,,20,22\nMill,3,3,,12,,20\nShip,4,5,,,,\n")]
    [InlineData(",,1,2,3,4\n,,Dock,Saw,Mill,Ship\n1,Dock,,30,12,\n2,Saw,,,20,22\n3,Mill,,12,,20\n4,Ship,,,,\n")]
    [InlineData(
        ",Dock,Saw,Mill,Ship\nDock,,30 pallets,12 pallets,\nSaw,,,2e1,+22.00\nMill,,12.000000000000002,,'20\nShip,,,,\n"
    )]
    public void ReadsWithoutAGuess(string csv) => IsTheShop(csv, null);

    [Theory]
    [InlineData(",Saw,Mill,Ship\nDock,30,12,\nSaw,,20,22\nMill,12,,20\n", "one side")]
    [InlineData(",Saw,Mill,Ship\nSaw,,20,22\nMill,12,,20\n\nDock,30,12,\n", "stands apart")]
    [InlineData(
        ",Dock,Saw,Mill,Ship,All\nDock,,30,12,,42\nSaw,,,20,22,42\nMill,,12,,20,32\nShip,,,,,0\nAll,0,42,32,42,116\n",
        "read as a total"
    )]
    [InlineData(
        ",Dock,Saw,Mill,Ship,Out\nDock,,30,12,,42\nSaw,,,20,22,42\nMill,,12,,20,32\nShip,,,,,0\nIn,0,42,32,42\n",
        "read as a total"
    )]
    [InlineData(Chart + "Total,0,42,32,44\n", "add up to 42")]
    [InlineData(Chart + "\nShifts,2,3\n", "are not read")]
    [InlineData(Chart + "Week,12\n", "are not read")]
    [InlineData(Chart + "\nDemand,2025,2026\nP1,3,4\n", "are not read")]
    [InlineData(
        ",Dock,Saw,Mill,Ship,,Forklifts,Drivers\nDock,,30,12,,,3,8\nSaw,,,20,22,,4,7\nMill,,12,,20\nShip\n",
        "are not read"
    )]
    [InlineData(
        "Kone,Mitta,Dock,Saw,Mill,Ship\nDock,4,,30,12,\nSaw,2.5,,,20,22\nMill,3,,12,,20\nShip,5,,,,\n",
        "--columns length="
    )]
    [InlineData(
        """
            Machine,Length,Strokes,Dock,Saw,Mill,Ship
            Dock,4,7,,30,12,
            Saw,2.5,7,,,20,22
            Mill,3,9,,12,,20
            Ship,5,1,,,,
            """,
        "Strokes"
    )]
    [InlineData(Chart + "\n" + Sizes, "--columns length=")]
    [InlineData(",Dock,Saw,Mlil,Ship\n" + Rows, "Mlil")]
    [InlineData(",Dk,Saw,Mill,Shp.\n" + Rows, "by position")]
    [InlineData(",1,2,3,4\n" + Rows, "by position")]
    [InlineData(",D,S,M,Sh\n" + Rows, "by position")]
    [InlineData("Dock,Saw,Mill,Ship\n0,30,12,0\n0,0,20,22\n0,12,0,20\n0,0,0,0\n", "4 x 4 matrix")]
    [InlineData("Dock,0,30,12,0\nSaw,0,0,20,22\nMill,0,12,0,20\nShip,0,0,0,0\n", "4 x 4 matrix")]
    [InlineData(",Dock,Saw,Mill,Ship\nDock,n/a,30,12,n/a\nSaw,,,20,22\nMill,,12,,20\nShip,,,,\n", "n/a")]
    [InlineData(Chart + "\n,Dock,Saw,Mill,Ship\nDock,,1,1,\nSaw,,,1,1\nMill,,1,,1\nShip,1,,,\n", "--range A7:E11")]
    [InlineData(Chart + ",Dock,Saw,Mill,Ship\nDock,,1,1,\nSaw,,,1,1\nMill,,1,,1\nShip,1,,,\n", "--range A6:E10")]
    [InlineData(
        "Distances (m)\n,Dock,Saw,Mill,Ship\nDock,,1,1,\nSaw,,,1,1\nMill,,1,,1\nShip,1,,,\n\nTrips\n" + Chart,
        "--range A2:E6"
    )]
    [InlineData(
        """
            ,Dock,Saw,Mill,Ship,,,Dock,Saw,Mill,Ship
            Dock,,30,12,,,Dock,,1,2,3
            Saw,,,20,22,,Saw,1,,2,3
            Mill,,12,,20,,Mill,1,2,,3
            Ship,,,,,,Ship,1,2,3
            """,
        "--range G1:K5"
    )]
    public void ReadsWithAWarning(string csv, string warning) => IsTheShop(csv, warning);

    [Theory]
    [InlineData(",10,20,30\n10,,20,30\n20,10,,5\n30,,,\n", "10>20 20, 10>30 30, 20>10 10, 20>30 5")]
    [InlineData("From,To\n,3,1,2\n1,2,,3\n2,1,2,\n3,,,\n", "1>2 3, 1>3 2, 2>1 2, 2>3 1")]
    [InlineData("Line,Dept,Length,3,1,2\n1,2,1,4,2,\n2,3,2,,,\n3,1,3,,,7\n", "1>2 7, 2>1 2, 2>3 4")]
    [InlineData("0,1,2,3\n1,0,5,0\n2,0,0,7\n3,0,0,0\n", "1-2 5, 2-3 7")]
    [InlineData("Machine,Length,Saw\nSaw,2,0\n", "")]
    [InlineData(",010,020\n10,,1\n20.0,2,\n", "10>20.0 1, 20.0>10 2")]
    [InlineData(
        "Flow,Op 10,Op 20,Op 30\nOp 10,,1,2\nOp 20,3,,\nOp 30,,,\n",
        "op 10>op 20 1, op 10>op 30 2, op 20>op 10 3"
    )]
    [InlineData(
        "From,Source,Mill,Sink\nSource,0,1,2\nMill,3,0,0\nSink,0,0,0\n",
        "mill>source 3, source>mill 1, source>sink 2"
    )]
    [InlineData(
        ",Cut to length,Total test,Paint area\nCut to length,,1,2\nTotal test,3,,4\n",
        "cut to length>paint area 2, cut to length>total test 1, total test>cut to length 3, total test>paint area 4"
    )]
    [InlineData(",J,K,L\nI,1,,\nJ,,2,\nK,3,,4\n", "i>j 1, j>k 2, k>j 3, k>l 4")]
    [InlineData(",6\" saw,8\" saw\n6\" saw,,1\n8\" saw,,\n", "6\" saw-8\" saw 1")]
    [InlineData(
        ",\"Paint\nbooth\",SCHWEISSEN,Fra\u0308se\nPaint  booth,,1,2\nSchweißen,,,\nFräse\n",
        "fräse-paint booth 2, paint booth-schweißen 1"
    )]
    [InlineData(",P,Q,R\nP,x,1,2\nQ,x,x,(3)\nR,x,x,x\n", "p-q 1, p-r 2, q-r -3")]
    [InlineData("From/To,Mill,Drill\nDock,1,2\nStore,3,\n", "dock-drill 2, dock-mill 1, mill-store 3")]
    [InlineData("  P Q R\nP 0 1 2\nQ 1 0 3\nR 2 3 0\n", "p-q 1, p-r 2, q-r 3")]
    [InlineData("| | P | Q |\n|---|---|---|\n| P | 0 | 1 |\n| Q | 2 | 0 |\n", "p>q 1, q>p 2")]
    [InlineData("0 1 2\n1 0 3\n2 3 0\n", "1-2 1, 1-3 2, 2-3 3")]
    [InlineData(",A,B,C,D\nA,-,a,E,U\nB,,-,X,I/2\nC,,,-,O (1)\nD,,,,-\n", "a-b 10, a-c 5, b-c -10, b-d 2, c-d 1")]
    [InlineData(",P,Q,R\nP,X,A,E\nQ,1,X,X\nR,\"2,3\",4,X\n", "p-q 10, p-r 5, q-r -10")]
    public void ReadsOddNamesAndShapes(string text, string flows) => Assert.Equal(flows, Read(text).Flows());

    [Theory]
    [InlineData(";P;Q\nP;;1.500\nQ;2,5;\n", null, "p>q 1500, q>p 2.5", null)]
    [InlineData(";P;Q\nP;;1 500,25\nQ;2'000;\n", null, "p>q 1500.25, q>p 2000", null)]
    [InlineData("sep=;\n;P;Q\nP;;1,500\nQ;2;\n", null, "p>q 1.5, q>p 2", "--decimal point")]
    [InlineData("\tP\tQ\nP\t\t1.500\nQ\t650\t\n", null, "p>q 1500, q>p 650", "--decimal point")]
    [InlineData(",P,Q\nP,,\"1,500\"\nQ,2,\n", null, "p>q 1500, q>p 2", "--decimal comma")]
    [InlineData(",P,Q\nP,,\"1,500\"\nQ,2,\n", "comma", "p>q 1.5, q>p 2", null)]
    [InlineData(";P;Q\nP;;1,5\nQ;2.5;\n", null, "p>q 1.5, q>p 2.5", "other decimal mark")]
    [InlineData(",P,Q\nP,,109.69091399999999\nQ,\"1,20,000\",\n", null, "p>q 109.690914, q>p 120000", null)]
    public void TellsTheDecimalMark(string text, string? mark, string flows, string? warning)
    {
        var file = Read(text, new() { Decimal = mark });
        Assert.Equal(flows, file.Flows());
        file.Warns(warning);
    }

    [Theory]
    [InlineData(",Dock,Saw,Mill\nDock,,1,2\nSaw,3,,many\nMill,,,\n", "line 3, cell D3", "many")]
    [InlineData(",Dock,Saw,Mill\nStore,,lots,\nDock,,1,2\nSaw,3,,\nMill,,,\n", "cell C2", "lots")]
    [InlineData(",Dock,Saw,Mill\nDock,,1,x\nSaw,3,,4\nMill,,,\n", "cell D2", "\"x\"")]
    [InlineData(",Dock,Saw,Mill\nDock,,1,NaN\nSaw,3,,4\nMill,,,\n", "cell D2", "NaN")]
    [InlineData(",Dock,Saw,Mill\nDock,,1 kg,2 t\nSaw,3,,4\nMill,,,\n", "cell D2", "in kg")]
    [InlineData(",Dock,Saw,Mill\nDock,,1,2\n,3,,4\nMill,,5,\n", "cell A3", "no name")]
    [InlineData(",Dock,Saw,saw,Mill\nDock,,1,2,3\nSaw,3,,4,\nMill,,5,\n", "line 1, cell D1", "column C")]
    [InlineData("Mill,Saw,Dock,\n2,1,,Dock\nmany,,3,Saw\n,,,Mill\n", "line 3, cell A3", "many")]
    [InlineData(",Dock,Saw\nDock,,1e30\nSaw,3,\n", "cell C2", "too large")]
    [InlineData(",P,Q,R\nP,,A,E\nQ,,,Y\nR,,,\n", "cell D3", "--scale")]
    [InlineData("Dock,Saw,Mill,Ship\n,2,,2\n,,2,2\n3,,,2\n", "cell A1", "expected flows")]
    [InlineData("Machine,Length\n" + Sizes, "cell A1", "expected flows")]
    public void NamesTheFault(string text, string place, string found) =>
        Refuses(() => Read(text), "plant", place, found);

    [Theory]
    [InlineData(",5,2,1\n,,3,\n,,,4\n,,,\n", "1-2 5, 1-3 2, 1-4 1, 2-3 3, 3-4 4")]
    [InlineData(",,,\n5,,,\n2,3,,\n1,,4,\n", "1-2 5, 1-3 2, 1-4 1, 2-3 3, 3-4 4")]
    [InlineData("0,5,2,1\n,,,\n1,,0,4\n,2,,0\n", "1>2 5, 1>3 2, 1>4 1, 3>1 1, 3>4 4, 4>2 2")]
    public void ReadsAMatrixWithNoLabelsAndAnEmptyRow(string csv, string flows)
    {
        foreach (var file in new[] { Read(csv), Read(Xlsx.Of(("Sheet1", csv))) })
        {
            Assert.Equal(flows, file.Flows());
            file.Warns("4 x 4 matrix");
        }
        Assert.Equal(flows, Read(csv, new() { Format = "chart" }).Flows());
    }

    [Fact]
    public void ALowerTriangleIsNotTakenForAClassicFileOfAsManyNumbers() =>
        Assert.Equal(
            7,
            Read(
                ",,,,,,\n"
                    + string.Concat(
                        Enumerable.Range(1, 6).Select(row => string.Join(',', Enumerable.Repeat(4, row)) + "\n")
                    )
            ).Instance.Count
        );

    [Theory]
    [InlineData(",Dock,Sum,Mill,Ship\nDock,,30,12,\nSum,,,20,22\nMill,,12,,20\nShip,,,,\n", "Sum")]
    [InlineData(",Dock,Saw,Mill,Total wash\nDock,,30,12,\nSaw,,,20,22\nMill,,12,,20\n", "Total wash")]
    public void AFacilityNamedLikeATotalIsNotDroppedInSilence(string csv, string name) =>
        Read(csv).Warns($"\"{name}\" is read as a total");

    [Fact]
    public void ReadsEverySourceOfAChartThatIsFarLongerThanWide()
    {
        var file = Read(
            "From/To,Dock,Ship\n" + string.Concat(Enumerable.Range(0, 700).Select(row => $"Cell {row},1,{row % 5}\n"))
        );
        Assert.Equal(702, file.Instance.Count);
    }

    [Fact]
    public void RefusesALongTableWithNoFlows() =>
        Refuses(
            () => Read(string.Concat(Enumerable.Range(0, 20_000).Select(row => $"w{row},note {row}\n"))),
            "expected flows"
        );

    [Fact]
    public void NumbersRowsFirstAndThenOtherColumns() =>
        Assert.Equal(
            ["Mill", "Dock", "Saw", "Ship"],
            Read(",Ship,Saw,Mill\nMill,20,12,\nDock,,30,12\nSaw,22,,20\n").Instance.Names
        );

    [Fact]
    public void ARangeSettlesWhichChart() =>
        IsTheShop(",Dock,Saw\nDock,,1\nSaw,2,\n\n" + Chart, null, options: new() { Range = "a5:E9" });

    [Theory]
    [InlineData("A=4,x=-1", "p-q 4, p-r 5, q-r -1")]
    [InlineData("6,5,4,3,2,1", "p-q 6, p-r 5, q-r 1")]
    public void TakesAScale(string scale, string flows) =>
        Assert.Equal(flows, Read(",P,Q,R\nP,,A,E\nQ,,,X\nR,,,\n", new() { Scale = scale }).Flows());
}
