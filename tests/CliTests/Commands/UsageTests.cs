using System.Text.RegularExpressions;

namespace Srflp.Tests;

public class UsageTests
{
    [Theory]
    [InlineData("", "Usage:")]
    [InlineData("solv chart.csv", "did you mean 'solve'")]
    [InlineData("chart.csv", "srflp solve chart.csv")]
    [InlineData("solve", "FILE")]
    [InlineData("solve absent.csv", "absent.csv")]
    [InlineData("solve --jsn chart.csv", "unknown option '--jsn'; did you mean '--json'")]
    [InlineData("solve chart.csv moves.csv", "unexpected argument 'moves.csv'")]
    [InlineData("solve chart.csv --seed", "--seed")]
    [InlineData("solve chart.csv --seed 1.5", "--seed takes a whole number, not '1.5'")]
    [InlineData("solve chart.csv --method best", "auto, els, memetic, exact or multilevel")]
    [InlineData("solve chart.csv --threads 0", "--threads")]
    [InlineData("solve chart.csv --time-limit NaN", "--time-limit")]
    [InlineData("solve chart.csv --time-limit -1", "--time-limit")]
    [InlineData("solve chart.csv --target 1,5", "--target")]
    [InlineData("solve chart.csv --gap small", "0.1% or 0.001")]
    [InlineData("solve chart.csv --gap -1%", "--gap")]
    [InlineData("solve chart.csv --gap 0,1%", "--gap")]
    [InlineData("verify chart.csv", "verify")]
    [InlineData("verify chart.csv absent.json", "absent.json: there is no such file")]
    [InlineData("verify chart.csv moves.csv", "moves.csv is not a valid certificate")]
    [InlineData("verify - -", "cannot both")]
    [InlineData("solve chart.csv --clearance -1", "--clearance")]
    [InlineData("solve chart.csv --memory-limit lots", "500M")]
    [InlineData("solve chart.csv --flows pairs", "not symmetric")]
    [InlineData("solve chart.csv --format novel", "novel")]
    [InlineData("solve workbook.xlsx --sheet Absent", "Absent")]
    [InlineData("solve chart.csv --method els --pool bi9", "bi9")]
    [InlineData("solve chart.csv --chain-report", "--method els")]
    [InlineData("solve chart.csv --start Saw,Boiler", "Boiler")]
    [InlineData("evaluate chart.csv", "--order")]
    [InlineData("evaluate chart.csv --order 1,2,3,4,5,6,7,7", "Paint")]
    [InlineData("generate --size 10001", "10000")]
    [InlineData("generate --size 5 --density 2", "--density")]
    [InlineData("generate --size 5 --length-range 0..3", "--length-range")]
    public void WrongUsageIsExplainedWithStatus2(string arguments, string mention)
    {
        string[] words = arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        // Even where JSON is asked for, nothing may be printed. After --seed, the flag would be taken for its value.
        bool takesJson = words is ["solve", _, ..] and not [.., "--seed"];
        var outcome = Cli.RunIn(Samples.Folder, takesJson ? [.. words, "--json"] : words).Expect(2);
        Assert.Contains(mention, outcome.Error);
        Assert.Empty(outcome.Output);
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("evaluate")]
    [InlineData("verify")]
    [InlineData("generate")]
    public void HelpHasExamplesAndTheManualHasEveryOption(string command)
    {
        string help = Cli.Run(command, "--help").Expect().Output;
        Assert.Matches($"Examples:\n  srflp {command} ", help);
        string manual = File.ReadAllText(Path.Combine(Repository.Root, "docs", "command-line.md"));
        Assert.All(Regex.Matches(help, "--[a-z-]+"), option => Assert.Contains($"`{option.Value}", manual));
    }

    [Fact]
    public void TheVersionIsThatOfTheRecords() =>
        Assert.Equal(
            Cli.Run("solve", Samples.Chart, "--json").Expect().Text("version"),
            Cli.Run("--version").Expect().Output.Trim()
        );
}
