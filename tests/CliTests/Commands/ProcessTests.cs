namespace Srflp.Tests;

/// <summary>Signals, pipes, terminals and processors.</summary>
public sealed class ProcessTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("--method memetic --time-limit 600")]
    [InlineData("--method els --starts 100000000")]
    public void CtrlCPrintsAndWritesTheBestLayout(string options)
    {
        string file = folder.Generate(60);
        // A test run in the background would pass on an ignored SIGINT.
        var process = Cli.StartProgram(
            folder.Path,
            [
                "env",
                "--default-signal=INT",
                .. Cli.Command,
                "solve",
                file,
                "--output",
                "best.json",
                .. options.Split(' '),
            ]
        );
        // Ctrl-C is caught from before the opening lines.
        Assert.StartsWith("Read", process.StandardOutput.ReadLine());
        Cli.Shell(folder.Path, $"kill -INT {process.Id}").Expect();
        var outcome = Cli.Finish(process).Expect(130);

        var record = new Outcome(0, folder.Read("best.json"), "");
        Assert.Equal(("interrupted", "feasible"), (record.Text("stop"), record.Text("status")));
        Assert.Equal(Samples.CostOf(folder.Read(file), record.Order), record.Cost);
        Assert.Contains(
            FormattableString.Invariant($"Cost      {record.Cost}, the best found before the run was interrupted"),
            outcome.Output
        );
    }

    [Fact]
    public void AClosedPipeIsNoError()
    {
        var outcome = Cli.Shell(
                folder.Path,
                $"set -o pipefail; srflp generate --size 10000 | head -1 && srflp solve '{Samples.Chart}' -o kept.csv | true"
            )
            .Expect();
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
        string solve = $"srflp solve {folder.Generate(60)} --threads 1 --time-limit 2 --json";
        var outcome = Cli.Shell(
                folder.Path,
                $"export TERM=xterm; {solve} > piped.json & script -qec 'stty cols 100 rows 24; {solve} > shown.json' /dev/null; wait"
            )
            .Expect();
        Assert.Matches(@"searching, \d\.\d s; best \d+.*found at", outcome.Output);
        Assert.Empty(outcome.Error);
        Assert.Equal("time-limit", new Outcome(0, folder.Read("shown.json"), "").Text("stop"));
    }

    [SkippableFact]
    public void AProcessorWithoutAvx2IsRefusedInWords()
    {
        Repository.Require(
            Cli.NativeBinary is not null && Cli.Find("qemu-x86_64") is not null,
            "this needs SRFLP_BINARY and qemu-x86_64"
        );
        var outcome = Cli.Finish(
                Cli.StartProgram(folder.Path, "qemu-x86_64", "-cpu", "Nehalem", Cli.NativeBinary!, "--version")
            )
            .Expect(2);
        Assert.Matches("needs a processor with AVX2(.|\n)*IlcInstructionSet=x86-64-v2", outcome.Error);
    }
}
