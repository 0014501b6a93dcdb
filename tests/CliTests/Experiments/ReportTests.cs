namespace Srflp.Tests;

public sealed class ReportTests : BenchFolder
{
    // The options of the first release's records that have all of them.
    private const string EveryOption =
        "--label Süd --time-limit 0.25 --iterations 50 --target 1.5 --memory-limit 1G --clearance 0.5 "
        + "--flows directed --constraints rules --start 14,13,12,11,10,9,8,7,6,5,4,3,2,1";

    private static readonly string Fixtures = Path.Combine(Repository.Root, "tests/CliTests/Experiments/Stored");

    /// <summary>Each release adds its records, and the table that it made of them. Neither is ever edited.</summary>
    [Fact]
    public void RecordsOfEveryReleaseAreReadWhole()
    {
        string[] releases = Directory.GetFiles(Fixtures, "*.jsonl");
        Assert.NotEmpty(releases);
        foreach (string records in releases)
        {
            var outcome = Folder.Run("report", records, "--json").Expect();
            Assert.Equal("", outcome.Error);
            string storedTable = File.ReadAllText(Path.ChangeExtension(records, ".json"));
            var rowsThen = Rows(new Outcome(0, storedTable, ""));
            var rowsNow = Rows(outcome);
            Assert.Equal(File.ReadAllLines(records).Length, rowsThen.Sum(row => row.GetProperty("runs").GetInt32()));
            Assert.Equal(rowsThen.Count, rowsNow.Count);
            foreach (var (then, now) in rowsThen.Zip(rowsNow))
            {
                foreach (var field in then.EnumerateObject())
                    Assert.Equal(field.Value.GetRawText(), now.GetProperty(field.Name).GetRawText());
            }
        }
    }

    [Fact]
    public void AProofOfTheFirstReleaseIsItsOwnBound()
    {
        var rows = Rows(Folder.Run("report", Path.Combine(Fixtures, "0.1.0.jsonl"), "--json").Expect());
        Assert.Contains(rows, row => row.GetProperty("proofs").GetInt32() > 0);
        foreach (var row in rows)
        {
            bool isProved = row.GetProperty("proofs").GetInt32() > 0;
            string best = row.GetProperty("best").GetRawText();
            Assert.Equal(isProved ? best : "null", row.GetProperty("lower_bound").GetRawText());
            Assert.Equal(isProved ? "0" : "null", row.GetProperty("proved_gap_percent").GetRawText());
        }
    }

    [Theory]
    [InlineData($"set {Quick} --runs 3")]
    [InlineData($"set/a.txt --runs 2 {EveryOption}")]
    public void ABenchOfTheFirstReleaseIsResumed(string arguments)
    {
        Folder.Write("rules", "3 first\n5 before 2\n7 next to 9\n");
        File.Copy(Path.Combine(Fixtures, "0.1.0.jsonl"), Folder["runs"]);
        Assert.Contains(", 0 to do", Run($"bench {arguments} --output runs").Expect().Error);
    }

    [Fact]
    public void ReportWritesEveryForm()
    {
        File.Copy(Path.Combine(Fixtures, "0.1.0.jsonl"), Folder["runs"]);
        const string Outputs = "--output t.tex --output t.md --output t.csv --output t.svg";
        var outcome = Run($"report runs --instance b* --table latex {Outputs}").Expect();
        Assert.Equal(outcome.Output, Folder.Read("t.tex"));
        Assert.Contains("memetic: hits", Folder.Read("t.md"));
        Assert.Equal(["instance", "b", "b"], File.ReadAllLines(Folder["t.csv"]).Select(line => line.Split(',')[0]));
        Assert.Contains("Time to target", Folder.Read("t.svg"));
    }

    [Theory]
    [InlineData("report gone", "gone")]
    [InlineData("report set/a.txt", "line 1")]
    [InlineData("report empty", "no finished run")]
    [InlineData("report empty --output t.xls", ".svg")]
    [InlineData("report set/a.txt --output set/a.txt", "it is an input")]
    public void WrongUseIsRefused(string arguments, string cause)
    {
        Folder.Write("empty", "");
        Assert.Contains(cause, Run(arguments).Expect(2).Error);
    }
}
