using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Srflp.Tests;

/// <summary>Two rows along an aisle, from the files that go in to those that come out.</summary>
public sealed class TwoRowTests : IDisposable
{
    private static readonly string Aisles = Path.Combine(Repository.Root, "tests", "aisles");

    private readonly ScratchFolder folder = new();

    public TwoRowTests()
    {
        folder.Write("shop.csv", "From,Length (m),Saw,Lathe,Mill\nSaw,4,,8,5\nLathe,3,,,2\nMill,5,,,\n");
        folder.Write("today.csv", "Machine,Row,Start (m)\nMill,1,10\nSaw,1,0\nLathe,2,6\n");
    }

    public static TheoryData<string, string> Rows(string status)
    {
        var table = Repository.Table(Path.Combine(Aisles, "expected.tsv"));
        TheoryData<string, string> rows = [];
        foreach (var row in table.Where(row => row["status"] == status))
            rows.Add(row["arguments"], row["cost"]);
        return rows;
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Rows), "optimal")]
    public void EachAisleIsProvedAndItsResultCanBeGivenBack(string arguments, string cost)
    {
        string[] problem = arguments.Split(' ');
        var proved = Cli.RunIn(Aisles, ["solve", .. problem, "--method", "exact", "--json", "-o", folder["plan.csv"]]);
        Assert.Equal((Number(cost), "optimal"), (proved.Expect().Cost, proved.Text("status")));
        var givenBack = Cli.RunIn(Aisles, ["evaluate", .. problem, "--order", folder["plan.csv"], "--json"]);
        Assert.Equal(Number(cost), givenBack.Expect().Cost);
        Assert.Empty(givenBack.Error);
    }

    [SkippableTheory]
    [MemberData(nameof(Rows), "planted")]
    public void TheSearchComesNearEachPlantedLayout(string arguments, string cost)
    {
        string instances = Repository.Instances();
        var problem = arguments.Split(' ').Select(word => word.Replace("../instances", instances));
        decimal nearEnough = Number(cost) * 1.0002m;
        string[] limits = ["--target", nearEnough.ToString(CultureInfo.InvariantCulture), "--time-limit", "150"];
        var found = Cli.RunIn(Aisles, ["solve", .. problem, .. limits, "--json"]).Expect();
        Assert.InRange(found.Cost, 0, nearEnough);
    }

    [Theory]
    [MemberData(nameof(Rows), "infeasible")]
    public void AnAisleThatCannotBeBuiltIsRefused(string arguments, string status) =>
        Assert.Equal(status, $"exit {Cli.RunIn(Aisles, ["solve", .. arguments.Split(' ')]).Status}");

    [Fact]
    public void AResultHasItsRowsAndIsReadBackOnlyOnTwo()
    {
        var result = folder.Run("solve", "shop.csv", "--rows", "2", "--packed", "--json", "-o", "plan.json").Expect();
        Assert.Equal(2, result.Json.GetProperty("format").GetInt32());
        Assert.True(result.Json.GetProperty("positions").GetBoolean());
        Assert.Equal(0, result.Json.GetProperty("input").GetProperty("rule_count").GetInt32());
        var places = result.Json.GetProperty("facilities").EnumerateArray().Select(CentreAndRow).ToList();
        Assert.Equal(places.Order(), places);

        // Saw faces Lathe, and Mill follows Lathe.
        Assert.Equal((8 * 0.5m) + (5 * 3.5m) + (2 * 4), result.Cost);
        string[] evaluate = ["evaluate", "shop.csv", "--order", "plan.json", "--json"];
        Assert.Equal(result.Cost, folder.Run([.. evaluate, "--rows", "2", "--packed"]).Expect().Cost);
        Assert.Contains("--rows 2", folder.Run(evaluate).Expect(2).Error);
    }

    [Fact]
    public void AChangeOfRowAloneIsAMove()
    {
        folder.Write("idea.csv", "Machine,Row,Start (m)\nMill,1,10\nSaw,1,0\nLathe,1,6\n");
        string[] compare = ["evaluate", "shop.csv", "--rows", "2", "--order", "idea.csv", "--start", "today.csv"];
        Assert.Matches(@"Lathe +2 +6 +1 +6\n", folder.Run([.. compare, "-o", "a.csv", "-o", "a.json"]).Expect().Output);
        Assert.Contains("\n2,2,Lathe,3,6,7.5,2,6,1,2\r", folder.Read("a.csv"));
        Assert.Contains("\"from\":6,\"to\":6,\"from_row\":2,\"to_row\":1", folder.Read("a.json"));
    }

    [Theory]
    [InlineData("two rows", "--rows 1", "line 1: \"two rows\" contradicts --rows 1")]
    [InlineData("", "--packed", "add --rows 2")]
    [InlineData("", "--rows 3", "from 1 to 2")]
    [InlineData("hall 20\nSaw in row 1", "--seed 1", "line 2: \"Saw in row 1\" cannot be used", "--rows 2")]
    [InlineData("Saw at 2", "--rows 2", "line 1: \"Saw at 2\" cannot be used: two rows have no slots")]
    [InlineData("hall 20", "--rows 2 --packed", "line 1: \"hall 20\" cannot be used")]
    [InlineData("Saw in row 3", "--rows 2", "expected row 1 or 2")]
    [InlineData("Saw starts at 3 in row 2", "--rows 2", "a row takes a rule of its own")]
    [InlineData("keep 1 to 2 free in row B", "--rows 2", "line 1")]
    [InlineData("different rows Saw, Mill, Lathe", "--rows 2", "expected two facilities")]
    [InlineData("", "--rows 2 --start Saw,Mill,Lathe", "Machine,Row,Start")]
    [InlineData("", "--start today.csv", "--rows 2", "--columns row=none")]
    public void WhatDoesNotSuitTheFloorIsRefused(string rules, string flags, params string[] words)
    {
        folder.Write("rules.txt", rules);
        var outcome = folder.Run(["solve", "shop.csv", "--constraints", "rules.txt", .. flags.Split(' ')]).Expect(2);
        Assert.All(words, word => Assert.Contains(word, outcome.Error));
    }

    [Fact]
    public void BenchKeepsTheFloorsApartAndResumesEach()
    {
        folder.Write("values.csv", "file,rows,packed,value\nshop.csv,,,66.5\nshop.csv,2,no,28\nshop.csv,2,yes,29.5\n");
        string[] bench = ["bench", "--values", "values.csv", "--runs", "1", "--output", "runs.jsonl"];
        folder.Run(bench).Expect();
        string records = folder.Read("runs.jsonl");
        Assert.Equal("122", string.Concat(records.TrimEnd().Split('\n').Select(line => line["{\"format\":".Length])));
        Assert.DoesNotContain("warning", folder.Run(bench).Expect().Error);
        Assert.Equal(records, folder.Read("runs.jsonl"));

        var report = folder.Run("report", "runs.jsonl", "--values", "values.csv", "--json").Expect();
        var known = report
            .Json.GetProperty("rows")
            .EnumerateArray()
            .ToDictionary(
                row => row.GetProperty("instance").GetString()!,
                row => row.GetProperty("known").GetDecimal()
            );
        Assert.Equal(
            [66.5m, 28, 29.5m],
            [known["shop"], known["shop (two rows)"], known["shop (two rows without gaps)"]]
        );

        // With all in one row, a stored layout has overlaps.
        folder.Write("runs.jsonl", Regex.Replace(records, @"""rows"":\[.*?]", @"""rows"":[1,1,1]"));
        Assert.Contains("run again", folder.Run(bench).Expect().Error);
    }

    private static (decimal, int) CentreAndRow(JsonElement facility) =>
        (facility.GetProperty("center").GetDecimal(), facility.GetProperty("row").GetInt32());

    private static decimal Number(string text) => decimal.Parse(text, CultureInfo.InvariantCulture);
}
