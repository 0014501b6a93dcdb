using System.Globalization;
using System.Text.RegularExpressions;

namespace Srflp.Tests;

/// <summary>
/// Runs each row of the samples' tables: a command, its cost or exit status, and a text that it must show.
/// </summary>
public class ExpectedInputTests
{
    public static TheoryData<string, string, string> Rows(string folder)
    {
        TheoryData<string, string, string> rows = [];
        foreach (var row in Repository.Table(Path.Combine(Repository.Root, "tests", folder, "expected.tsv")))
            rows.Add(row["arguments"], row["cost"], row.GetValueOrDefault("must mention", ""));
        return rows;
    }

    [Theory]
    [MemberData(nameof(Rows), "inputs")]
    public void EachSampleGivesItsCostOrItsRefusal(string arguments, string cost, string mention) =>
        Check("inputs", $"solve {arguments}", cost, mention);

    [Theory]
    [MemberData(nameof(Rows), "misreads")]
    public void EachFileThatInvitesAMisreadIsReadRightly(string arguments, string cost, string mention) =>
        Check("misreads", arguments, cost, mention);

    [Theory]
    [MemberData(nameof(Rows), "faults")]
    public void EachFileOfARealProgramOrPlannerIsReadRightly(string arguments, string cost, string mention) =>
        Check("faults", $"solve {arguments}", cost, mention);

    private static void Check(string folder, string arguments, string cost, string mention)
    {
        string[] words = [.. Regex.Matches(arguments, "\"[^\"]*\"|\\S+").Select(word => word.Value.Trim('"'))];
        var outcome = Cli.RunIn(Path.Combine(Repository.Root, "tests", folder), words);
        if (cost.Split(' ') is ["exit", var status])
        {
            outcome.Expect(int.Parse(status, CultureInfo.InvariantCulture));
            Assert.Contains("error: ", outcome.Error);
            Assert.Contains(mention, outcome.Error, StringComparison.OrdinalIgnoreCase);
            return;
        }
        var shown = Regex.Match(outcome.Expect().Output, "^Cost +(\\S+), ", RegexOptions.Multiline);
        if (cost is ['~', .. var roughly])
            Assert.InRange(Number(shown.Groups[1].Value) / Number(roughly), 0.9999, 1.0001);
        else
            Assert.Equal(cost, shown.Groups[1].Value);
        Assert.Contains(mention, outcome.Output + outcome.Error, StringComparison.OrdinalIgnoreCase);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
