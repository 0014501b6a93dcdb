using System.Text.Json;
using System.Text.RegularExpressions;
using Srflp.Experiments.Records;
using Srflp.Formats.Files;
using Srflp.Formats.Input;
using Srflp.Formats.Output;
using Srflp.Formats.Output.Page;
using Srflp.Formats.Output.Picture;

namespace Srflp.Tests;

/// <summary>Every interface knows every kind of rule. A new kind fails here until each of them has it.</summary>
public class RuleKindTests
{
    private static readonly Instance Shop = Instance.FromFlows(
        [4, 3, 5, 2, 6],
        [new(0, 1, 8)],
        new() { Names = ["Saw", "Lathe", "Mill", "Oven", "Paint"] }
    );

    private static readonly Job Bare = new("shop", InstanceFile.Of(Shop));

    // By name, since a public test cannot take an internal type.
    public static TheoryData<string> Kinds => [.. Enum.GetNames<ConstraintKind>()];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void TheReaderReadsItsSentence(string kind)
    {
        var rule = Sample(kind);
        Assert.Equal([rule], Bare.WithRules(Text(rule.Describe(Shop.Names))).Constraints);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void TheReadersRefusalShowsIt(string kind)
    {
        var refusal = Assert.Throws<SrflpException>(() => Bare.WithRules(Text("nonsense")));
        Assert.Matches(SentenceOf(kind), refusal.Message);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void TheManualHasARowForIt(string kind) =>
        Assert.Matches($@"(?m)^\| [^|]*`{SentenceOf(kind)}`", Read("docs/constraints.md"));

    [Theory]
    [MemberData(nameof(Kinds))]
    public void ThePageGetsItsNumbersAndChecksIt(string kind)
    {
        var rule = Sample(kind);
        if (!HallPlan.CanBeBroken(rule))
        {
            Assert.Equal(ConstraintKind.TwoRows, rule.Kind);
            return;
        }
        Assert.Contains($"case \"{kind}\":", Read("src/Srflp.Formats/Output/Page/Scripts/rules.js"));
        Assert.All(Variants(rule), other => Assert.NotEqual(PageDataOf(rule), PageDataOf(other)));
    }

    [Fact]
    public void BenchTellsAllRulesApart()
    {
        var rules = Enum.GetNames<ConstraintKind>().Select(Sample).SelectMany(rule => Variants(rule).Append(rule));
        Assert.Distinct(rules.Select(rule => RunOptions.Of(Under(rule), label: null).ToString()));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void DotnetMakesIt(string kind) =>
        Assert.Contains(typeof(Constraint).GetMethods(), made => made.Name == kind);

    [Theory]
    [MemberData(nameof(Kinds))]
    public void TheHeaderHasItsNumber(string kind)
    {
        string constant = $"SRFLP_{SnakeCase(kind).ToUpperInvariant()}";
        Assert.Matches($@"\b{constant} = {(int)Sample(kind).Kind}\b", Read("src/Srflp.Native/srflp.h"));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void PythonMakesItAndKnowsItsParts(string kind)
    {
        var rule = Sample(kind);
        string name = SnakeCase(kind);
        string table = rule.Form.Scope == RuleScope.Order ? "ORDER_RULES" : "HALL_RULES";
        string parts = string.Join(' ', rule.Form.Parts).ToLowerInvariant();
        string row = Regex.Escape($"\"{name}\": ({(int)rule.Kind}, \"{parts}\")");
        Assert.Matches($@"{table} = \{{[^}}]*{row}", Read("python/src/srflp/_header.py"));
        Assert.Matches($@"def {name}\(.*\n.*\n.*Constraint\(""{name}""", Read("python/src/srflp/_constraint.py"));
    }

    private static Constraint Sample(string name)
    {
        var kind = Enum.Parse<ConstraintKind>(name);
        var form = RuleForm.Of(kind);
        int facilities = form.Has(RulePart.Group)
            ? 3
            : form.Parts.Count(part => part is RulePart.Facility or RulePart.Other);
        return form.Parts.Aggregate(new Constraint(kind, Enumerable.Range(1, facilities)), Raised);
    }

    /// <summary>The rule with a larger number in one blank.</summary>
    private static Constraint Raised(Constraint rule, RulePart part) =>
        part switch
        {
            RulePart.Facility or RulePart.Other or RulePart.Group => rule,
            RulePart.Slot => rule with { Slot = rule.Slot + 1 },
            RulePart.From => rule with { From = rule.From + 1.5m },
            RulePart.To => rule with { To = rule.To + 30 },
            RulePart.Distance => rule with { Distance = rule.Distance + 2.5m },
            RulePart.Moves => rule with { Moves = rule.Moves + 2 },
            RulePart.Row => rule with { Row = rule.Row + 1 },
        };

    /// <summary>The rules that differ from it in one number.</summary>
    private static IEnumerable<Constraint> Variants(Constraint rule) =>
        rule.Form.Parts.Select(part => Raised(rule, part)).Where(other => other != rule);

    private static Job Under(Constraint rule)
    {
        bool needsTwoRows = Floor.Row.Objection(rule) is not null;
        return Bare.WithOptions(new() { Constraints = needsTwoRows ? [rule, Constraint.TwoRows()] : [rule] });
    }

    /// <summary>What the script checks by, which leaves out the rule's text.</summary>
    private static string PageDataOf(Constraint rule)
    {
        var report = Under(rule).Evaluate(Shop.EvaluatePositions([0, 4, 7, 12, 14]));
        using var json = JsonDocument.Parse(new WhatIfData(report, HallPlan.Of(report)).Plant());
        var fields = json.RootElement.GetProperty("rules")[0].EnumerateObject();
        return string.Join(',', fields.Where(field => field.Name != "text"));
    }

    /// <summary>A pattern for the sentence, with any names and numbers.</summary>
    private static string SentenceOf(string kind) =>
        Sample(kind).Form.Fill(part => Sample(kind).NumberOf(part) is null ? @"[A-Z][\w ,]*" : @"\d[\d.]*( m)?");

    private static string SnakeCase(string kind) => JsonNamingPolicy.SnakeCaseLower.ConvertName(kind);

    private static InputFile Text(string text) =>
        new("rules", new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text)));

    private static string Read(string path) => File.ReadAllText(Path.Combine(Repository.Root, path));
}
