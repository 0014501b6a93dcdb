using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Numerics;
using FsCheck.Xunit;
using Srflp.Formats.Certificates;
using Srflp.Proofs.Bounds;
using Srflp.Proofs.Certificates;
using Srflp.Simd;

namespace Srflp.Tests;

/// <summary>The semidefinite bound under all rules of one row, against trying every position.</summary>
[Trait("Category", "Asserted")]
public class HallBoundProperties
{
    private const long Gibibyte = 1L << 30;

    // Equality shows that it sees every rule, and that the iteration and the check mean the same by each condition.
    [Property(MaxTest = 300)]
    public void TheBoundRisesToTheOptimumAndNoFurther(Sample sample)
    {
        var hall = Draw(sample);
        if (hall.Optimum() is not { } optimum)
            return;
        Assert.True(Proved(hall, Prove(hall, goal: optimum + 1 + Math.Abs(optimum))) <= optimum);
        var certificate = Prove(hall, optimum);
        Assert.Equal(optimum, Proved(hall, certificate));
        Assert.Equal(optimum, ProvedFromFile(hall, certificate));
    }

    [Property(MaxTest = 300)]
    public void UnderLooserRulesACertificateProvesNoMoreThanIsTrue(Sample sample)
    {
        var hall = Draw(sample);
        if (hall.Optimum() is not { } optimum)
            return;
        var looser = Loosened(hall, new Random(sample.Seed));
        Assert.False(ProvedFromFile(looser, Prove(hall, optimum)) > looser.Optimum());
    }

    // Each change that raises the bound is kept, so this climbs towards any flaw in the check.
    [Property(MaxTest = 80)]
    public void NoAlterationOfALeafProvesMoreThanIsTrue(Sample sample)
    {
        const int Alterations = 150;
        var hall = Draw(sample);
        if (hall.Optimum() is not { } optimum)
            return;
        var best = Prove(hall, optimum);
        while (best.Proof is CertificateSplit split)
            best = best with { Proof = split.Cases[0] };
        var random = new Random(sample.Seed);
        for (int alteration = 0; alteration < Alterations; alteration++)
        {
            var altered = best with { Proof = Altered((CertificateLeaf)best.Proof, best.Row!, random) };
            decimal proved = Proved(hall, altered);
            Assert.True(proved <= optimum);
            if (proved >= Proved(hall, best))
                best = altered;
        }
    }

    [SkippableFact]
    public void TheScriptAgreesUnderTheSameRulesAndLooserOnes()
    {
        const int Halls = 30;
        for (int seed = 0; seed < Halls; seed++)
        {
            var hall = Draw(
                new Sample(3 + seed % 3, seed % 4 == 0 ? FlowKind.Mixed : FlowKind.Dense, Magnitude.Small, seed)
            );
            if (hall.Optimum() is not { } optimum)
                continue;
            var certificate = Prove(hall, optimum);
            var against = seed % 2 == 0 ? hall : Loosened(hall, new Random(seed));
            Assert.Equal(ProvedFromFile(against, certificate), ProvedByScript(against, certificate));
        }
    }

    // A machine of 1 at 1 in a hall of 3 has room on both sides, so each case of this split would look impossible.
    [Fact]
    public void NoSplitOrConditionMayNameTheSpareRoom()
    {
        var row = new RuledRow(Instance.FromFlows([1], []), [Constraint.Hall(3), Constraint.StartsAt(0, 1)], null);
        var leaf = new CertificateLeaf(1, new Squares?[row.Count], weightFactor: 1);
        var split = CertificateNode.Split([0, row.Wall, row.Spare!.Value], [leaf, leaf, leaf]);
        var conditional = new CertificateLeaf(1, new Squares?[row.Count], weightFactor: 1)
        {
            Conditions = [new Condition(Amount.Length, Part.Before, 0, row.Spare.Value, Weight: 1)],
        };
        Assert.Throws<ArgumentException>(() => CertificateCheck.TwiceBound(row, split, threads: 1));
        Assert.Throws<ArgumentException>(() => CertificateCheck.TwiceBound(row, conditional, threads: 1));
    }

    [Fact]
    public void AHallTooLargeForTheProofGetsTheSameCloseBoundOnAnyThreads()
    {
        var instance = new Sample(28, FlowKind.Dense, Magnitude.Small, Seed: 1).Make().Instance;
        decimal third = decimal.Round(instance.Scale.Length(instance.Problem.RowLength) / 3);
        Constraint[] rules = [Constraint.KeepFree(third, third + 3), Constraint.StartsAt(0, 2 * third)];
        var options = new SolveOptions
        {
            Constraints = rules,
            Gap = 0.05,
            Iterations = 4,
        };
        var one = Solver.Solve(instance, options with { Threads = 1 }, Width.Vector128, default);
        var three = Solver.Solve(instance, options with { Threads = 3 }, Width.Vector256, default);

        Assert.InRange(one.Gap!.Value, 0, 0.05);
        Assert.Equal((one.Layout.Cost, one.LowerBound), (three.Layout.Cost, three.LowerBound));
        Assert.Null(one.WeakGapCause);
    }

    // The bound does not see a budget, so this gives each one all the moves there are.
    private static PlainHall Draw(Sample sample)
    {
        var hall = HallSamples.Draw(sample.AtMost(5), Floor.Hall, mostRules: 6);
        if (sample.Seed % 3 == 0)
            hall = HallSamples.WithNewFacilities(hall, sample.Seed);
        Constraint Unlimited(Constraint rule) =>
            rule.Kind == ConstraintKind.MoveAtMost ? Constraint.MoveAtMost(hall.Count) : rule;

        return hall with
        {
            Rules = [.. hall.Rules.Select(Unlimited)],
        };
    }

    private static Certificate Prove(PlainHall hall, decimal goal)
    {
        const int MostRounds = 1000;
        var row = new RuledRow(hall.Instance, hall.Rules, hall.Start);
        long twiceGoal = row.Scale.TwiceCostAtMost(goal);
        var setting = new BoundSetting(Dispatch.Widest, 1, Seed: 1, Gibibyte, Gibibyte, true, () => true);
        using var bound = new BranchAndCut(row.Problem, row.Middles, row.OrderOf(_ => 0), twiceGoal, setting);
        for (int round = 0; round < MostRounds && bound.TwiceBound < twiceGoal && !bound.IsStuck; round++)
            bound.Advance(twiceGoal);
        return new Certificate(bound.Certificate) { Row = row };
    }

    private static decimal Proved(PlainHall hall, Certificate certificate)
    {
        BigInteger twiceBound = certificate.TwiceBound(hall.Instance, Floor.Hall, threads: 1);
        return certificate.ScaleOn(hall.Instance).Cost((long)BigInteger.Max(twiceBound, long.MinValue));
    }

    private static byte[] FileOf(PlainHall hall, Certificate certificate)
    {
        using var stream = new MemoryStream();
        CertificateWriter.Write(stream, certificate, hall.LayoutOf(hall.Today));
        return stream.ToArray();
    }

    // Null if it is refused, since other rules give other pieces.
    private static decimal? ProvedFromFile(PlainHall hall, Certificate certificate)
    {
        using var stream = new MemoryStream(FileOf(hall, certificate));
        try
        {
            return Proved(hall, CertificateReader.Read(new("proof.json", stream), hall.Instance, hall.Options));
        }
        catch (SrflpException refusal) when (refusal.Message.Contains("piece", StringComparison.Ordinal))
        {
            return null;
        }
    }

    private static decimal? ProvedByScript(PlainHall hall, Certificate certificate)
    {
        string Text(decimal steps) => (steps * hall.Step).ToString(CultureInfo.InvariantCulture);

        var folder = Directory.CreateTempSubdirectory("srflp-");
        string Write(string name, IEnumerable<string> lines)
        {
            File.WriteAllLines(Path.Combine(folder.FullName, name), lines);
            return name;
        }

        var flows = hall.Flows.Cast<int>().Select(flow => flow.ToString(CultureInfo.InvariantCulture));
        string plant = Write("plant.txt", [$"{hall.Count}", .. hall.Lengths.Select(length => Text(length)), .. flows]);
        bool isClearanceARule = hall.Count % 2 == 0;
        string[] clearanceAsRule = isClearanceARule ? [$"clearance {Text(hall.Clearance)}"] : [];
        string[] clearanceAsArgument = isClearanceARule ? [] : [Text(hall.Clearance)];
        string rules = Write(
            "rules.txt",
            [.. hall.Rules.Select(rule => rule.Describe(hall.Instance.Names)), .. clearanceAsRule]
        );
        var starts = hall.Start.Order.Select(facility => $"{facility + 1},{Text(hall.Today[facility].Start)}");
        string today = Write("today.csv", ["facility,start", .. starts]);
        File.WriteAllBytes(Path.Combine(folder.FullName, "proof.json"), FileOf(hall, certificate));
        try
        {
            return RunScript(
                folder,
                [plant, "proof.json", .. clearanceAsArgument, "--constraints", rules, "--start", today]
            );
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static decimal? RunScript(DirectoryInfo folder, string[] arguments)
    {
        string script = Path.Combine(Repository.Root, "scripts", "check_certificate.py");
        var start = new ProcessStartInfo("python3", [script, .. arguments])
        {
            WorkingDirectory = folder.FullName,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            using var python = Process.Start(start)!;
            string output = python.StandardOutput.ReadToEnd();
            python.WaitForExit();
            return python.ExitCode == 2 ? null : decimal.Parse(output, CultureInfo.InvariantCulture);
        }
        catch (Win32Exception)
        {
            Repository.Require(present: false, "python3 is missing");
            throw;
        }
    }

    private static PlainHall Loosened(PlainHall hall, Random random) =>
        hall with
        {
            Rules = [.. hall.Rules.SelectMany(rule => Loosened(rule, hall.Step, random))],
        };

    private static Constraint[] Loosened(Constraint rule, decimal step, Random random)
    {
        if (rule.Kind == ConstraintKind.MoveAtMost || random.Next(2) == 0)
            return [rule];
        return (rule.Kind, random.Next(2)) switch
        {
            (ConstraintKind.Hall, _) => [rule with { To = rule.To + step }],
            (ConstraintKind.Between, 0) => [rule with { From = Math.Max(0, rule.From - step), To = rule.To + step }],
            (ConstraintKind.KeepFree, 0) when rule.To - rule.From > step => [rule with { To = rule.To - step }],
            (ConstraintKind.AtLeastApart, 0) => [rule with { Distance = Math.Max(0, rule.Distance - step) }],
            (ConstraintKind.AtMostApart, 0) => [rule with { Distance = rule.Distance + step }],
            _ => [],
        };
    }

    private static CertificateLeaf Altered(CertificateLeaf leaf, RuledRow row, Random random)
    {
        var amount = (Amount)random.Next(2);
        BigInteger weight = leaf.Scale * random.Next(-20, 21) >> random.Next(8);
        var added = new Condition(amount, (Part)random.Next(3), random.Next(row.Count), random.Next(row.Count), weight);
        List<Condition> conditions = [.. leaf.Conditions];
        if (conditions.Count > 0 && random.Next(2) == 0)
        {
            int index = random.Next(conditions.Count);
            conditions[index] = conditions[index] with { Weight = conditions[index].Weight + weight };
        }
        else if (added.Suits(row))
        {
            conditions.Add(added);
        }
        return new CertificateLeaf(leaf.Scale, [.. leaf.ByCentre], leaf.WeightFactor) { Conditions = conditions };
    }
}
