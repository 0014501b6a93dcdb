using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Workbooks;
using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

public class OpenDocumentTests
{
    private const string Namespaces = "xmlns:o='office' xmlns:t='table' xmlns:x='calcext' xmlns:s='style'";

    [Fact]
    public void ReadsRunsAndFaults()
    {
        var sheet = SheetOf(
            """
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
            """
        );
        Assert.Equal((3, 4), (sheet.Height, sheet.Width));
        Assert.Equal(["", "", "7", "7"], sheet.Row(1).Select(cell => cell.Text));
        Assert.Equal((CellKind.Error, CellKind.Uncalculated), (sheet[2, 0].Kind, sheet[2, 1].Kind));
        Assert.Equal("Paint booth", sheet[2, 3].Text);
    }

    [Theory]
    [InlineData("float", "<p>#DIV/0!</p>", CellKind.Error)]
    [InlineData("currency", "<p>#NV</p>", CellKind.Error)]
    [InlineData("percentage", "<p>#ДЕЛ/0!</p>", CellKind.Error)]
    [InlineData("float", "<p>Fehler:502</p>", CellKind.Error)]
    [InlineData("float", "", CellKind.Uncalculated)]
    [InlineData("float", "<p>###</p>", CellKind.Number)]
    [InlineData("float", "<p>0</p>", CellKind.Number)]
    [InlineData("float", "<p/>", CellKind.Number)]
    internal void TheTextOfAFormulaTellsWhatItsZeroIs(string type, string shown, CellKind kind)
    {
        string cell = $"<t:table-cell t:formula='of:=X' o:value-type='{type}' o:value='0'>{shown}</t:table-cell>";
        Assert.Equal(kind, SheetOf($"<t:table-row>{cell}</t:table-row>")[0, 0].Kind);
    }

    [Fact]
    public void AStyleMayComeFromTheColumnAndFromAParent()
    {
        const string Styles = """
            <number-style s:name='large'><number s:display-factor='1000'/><text> m</text></number-style>
            <number-style s:name='any'>
              <number/><text> mm</text><map s:condition='value()&gt;=1000' s:apply-style-name='large'/>
            </number-style>
            <style s:name='parent' s:family='table-cell' s:data-style-name='any'/>
            <style s:name='length' s:family='table-cell' s:parent-style-name='parent'/>
            """;
        var sheet = SheetOf(
            """
            <t:table-column/><t:table-column t:number-columns-repeated='2' t:default-cell-style-name='length'/>
            <t:table-row>
              <t:table-cell t:number-columns-repeated='2' o:value-type='float' o:value='2500'/>
              <t:table-cell o:value-type='float' o:value='800'/>
            </t:table-row>
            """,
            Styles
        );
        Assert.Equal(["2500", "2.5 m", "800 mm"], sheet.Row(0).Select(cell => cell.Text));
    }

    [Theory]
    [InlineData("><p>x</p>")]
    [InlineData("o:value-type='float' o:value='0'>")]
    public void ACellThatFillsASheetIsRefused(string content)
    {
        string cells = $"<t:table-cell t:number-columns-repeated='1000' {content}</t:table-cell>";
        string rows = $"<t:table-row t:number-rows-repeated='20000'>{cells}</t:table-row>";
        Refuses(() => SheetOf(rows), "A1:ALL20000", "repeated cells");
    }

    private static Sheet SheetOf(string rows, string styles = "")
    {
        byte[] book = Xlsx.Zip([
            ("content.xml", $"<document {Namespaces}><t:table t:name='S'>{rows}</t:table></document>"),
            ("styles.xml", $"<document {Namespaces}>{styles}</document>"),
        ]);
        return Assert.Single(Workbook.Read("plant", book, []));
    }
}
