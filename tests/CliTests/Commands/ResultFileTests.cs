using System.Text.Json;

namespace Srflp.Tests;

public sealed class ResultFileTests : IDisposable
{
    private static readonly string Fixtures = Path.Combine(Repository.Root, "tests", "CliTests", "Fixtures");
    private static readonly string OddNames = Samples.Input("chart-odd-names.csv");
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("result.json")]
    [InlineData("result.CSV")]
    public void AResultCanBeGivenBack(string name)
    {
        var solved = folder.Run("solve", OddNames, "--json", "--output", name).Expect();
        var evaluated = folder.Run("evaluate", OddNames, "--json", "--order", name).Expect();
        Assert.Equal(solved.Order, evaluated.Order);
        Assert.Equal(solved.Cost, evaluated.Cost);
        var restarted = folder.Run("solve", OddNames, "--json", "--start", name).Expect();
        Assert.Equal(solved.Cost, restarted.Json.GetProperty("before").GetProperty("cost").GetDecimal());
    }

    [Theory]
    [InlineData("result-1.json")]
    [InlineData("result-1.csv")]
    public void AStoredResultStillOpens(string name) =>
        Assert.Equal(
            142815.5m,
            folder.Run("evaluate", OddNames, "--json", "--order", Path.Combine(Fixtures, name)).Expect().Cost
        );

    [Fact]
    public void NothingOfAStoredResultHasGone()
    {
        string stored = Path.Combine(Fixtures, "result-1.json");
        var now = folder.Run("solve", OddNames, "--method", "els", "--start", Samples.Numbers(8), "--json").Expect();
        Assert.Empty(
            Fields(JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(stored)), "").Except(Fields(now.Json, ""))
        );
        folder.Run("evaluate", OddNames, "--order", stored, "--output", "again.csv").Expect();
        Assert.Equal(File.ReadAllBytes(Path.Combine(Fixtures, "result-1.csv")), File.ReadAllBytes(folder["again.csv"]));

        static IEnumerable<string> Fields(JsonElement json, string path) =>
            json.ValueKind switch
            {
                JsonValueKind.Object => json.EnumerateObject()
                    .SelectMany(field => Fields(field.Value, $"{path}.{field.Name}")),
                JsonValueKind.Array =>
                [
                    $"{path}: list",
                    .. json.EnumerateArray().SelectMany(item => Fields(item, path + "[]")),
                ],
                _ => [$"{path}: {json.ValueKind}"],
            };
    }

    [Fact]
    public void EveryOutputIsWrittenAndNothingElseIsLeft()
    {
        folder.Write("a.json", "an older result");
        var outcome = folder
            .Run("solve", Samples.Chart, "--json", "-o", "a.json", "-o", "a.csv", "-o", "a.svg", "-o", "a.html")
            .Expect();
        Assert.Equal(
            ["a.csv", "a.html", "a.json", "a.svg"],
            Directory.GetFiles(folder.Path).Select(Path.GetFileName).Order()
        );
        Assert.Equal(outcome.Output, folder.Read("a.json"));
    }

    [Theory]
    [InlineData("--output absent/a.svg", "does not exist")]
    [InlineData("--output a.pdf", "must end in")]
    [InlineData("--output folder.svg", "is a folder")]
    [InlineData("--output a.csv --trace ./a.csv", "twice")]
    [InlineData("--certificate absent/proof.json", "does not exist")]
    [InlineData("--certificate flows.csv", "never overwritten")]
    [InlineData("--output a.json --certificate a.json", "twice")]
    [InlineData("--output flows.csv", "never overwritten")]
    [InlineData("--output link.csv", "never overwritten")]
    [InlineData("--trace folder.svg/../flows.csv", "never overwritten")]
    [InlineData("--lengths other.csv --output other.csv", "never overwritten")]
    [InlineData("--start other.csv --output other.csv", "never overwritten")]
    public void ABadOutputIsRefusedBeforeTheSearch(string options, string mention)
    {
        File.Copy(Samples.Chart, folder["flows.csv"]);
        folder.Write("other.csv", "kept");
        File.CreateSymbolicLink(folder["link.csv"], "flows.csv");
        Directory.CreateDirectory(folder["folder.svg"]);
        var outcome = folder.Run(["solve", "flows.csv", .. options.Split(' ')]).Expect(2);
        Assert.Contains(mention, outcome.Error);
        Assert.Empty(outcome.Output);
        Assert.Equal(File.ReadAllText(Samples.Chart), folder.Read("flows.csv"));
        Assert.Equal("kept", folder.Read("other.csv"));
        Assert.Equal(3, Directory.GetFiles(folder.Path).Length);
    }

    [Fact]
    public void TheFileBehindStandardInputIsNotOverwritten()
    {
        File.Copy(Samples.Chart, folder["flows.csv"]);
        Assert.Contains(
            "never overwritten",
            Cli.Shell(folder.Path, "srflp solve - --output flows.csv < flows.csv").Expect(2).Error
        );
    }
}
