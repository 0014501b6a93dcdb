using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Workbooks;

namespace Srflp.Tests.Input;

public class NumberFormatTests
{
    [Theory]
    [InlineData("General", CellKind.Number, "2500")]
    [InlineData("0.00E+00", CellKind.Number, "2500")]
    [InlineData("#,##0.00_);[Red](#,##0.00)", CellKind.Number, "2500")]
    [InlineData("0\" days\"", CellKind.Number, "2500")]
    [InlineData("0%", CellKind.Percentage, "250000%")]
    [InlineData("#,##0\\ [$€-407]", CellKind.Money, "2500")]
    [InlineData("[$-409]d-mmm", CellKind.Date, "1906-11-04")]
    [InlineData("[h]:mm", CellKind.Date, "60000:00:00")]
    internal void AFormatTellsWhatACellIs(string code, CellKind kind, string text)
    {
        var cell = Shown(2500, code);
        Assert.Equal((kind, text), (cell.Kind, cell.Text));
    }

    [Theory]
    [InlineData("0' mm'", "2500 mm")]
    [InlineData("0.0\\ \\m", "2500 m")]
    [InlineData("0 cm", "2500 cm")]
    [InlineData("General' ft'", "2500 ft")]
    [InlineData("0.0,' m'", "2.5 m")]
    [InlineData("#,##0,.0' m'", "2.5 m")]
    [InlineData("'L = '0' mm long'", "2500 mm")]
    [InlineData("'Length (mm): '0", "2500 mm")]
    [InlineData("# ?/16' in'", "2500 in")]
    [InlineData("0.0,'k'", "2500")]
    [InlineData("0.0,,'M'", "2500")]
    [InlineData("'M'0", "2500")]
    [InlineData("0' in stock'", "2500")]
    [InlineData("0' m per minute'", "2500")]
    public void AUnitIsFoundAmongTheWords(string code, string text) => Assert.Equal(text, Shown(2500, code).Text);

    [Theory]
    [InlineData("[<100]0.0' m';0' mm'", 4, "4 m")]
    [InlineData("[<100]0.0' m';0' mm'", 100, "100 mm")]
    [InlineData("[<10]0' m';[<1000]0' cm';0' mm'", 250, "250 cm")]
    [InlineData("0' m';0' cm';0' mm';@", -1, "-1 cm")]
    [InlineData("0' m';0' cm';0' mm';@", 0, "0 mm")]
    [InlineData("[>=1000]0.0,' m';0", 500, "0.5 m")]
    [InlineData("[>=1000]0.0,' t';0' kg'", 500, "0.5 t")]
    [InlineData("0' mm';;", -5, "-5 mm")]
    [InlineData("[<1]h:mm;0", 7, "7")]
    public void ANumberHasTheUnitOfItsSection(string code, double value, string text) =>
        Assert.Equal(text, Shown(value, code).Text);

    [Theory]
    [InlineData("0\" mm\"")]
    [InlineData("@\" mm\"")]
    [InlineData("0;0;0;@\" mm\"")]
    public void ANumberStoredAsTextHasTheUnitOfItsFormat(string code) =>
        Assert.Equal("mm", NumberFormat.Parse(code).Apply(new Cell("2500"), new CellPool("")).Number.Unit);

    [Theory]
    [InlineData("2026-03-12T08:00:07.25", "2026-03-12 08:00:07.250")]
    [InlineData("2026-03-12T00:00:00Z", "2026-03-12")]
    [InlineData("08:19:59.99999999", "08:20:00")]
    [InlineData("PT36H05M00S", "36:05:00")]
    [InlineData("Pause", "Pause")]
    public void AStoredDateOrTimeKeepsItsSeconds(string stored, string text) =>
        Assert.Equal(text, DateCells.OfIso(stored).Text);

    /// <summary>An apostrophe in the code stands for a quotation mark.</summary>
    private static Cell Shown(double value, string code) =>
        NumberFormat.Parse(code.Replace('\'', '"')).Apply(value, column: 0, new CellPool("")).Cell!;
}
