using System.Globalization;
using System.Text;
using System.Text.Json;
using Srflp.Experiments.Records;
using Srflp.Experiments.Significance;
using Srflp.Experiments.Tables;

namespace Srflp.Tests;

public sealed class SignificanceTests : BenchFolder
{
    // With ties, SciPy's wilcoxon is not exact, so its permutation test goes through all signs of the ranks.
    private const string SciPy = """
        import json, sys
        import numpy as np
        from scipy import stats
        for case in json.load(open(sys.argv[1])):
            d = np.array([x for x in case if x != 0])
            if len(d) > 200:
                p = stats.wilcoxon(case, method="approx").pvalue
            elif len(set(abs(d))) == len(d):
                p = stats.wilcoxon(d, method="exact").pvalue
            else:
                ranks = np.sign(d) * stats.rankdata(abs(d))
                p = stats.permutation_test((ranks,), np.sum, permutation_type="samples", n_resamples=np.inf).pvalue
            print(float(p))
        """;

    [SkippableFact]
    public void TheTestAgreesWithSciPy()
    {
        const string Python = "/usr/bin/python3";
        bool hasSciPy = Cli.Shell(Folder.Path, $"{Python} -c 'import scipy'").Status == 0;
        Repository.Require(hasSciPy, "SciPy is missing");
        var random = new Random(1);
        List<double[]> cases = [];
        foreach (double lead in new[] { 0, 0.1, 0.3, 1 })
        {
            cases.Add(Draw(6, () => Noise() + lead));
            cases.Add(Draw(25, () => Noise() + lead));
            cases.Add(Draw(12, () => Math.Round(3 * (Noise() + lead))));
            cases.Add(Draw(400, () => Math.Round(5 * (Noise() + lead))));
        }
        Folder.Write("cases.json", JsonSerializer.Serialize(cases));
        Folder.Write("check.py", SciPy);

        string[] answers = Cli.Shell(Folder.Path, $"{Python} check.py cases.json").Expect().Output.Trim().Split('\n');
        Assert.Equal(cases.Count, answers.Length);
        foreach (var (differences, answer) in cases.Zip(answers))
        {
            double expected = double.Parse(answer, CultureInfo.InvariantCulture);
            Assert.Equal(expected, SignedRankTest.Of(differences).P, tolerance: 1e-8 * expected);
        }

        double Noise() => 2 * random.NextDouble() - 1;

        static double[] Draw(int count, Func<double> next) => [.. Enumerable.Range(0, count).Select(_ => next())];
    }

    [Fact]
    public void ZerosAreLeftOutAndTiesShareTheirRanks()
    {
        // The ranks are 1.5, 1.5, 3 and 4, and three of their sixteen subsets have a sum of 1.5 or less.
        Assert.Equal(new(8.5, 1.5, 2 * 3 / 16.0, IsExact: true), SignedRankTest.Of([0, 0.1 + 0.2, -0.3, 2, 5]));
        Assert.Equal(1, SignedRankTest.Of([0, 0]).P);
    }

    [Fact]
    public void ReportSaysWhichMethodIsBetter()
    {
        // The one loss is the largest in cost, and the smallest as a share of its instance's cost.
        RunRecord[] runs =
        [
            .. Runs("els", 101, 102, 103, 104, 105, 106, 107, 100, 1_000_000),
            .. Runs("memetic", 100, 100, 100, 100, 100, 100, 100, 100, 1_000_050),
        ];
        Folder.Write("runs", string.Concat(runs.Select(run => Encoding.UTF8.GetString(RecordWriter.Line(run)))));
        Assert.Contains(
            """
            Of 9 instances, els has the lower mean cost on 1 and memetic on 7, with 1 tie.
            Wilcoxon signed-rank test (two-sided, exact): p = 0.016.
            So memetic is significantly better at the 5 % level
            """,
            Run("report runs").Expect().Output
        );
        var pair = Assert.Single(Run("report runs --json").Expect().Json.GetProperty("comparisons").EnumerateArray());
        Assert.Equal(2 * 2 / 256.0, pair.GetProperty("p").GetDouble());
        Assert.Equal("memetic", pair.GetProperty("better").GetString());
    }

    [Theory]
    [InlineData(5, "unless 6 or more instances differ")]
    [InlineData(7, "That is not significant")]
    public void AWeakResultIsCalledWeak(int count, string words)
    {
        decimal[] costs = [101, 98, 103, 96, 105, 94, 107];
        RunRecord[] runs = [.. Runs("a", costs[..count]), .. Runs("b", [.. costs.Select(_ => 100m)])];
        Assert.Contains(words, TextTable.Render(new PaperTable(new Experiment(runs))));
    }

    [Fact]
    public void SeveralPairsAreCorrectedByHolm()
    {
        RunRecord[] runs =
        [
            .. Runs("a", 10, 10, 10, 10, 10, 10, 10),
            .. Runs("b", 11, 11, 11, 11, 11, 11, 11),
            .. Runs("c", 11, 11, 11, 11, 11, 11),
        ];
        var pairs = PairedComparison.AllOf(new Experiment(runs));
        Assert.Equal([2 / 128.0, 2 / 64.0, 1], pairs.Select(pair => pair.Test.P));
        Assert.Equal([3 * 2 / 128.0, 2 * 2 / 64.0, 1], pairs.Select(pair => pair.AdjustedP));
        Assert.Equal(["a", null, null], pairs.Select(pair => pair.Better?.Name));
    }

    private static IEnumerable<RunRecord> Runs(string method, params decimal[] costs) =>
        costs.Select((cost, place) => SampleRuns.Of($"p{place}", 1, cost, ("method", method)));
}
