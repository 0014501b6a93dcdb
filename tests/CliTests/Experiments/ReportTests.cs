namespace Srflp.Tests;

public sealed class ReportTests : BenchFolder
{
    private static readonly string Fixtures = Path.Combine(
        Repository.Root,
        "tests",
        "CliTests",
        "Experiments",
        "Stored"
    );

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
            var then = Rows(new(0, File.ReadAllText(Path.ChangeExtension(records, ".json")), ""));
            Assert.Equal(File.ReadAllLines(records).Length, then.Sum(row => row.GetProperty("runs").GetInt32()));
            Assert.Equal(then.Count, Rows(outcome).Count);
            foreach (var (old, now) in then.Zip(Rows(outcome)))
                Assert.All(old.EnumerateObject(), field =>
                    Assert.Equal(field.Value.GetRawText(), now.GetProperty(field.Name).GetRawText())
                );
        }
    }

    [Theory]
    [InlineData($"set {Quick} --runs 3")]
    [InlineData(
        "set/a.txt --runs 2 --label Süd --time-limit 0.25 --iterations 50 --target 1.5 --memory-limit 1G --clearance 0.5 --flows directed --constraints rules --start 14,13,12,11,10,9,8,7,6,5,4,3,2,1"
    )]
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
        var outcome = Run(
                "report runs --instance b* --table latex --output t.tex --output t.md --output t.csv --output t.svg"
            )
            .Expect();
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
