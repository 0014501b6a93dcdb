using System.Globalization;

namespace Srflp.Tests;

/// <summary>Lower bounds from <c>solve</c> to both checkers of certificates.</summary>
public sealed class BoundTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableTheory]
    [InlineData(1, "0..10", "0")]
    [InlineData(2, "0..10", "0")]
    [InlineData(3, "0..10", "0")]
    [InlineData(9, "0", "0")]
    [InlineData(12, "0..10", "0.25")]
    [InlineData(10, "-9..9", "0")]
    public void AnExactRunWritesAProofOfItsCost(int size, string flows, string clearance)
    {
        string file = folder.Generate(size, "--flow-range", flows);
        var solved = Solve($"{file} --method exact --clearance {clearance} --certificate proof.json");
        Assert.Equal("optimal", solved.Text("status"));
        Assert.Equal(solved.Cost, Number(folder.Run("verify", file, "proof.json", "--clearance", clearance)));
        Assert.Equal(solved.Cost, Number(folder.CheckInPython(file, "proof.json", clearance)));
    }

    [Theory]
    [InlineData("--time-limit 0")]
    [InlineData("--time-limit 0.3")]
    [InlineData("--target 1e15")]
    [InlineData("--method memetic --iterations 3 --gap 20%")]
    [InlineData("--method els --starts 1 --gap 20%")]
    public void TheCertificateProvesTheBoundHoweverTheRunStops(string options)
    {
        string file = folder.Generate(45);
        var solved = Solve($"{file} {options} --certificate proof.json");
        decimal bound = solved.Json.GetProperty("lower_bound").GetDecimal();
        Assert.True(bound <= solved.Cost);
        Assert.Equal(bound, Number(folder.Run("verify", file, "proof.json")));
    }

    [Fact]
    public void AGapStopsTheRunAndEveryOutputSaysSo()
    {
        string command = $"solve {folder.Generate(50)} --gap 10% -o result.json -o page.html --trace trace.csv";
        string text = folder.Run(command.Split(' ')).Expect().Output;
        var record = folder.ReadResult("result.json");
        string bound = record.Json.GetProperty("lower_bound").GetRawText();
        Assert.Equal("gap", record.Text("stop"));
        Assert.InRange(record.Json.GetProperty("gap").GetDouble(), double.Epsilon, 0.1);
        Assert.Matches($@"at most [\d.]+ % above the optimum\nBound +{bound}, proved", text);
        Assert.EndsWith($",{bound}\n", folder.Read("trace.csv"));
        Assert.Contains("Orange shows how far the proved lower bound", folder.Read("page.html"));
    }

    private static decimal Number(Outcome outcome) =>
        decimal.Parse(outcome.Expect().Output, CultureInfo.InvariantCulture);

    private Outcome Solve(string arguments) => folder.Run(["solve", .. arguments.Split(' '), "--json"]).Expect();
}
