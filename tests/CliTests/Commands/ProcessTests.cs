using Srflp.Cli;

namespace Srflp.Tests;

/// <summary>Pipes and terminals.</summary>
public sealed class ProcessTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void AClosedPipeIsNoError()
    {
        string script = $"""
            set -e -o pipefail
            srflp generate --size 10000 | head -1
            srflp solve '{Samples.Chart}' -o kept.csv | true
            """;
        var outcome = Cli.Shell(folder.Path, script).Expect();
        Assert.Equal(("10000\n", ""), (outcome.Output, outcome.Error));
        Assert.True(File.Exists(folder["kept.csv"]));
    }

    [Fact]
    public void AFullDiskIsAnError() =>
        Assert.Contains(
            "standard output",
            Cli.Shell(folder.Path, "srflp generate --size 5 > /dev/full").Expect(2).Error
        );

    [Fact]
    public void RunsThatShareAFileFollowOneAnother()
    {
        Cli.Shell(folder.Path, "for size in 1 2; do srflp generate --size $size; done > both.txt").Expect();
        Assert.Equal(3 + 4, File.ReadAllLines(folder["both.txt"]).Length);
    }

    [SkippableFact]
    public void ProgressShowsOnATerminalAndNeverInAPipe()
    {
        Repository.Require(Cli.Find("script") is not null, "script, of util-linux, is missing");
        string solve = $"srflp solve {folder.Generate(60)} --method memetic --threads 1 --time-limit 2 --json";
        string script = $"""
            export TERM=xterm
            {solve} > piped.json &
            script -qec 'stty cols 100 rows 24; {solve} > shown.json' /dev/null
            wait
            """;
        var outcome = Cli.Shell(folder.Path, script).Expect();
        Assert.Matches(@"searching, \d\.\d s; best \d+.*found at", outcome.Output);
        Assert.Empty(outcome.Error);
        Assert.Equal("time-limit", folder.ReadResult("shown.json").Text("stop"));
    }

    [Fact]
    public void ProgressShowsTheGapOnceThereIsABound()
    {
        var found = new SolveProgress { Cost = 2000, TimeToBest = TimeSpan.FromSeconds(0.2) };
        var elapsed = TimeSpan.FromSeconds(3);
        Assert.Equal("searching, 3.0 s; best 2000, found at 0.2 s", LiveProgress.Describe(found, elapsed));
        Assert.Equal(
            "solving, 3.0 s; gap 0.05 %; best 2000, found at 0.2 s",
            LiveProgress.Describe(found with { LowerBound = 1999 }, elapsed)
        );
        Assert.StartsWith("worth of moves, at most 4, ", LiveProgress.Describe(found with { MoveBudget = 4 }, elapsed));
        Assert.Contains("; gap 7;", LiveProgress.Describe(found with { Cost = 0, LowerBound = -7 }, elapsed));
    }
}
