using System.Globalization;

namespace Srflp.Tests;

public class GenerateTests
{
    [Fact]
    public void ASeedGivesTheSameFileInEveryVersion()
    {
        Assert.Equal(
            "4\n8 4 8 6\n0 4 4 10\n4 0 0 8\n4 0 0 1\n10 8 1 0\n",
            Cli.Run("generate", "--size", "4").Expect().Output
        );
        Assert.NotEqual(Generate("--size 9 --seed 1"), Generate("--size 9 --seed 2"));
    }

    [Theory]
    [InlineData("", 1, 10, 0, 10, 10 / 11.0)]
    [InlineData(" --density 0.2 --length-range 7 --flow-range 98..102", 7, 7, 0, 102, 0.2)]
    [InlineData(" --length-range 2..3 --flow-range -4..-1", 2, 3, -4, 0, 1)]
    public void TheNumbersFillTheirRanges(string options, int shortest, int longest, int least, int most, double share)
    {
        const int N = 300;
        int[][] lines = Generate($"--size {N}{options}");
        int[][] flows = lines[2..];
        Assert.Equal([1, .. Enumerable.Repeat(N, N + 1)], lines.Select(line => line.Length));
        Assert.Equal((shortest, longest), (lines[1].Min(), lines[1].Max()));
        Assert.Equal((least, most), (flows.Min(row => row.Min()), flows.Max(row => row.Max())));
        Assert.InRange(flows.Sum(row => row.Count(flow => flow != 0)) / (N * (N - 1.0)), share - 0.01, share + 0.01);
        Assert.All(Enumerable.Range(0, N), a =>
            Assert.True(flows[a][a] == 0 && flows[a].SequenceEqual(flows.Select(row => row[a])))
        );
    }

    [Fact]
    public void AFileOfManyBuffersIsReadBackAsItWasWritten()
    {
        using var folder = new ScratchFolder();
        string file = folder.Generate(400);
        var outcome = folder.Run("evaluate", file, "--order", Samples.Numbers(400), "--json").Expect();
        Assert.Equal(Samples.CostOf(folder.Read(file), outcome.Order), outcome.Cost);
    }

    private static int[][] Generate(string options)
    {
        string text = Cli.Run(["generate", .. options.Split(' ')]).Expect().Output;
        return Array.ConvertAll(text.TrimEnd().Split('\n'), Numbers);
    }

    private static int[] Numbers(string line) =>
        Array.ConvertAll(line.Split(' '), word => int.Parse(word, CultureInfo.InvariantCulture));
}
