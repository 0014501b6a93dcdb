using Srflp.Formats.Files;

namespace Srflp.Tests;

/// <summary>The stored study must open in every later release, so never change it.</summary>
public class StudyTests
{
    // Centres at 2, 5, 9.5 and 13.5: 40 x 3 + 25 x 7.5 + 10 x 4 + 5 x 8.5.
    private const decimal BestCost = 390;

    private static readonly string Stored = Path.Combine(Repository.Root, "tests/CliTests/Fixtures/study-1.srflp");

    [Fact]
    public void TheStoredStudyIsSolvedWithAllItsParts()
    {
        var result = Cli.Run("solve", Stored, "--json").Expect();

        Assert.Equal(BestCost, result.Cost);
        Assert.Equal([2, 1, 3, 4], result.Order);
        Assert.Equal("Stored study", result.Text("title"));
        Assert.Equal(7, result.Json.GetProperty("seed").GetInt32());
        Assert.Equal(3, result.Json.GetProperty("input").GetProperty("rule_count").GetInt32());
        Assert.Equal(500, result.Json.GetProperty("before").GetProperty("cost").GetDecimal());
    }

    [Fact]
    public void TheCostAndTheProofOfAStoredResultAreNotBelieved()
    {
        var result = Cli.Run("evaluate", Stored, "--json").Expect();

        Assert.Equal(BestCost, result.Cost);
        Assert.Equal("feasible", result.Text("status"));
    }

    [Fact]
    public void AFlagTakesThePlaceOfWhatTheStudySays()
    {
        using var folder = new ScratchFolder();
        string noRules = folder.Write("none.txt", "");

        var result = Cli.Run(
            "solve",
            Stored,
            "--json",
            "--seed",
            "3",
            "--constraints",
            noRules,
            "--flow-column",
            "Trips"
        );

        Assert.Equal(3, result.Expect().Json.GetProperty("seed").GetInt32());
        Assert.Equal(0, result.Json.GetProperty("input").GetProperty("rule_count").GetInt32());
        Assert.Equal(4, result.Json.GetProperty("input").GetProperty("total_flow").GetInt32());
    }

    [Theory]
    [InlineData("\"srflp_study\": 1", "\"srflp_study\": 2", "a later release")]
    [InlineData("\"srflp_study\": 1,", "", "is no study")]
    [InlineData("\"pins\"", "\"pin\"", "\"pin\" is none of")]
    [InlineData("\"seed\"", "\"sead\"", "line 5: \"sead\" is none of")]
    [InlineData("\"7\"", "7", "line 5: expected text in quotes")]
    [InlineData("\"base64\": \"", "\"base64\": \"?", "base64")]
    [InlineData("\"name\": \"rules.txt\",", "", "a file with a \"name\"")]
    [InlineData("hall 16 m", "hall wide", "rules.txt, line 1")]
    [InlineData("}\n}", "}", "not valid JSON")]
    public void ADamagedStudyIsRefusedWithThePlace(string text, string damage, string message)
    {
        using var folder = new ScratchFolder();
        string study = folder.Write("damaged.srflp", File.ReadAllText(Stored).Replace(text, damage));

        Assert.Contains(message, Cli.Run("solve", study).Expect(2).Error);
    }

    [Theory]
    [InlineData("B4:J12", "B4:J12")]
    [InlineData("from=A,to=B", "\"from=A,to=B\"")]
    [InlineData("R&D \"new\"", "\"R&D \"\"new\"\"\"")]
    [InlineData("100%PATH%", "\"100\"^%\"PATH\"^%\"\"")]
    [InlineData(@"a b\", @"""a b\\""")]
    public void WordsAreQuotedForTheWindowsPrompt(string word, string quoted) =>
        Assert.Equal(quoted, ShellWords.ForWindows([word]));
}
