using System.Text;
using System.Text.Json;
using FsCheck.Xunit;
using Srflp.Experiments.Records;
using Srflp.Experiments.Tables;

namespace Srflp.Tests;

public sealed class RecordTests
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };
    private static readonly RunRecord[] Three = [RunWithSeed(1), RunWithSeed(2), RunWithSeed(3)];
    private static readonly string[] Lines = [.. Three.Select(LineOf)];

    [Fact]
    public void ACutAtAnyByteCostsOneRun()
    {
        byte[] whole = [.. Three.SelectMany(RecordWriter.Line)];
        using var folder = new ScratchFolder();
        for (int cut = 0; cut <= whole.Length; cut++)
        {
            File.WriteAllBytes(folder["runs"], whole[..cut]);
            var log = new RecordLog(folder["runs"]);
            var kept = log.Open([]).Runs;
            Assert.Equal(whole.Take(cut + 1).Count(letter => letter == '\n'), kept.Count);
            foreach (var run in Three.Skip(kept.Count))
                log.Append(run with { Seconds = 0 });
            var records = File.ReadAllLines(log.Path).Select(line => JsonElement.Parse(line));
            Assert.Equal([1, 2, 3], records.Select(record => record.GetProperty("seed").GetInt32()));
        }
    }

    [Fact]
    public void ATornLineDoesNotTakeTheRecordThatIsGluedToIt()
    {
        var file = Read($"{Lines[0]}\n{Lines[1][..50]}{Lines[2]}\n\0\0\0");
        Assert.Equal([1, 3], file.Runs.Select(run => run.Seed));
        Assert.Equal(
            ["runs, line 2 is left out: it is cut short", "runs, line 3 is left out: it is cut short"],
            file.Warnings
        );
    }

    [Fact]
    public void RecordsSurviveOtherTools()
    {
        string lines = string.Join('\n', Lines);
        var indentedLines = Lines.Select(line => JsonSerializer.Serialize(JsonElement.Parse(line), Indented));
        string withPoints = lines.Replace("0.5}", "0.50}").Replace("\"seed\":1", "\"seed\":1.0");
        RecordFile[] files =
        [
            Read($"\uFEFF{string.Join("\r\n\r\n", Lines)}"),
            Read(withPoints.Replace("\"n\":", "\"later\":{\"a\":[1]},\"n\":")),
            Read(string.Join('\n', indentedLines)),
            Read($"[{string.Join(',', Lines)}]"),
            Read($"[\n{string.Join(",\n", Lines)}\n]"),
            new("runs", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(lines)]),
            new("runs", Encoding.Latin1.GetBytes(lines)),
        ];
        var expected = Three.Select(run => (run.Key, run.Instance, run.Cost));
        foreach (var file in files)
            Assert.Equal(expected, file.Runs.Select(run => (run.Key, run.Instance, run.Cost)));
        Assert.Contains("Windows-1252", Assert.Single(files.SelectMany(file => file.Warnings)));
        Assert.Equal([true, true, false, false, false, false, true], files.Select(file => file.CanGrow));
    }

    [Fact]
    public void AnUnknownOptionTellsRunsApart()
    {
        var later = Read(Lines[0].Replace("\"options\":{", "\"options\":{\"later\":true,"));
        Assert.NotEqual(Three[0].Key, later.Runs[0].Key);
    }

    [Theory]
    [InlineData("\"cost\":10.5", "\"cost\":\"low\"", "its \"cost\" is not valid")]
    [InlineData("\"lower_bound\":null", "\"lower_bound\":\"low\"", "its \"lower_bound\" is not valid")]
    [InlineData("[2,3,1]", "[2,2,1]", "its \"order\" is not valid")]
    [InlineData("\"time_limit\":0.5", "\"clearance\":\"n/a\"", "its \"options\" is not valid")]
    [InlineData("\"seed\"", "\"sead\"", "it has no \"seed\"")]
    public void ADamagedRecordIsNamed(string good, string bad, string reason) =>
        Assert.Equal(
            [$"runs, line 2 is left out: {reason}"],
            Read($"{Lines[0]}\n{Lines[1].Replace(good, bad)}\n").Warnings
        );

    [Fact]
    public void ALaterFormatIsRefused()
    {
        var refusal = Assert.Throws<SrflpException>(() => Read($"{Lines[0]}\n{{\"format\":3}}\n"));
        Assert.Contains("line 2: the record has format 3", refusal.Message);
    }

    [Property(MaxTest = 1000, Replay = "1,1")]
    public void AChangedByteCostsAtMostItsNeighbours(uint place, byte letter)
    {
        byte[] bytes = [.. Three.SelectMany(RecordWriter.Line)];

        // FsCheck's numbers are small, and a large prime spreads them over the file.
        const long Spread = 2654435761;
        bytes[place * Spread % bytes.Length] = letter;
        var error = Record.Exception(() =>
        {
            var runs = new RecordFile("runs", bytes).Runs;
            Assert.NotEmpty(runs);
            var experiment = new Experiment(runs);
            Assert.NotEmpty(TextTable.Render(new PaperTable(experiment)));
            Assert.NotEmpty(TargetPlot.Render(experiment));
        });
        Assert.True(error is null or SrflpException, error?.ToString());
    }

    [Fact]
    public void AThinnedTraceIsLateByTwoPercentAtMost()
    {
        Improvement[] all = [.. Enumerable.Range(1, 5000).Select(step => new Improvement(step / 1000.0, 5000 - step))];
        var run = SampleRuns.Of("a", 5, 0) with { Trace = RunRecord.Thin(all) };
        Assert.InRange(run.Trace.Count, 1, 300);
        Assert.All(all, step => Assert.InRange(run.SecondsTo(step.Value)!.Value, step.Seconds, step.Seconds * 1.02));
        Assert.Null(run.SecondsTo(-1));
    }

    /// <summary>The instance's name holds what a record begins with.</summary>
    private static RunRecord RunWithSeed(int seed)
    {
        var run = SampleRuns.Of("Säge {\"format\":", seed, 10.5m, ("time_limit", 0.5m));
        return run with { Trace = [new(0.0000001, 12), new(seed, 10.5m)] };
    }

    private static string LineOf(RunRecord run) => Encoding.UTF8.GetString(RecordWriter.Line(run)).TrimEnd();

    private static RecordFile Read(string text) => new("runs", Encoding.UTF8.GetBytes(text));
}
