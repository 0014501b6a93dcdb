using System.Diagnostics;
using Srflp.Experiments.Records;

namespace Srflp.Tests;

public sealed class ResumeTests : BenchFolder
{
    private const string Endless = $"bench set/a.txt {Quick} --runs 1000000 --output runs";

    [Fact]
    public void KilledAndResumedEqualsWhole()
    {
        for (int kill = 0; kill < 3; kill++)
        {
            var process = StartUntil(Endless, StoredRuns() + 3);
            process.Kill();
            Cli.Finish(process);
        }
        int runs = StoredRuns() + 5;
        string before = Folder.Read("runs");
        Assert.Contains("5 to do", Run($"bench set/a.txt {Quick} --runs {runs} --output runs").Expect().Error);
        Run($"bench set/a.txt {Quick} --runs {runs} --output whole").Expect();
        Assert.Equal(Layouts("whole"), Layouts("runs"));
        Assert.StartsWith(before[..before.LastIndexOf('\n')], Folder.Read("runs"));
    }

    [Fact]
    public void ATornLineCostsThatRunAlone()
    {
        const string Command = $"bench set {Quick} --runs 4 --output runs --json";
        Run(Command).Expect();
        var whole = Layouts("runs");
        string[] lines = File.ReadAllLines(Folder["runs"]);
        string kept = string.Concat(lines[..5].Select(line => line + "\n"));
        Folder.Write("runs", kept + lines[5][..^9]);

        var resumed = Run(Command).Expect();
        Assert.Contains("line 6", resumed.Error);
        Assert.Equal(["4", "4"], Column(resumed, "runs"));
        Assert.Equal(whole, Layouts("runs"));
        Assert.StartsWith(kept, Folder.Read("runs"));

        string complete = Folder.Read("runs");
        Assert.Equal(resumed.Output, Run(Command).Expect().Output);
        Assert.Equal(complete, Folder.Read("runs"));
    }

    [SkippableFact]
    public void AFullDiskIsReported()
    {
        Repository.Require(File.Exists("/dev/full"), "/dev/full is missing");
        Assert.Contains("cannot write /dev/full", Run($"bench set {Quick} --output /dev/full").Expect(2).Error);
    }

    [SkippableTheory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public void ASignalKeepsFinishedRunsAndNoOther(string signal)
    {
        Repository.Require(!OperatingSystem.IsWindows(), "signals need Unix");
        var process = StartUntil(Endless + " --json", 2);
        Cli.Shell(Folder.Path, $"kill -{signal} {process.Id}").Expect();
        var outcome = Cli.Finish(process).Expect(130);
        Assert.Contains("the same command does the rest", outcome.Error);
        Assert.Equal([$"{Records("runs").Count}"], Column(outcome, "runs"));
        Assert.All(Records("runs"), run => Assert.Equal("completed", run.GetProperty("stop").GetString()));
    }

    [Theory]
    [InlineData("--iterations 1")]
    [InlineData("--clearance 2")]
    [InlineData("--flows directed")]
    [InlineData("--constraints rules")]
    [InlineData("--label again")]
    public void OtherOptionsAreKeptApart(string other)
    {
        Folder.Write("rules", "3 first\n");
        Run($"bench set/a.txt {Quick} --runs 3 --output runs").Expect();
        var second = Run($"bench set/a.txt {Quick} --runs 2 --output runs --json {other}").Expect();
        Assert.Contains("3 runs with other options", second.Error);
        Assert.Equal(["2"], Column(second, "runs"));
        Assert.Equal(["2", "3"], Column(Run("report runs --json").Expect(), "runs").Order());
    }

    [Fact]
    public void AStoredCostIsCheckedAgainstItsOrder()
    {
        const string Command = $"bench set/a.txt {Quick} --runs 1 --output runs --json";
        var best = Column(Run(Command).Expect(), "best");
        Folder.Write("runs", Folder.Read("runs").Replace("\"cost\":", "\"cost\":-"));
        var again = Run(Command).Expect();
        Assert.Contains("is run again", again.Error);
        Assert.Equal(best, Column(again, "best"));
        Assert.Equal(best, Column(Run("report runs --json").Expect(), "best"));
    }

    private int StoredRuns() => File.Exists(Folder["runs"]) ? RecordFile.Read(Folder["runs"]).Runs.Count : 0;

    private Process StartUntil(string arguments, int runs)
    {
        var process = Cli.Start(Folder.Path, arguments.Split(' '));
        while (StoredRuns() < runs && !process.HasExited)
            Thread.Sleep(5);
        if (process.HasExited)
            Assert.Fail(Cli.Finish(process).Error);
        return process;
    }
}
