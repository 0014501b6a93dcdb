using Srflp.Formats.Input;
using Srflp.Formats.Output;
using Srflp.Tests.Input;
using static Srflp.Tests.Input.Reading;
using static Srflp.Tests.Output.Plants;

namespace Srflp.Tests.Output;

/// <summary>What a job makes of a planner's rules: the clearance, remarks, faulty lines and unused sheets.</summary>
public class JobRuleTests
{
    [Theory]
    [InlineData("clearance 0.25 m")]
    [InlineData("Clearance: 250 mm  # for cleaning")]
    [InlineData("clearance 0,25\nclearance 25 cm")]
    public void TheClearanceAsARuleIsThatOfTheFlag(string rules)
    {
        var byFlag = Shop(clearance: "0.25").Solved();
        foreach (var job in new[] { Shop(), Shop(clearance: "250mm") })
        {
            var byRule = job.WithRules(Text(rules)).Solved();
            Assert.Equal((0.25m, byFlag.Layout.Cost), (byRule.Instance.Clearance, byRule.Layout.Cost));
            Assert.Equal(Summary.Of(byFlag.Job), Summary.Of(byRule.Job));
            Assert.False(byRule.GivesPositions);
        }
    }

    [Theory]
    [InlineData("0.3", "clearance 0.5 m", "line 1", "--clearance, which is 0.3 m")]
    [InlineData("0", "clearance 0.5 m", "line 1", "--clearance, which is 0 m")]
    [InlineData("0.3", "clearance 0", "line 1", "--clearance")]
    [InlineData(null, "clearance 0.5 m\nclearance 1 m", "line 2", "\"clearance 0.5 m\" in given.txt, line 1")]
    [InlineData(null, "clearance -1 m", "line 1", "0 or more")]
    public void AWrongOrSecondClearanceIsRefused(string? flag, string rules, string place, string cause) =>
        Refuses(() => Shop(clearance: flag).WithRules(Text(rules)), place, cause);

    [Theory]
    [InlineData(FlowReading.Pairs)]
    [InlineData(FlowReading.Directed)]
    public void AClearanceWithMoreDecimalsRoundsTheFlowsAsTheFlagDoes(FlowReading reading)
    {
        const double Third = 1000.0 / 3;
        Instance Make(double clearance) =>
            Instance.FromMatrix(
                [200, 300, 400],
                [0, Third, 7, Third, 0, -2, 7, -2, 0],
                new() { Clearance = clearance, Reading = reading }
            );

        var byRule = Make(0).WithClearance(0.125m);
        Assert.NotEqual(Make(0).Scale.FlowPlaces, byRule.Scale.FlowPlaces);
        Assert.Equal(
            (Make(0.125).Evaluate([2, 0, 1]).Cost, reading),
            (byRule.Evaluate([2, 0, 1]).Cost, byRule.Reading)
        );
    }

    [Theory]
    [InlineData("Saw not next to Mill", "at least 5 m")]
    [InlineData("Sw not next to Mill", "at least 5 m")]
    [InlineData("Saw before Mill before Oven", "a rule of its own")]
    [InlineData("Saw and Mill first", "a rule of its own")]
    [InlineData("Saw, Mill stays", "a rule of its own")]
    [InlineData("Saw at least 3 m from Mill and Oven", "a rule of its own")]
    [InlineData("Saw must be before Mill", "the name alone")]
    [InlineData("Saw never in row 1", "\"not\"")]
    [InlineData("Saw near Mill", "A next to B")]
    public void ARuleOfNoKnownKindIsNotUnderstood(string rule, string advice)
    {
        string message = Assert.Throws<SrflpException>(() => Shop().WithRules(Text(rule))).Message;
        Assert.Contains("not understood", message);
        Assert.Contains(advice, message);
        Assert.DoesNotContain("no facility", message);
    }

    [Theory]
    [InlineData("Sav before Mill", "Sav")]
    [InlineData("Saw 2 before Mill", "Saw 2")]
    [InlineData("Saw at most 2 m from Paint shop", "Paint shop")]
    public void ANameThatIsNotKnownIsMissing(string rule, string name) =>
        Refuses(() => Shop().WithRules(Text(rule)), $"no facility \"{name}\"");

    [Theory]
    [InlineData("hall 20 m,wall to wall")]
    [InlineData("hall 20 m,fire rules\nSaw first")]
    [InlineData("Dock first,gate")]
    [InlineData("Saw,before,Mill,for the chips,asked in May")]
    [InlineData("the door,keep 2 m to 3 m free")]
    [InlineData("together,Saw,Mill,one crane")]
    public void ARemarkWithoutAHeadingIsRefusedWithAdvice(string csv) =>
        Refuses(() => Shop().WithRules(Sheet("Rules", csv)), "A1", "head its column Note");

    [Theory]
    [InlineData("Rule,Note\nkeep 2 m to 3 m free,fire rules")]
    [InlineData(",Note\nkeep 2 m to 3 m free,fire rules")]
    [InlineData("No.,Rule,Reason\n1,keep 2 m to 3 m free,fire rules")]
    [InlineData("Description\nkeep 2 m to 3 m free # fire rules")]
    public void ARuleKeepsItsRemark(string csv)
    {
        var job = Shop().WithRules(Sheet("Rules", csv));
        Assert.Equal("fire rules", job.RemarkOf(Assert.Single(job.Rules)));
    }

    [Fact]
    public void ACellThatIsMergedDownHoldsForEachRuleAndOneThatIsMergedAcrossCountsOnce()
    {
        byte[] book = Merged("Rules", "Dock,before,Oven\nSaw\nhall 20 m", "B1:B2", "C1:C2", "A3:C4");
        Assert.Equal("Dock before Oven; Saw before Oven; hall 20", Shop().WithRules(Book(book)).RulesInWords());
    }

    [Fact]
    public void EachLineIsCheckedWhateverIsWrongWithThoseBefore()
    {
        const string Rules = "# ours\nSav first\nhall 20 m\n\nSaw in row 1\nclearance 1\nclearance 2\nhall 1,500";
        var lines = Shop().CheckRules(Text(Rules));
        Assert.Equal([2, 3, 5, 6, 7, 8], lines.Select(written => written.Line.Number));
        Assert.Equal(
            [2, 5, 7, 8],
            lines.Where(written => written.Fault is not null).Select(written => written.Line.Number)
        );
        Assert.StartsWith("\"1,500\" may be", lines[^1].Fault);
    }

    [Fact]
    public void SheetsOfRulesAndOfTodayAreUsedOrNamedWithTheirFlags()
    {
        byte[] book = Xlsx.Of(("Moves", MoveList), ("Machines", Machines), ("Plan", Today), ("Rules", "Saw first"));
        List<string> heard = [];
        var job = Job.Read(Book(book), new ReadOptions(), heard.Add);
        Assert.Collection(
            job.Settled().Warnings,
            warning => Assert.Contains("--constraints \"plant.xlsx#Rules\"", warning),
            warning => Assert.Contains("--start \"plant.xlsx#Plan\"", warning)
        );
        Assert.Equal(2, heard.Count);
        Assert.Empty(job.WithRules(Book(book)).WithToday(Book(book)).Settled().Warnings);
        Assert.Contains("#Rules", Assert.Single(job.WithRules(Text("")).WithToday(Text(Today)).Settled().Warnings));
    }

    [Theory]
    [InlineData("Saw first", "Saw first: Saw is in slot 3")]
    [InlineData("Saw first\nkeep 1 m to 2 m free", "keep 1 m to 2 m free: Dock is in that stretch")]
    public void TheWarningOfAFaultyStartNamesTheRuleAndTheMachine(string rules, string fault) =>
        Assert.Contains(fault, Assert.Single(Shop().WithRules(Text(rules)).WithToday(Text(Today)).Solved().Warnings));
}
