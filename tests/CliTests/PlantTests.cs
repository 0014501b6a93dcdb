using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace Srflp.Tests;

/// <summary>The .NET library gives what the command does, from paths and from streams.</summary>
public sealed class PlantTests : IDisposable
{
    private static readonly string Flows = Example("workshop.csv");
    private static readonly string Rules = Example("workshop-rules.txt");
    private static readonly string Today = Example("workshop-today.csv");

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void StreamsGiveTheCommandsFilesAndAreLeftOpen()
    {
        using FileStream flows = File.OpenRead(Flows),
            rules = File.OpenRead(Rules),
            today = File.OpenRead(Today);
        var report = Plant.Read(flows, Flows).WithConstraints(rules, Rules).WithStart(today, Today).Solve();
        folder.Run(["solve", Flows, "--constraints", Rules, "--start", Today, "-o", "a.svg", "-o", "a.csv"]).Expect();
        foreach (string name in new[] { "a.svg", "a.csv" })
        {
            using var saved = new MemoryStream();
            report.Save(saved, name);
            Assert.True(saved.CanWrite);
            Assert.Equal(File.ReadAllBytes(folder[name]), saved.ToArray());
        }
        Assert.True(flows.CanRead && rules.CanRead && today.CanRead);
    }

    [Fact]
    public void AStreamIsReadFromWhereItStands()
    {
        // Gzip makes the reader go back to the beginning.
        using var stream = new MemoryStream();
        stream.Write("other"u8);
        using (var packer = new GZipStream(stream, CompressionLevel.Fastest, leaveOpen: true))
            packer.Write("From,To,Trips\nSaw,Mill,3\n"u8);
        stream.Position = "other".Length;
        var plant = Plant.Read(stream, "moves", new() { LengthsContent = Text("Machine,Length\nSaw,4\nMill,5\n") });
        Assert.Equal(3 * 4.5m, plant.EvaluateFile(Text("Mill,Saw"), "idea").Layout.Cost);
    }

    [Fact]
    public void MessagesNameAStreamAndItsSheet()
    {
        var plant = Plant.Read(Flows);
        var badRule = Assert.Throws<SrflpException>(() => plant.WithConstraints(Text("\nnonsense"), "my rules #2"));
        Assert.StartsWith("my rules #2, line 2:", badRule.Message, StringComparison.Ordinal);
        using var workbook = File.OpenRead(Example("workshop.xlsx"));
        var noSheet = Assert.Throws<SrflpException>(() => plant.WithStart(workbook, "plant.xlsx#Nowhere"));
        Assert.Contains("no sheet", noSheet.Message);
    }

    [Fact]
    public void ACertificateProvesTheBoundToTheLibraryAndTheCommand()
    {
        var plant = Plant.Read(Flows);
        var report = plant.WithCertificate().Solve(new() { Method = Method.Exact });
        report.SaveCertificate(folder["proof.json"]);
        string printed = folder.Run(["verify", Flows, "proof.json"]).Expect().Output;
        Assert.Equal(report.Layout.Cost, decimal.Parse(printed, CultureInfo.InvariantCulture));
        Assert.Empty(plant.Verify(folder["proof.json"]).Warnings);

        using var stream = new MemoryStream();
        report.SaveCertificate(stream);
        stream.Position = 0;
        var proved = plant.WithConstraints(Rules).Verify(stream, "proof");
        Assert.Equal(report.Layout.Cost, proved.LowerBound);
        Assert.Contains("knows no rules", Assert.Single(proved.Warnings));
    }

    [Fact]
    public void VerifyingSaysThatGapsMayBeatTheBoundOfNegativeFlows()
    {
        var plant = new Plant(Instance.FromMatrix([1, 1], [0, -1, -1, 0])).WithConstraints(Text("hall 10"), "rules");
        var proved = plant.Verify(Text("""{"format":1,"proof":{"scale":1,"squares":[]}}"""), "proof");
        Assert.True(plant.Solve().Layout.Cost < proved.LowerBound);
        Assert.Contains("with gaps may cost less", Assert.Single(proved.Warnings));
    }

    [Fact]
    public void ARunThatWasNotAskedForACertificateSavesNone()
    {
        var report = Plant.Read(Flows).Solve();
        Assert.Throws<SrflpException>(() => report.SaveCertificate(folder["proof.json"]));
        Assert.False(File.Exists(folder["proof.json"]));
    }

    [Fact]
    public void TheWorthOfMovesIsTheCommandsAndTheTraceEndsAtTheResult()
    {
        var hall = Plant.Read(Flows).WithConstraints(Rules).WithMoveWorth(3);
        Assert.Contains("today's layout", Assert.Throws<SrflpException>(() => hall.Solve()).Message);

        var report = hall.WithStart(Today).Solve();
        var command = folder.Run([
            "solve",
            Flows,
            "--constraints",
            Rules,
            "--start",
            Today,
            "--move-worth",
            "3",
            "--json",
        ]);
        var costs = command.Json.GetProperty("move_worth").EnumerateArray().Select(row => row.GetProperty("cost"));
        Assert.Equal(costs.Select(cost => cost.GetDecimal()), report.MoveWorth.Select(plan => plan.Layout!.Cost));
        Assert.Equal([0, 1, 2, 3], report.MoveWorth.Select(plan => plan.Moves));
        Assert.Equal(
            (report.Layout.Cost, report.Result!.LowerBound),
            (report.Trace[^1].Cost, report.Trace[^1].LowerBound)
        );
    }

    [Fact]
    public void TheCommandBenchAndTheLibraryWarnAlike()
    {
        string flows = folder.Write("moves.csv", "From,To,Trips\nSaw,Mill,3\nMill,Oven,2\n");
        string rules = folder.Write("rules.txt", "hall 20 m");
        var warnings = Plant.Read(flows, new() { Sheet = "1" }).WithConstraints(rules).Warnings;
        Assert.True(warnings.Count >= 2);
        foreach (string command in new[] { "solve", "bench" })
        {
            string shown = folder.Run([command, flows, "--sheet", "1", "--constraints", rules]).Expect().Error;
            Assert.Equal(warnings, shown.Split('\n', StringSplitOptions.RemoveEmptyEntries), (warning, line) =>
                line.EndsWith(warning, StringComparison.Ordinal)
            );
        }
    }

    private static string Example(string name) => Path.Combine(Repository.Root, "examples", name);

    private static MemoryStream Text(string text) => new(Encoding.UTF8.GetBytes(text));
}
