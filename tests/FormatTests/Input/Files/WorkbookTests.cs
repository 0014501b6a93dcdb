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
        Refuses(() => Read(With("<row r='1048576'><c r='XFD1048576'><v>1</v></c></row>")), "XFD1048576", "limit");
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
        Read(With("=5*6=30", "calcMode='manual'")).Warns("manual calculation");
    }

    [Fact]
    public void AnUncalculatedArrayFormulaSpoilsAllItsCells()
    {
        const string OnDiagonal = "<c r='B2'><f t='array' ref='B2:C2'>X</f></c>";
        Refuses(() => Read(Changed("<c r='C2' ><v>30</v></c>", OnDiagonal)), "cell C2", "no stored value");
    }

    [Theory]
    [InlineData("General", CellKind.Number, "2500")]
    [InlineData("0.00E+00", CellKind.Number, "2500")]
    [InlineData("#,##0.00_);[Red](#,##0.00)", CellKind.Number, "2500")]
    [InlineData("0\" mm\"", CellKind.Number, "2500 mm")]
    [InlineData("0.0\\ \\m", CellKind.Number, "2500 m")]
    [InlineData("0 cm", CellKind.Number, "2500 cm")]
    [InlineData("General\" ft\"", CellKind.Number, "2500 ft")]
    [InlineData("0.0,\" m\"", CellKind.Number, "2.5 m")]
    [InlineData("0\" days\"", CellKind.Number, "2500")]
    [InlineData("0%", CellKind.Percentage, "250000%")]
    [InlineData("#,##0\\ [$€-407]", CellKind.Money, "2500")]
    [InlineData("[$-409]d-mmm", CellKind.Date, "1906-11-04")]
    [InlineData("[h]:mm", CellKind.Date, "1906-11-04")]
    internal void ANumberFormatTellsWhatACellIs(string code, CellKind kind, string text)
    {
        var cell = NumberFormat.Parse(code).Apply(2500, column: 0, new CellPool("")).Cell!;
        Assert.Equal((kind, text), (cell.Kind, cell.Text));
    }

    [Fact]
    public void ANumberStoredAsTextHasTheUnitOfItsFormat() =>
        Assert.Equal("mm", NumberFormat.Parse("0\" mm\"").Apply(new Cell("2500"), new CellPool("")).Number.Unit);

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
        Assert.Contains("row 4", Workbook.Read(name, bytes, [])[0].HiddenWarning(Area.Parse("A1:G6")));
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

    [Fact]
    public void ReadsTheRunsAndFaultsOfOpenDocument()
    {
        const string Content = """
            <document xmlns:o='office' xmlns:t='table' xmlns:x='calcext'><t:table t:name='S'>
              <t:table-row t:number-rows-repeated='2'>
                <t:table-cell t:number-columns-repeated='2'/>
                <t:table-cell t:number-columns-repeated='2' o:value-type='float' o:value='7'/>
              </t:table-row>
              <t:table-row>
                <t:table-cell t:formula='of:=1/0' o:value-type='string' x:value-type='error'><p>Err</p></t:table-cell>
                <t:table-cell t:formula='of:=5*6'/>
                <t:covered-table-cell/>
                <t:table-cell><annotation><p>note</p></annotation><p>Paint<s/>booth</p></t:table-cell>
              </t:table-row>
              <t:table-row t:number-rows-repeated='1048573'><t:table-cell/></t:table-row>
            </t:table></document>
            """;
        var sheet = Assert.Single(Workbook.Read("plant", Xlsx.Zip([("content.xml", Content)]), []));
        Assert.Equal((3, 4), (sheet.Height, sheet.Width));
        Assert.Equal(["", "", "7", "7"], sheet.Row(1).Select(cell => cell.Text));
        Assert.Equal((CellKind.Error, CellKind.Uncalculated), (sheet[2, 0].Kind, sheet[2, 1].Kind));
        Assert.Equal("Paint booth", sheet[2, 3].Text);
    }

    /// <summary>A workbook with one text of its XML replaced.</summary>
    private static byte[] Changed(string usual, string other, string csv = Chart)
    {
        var parts = Xlsx.Parts(("S", csv));
        Assert.Contains(parts, part => part.Xml.Contains(usual));
        return Xlsx.Zip(parts.Select(part => (part.Path, part.Xml.Replace(usual, other))));
    }
}
