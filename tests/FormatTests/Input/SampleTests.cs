using Srflp.Formats.Input;
using Srflp.Formats.Input.Rules;
using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

public class SampleTests
{
    [Theory]
    [InlineData("chart-utf16.txt", false)]
    [InlineData("workbook.xlsx", false)]
    [InlineData("plant.json", false)]
    [InlineData("chart-title-totals.csv", true)]
    [InlineData("moves.csv", true)]
    [InlineData("routings.csv", true)]
    [InlineData("routings-columns.csv", true)]
    public void EachFormHoldsTheSameShop(string name, bool needsLengths)
    {
        var (chart, file) = (
            InstanceReader.Read(Sample("chart.csv"), new()),
            InstanceReader.Read(Sample(name), new() { Lengths = needsLengths ? Sample("lengths.csv") : null })
        );
        Assert.Equal((chart.Flows(), chart.Lengths()), (file.Flows(), file.Lengths()));
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void TheExampleWorkbookIsTheExampleChart()
    {
        var (chart, book) = (
            InstanceReader.Read(Example("workshop.csv"), new()),
            InstanceReader.Read(Example("workshop.xlsx"), new())
        );
        Assert.Equal((chart.Flows(), chart.Lengths(), 12), (book.Flows(), book.Lengths(), book.Instance.Count));
        Assert.Empty(chart.Warnings.Concat(book.Warnings));
        Assert.Equal(7, ConstraintReader.Read(Example("workshop-rules.txt"), chart.Instance).Count);
        Assert.Equal(15, InstanceReader.Read(Example("classic.txt"), new()).Instance.Count);
    }

    [Fact]
    public void NumbersThatRepeatInASparseChartAreNotTakenForNames()
    {
        string[] lines = File.ReadAllLines(Example("workshop.csv"));
        Assert.Equal(
            Read(string.Join('\n', lines)).Flows(),
            Read(string.Join('\n', lines.Select(line => string.Join(',', Enumerable.Reverse(line.Split(',')))))).Flows()
        );
    }

    private static string Example(string name) => Path.Combine(Repository.Root, "examples", name);
}
