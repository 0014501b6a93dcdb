using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Workbooks;
using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

public class WorkbookTests
{
    private const string Other = ",Dock,Saw,Mill,Ship\nDock,,1,2,3\nSaw,1,,1,2\nMill,2,1,,1\nShip,3,2,1,\n";

    [Fact]
    public void FindsFlowsAndLengthsAmongSheets()
    {
        byte[] book = Xlsx.Of(
            ("Read me", "Layout study\nRevision,3\n"),
            ("Empty", ""),
            ("_work", Other),
            ("Distances", Other),
            ("2026", Chart),
            ("Machines", "Machine,Length (m)\n" + Sizes)
        );
        var file = Read(book);
        Assert.Equal((ShopFlows, ShopLengths, "m"), (file.Flows(), file.Lengths(), file.LengthUnit));
        Assert.Equal(
            ("sheet \"2026\", cells A1:E5", "sheet \"Machines\", column \"Length (m)\""),
            (file.Place, file.LengthSource)
        );
        file.Warns("--sheet \"Distances\"");

        Read(book, new() { Sheet = "2026" }).Warns(null);
        Assert.Contains("Distances", Read(book, new() { Sheet = "4" }).Place);
        Refuses(() => Read(book, new() { Sheet = "Flows" }), "no sheet \"Flows\"", "\"Machines\"");
    }

    [Fact]
    public void TheFormatChoosesAmongForms()
    {
        byte[] book = Xlsx.Of(("One", Other), ("Two", "From,To,n\n" + MoveRows));
        Assert.Equal(ShopFlows, Read(book, new() { Format = "Moves" }).Flows());
        Refuses(() => Read(book, new() { Format = "xml" }), "--format", "routings");
    }

    [Fact]
    public void FormulasGiveTheirStoredValues() =>
        Assert.Equal(
            ShopFlows,
            Read(Xlsx.Of(("S", Chart.Replace("30", "=5*6=30") + "Total,=SUM(B2:B5),=SUM(C2:C5)\n"))).Flows()
        );

    [Theory]
    [InlineData("=5*6", "no stored value")]
    [InlineData("#REF!", "#REF!")]
    [InlineData("3O", "3O")]
    public void ABrokenCellIsNeverZero(string cell, string found) =>
        Refuses(() => Read(Xlsx.Of(("S", Chart.Replace("30", cell)))), "plant, sheet \"S\", cell C2", found);

    [Fact]
    public void LengthsMayBeAWorkbook() =>
        Assert.Equal(
            ShopLengths,
            WithFile(Xlsx.Of(("S", "Machine,Length\n" + Sizes)), path => Read(Chart, new() { Lengths = path }))
                .Lengths()
        );

    [Fact]
    public void RefusesWhatIsNoWorkbook()
    {
        Refuses(() => Read(Xlsx.Of(("S", Chart))[..200]), "damaged");
        Refuses(() => Read(Xlsx.Zip([("content.xml", "<a/>")])), "no sheet");
        Refuses(() => Read(Xlsx.Zip([("moves.csv", "")])), "no workbook in it");
        Refuses(() => Read(Xlsx.Zip([("xl/workbook.bin", "")])), ".xlsb");
        Refuses(() => Read([0x89, (byte)'P', (byte)'N', (byte)'G', 0, 0, 1]), "neither text");
    }

    [Fact]
    public void RefusesBeyondItsLimits()
    {
        static byte[] With(string rows) => Changed("</sheetData>", rows + "</sheetData>");
        static string Scattered(int step) => $"<row><c r='{Area.Letters(100 * step)}{100 * step}'><v>1</v></c></row>";
        Refuses(() => Read(With(string.Concat(Enumerable.Range(1, 120).Select(Scattered)))), "QSO12000", "limit");
        Refuses(() => Read(With(string.Concat(Enumerable.Repeat("<a>", 100)))), "nested", "limit");

        // The last directory entry claims 2 GB.
        byte[] large = With("");
        large[large.AsSpan().LastIndexOf("PK\x01\x02"u8) + 27] = 0x7F;
        Refuses(() => Read(large), "unpacked", "512 MB");
    }

    [Theory]
    [InlineData("r='C2' >", "r='c2' >")]
    [InlineData("r='D2' >", ">")]
    [InlineData("<row r='3'>", "<row>")]
    [InlineData("schemas.openxmlformats.org/spreadsheetml/2006", "purl.oclc.org/ooxml/spreadsheetml")]
    [InlineData("schemas.openxmlformats.org/officeDocument/2006", "purl.oclc.org/ooxml/officeDocument")]
    [InlineData("Target='worksheets", "Target='/xl/worksheets")]
    [InlineData("Target='worksheets", "Target='../XL/worksheets")]
    [InlineData("<t>Saw</t>", "<r><t>S</t></r><r><t>aw_x000D_</t></r><rPh><t>guide</t></rPh>")]
    [InlineData("<v>30</v>", "<Fallback><v>30</v></Fallback><Choice Requires='x'><v>9</v></Choice>")]
    [InlineData("</sheets>", "<sheet name='Module1' r:id=''/></sheets>")]
    [InlineData("<v>30</v>", "\n  <v>3<![CDATA[0]]></v>\n")]
    [InlineData("</sheetData>", "<row r='1048576'><c r='XFD1048576' s='1'/></row></sheetData>")]
    [InlineData("</sheetData>", "<row r='2'><c r='E2' t='str'><f>T(1)</f><v></v></c></row></sheetData>")]
    public void OtherSpellingsOfTheXmlMakeNoDifference(string usual, string other)
    {
        var file = Read(Changed(usual, other));
        Assert.Equal(ShopFlows, file.Flows());
        file.Warns(null);
    }

    [Theory]
    [InlineData("<c t='e'><v>#REF!</v></c>", "#REF!")]
    [InlineData("<c t='e'><v>#GETTING_DATA</v></c>", "#GETTING_DATA")]
    [InlineData("<c><f>8*5</f><v></v></c>", "no stored value")]
    [InlineData("<c><f t='shared' si='0'/></c>", "no stored value")]
    [InlineData("<c t='d'><v>2026-03-01</v></c>", "the date or time")]
    public void ABrokenCellNeedsNoAddress(string cell, string found) =>
        Refuses(() => Read(Changed("<c r='D2' ><v>12</v></c>", cell)), "cell D2", found);

    [Fact]
    public void AZeroIsNoValueWhereTheWorkbookAwaitsCalculation()
    {
        static byte[] With(string formula, string settings) =>
            Changed("</sheets>", $"</sheets><calcPr {settings}/>", Chart.Replace("30", formula));
        Refuses(() => Read(With("=5*6=0", "fullCalcOnLoad='1'")), "cell C2", "no stored value");
        Assert.Equal(ShopFlows, Read(With("=5*6=30", "fullCalcOnLoad='1'")).Flows());
        Assert.DoesNotContain("dock>saw", Read(With("=5*0=0", "calcId='1'")).Flows());
        Read(With("=5*6=0", "calcId='1'")).Warns("cell C2: this formula is read as its stored 0");
        Read(With("=5*6=30", "calcMode='manual'")).Warns("manual calculation");
    }

    [Fact]
    public void AnUncalculatedArrayFormulaSpoilsAllItsCells()
    {
        const string OnDiagonal = "<c r='B2'><f t='array' ref='B2:C2'>X</f></c>";
        Refuses(() => Read(Changed("<c r='C2' ><v>30</v></c>", OnDiagonal)), "cell C2", "no stored value");
    }

    // Both hold one chart, with 2500 shown as mm among lengths shown as m, and a hidden row.
    [Theory]
    [InlineData("shop.xls")]
    [InlineData("shop.ods")]
    public void ReadsTheOtherKindsOfWorkbook(string name)
    {
        byte[] bytes = File.ReadAllBytes(Path.Combine(Repository.Root, "tests", "workbooks", name));
        var file = Read(bytes);
        Assert.Equal("dock-mill 12, dock-saw 30, drill-mill 15, drill-pack 25, mill-saw 20, pack-saw 40", file.Flows());
        Assert.Equal("dock 4, drill 2, mill 3, pack 5, saw 2.5", file.Lengths());
        var warnings = Workbook.Read(name, bytes, [])[0].UnseenWarnings(Area.Parse("A1:G6"));
        Assert.Contains("row 4", Assert.Single(warnings));
    }

    // LibreOffice wrote the first, into short sectors, and xlwt the second, with the error on its second sheet.
    [Theory]
    [InlineData("formula-error.xls", "D2", "#DIV/0!")]
    [InlineData("stored-error.xls", "D3", "#REF!")]
    public void AnErrorInAnOldWorkbookIsRefusedByItsCell(string name, string cell, string error)
    {
        byte[] bytes = File.ReadAllBytes(Path.Combine(Repository.Root, "tests", "workbooks", name));
        Refuses(() => Read(bytes), cell, error);

        List<string> warnings = [];
        var sheets = Workbook.Read(name, bytes, warnings);
        var cells = sheets.SelectMany(sheet => Enumerable.Range(0, sheet.Height).SelectMany(row => sheet.Row(row)));
        Assert.Single(cells, each => each.IsBroken);
        Assert.Empty(warnings);
    }

    [Fact]
    public void AFormulaWithAnEmptyResultInAnOldWorkbookIsWarnedOfByItsCell()
    {
        byte[] divisionByZero = [2, 0, 7, 0, 0, 0, 0xFF, 0xFF];
        byte[] emptyResult = [3, 0, 0, 0, 0, 0, 0xFF, 0xFF];
        byte[] bytes = File.ReadAllBytes(Path.Combine(Repository.Root, "tests", "workbooks", "formula-error.xls"));
        emptyResult.CopyTo(bytes, bytes.AsSpan().IndexOf(divisionByZero));

        Assert.Single(Read(bytes).Warnings, warning => warning.Contains("cell D2: this formula has an empty result"));
    }

    // The first change moves a cell to column 65,536, and the second makes a sheet claim 858 million rows.
    [Theory]
    [InlineData("shop.xls", 0x8B6, "F8FFFFFF")]
    [InlineData("stored-error.xls", 0x7F9, "10000000")]
    public void AnOldSheetThatIsLargerThanItsFormatAllowsIsDamaged(string name, int place, string changed)
    {
        byte[] bytes = File.ReadAllBytes(Path.Combine(Repository.Root, "tests", "workbooks", name));
        Convert.FromHexString(changed).CopyTo(bytes, place);
        Refuses(() => Read(bytes), "damaged", "outside the largest sheet");
    }

    [Fact]
    public void AnOldWorkbookWithSectorsOfAGigabyteIsDamaged()
    {
        byte[] bytes = File.ReadAllBytes(Path.Combine(Repository.Root, "tests", "workbooks", "shop.xls"));
        bytes[30] = 30;
        Refuses(() => Read(bytes), "damaged", "sector size");
    }

    [Fact]
    public void AnOldSheetMayAskToBeCalculated()
    {
        // Both formulas get the result 0, and the record that tells how often to iterate becomes the one that asks.
        byte[] bytes = File.ReadAllBytes(Path.Combine(Repository.Root, "tests", "workbooks", "formula-error.xls"));
        bytes.AsSpan(bytes.AsSpan().IndexOf<byte>([2, 0, 7, 0, 0, 0, 0xFF, 0xFF]), 8).Clear();
        bytes.AsSpan(bytes.AsSpan().IndexOf<byte>([6, 0, 0x1D, 0, 2, 0, 3, 0]) + 10, 8).Clear();
        Assert.Equal("0", Workbook.Read("plant", bytes, [])[0][1, 3].Text);
        bytes[bytes.AsSpan().IndexOf<byte>([0x0C, 0, 2, 0, 100, 0])] = 0x5E;
        Refuses(() => Read(bytes), "cell D2", "no stored value");
    }

    [Fact]
    public void AZeroBesideCalculatedFormulasIsReadWithAWarning()
    {
        string csv = Chart.Replace("30", "=5*6=30").Replace("Ship,,", "Ship,=5-5=0,");
        var file = Read(Changed("</sheets>", "</sheets><calcPr fullCalcOnLoad='1'/>", csv));
        Assert.Equal(ShopFlows, file.Flows());
        file.Warns("cell B5: this formula is read as its stored 0");
    }

    [Fact]
    public void ASheetThatAsksToBeCalculatedIsNotVouchedForByAnother()
    {
        var parts = Xlsx.Parts(("Old", "=5*6=30\n"), ("New", Chart.Replace("30", "=5*6=0.0")));
        string asking = parts[^1].Xml.Replace("</sheetData>", "</sheetData><sheetCalcPr fullCalcOnLoad='true'/>");
        Refuses(() => Read(Xlsx.Zip([.. parts[..^1], (parts[^1].Path, asking)])), "cell C2", "no stored value");
    }

    [Fact]
    public void StrayCellsAreLeftOutAndTheirSheetsStillRead()
    {
        const string Strays = "<row r='2'><c r='XFD2'><v>1</v></c></row><row r='1048576'><c><v>1</v></c></row>";
        var parts = Xlsx.Parts(("Flows", Chart), ("Machines", "Machine,Length\n" + Sizes));
        var withStrays = parts.Select(part => (part.Path, part.Xml.Replace("</sheetData>", Strays + "</sheetData>")));
        var file = Read(Xlsx.Zip(withStrays));
        Assert.Equal((ShopFlows, ShopLengths), (file.Flows(), file.Lengths()));
        file.Warns("sheet \"Machines\": its cells reach to XFD1048576");
        file.Warns("only A1:B5 is read");
    }

    [Fact]
    public void AMergeIsFoundInEveryViewOfItsSheet()
    {
        byte[] book = Changed("</sheetData>", "</sheetData><mergeCell ref='C2:D3'/><mergeCell ref='C4:C5'/>");
        var sheet = Workbook.Read("plant", book, [])[0];
        static (string, int, int, string)? At(Sheet view, int row, int column) =>
            view.MergeAt(row, column) is { } merge ? ($"{merge.Area}", merge.Row, merge.Column, merge.Cell.Text) : null;
        Assert.Equal(("C2:D3", 1, 2, "30"), At(sheet, 2, 3));
        Assert.Equal(("C4:C5", 3, 2, "12"), At(sheet, 4, 2));
        Assert.Null(At(sheet, 3, 3));
        Assert.Equal(("B3:C4", 2, 1, "30"), At(sheet.Turned(), 3, 2));
        Assert.Equal(("B2:C3", 1, 2, "30"), At(sheet.Mirrored(), 2, 1));

        var corner = sheet.Only(Area.Parse("D3:E5"));
        Assert.Equal(("C2:D3", 1, 2, "30"), At(corner, 2, 3));
        Assert.Null(At(corner, 1, 2));
        Assert.Contains("cell D2: \"12\" is hidden", Assert.Single(sheet.Turned().UnseenWarnings(Area.Parse("A1:E5"))));
    }

    /// <summary>A workbook with one text of its XML replaced.</summary>
    private static byte[] Changed(string usual, string other, string csv = Chart)
    {
        var parts = Xlsx.Parts(("S", csv));
        Assert.Contains(parts, part => part.Xml.Contains(usual));
        return Xlsx.Zip(parts.Select(part => (part.Path, part.Xml.Replace(usual, other))));
    }
}
