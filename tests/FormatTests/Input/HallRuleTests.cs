using Srflp.Formats.Input;
using Srflp.Formats.Input.Rules;
using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

/// <summary>The rules in metres, in a text file and on a sheet.</summary>
public class HallRuleTests
{
    private static readonly string[] Names =
    [
        "Saw",
        "Mill #2",
        "Hall",
        "Cut, fold and glue",
        "Saw starts",
        "Store between bays",
        "Lift from dock",
    ];

    private static readonly InstanceFile NoUnit = InstanceFile.Of(
        Instance.FromMatrix([1, 1, 1, 1, 1, 1, 1], new double[49], new() { Names = Names })
    );

    private static readonly InstanceFile InMetres = NoUnit with { LengthUnit = "m" };

    [Theory]
    [InlineData("hall 60 m", "Hall(60)")]
    [InlineData("Hall length: 60,5m  # wall to wall", "Hall(60.5)")]
    [InlineData("hall 60 000 mm", "Hall(60)")]
    [InlineData("hall 200 ft", "Hall(60.96)")]
    [InlineData("KEEP 20 TO 2250 cm FREE", "KeepFree(20, 22.5)", "has no unit, so it is in m")]
    [InlineData("keep 20 m to 22,25 m free;;", "KeepFree(20, 22.25)")]
    [InlineData("\"saw starts at 30,1 m\"", "StartsAt(0, 30.1)")]
    [InlineData("Saw starts at 30.125", "StartsAt(0, 30.125)", "--decimal comma makes it 30125")]
    [InlineData("Saw starts starts at 4", "StartsAt(4, 4)")]
    [InlineData("Mill #2 stays # pit", "Stays(1)")]
    [InlineData("Hall stays", "Stays(2)")]
    [InlineData("Store between bays between 0 and 25 metres", "Between(5, 0, 25)")]
    [InlineData("Cut, fold and glue between 1,5 m and 25 m", "Between(3, 1.5, 25)")]
    [InlineData("Saw at least 10 m from Lift from dock", "AtLeastApart(0, 6, 10)")]
    [InlineData("1 at most 0 from 2", "AtMostApart(0, 1, 0)")]
    [InlineData("together Saw,Cut, fold and glue and 'Mill #2' # one cell", "Together(0, 3, 1)")]
    [InlineData("together\tSaw\tLift from dock\t# one crane", "Together(0, 6)")]
    [InlineData("together 1,2,3", "Together(0, 1, 2)")]
    [InlineData("move at most 3", "MoveAtMost(3)")]
    public void ReadsARule(string text, string rule, string? warning = null)
    {
        var file = Rules(text, InMetres);
        Assert.Equal(rule, Assert.Single(file.Constraints).ToString());
        if (warning is null)
            Assert.Empty(file.Warnings);
        else
            Assert.Contains(warning, Assert.Single(file.Warnings));
        var described = file.Constraints[0].Describe(Names, "m");
        Assert.Equal(file.Constraints, Rules(described, InMetres).Constraints);
    }

    [Theory]
    [InlineData("Saw starts at 4", "At(4, 3)")]
    [InlineData("Hall at 3", "At(2, 2)")]
    [InlineData("hall before 2", "Before(2, 1)")]
    public void ARuleAboutTheOrderKeepsItsMeaning(string text, string rule) =>
        Assert.Equal(rule, Assert.Single(Rules(text, InMetres).Constraints).ToString());

    [Theory]
    [InlineData("hall 0", "above 0")]
    [InlineData("hall 60 kg", "\"60 kg\"")]
    [InlineData("hall 1e300", "too large")]
    [InlineData("hall 1,500", "1500 or 1.5")]
    [InlineData("keep 22 m to 20 m free", "end after")]
    [InlineData("keep 20 m free", "keep 20 m to 22 m free")]
    [InlineData("Mil #2 starts at 3 m", "nearest name is \"Mill #2\"")]
    [InlineData("Hall starts at -3 m", "0 or more")]
    [InlineData("Saw at 4.5 m", "write \"Saw starts at 4.5 m\"")]
    [InlineData("Saw at least 3 m from saw", "twice")]
    [InlineData("Saw at least 3 m", "A at least 10 m from B")]
    [InlineData("together Saw", "two facilities")]
    [InlineData("together Saw, Hall 2", "no facility \"Hall 2\"")]
    [InlineData("move at most 2.5", "whole number")]
    public void NamesTheFaultAndItsLine(string text, string cause) =>
        Refuses(() => Rules($"# rules\n{text}", InMetres), "line 2", cause);

    [Fact]
    public void TheDecimalOptionSettlesANumberThatHasTwoReadings()
    {
        var german = InMetres with { Options = new() { Decimal = "comma" } };
        var file = Rules("hall 60.500 mm\nSaw starts at 1,125\nHall starts at 7.5", german);
        Assert.Equal("Hall(60.5) StartsAt(0, 1.125) StartsAt(2, 7.5)", string.Join(' ', file.Constraints));
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void LengthsWithNoUnitTakeThatOfTheRulesIfThereIsOnlyOne()
    {
        var file = Rules("hall 60 m\nkeep 1 m to 2 m free", NoUnit);
        Assert.Equal("m", file.AssumedUnit);
        Assert.Contains("taken to be in m", Assert.Single(file.Warnings));
        Refuses(() => Rules("hall 60 m\nkeep 500 mm to 900 mm free", NoUnit), "line 2", "the lengths have no unit");
    }

    [Fact]
    public void AConversionThatDoesNotComeOutEvenIsRoundedWithAWarning()
    {
        var file = Rules("hall 10 m", NoUnit with { LengthUnit = "ft" });
        Assert.Equal(Constraint.Hall(32.808399m), Assert.Single(file.Constraints));
        Assert.Contains("rounded to 32.808399 ft", Assert.Single(file.Warnings));
    }

    [Fact]
    public void ASheetMaySpreadARuleOverCellsAndGiveItsUnitInAHeading()
    {
        const string Sheet = """
            Our rules
            Machine,Rule,Value (mm),,,Reason
            Hall length,,60000
            keep,20000,to,22000,free,the door
            Saw,at least,2500,from,Mill #2
            together,Saw,Lift from dock,Hall
            move at most,,3
            """;
        var inMillimetres = NoUnit with { LengthUnit = "mm" };
        var file = WithFile(Xlsx.Of(("Rules", Sheet)), path => ConstraintReader.ReadFile(path, inMillimetres));
        Assert.Equal(
            "Hall(60000) KeepFree(20000, 22000) AtLeastApart(0, 1, 2500) Together(0, 6, 2) MoveAtMost(3)",
            string.Join(' ', file.Constraints)
        );
        Assert.Contains("A7", file.Rules.First(written => written.Rule!.NeedsStart).Line.Place);
        var converted = WithFile(Xlsx.Of(("Rules", Sheet)), path => ConstraintReader.Read(path, InMetres));
        Assert.Equal(Constraint.AtLeastApart(0, 1, 2.5m), converted[2]);
    }

    private static RuleFile Rules(string text, InstanceFile flows) =>
        WithFile(text, path => ConstraintReader.ReadFile(path, flows));
}
