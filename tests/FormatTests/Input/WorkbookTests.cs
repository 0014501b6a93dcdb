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
        Refuses(() => Read([0x89, (byte)'P', (byte)'N', (byte)'G', 0, 0, 1]), "neither text");
    }

    [Fact]
    public void RefusesBeyondItsLimits()
    {
        byte[] With(string rows) =>
            Xlsx.Zip(
                Xlsx.Parts(("S", Chart))
                    .Select(part => (part.Path, part.Xml.Replace("</sheetData>", rows + "</sheetData>")))
            );
        Refuses(() => Read(With("<row r='1048576'><c r='XFD1048576'><v>1</v></c></row>")), "XFD1048576", "limit");
        Refuses(() => Read(With(string.Concat(Enumerable.Repeat("<a>", 100)))), "nested", "limit");

        // The last directory entry claims 2 GB.
        byte[] large = With("");
        large[large.AsSpan().LastIndexOf("PK\x01\x02"u8) + 27] = 0x7F;
        Refuses(() => Read(large), "unpacked", "512 MB");
    }
}
