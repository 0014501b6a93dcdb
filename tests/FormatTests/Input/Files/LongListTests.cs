using Srflp.Formats.Input.Tables;
using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

/// <summary>Past many different cells a table stores its numbers in another way, which must read the same.</summary>
public class LongListTests
{
    private const int Moves = 21_000;

    private static readonly string LongPath = string.Concat(
        Enumerable.Range(1, Moves).Select(from => $"{from},{from + 1},2\n")
    );

    [Theory]
    [InlineData("0")]
    [InlineData("7")]
    [InlineData("007")]
    [InlineData("-0")]
    [InlineData("1e3")]
    [InlineData("1.50")]
    [InlineData("999999999999999")]
    [InlineData("12345678901234567")]
    [InlineData("Saw 3")]
    public void ACellIsTheSameAtBothEnds(string text)
    {
        var sheet = DelimitedText.Read("plant", $"{text},1\n{LongPath}{text},1,,\n", ',');
        var first = sheet[0, 0];
        var last = sheet[Moves + 1, 0];

        Assert.Equal(text, last.Text);
        Assert.Equal((first.Key, first.Kind, first.Number), (last.Key, last.Kind, last.Number));
        Assert.Equal(2, sheet.RowLength(Moves + 1));
        Assert.Equal(4, sheet.FieldCount(Moves + 1));
    }

    [Fact]
    public void ATotalAtTheEndIsLeftOut()
    {
        var instance = Read($"From,To,Flow\n{LongPath}Total,,{2 * Moves}\n").Instance;
        Assert.Equal(2 * Moves, instance.Evaluate([.. Enumerable.Range(0, Moves + 1)]).Cost);
    }

    [Theory]
    [InlineData("5,9,12O", "cell C21002")]
    [InlineData("5,9,1,500", "\"1,500\" may be one number")]
    [InlineData("5,#N/A,3", "cell B21002")]
    public void AFaultAtTheEndIsRefused(string row, string message) =>
        Refuses(() => Read($"From,To,Flow\n{LongPath}{row}\n"), message);
}
