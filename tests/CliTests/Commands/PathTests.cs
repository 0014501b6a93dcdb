namespace Srflp.Tests;

/// <summary>A path means what it means to the shell.</summary>
public sealed class PathTests : IDisposable
{
    private const string Pair = "2\n1 3\n0 5\n5 0\n";
    private const string TraceHeading = "seconds,cost,lower_bound\n";
    private const string Solve = "srflp solve pair.txt --threads 1";
    private const string Bench = "srflp bench pair.txt --threads 1 --runs 2";

    private readonly ScratchFolder folder = new();

    public PathTests() => folder.Write("pair.txt", Pair);

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("/dev/fd/1 >> log")]
    [InlineData("/dev/stdout >> log")]
    [InlineData("/dev/stderr 2>> log")]
    [InlineData("/proc/self/fd/7 7>> log")]
    [InlineData("/proc/$$/fd/8")]
    [InlineData("- >> log")]
    [InlineData("/dev/stdout | cat >> log")]
    [InlineData(">(cat >> log); wait $!")]
    [InlineData("pipe & cat pipe >> log; wait $!")]
    public void AnOpenFileOrAPipeIsWrittenIntoAndNotReplaced(string target)
    {
        Shell($"mkfifo pipe; echo before > log; exec 8>> log; {Solve} --trace {target}; echo after >&8").Expect();
        string log = folder.Read("log");
        Assert.StartsWith("before\n", log);
        Assert.Contains(TraceHeading, log);
        Assert.EndsWith("after\n", log);
        Assert.Equal(["log", "pair.txt", "pipe"], Names("."));
    }

    [Fact]
    public void ADashHasStandardOutputToItself()
    {
        var outcome = Shell($"{Solve} --certificate - --trace /dev/null | srflp verify pair.txt -").Expect();
        Assert.Equal("10\n", outcome.Output);
        Assert.Contains("Cost      10, proved optimal", outcome.Error);
        Assert.Equal(["pair.txt"], Names("."));
    }

    [Fact]
    public void APipeWhoseReaderHasGoneIsNotCalledWritten()
    {
        var outcome = Shell($"exec 7> >(true); wait $!; {Solve} --certificate /dev/fd/7").Expect(2);
        Assert.Contains("cannot write to /dev/fd/7", outcome.Error);
        Assert.Contains("proved optimal", outcome.Output);
        Assert.DoesNotContain("Wrote", outcome.Output);
    }

    [Fact]
    public void TheResultAndTheFilesDoNotWaitForTheReaderOfAPipe()
    {
        // The pipe gets its reader only when the cost has been printed.
        const string Script = $$"""
            mkfifo pipe
            timeout -s KILL 60 {{Solve}} --trace pipe --certificate proof.json |
                { grep -q ^Cost; test -s proof.json; cat pipe; }
            """;
        Assert.StartsWith(TraceHeading, Shell(Script).Expect().Output);
    }

    [Fact]
    public void TheRuntimesOwnDescriptorsAreRefused()
    {
        for (int descriptor = 3; descriptor <= 6; descriptor++)
        {
            var outcome = Shell($"{Solve} --trace /dev/fd/{descriptor} {descriptor}>&-").Expect(2);
            Assert.Contains("it is not open for writing", outcome.Error);
        }
    }

    [Theory]
    [InlineData("-")]
    [InlineData("/dev/stdout")]
    public void BenchCanSendItsRecordsDownAPipe(string name)
    {
        var outcome = Shell($"{Bench} -o {name} | srflp report - --json").Expect();
        Assert.Equal(2, outcome.Json.GetProperty("rows")[0].GetProperty("runs").GetInt32());
        Assert.StartsWith("instance", outcome.Error);
        Assert.Equal(["pair.txt"], Names("."));
    }

    [Theory]
    [InlineData($"{Solve} --trace - --json", "--json needs standard output to itself")]
    [InlineData($"{Solve} --trace - --certificate -", "only one output can be '-'")]
    [InlineData($"{Bench} --trace - -o -", "only one output can be '-'")]
    [InlineData($"{Solve} --trace /dev/stdout --json", "--json needs standard output to itself")]
    [InlineData($"{Bench} --trace /dev/fd/1 -o -", "only one output can be '-'")]
    [InlineData($"{Solve} -o -", "try --json")]
    [InlineData("srflp report runs -o -", "try --table")]
    [InlineData($"{Solve} --trace /dev/fd/200", "cannot write /dev/fd/200: it is not open for writing")]
    [InlineData($"{Solve} --trace /dev/fd/7 7< /dev/null", "cannot write /dev/fd/7: it is not open for writing")]
    [InlineData($"{Solve} --trace /dev/stdout >> pair.txt", "it is an input")]
    [InlineData($"{Solve} -o missing/../layout.csv", "missing does not exist")]
    [InlineData("srflp solve missing/../pair.txt", "there is no such file")]
    public void WhatCannotWorkIsRefusedBeforeTheSearch(string command, string reason)
    {
        var outcome = Shell(command).Expect(2);
        Assert.Contains(reason, outcome.Error);
        Assert.Empty(outcome.Output);
        Assert.Equal(["pair.txt"], Names("."));
        Assert.Equal(Pair, folder.Read("pair.txt"));
    }

    [Fact]
    public void TwoDotsAfterALinkLeadUpFromItsTarget()
    {
        Directory.CreateDirectory(folder["far/inner"]);
        Directory.CreateDirectory(folder["far/set"]);
        Directory.CreateSymbolicLink(folder["link"], "far/inner");
        folder.Write("far/pair.txt", "from,to,flow\nSaw,Mill,7\n");
        folder.Write("far/set/one.txt", Pair);
        folder.Write("far/lengths.csv", "name,length\nSaw,2\nMill,4\n");
        folder.Write("far/rules.txt", "Mill first\n");
        folder.Write("far/today.txt", "Mill\nSaw\n");
        folder.Write("far/values.csv", "file,value\nset/one.txt,10\n");
        const string Script = """
            up=link/..
            problem="$up/pair.txt --lengths $up/lengths.csv"
            srflp solve $problem --constraints $up/rules.txt --start $up/today.txt \
                -o $up/layout.json --trace $up/trace.csv --certificate $up/proof.json > /dev/null
            srflp verify $problem $up/proof.json
            srflp bench $up/set --runs 1 -o $up/runs > /dev/null
            srflp report $up/runs --values $up/values.csv -o $up/table.csv > /dev/null
            """;
        Assert.Equal("21\n", Shell(Script).Expect().Output);
        Assert.Equal([2, 1], folder.ReadResult("far/layout.json").Order);
        Assert.Contains("10,best-known,values.csv", folder.Read("far/table.csv"));
        Assert.StartsWith(TraceHeading, folder.Read("far/trace.csv"));
        Assert.Equal(["far", "link", "pair.txt"], Names("."));
        Assert.Contains("it is an input", Shell("srflp solve far/pair.txt --trace link/../pair.txt").Expect(2).Error);
    }

    private Outcome Shell(string script) => Cli.Shell(folder.Path, $"set -e -o pipefail\n{script}");

    private IEnumerable<string?> Names(string path) =>
        Directory.GetFileSystemEntries(folder[path]).Select(Path.GetFileName).Order(StringComparer.Ordinal);
}
