using System.Text.Json.Nodes;

namespace Srflp.Tests;

/// <summary><c>srflp verify</c>, and the checker in plain Python that must agree with it.</summary>
public sealed class VerifyTests : IDisposable
{
    private const int Size = 7;

    private static readonly string Star = Path.Combine(Repository.Root, "examples", "star.txt");
    private static readonly string StarProof = Path.Combine(Repository.Root, "examples", "star-proof.json");

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableTheory]
    [InlineData("--flow-range 0..9", "0")]
    [InlineData("--flow-range -50..50", "0.25")]
    [InlineData("--flow-range 6 --length-range 4", "0")]
    [InlineData("--density 0", "0.3")]
    public void BothCheckersGiveTheSameBound(string options, string clearance)
    {
        string file = folder.Generate(Size, options.Split(' '));
        var random = new Random(options.Length);
        var split = new JsonObject
        {
            ["split"] = new JsonArray(5, 2, 7),
            ["cases"] = new JsonArray(RandomLeaf(random), RandomLeaf(random), RandomLeaf(random)),
        };
        folder.Write("proof.json", new JsonObject { ["format"] = 1, ["proof"] = split }.ToJsonString());

        var verified = folder.Run("verify", file, "proof.json", "--clearance", clearance).Expect();
        Assert.Matches(@"^-?\d+(\.\d+)?\n\z", verified.Output);
        Assert.Equal(verified.Output, folder.CheckInPython(file, "proof.json", clearance).Expect().Output);
    }

    [SkippableTheory]
    [InlineData("0")]
    [InlineData("0.125")]
    public void BothCheckersGiveTheBoundOfARunOnTwoRows(string clearance)
    {
        const string Flows = "0 1.25 0.5 3 2\n0 0 4 0.75 1\n0 0 0 2.5 6\n0 0 0 0 0.25\n0 0 0 0 0\n";
        string file = folder.Write("decimal.txt", $"5\n1.5 2.25 3 0.7 4.1\n{Flows}");
        string[] problem = ["--rows", "2", "--clearance", clearance];
        var run = folder.Run(["solve", file, .. problem, "--certificate", "proof.json", "--json"]).Expect();
        var certificate = JsonNode.Parse(folder.Read("proof.json"))!;
        Assert.Equal(2, (int)certificate["format"]!);

        decimal Agreed()
        {
            folder.Write("proof.json", certificate.ToJsonString());
            string bound = folder.Run(["verify", file, "proof.json", .. problem]).Expect().Output;
            Assert.Equal(bound, folder.CheckInPython(file, "proof.json", clearance, "--rows", "2").Expect().Output);
            return decimal.Parse(bound, System.Globalization.CultureInfo.InvariantCulture);
        }

        decimal asWritten = Agreed();
        Assert.InRange(asWritten, 0.01m, run.Cost);
        Assert.Contains("add --rows 2", folder.Run("verify", file, "proof.json").Expect().Error);

        // Prices that are too low leave each pair a shortfall, which is a fraction.
        certificate["facing"] = JsonNode.Parse("""{"scale": 7, "prices": [1, 0, 2, 1, 3]}""");
        Assert.InRange(Agreed(), 0, asWritten);
    }

    [SkippableTheory]
    [InlineData("\"weight\": 1", "\"weight\": -1")]
    [InlineData("\"weight\": 1", "\"weight\": 1.0")]
    [InlineData("\"weight\": 1", "\"weight\": 1, \"weight\": 2")]
    [InlineData("\"center\": 1", "\"center\": 2")]
    [InlineData("\"center\": 1", "\"center\": 5")]
    [InlineData("\"scale\"", "\"size\"")]
    [InlineData("[2, 1]", "2")]
    [InlineData("}", "")]
    public void BothCheckersRefuseAMalformedCertificateInWords(string right, string wrong)
    {
        folder.Write("proof.json", File.ReadAllText(StarProof).Replace(right, wrong));
        Outcome[] outcomes = [folder.Run("verify", Star, "proof.json"), folder.CheckInPython(Star, "proof.json")];
        foreach (var outcome in outcomes)
        {
            Assert.Empty(outcome.Expect(2).Output);
            Assert.Matches(@"^error: .*\n\z", outcome.Error);
        }
    }

    [Fact]
    public void AnyInputCanBeVerifiedAndRulesAreSaidToBeLeftOut()
    {
        folder.Write("proof.json", """{"format": 1, "proof": {"scale": 1, "squares": []}}""");
        var chart = folder.Run("verify", Samples.Chart, "proof.json").Expect();
        string[] moves =
        [
            "verify",
            Samples.Input("moves.csv"),
            "proof.json",
            "--lengths",
            Samples.Input("lengths.csv"),
        ];
        var ruled = folder.Run([.. moves, "--constraints", Samples.Input("rules.txt")]).Expect();
        Assert.Equal(chart.Output, ruled.Output);
        Assert.Contains("knows no rules", ruled.Error);
    }

    [Fact]
    public void TheCertificateMayComeFromStandardInput() =>
        Assert.Equal("4\n", Cli.Shell(folder.Path, $"srflp verify '{Star}' - < '{StarProof}'").Expect().Output);

    private static JsonObject RandomLeaf(Random random)
    {
        JsonArray squares = [];
        for (int square = 0; square < 20; square++)
        {
            int[] facilities = [.. Enumerable.Range(1, Size)];
            random.Shuffle(facilities);
            JsonArray terms = [];
            foreach (int facility in facilities[1..random.Next(2, Size + 1)])
                terms.Add(new JsonArray(facility, random.Next(-3, 4)));
            squares.Add(
                new JsonObject
                {
                    ["center"] = facilities[0],
                    ["weight"] = random.Next(5),
                    ["terms"] = terms,
                }
            );
        }
        return new JsonObject { ["scale"] = random.Next(1, 12), ["squares"] = squares };
    }
}
