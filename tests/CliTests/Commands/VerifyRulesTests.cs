using System.Globalization;
using System.Text.Json.Nodes;

namespace Srflp.Tests;

/// <summary>Certificates under rules, from <c>solve</c> to both checkers.</summary>
public sealed class VerifyRulesTests : IDisposable
{
    private const string Plant = """
        6
        1.5 2.25 3 0.7 4.1 2
        0 1.25 0.5 3 2 0
        0 0 4 0.75 1 2
        0 0 0 2.5 6 1
        0 0 0 0 0.25 5
        0 0 0 0 0 1.5
        0 0 0 0 0 0
        """;

    private const string Hall = "hall 19;keep 4 to 5 free;keep 4.5 to 6.15 free;3 starts at 8;1 at least 6 from 4";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableTheory]
    [InlineData("hall 21;keep 4 to 5 free;keep 20.5 to 30 free;together 2, 6;3 starts at 8", "0.2", "-2.5")]
    [InlineData("2 stays;5 stays;1 last;move at most 6", "0.1", "2.5")]
    [InlineData("3 at 2;4 after 5;1 next to 6", "0.5", "-2.5")]
    public void BothCheckersConfirmTheOptimum(string rules, string clearance, string flow)
    {
        decimal cost = Solve(rules, clearance, flow);
        Assert.Equal(2, (int)JsonNode.Parse(folder.Read("proof.json"))!["format"]!);
        Assert.Equal(cost, Agreed(clearance));
    }

    [SkippableFact]
    public void BothCheckersTakeTheRulesFromTheUser()
    {
        decimal cost = Solve(Hall);
        string certificate = folder.Read("proof.json");
        decimal looserCost = Solve(Hall.Replace("least 6", "least 1").Replace("starts at 8", "between 7 and 12"));
        folder.Write("proof.json", certificate);
        Assert.True(looserCost < cost);
        Assert.True(Agreed() <= looserCost);

        Outcome[] withoutRules =
        [
            folder.Run("verify", "plant.txt", "proof.json"),
            folder.CheckInPython("plant.txt", "proof.json"),
        ];
        Assert.All(withoutRules, outcome => Assert.Contains("--constraints", outcome.Expect().Error));
        Assert.Equal(withoutRules[0].Output, withoutRules[1].Output);
    }

    // Piece 7 is the wall, 8 the free stretch, and 9 the spare room.
    [SkippableTheory]
    [InlineData("""{"split": [3, 7, 9], "cases": [LEAF, LEAF, LEAF]}""")]
    [InlineData("""{BARE, "conditions": [{"amount": "length", "part": "before", "pair": [3, 9], "weight": 1}]}""")]
    [InlineData("""{BARE, "conditions": [{"amount": "length", "part": "before", "pair": [3, 7], "weight": 1}]}""")]
    [InlineData("""{BARE, "conditions": [{"amount": "width", "part": "after", "pair": [3, 4], "weight": 1}]}""")]
    [InlineData("""LEAF, "proof": LEAF""")]
    public void BothCheckersRefuseWhatWouldProveNothing(string proof)
    {
        WriteProblem(Hall, flow: "2.5");
        proof = proof.Replace("LEAF", "{BARE}").Replace("BARE", "\"scale\": 1, \"squares\": []");
        folder.Write("proof.json", $"{{\"format\": 2, \"under_rules\": {proof}}}");
        foreach (var outcome in Check(clearance: "0"))
            Assert.Matches(@"^error: .*\n\z", outcome.Expect(2).Error);
    }

    [Fact]
    public void ACertificateDoesNotSeeABudgetOfMoves()
    {
        decimal withoutBudget = Solve("hall 30");
        Assert.True(Solve("hall 30;move at most 1") > withoutBudget);
        string bound = folder.Run(["verify", "plant.txt", "proof.json", .. Rules]).Expect().Output;
        Assert.True(decimal.Parse(bound, CultureInfo.InvariantCulture) <= withoutBudget);
    }

    private static string[] Rules => ["--constraints", "rules.txt", "--start", "today.csv"];

    private void WriteProblem(string rules, string flow)
    {
        folder.Write("plant.txt", Plant.Replace(" 2.5 ", $" {flow} "));
        folder.Write("rules.txt", rules.Replace(';', '\n'));
        folder.Write("today.csv", "facility,start\n1,0\n2,2.0625\n3,5\n4,9\n5,11\n6,17\n");
    }

    private decimal Solve(string rules, string clearance = "0", string flow = "2.5")
    {
        WriteProblem(rules, flow);
        string[] options = ["--clearance", clearance, "--method", "exact", "--certificate", "proof.json", "--json"];
        return folder.Run(["solve", "plant.txt", .. Rules, .. options]).Expect().Cost;
    }

    private Outcome[] Check(string clearance) =>
        [
            folder.Run(["verify", "plant.txt", "proof.json", "--clearance", clearance, .. Rules]),
            folder.CheckInPython(["plant.txt", "proof.json", clearance, .. Rules]),
        ];

    private decimal Agreed(string clearance = "0")
    {
        string bound = Assert.Single(Check(clearance).Select(outcome => outcome.Expect().Output).Distinct());
        return decimal.Parse(bound, CultureInfo.InvariantCulture);
    }
}
