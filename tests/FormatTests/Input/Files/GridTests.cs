using System.Text;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Tests.Input;

public class GridTests
{
    [Theory]
    [InlineData(',', "a, \"b,c\" ,\"d\"\"e\",", "a|b,c|d\"e", 4)]
    [InlineData(',', "6\" saw,\"open,x", "6\" saw|\"open|x", 3)]
    [InlineData(';', "\"two\nlines\";;1,5", "two lines||1,5", 3)]
    [InlineData(' ', "  a \t \"b c\"  d ", "a|b c|d", 3)]
    public void SplitsARow(char separator, string row, string cells, int fields)
    {
        var sheet = DelimitedText.Read("plant", $"{row}\nnext", separator);
        Assert.Equal(cells, string.Join('|', sheet.Row(0).Select(cell => cell.Text)));
        Assert.Equal(fields, sheet.FieldCount(0));
        Assert.Contains($"line {2 + row.Count('\n')},", sheet.Place(1, 0));
    }

    [Theory]
    [InlineData("4 m", CellKind.Number)]
    [InlineData("25%", CellKind.Percentage)]
    [InlineData("$ 12", CellKind.Money)]
    [InlineData("2026-03-01T08:00:00", CellKind.Date)]
    [InlineData("1.3.2026", CellKind.Date)]
    [InlineData("2-Jan", CellKind.Date)]
    [InlineData("08:30", CellKind.Date)]
    [InlineData("1-2-3", CellKind.Text)]
    [InlineData("2010-2020-2030", CellKind.Text)]
    [InlineData("Saw-1", CellKind.Text)]
    [InlineData("#DIV/0!", CellKind.Error)]
    [InlineData("TRUE", CellKind.Boolean)]
    internal void TellsTheKindOfText(string text, CellKind kind) => Assert.Equal(kind, new Cell(text).Kind);

    [Fact]
    public void TheCellsOfALargeSheetReadLikeAnyOthers()
    {
        string[] odd = ["", "-", "007", "1.500", "1,500", "-12,250", "0.125", "1.500e3", "1.", "4 m", "x", "2.50"];
        string filler = string.Join(';', Enumerable.Range(0, 30_000));
        var sheet = DelimitedText.Read("plant", $"{filler}\n{filler};{string.Join(';', odd)}", ';');
        foreach (var (index, text) in odd.Index())
        {
            var expected = new Cell(text);
            var cell = sheet[1, 30_000 + index];
            Assert.Equal((expected.Number, expected.Kind), (cell.Number, cell.Kind));
            Assert.Equal(expected.Number, sheet.NumberAt(1, 30_000 + index));
            Assert.Equal(text == "1.500e3" ? "1500" : text, cell.Text);
        }
    }

    [Fact]
    public void ALargeChartTakesNoObjectForANumber()
    {
        const int N = 700;
        var random = new Random(1);
        string Row(int row) => string.Join(',', Enumerable.Range(0, N).Select(_ => $"{random.NextDouble():F9}"));
        byte[] bytes = Encoding.UTF8.GetBytes(string.Join('\n', Enumerable.Range(0, N).Select(Row)));
        using var source = Source.Open(new("plant", new MemoryStream(bytes)));

        // A cell with its text takes over 150 bytes.
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal(N, DelimitedText.Readings(source, []).First().Width);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 60 * N * N);
    }
}
