using System.Diagnostics;

namespace Srflp.Tests;

/// <summary>Ctrl-C, SIGTERM and SIGHUP keep the work that is done.</summary>
public sealed class SignalTests : IDisposable
{
    private const string Endless = "--method memetic --time-limit 600 --threads 1";

    // A test run in the background or under nohup would pass on an ignored signal.
    private const string WithSignals = "env --default-signal=INT,TERM,HUP";

    private readonly ScratchFolder folder = new();
    private readonly string file;

    public SignalTests() => file = folder.Generate(60);

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("INT", Endless)]
    [InlineData("INT", "--method els --starts 100000000")]
    [InlineData("TERM", Endless)]
    [InlineData("HUP", Endless)]
    [InlineData("TERM TERM", Endless)]
    public void ASignalPrintsAndWritesTheBestLayout(string signals, string options)
    {
        var process = StartSolving(WithSignals, options);
        Send(signals, process);
        var outcome = Cli.Finish(process).Expect(130);
        decimal cost = AssertBestIsWritten();
        Assert.Contains(
            FormattableString.Invariant($"Cost      {cost}, the best found before the run was interrupted"),
            outcome.Output
        );
    }

    [Fact]
    public void TimeoutKeepsTheBestLayout()
    {
        // SIGALRM makes timeout act as if the time were up: it signals the command, and then its whole group.
        var process = StartSolving($"{WithSignals} timeout --preserve-status 600", Endless);
        Send("ALRM", process);
        Cli.Finish(process).Expect(130);
        AssertBestIsWritten();
    }

    [Fact]
    public void UnderNohupAHangUpIsIgnored()
    {
        var process = StartSolving($"{WithSignals} nohup", "--method memetic --time-limit 0.5 --threads 1");
        Send("HUP", process);
        Cli.Finish(process).Expect();
        Assert.Equal("time-limit", folder.ReadResult("best.json").Text("stop"));
    }

    [SkippableTheory]
    [InlineData("Read")]
    [InlineData("searching")]
    public void TheFilesAreWrittenAfterTheTerminalHasGone(string lastWordSeen)
    {
        Repository.Require(Cli.Find("python3") is not null, "python3 is missing");
        const string CloseTerminal = """
            import os, pty, sys
            child, terminal = pty.fork()
            if child == 0:
                os.execvp(sys.argv[2], sys.argv[2:])
            seen = b""
            while sys.argv[1].encode() not in seen:
                seen += os.read(terminal, 4096)
            os.close(terminal)
            print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
            """;
        folder.Write("close.py", CloseTerminal);
        string solve = $"{WithSignals} TERM=xterm srflp solve {file} -o best.json {Endless}";
        Assert.Equal("130\n", Cli.Shell(folder.Path, $"python3 close.py {lastWordSeen} {solve}").Expect().Output);
        AssertBestIsWritten();
    }

    [Theory]
    [InlineData("solve pipe")]
    [InlineData("evaluate pipe --order 1")]
    [InlineData("verify pipe proof.json")]
    [InlineData("report pipe")]
    [InlineData("bench pipe")]
    public void WithNothingToSaveASignalEndsTheCommandAtOnce(string command)
    {
        // Opening the pipe waits until the command has opened it too.
        string script = $"mkfifo pipe; {WithSignals} srflp {command} & exec 7> pipe; kill -TERM $!; wait $!";
        Assert.Empty(Cli.Shell(folder.Path, script).Expect(130).Output);
    }

    private Process StartSolving(string launcher, string options)
    {
        string[] solve = $"solve {file} --output best.json {options}".Split(' ');
        var process = Cli.StartProgram(folder.Path, [.. launcher.Split(' '), .. Cli.Command, .. solve]);

        // Signals are deferred from before the opening lines.
        Assert.StartsWith("Read", process.StandardOutput.ReadLine());
        return process;
    }

    private void Send(string signals, Process process) =>
        Cli.Shell(folder.Path, $"for signal in {signals}; do kill -$signal {process.Id}; done");

    private decimal AssertBestIsWritten()
    {
        var record = folder.ReadResult("best.json");
        Assert.Equal(("interrupted", "feasible"), (record.Text("stop"), record.Text("status")));
        Assert.Equal(Samples.CostOf(folder.Read(file), record.Order), record.Cost);
        return record.Cost;
    }
}
