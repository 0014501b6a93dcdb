using System.Globalization;
using Srflp.Experiments.Tables;
using Srflp.Formats.Output;

namespace Srflp.Experiments.Significance;

/// <summary>Whether one of two settings finds lower mean costs, over the instances that both were run on.</summary>
internal sealed class PairedComparison
{
    private const double Level = 0.05;

    // With five, the least possible p is 2 / 2^5, which is above the level.
    private const int FewestForSignificance = 6;

    private const double LeastShownP = 0.0001;

    private PairedComparison(Experiment experiment, Setting first, Setting second)
    {
        First = first;
        Second = second;
        List<double> differences = [];
        foreach (var instance in experiment.Instances)
        {
            if (experiment[instance, first] is { } one && experiment[instance, second] is { } other)
                differences.Add(RelativeDifference(one, other));
        }
        Instances = differences.Count;
        FirstWins = differences.Count(difference => difference < 0);
        SecondWins = differences.Count(difference => difference > 0);
        Test = SignedRankTest.Of(differences);
    }

    public Setting First { get; }

    public Setting Second { get; }

    public int Instances { get; }

    /// <summary>The instances on which the first setting has the lower mean cost.</summary>
    public int FirstWins { get; }

    public int SecondWins { get; }

    /// <summary>Of the first setting's costs less the second's.</summary>
    public SignedRankTest Test { get; }

    /// <summary>The p that allows for the other pairs of the experiment, by Holm's method.</summary>
    public double AdjustedP { get; private set; }

    /// <summary>The setting that is significantly better, if either is.</summary>
    public Setting? Better
    {
        get
        {
            if (AdjustedP > Level)
                return null;
            return Test.NegativeRanks > Test.PositiveRanks ? First : Second;
        }
    }

    /// <summary>Every pair of settings that has at least two instances in common.</summary>
    public static List<PairedComparison> AllOf(Experiment experiment)
    {
        List<PairedComparison> pairs = [];
        foreach (var (place, first) in experiment.Settings.Index())
        {
            foreach (var second in experiment.Settings.Skip(place + 1))
                pairs.Add(new PairedComparison(experiment, first, second));
        }
        pairs.RemoveAll(pair => pair.Instances < 2);

        double highestSoFar = 0;
        foreach (var (place, pair) in pairs.OrderBy(pair => pair.Test.P).Index())
        {
            int testsLeft = pairs.Count - place;
            highestSoFar = Math.Max(highestSoFar, testsLeft * pair.Test.P);
            pair.AdjustedP = Math.Min(1, highestSoFar);
        }
        return pairs;
    }

    /// <summary>The result in words.</summary>
    /// <param name="pairCount">How many pairs were tested.</param>
    public IEnumerable<string> Sentences(int pairCount)
    {
        int ties = Instances - FirstWins - SecondWins;
        yield return $"Of {Figures.Count(Instances, "instance")}, {First.Name} has the lower mean cost on {FirstWins} "
            + $"and {Second.Name} on {SecondWins}, with {Figures.Count(ties, "tie")}.";

        string way = Test.IsExact ? "exact" : "normal approximation";
        string adjusted = pairCount > 1 ? $", or {Shown(AdjustedP)} by Holm's correction for {pairCount} pairs" : "";
        yield return $"Wilcoxon signed-rank test (two-sided, {way}): {Shown(Test.P)}{adjusted}.";
        yield return Meaning();
    }

    /// <summary>
    /// As a share of the instance's reference cost, so that large instances do not outweigh the rest.
    /// </summary>
    private static double RelativeDifference(Sample one, Sample other)
    {
        decimal difference = one.Mean - other.Mean;
        if (difference == 0)
            return 0;
        decimal scale = Math.Abs(one.Instance.Reference);
        if (scale == 0)
            scale = Math.Max(Math.Abs(one.Mean), Math.Abs(other.Mean));
        return (double)difference / (double)scale;
    }

    private static string Shown(double p)
    {
        string digits = Math.Max(p, LeastShownP).ToString(p < 0.01 ? "0.####" : "0.###", CultureInfo.InvariantCulture);
        return p < LeastShownP ? $"p < {digits}" : $"p = {digits}";
    }

    private string Meaning()
    {
        string level = $"at the {100 * Level:0} % level";
        if (Better is { } better)
            return $"So {better.Name} is significantly better {level}: chance alone would rarely give such a lead.";
        if (FirstWins + SecondWins < FewestForSignificance)
            return $"No result can be significant {level} unless {FewestForSignificance} or more instances differ.";
        return $"That is not significant {level}: it may be chance, though the two need not be equally good.";
    }
}
