using System.Globalization;
using System.Text.Json;

namespace Srflp.Tests;

/// <summary>Rules in metres and layouts with gaps, from the files that go in to those that come out.</summary>
public sealed class HallTests : IDisposable
{
    private static readonly string Halls = Path.Combine(Repository.Root, "tests", "halls");

    private readonly ScratchFolder folder = new();

    public HallTests()
    {
        folder.Write("shop.csv", "From,Length (m),Saw,Lathe,Mill\nSaw,4,,8,5\nLathe,3,,,2\nMill,5,,,\n");
        folder.Write("today.csv", "Machine,Start (m)\nMill,10\nSaw,0\nLathe,6\n");
        folder.Write("rules.txt", "hall 15 m\nMill stays\nmove at most 1\n");
    }

    public static TheoryData<string, string> Rows(string status)
    {
        TheoryData<string, string> rows = [];
        foreach (var row in Repository.Table(Path.Combine(Halls, "expected.tsv")).Where(row => row["status"] == status))
            rows.Add(row["arguments"], row["cost"]);
        return rows;
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Rows), "optimal")]
    public void EachHallIsProvedAndItsResultCanBeGivenBack(string arguments, string cost)
    {
        string[] problem = arguments.Split(' ');
        var proved = Cli.RunIn(Halls, ["solve", .. problem, "--method", "exact", "--json", "-o", folder["plan.csv"]]);
        Assert.Equal(Number(cost), proved.Expect().Cost);
        Assert.Equal("optimal", proved.Text("status"));
        var givenBack = Cli.RunIn(Halls, ["evaluate", .. problem, "--order", folder["plan.csv"], "--json"]);
        Assert.Equal(Number(cost), givenBack.Expect().Cost);
        Assert.Empty(givenBack.Error);
    }

    [Theory]
    [MemberData(nameof(Rows), "optimal")]
    public void TheSearchReachesEachOptimum(string arguments, string cost) =>
        Assert.Equal(Number(cost), Search(arguments.Split(' '), cost));

    [SkippableTheory]
    [MemberData(nameof(Rows), "planted")]
    public void TheSearchReachesEachPlantedLayout(string arguments, string cost)
    {
        string instances = Repository.Instances();
        string[] problem = [.. arguments.Split(' ').Select(word => word.Replace("../instances", instances))];
        Assert.Equal(Number(cost), Search(problem, cost));
    }

    [Theory]
    [MemberData(nameof(Rows), "")]
    public void AHallThatCannotBeBuiltIsRefusedWithItsConflict(string arguments, string status)
    {
        var outcome = Cli.RunIn(Halls, ["solve", .. arguments.Split(' ')]);
        Assert.Equal(status, $"exit {outcome.Status}");
        Assert.Contains("keep 1 m to 14 m free", outcome.Error);
    }

    [Fact]
    public void APackingThatIsNotFoundInTimeIsNotCalledImpossible()
    {
        // Every tenth facility belongs to one bay, which those four fill exactly.
        const int Bays = 10;
        string flows = folder.Generate(4 * Bays, "--length-range", "1000..9000");
        decimal[] lengths = [.. folder.Read(flows).Split('\n')[1].Split(' ').Select(Number)];
        List<string> rules = [];
        decimal edge = 0;
        for (int bay = 0; bay < Bays; bay++)
        {
            edge += lengths.Where((_, facility) => facility % Bays == bay).Sum();
            rules.Add(bay == Bays - 1 ? $"hall {edge}" : $"keep {edge} to {edge + 1} free");
            edge++;
        }
        folder.Write("bays.txt", string.Join('\n', rules));
        Assert.Contains("error: ", Run($"solve {flows} --constraints bays.txt --time-limit 0").Expect(4).Error);
    }

    [Fact]
    public void TodaysLayoutIsCostedAsItStandsAndKeepsItsGapsInAResult()
    {
        var today = Run("evaluate shop.csv --order today.csv --json -o out.json -o out.csv --csv-decimal comma");
        Assert.Equal(8 * 5.5m + 5 * 10.5m + 2 * 5, today.Expect().Cost);
        Assert.Equal("0 2 1", Fields(today.Json.GetProperty("facilities"), "gap_before"));
        Assert.Equal(today.Cost, Run("evaluate shop.csv --order out.json --json").Expect().Cost);
        Assert.Equal(today.Cost, Run("evaluate shop.csv --order out.csv --json").Expect().Cost);
    }

    [Fact]
    public void EvaluateNamesOverlapsAndBrokenRules()
    {
        folder.Write("idea.csv", "Machine,Start (mm)\nSaw,0\nLathe,3000\nMill,10500\n");
        var outcome = Run("evaluate shop.csv --order idea.csv --start today.csv --constraints rules.txt --json");
        Assert.Equal("infeasible", outcome.Expect(3).Text("status"));
        Assert.Equal(8 * 2.5m + 5 * 11 + 2 * 8.5m, outcome.Cost);
        Assert.Contains("has 1 collision and breaks 3 rules", outcome.Error);
        Assert.Contains("Saw and Lathe overlap by 1 m", outcome.Error);
        Assert.Contains("Mill stays: it starts at 10.5 m, and not at 10 m", outcome.Error);
    }

    [Fact]
    public void ARuleAboutTodayNeedsAStartToSolveButNotToEvaluate()
    {
        Assert.Contains("rules.txt, line 2", Run("solve shop.csv --constraints rules.txt").Expect(2).Error);
        Assert.Contains(
            "no --start",
            Run("evaluate shop.csv --order today.csv --constraints rules.txt").Expect().Error
        );
    }

    [Fact]
    public void EveryOutputListsTheMoves()
    {
        var outcome = Run("solve shop.csv --start today.csv --constraints rules.txt -o a.json -o a.csv --title Bay_2");
        Assert.Matches(@"move +from \(m\) +to \(m\)\nSaw +0 +2\n", outcome.Expect().Output);
        Assert.Contains(
            "center,gap_before,moved_from\r\n1,1,Saw,4,2,4,2,0\r\n2,2,Lathe,3,6,7.5,0,\r\n",
            folder.Read("a.csv")
        );
        var result = folder.ReadResult("a.json");
        Assert.Equal("Bay_2", result.Text("title"));
        Assert.Equal(
            """[{"number":1,"name":"Saw","from":0,"to":2}]""",
            result.Json.GetProperty("before").GetProperty("moves").GetRawText()
        );
    }

    [Fact]
    public void TheWorthOfEachMoveIsTheOptimumUnderThatBudget()
    {
        const string Solve = "solve shop.csv --start today.csv --constraints door.txt";
        const string Door = "hall 15 m\nkeep 0 m to 1 m free\n";
        folder.Write("door.txt", Door);
        var outcome = Run($"{Solve} --move-worth 3 -o worth.json").Expect();
        Assert.Matches("\n +0 +too few for the rules\n", outcome.Output);
        Assert.Matches("\n +3 .* #{20}\n", outcome.Output);
        var worth = folder.ReadResult("worth.json").Json.GetProperty("move_worth");
        Assert.Equal("infeasible optimal optimal optimal", Fields(worth, "status"));
        foreach (var step in worth.EnumerateArray().Skip(1))
        {
            folder.Write("door.txt", $"{Door}move at most {step.GetProperty("at_most")}");
            Assert.Equal(Run($"{Solve} --json").Expect().Cost, step.GetProperty("cost").GetDecimal());
        }
    }

    [Fact]
    public void TheWorthOfMovesIsRefusedBeforeAnySearch()
    {
        Assert.Contains("--start", Run("solve shop.csv --move-worth 3").Expect(2).Error);
        folder.Write("apart.csv", "From,Length (m),Saw,Mill\nSaw,4,,-5\nMill,5,,\n");
        var outcome = Run("solve apart.csv --start 1,2 --move-worth 2").Expect(2);
        Assert.Contains("hall 60", outcome.Error);
        Assert.Empty(outcome.Output);
    }

    [Fact]
    public void ABenchResumesUnderRulesInMetresAndKeepsAnotherStartApart()
    {
        const string Bench = "bench shop.csv --constraints rules.txt --start today.csv --runs 1 --output runs.jsonl";
        Run(Bench).Expect();
        Assert.Contains("\"order\":[1,2,3],\"starts\":[2,6,10]", folder.Read("runs.jsonl"));
        Assert.Contains("1 run found", Run(Bench).Expect().Error);

        folder.Write("today.csv", "Machine,Start (m)\nMill,9.5\nSaw,0\nLathe,6\n");
        Assert.DoesNotContain("resuming", Run(Bench).Expect().Error);
        Assert.Equal(2, Run("report runs.jsonl --json").Expect().Json.GetProperty("rows").GetArrayLength());
    }

    private static decimal Number(string text) => decimal.Parse(text, CultureInfo.InvariantCulture);

    private static string Fields(JsonElement list, string name) =>
        string.Join(' ', list.EnumerateArray().Select(item => item.GetProperty(name).ToString()));

    /// <summary>The time limit only keeps the search from ending by itself before it meets the target.</summary>
    private static decimal Search(string[] problem, string target)
    {
        string[] search = ["--method", "memetic", "--target", target, "--time-limit", "170", "--json"];
        return Cli.RunIn(Halls, ["solve", .. problem, .. search]).Expect().Cost;
    }

    private Outcome Run(string command) => folder.Run(command.Split(' '));
}
