using System.Text.Json.Nodes;
using Srflp.App;
using Srflp.Formats.Output;

namespace Srflp.Tests;

/// <summary>The app's requests, as ordinary .NET. <c>app/tests</c> tries the page that makes them.</summary>
public class RequestTests
{
    private const string Moves = "From,To,Trips\nSaw,Lathe,40\nLathe,Mill,25\nMill,Paint,10\n";

    [Theory]
    [InlineData("inputs")]
    [InlineData("misreads")]
    [InlineData("faults")]
    public void EachSampleIsReadOrRefusedInWordsWithoutFlags(string folder)
    {
        foreach (string file in Directory.GetFiles(Path.Combine(Repository.Root, "tests", folder)))
        {
            var reading = Ask("check", StudyOf(file))["reading"]!;

            Assert.True(reading["flows"] is null != reading["refusal"] is null, file);
            var messages = reading["warnings"]!.AsArray().Append(reading["refusal"]).OfType<JsonNode>();
            Assert.All(messages, message => Assert.DoesNotMatch(@"(^|\s)--[a-z]", Text(message)));
        }
    }

    [Fact]
    public void ASavedResultKeepsItsRows()
    {
        var study = Typed(Moves);
        study["rules"] = File("rules.txt", "two rows");
        var solved = Ask("solve", study);
        study["result"] = File("result.json", (string)solved["files"]!["result"]!);

        var saved = Ask("saved", study);

        Assert.Equal((string)solved["files"]!["table"]!, (string)saved["files"]!["table"]!);
    }

    [Fact]
    public void ARefusalPointsToItsCell()
    {
        var reading = Ask("check", Typed(Moves.Replace("25", "2S")))["reading"]!;

        Assert.Equal("""{"sheet":0,"row":2,"column":2}""", reading["refusal"]!["cause"]!.ToJsonString());
        Assert.Equal(4, (int)reading["sheets"]![0]!["height"]!);
    }

    [Fact]
    public void TheMachinesAreKnownThoughALengthIsMissing()
    {
        var study = Typed(Moves);
        study["lengths"] = File("lengths.csv", "Machine,Length\nSaw,2\nLathe,3\nMill,4\n");

        var reading = Ask("check", study)["reading"]!;

        Assert.Contains("no length for \"Paint\"", Text(reading["refusal"]!));
        Assert.Equal(
            ["2", "3", "4", null],
            reading["machines"]!.AsArray().Select(machine => (string?)machine!["length"])
        );
    }

    [Fact]
    public void EachFaultyLineHasItsFault()
    {
        var study = Typed(Moves);
        study["rules"] = File("rules.txt", "hall 9\n\nSow first\n# a remark\nSaw in row 2\nMill stays\nclearance 0.5");

        var lines = Ask("check", study)["hall"]!["lines"]!.AsArray();

        Assert.Equal([2, 4, 5], lines.Where(line => line!["fault"] is not null).Select(line => (int)line!["index"]!));
        Assert.Equal("""{"kind":"Hall","blanks":{"To":["9"]}}""", lines[0]!["rule"]!.ToJsonString());
        Assert.Equal("""{"kind":"Clearance","blanks":{"Distance":["0.5"]}}""", lines[^1]!["rule"]!.ToJsonString());
    }

    [Fact]
    public void TodaysLayoutMayLackANewMachine()
    {
        var study = Typed(Moves);
        study["today"] = File("today.csv", "Machine,Start\nSaw,0\nLathe,2\nMill,3\n");

        var today = Ask("check", study)["hall"]!["today"]!;

        Assert.Equal("105", (string)today["cost"]!);
        Assert.Equal([true, true, true, false], today["places"]!.AsArray().Select(place => place is not null));
    }

    [Fact]
    public void TooManyMachinesPointToTheCommand()
    {
        var path = Enumerable.Range(1, 6000).Select(machine => $"M{machine},M{machine + 1},1\n");

        var reading = Ask("check", Typed("From,To,Trips\n" + string.Concat(path)))["reading"]!;

        Assert.Contains("srflp solve", Text(reading["refusal"]!));
    }

    [Theory]
    [InlineData("workshop.xlsx", false)]
    [InlineData("workshop.xlsx", true)]
    [InlineData("aisle.xlsx", true)]
    public void TheFirstNewsIsEnoughForAReportThatClaimsNoProof(string example, bool hasRules)
    {
        var study = StudyOf(Path.Combine(Repository.Root, "examples", example));
        study["options"] = new JsonObject { ["method"] = "memetic", ["iterations"] = "50" };
        if (hasRules)
        {
            study["rules"] = new JsonObject { ["sheet"] = "Rules" };
            study["today"] = new JsonObject { ["sheet"] = "Today" };
        }
        List<JsonNode> news = [];
        Ask("solve", study, tell: text => news.Add(JsonNode.Parse(text)!));

        var fields = new JsonObject { ["layout"] = news[0]["layout"]!.DeepClone(), ["steps"] = new JsonArray(news[0]) };
        var outcome = Ask("stopped", study, fields);

        var result = new Outcome(0, (string)outcome["files"]!["result"]!, "");
        Assert.Equal((string)news[0]["cost"]!, Figures.Exact(result.Cost));
        Assert.Equal(("feasible", "interrupted"), (result.Text("status"), result.Text("stop")));
    }

    private static JsonNode Ask(string name, JsonObject study, JsonObject? request = null, Action<string>? tell = null)
    {
        request ??= [];
        request["ask"] = name;
        request["study"] = study.DeepClone();
        request["command"] = new JsonArray();
        request["hasDecimalComma"] = false;
        return JsonNode.Parse(Requests.Answer(request.ToJsonString(), tell ?? (_ => { })))!;
    }

    private static JsonObject StudyOf(string path)
    {
        string base64 = Convert.ToBase64String(System.IO.File.ReadAllBytes(path));
        return StudyOf(new JsonObject { ["name"] = Path.GetFileName(path), ["base64"] = base64 });
    }

    private static JsonObject StudyOf(JsonObject flows) => new() { ["srflp_study"] = 1, ["flows"] = flows };

    private static JsonObject Typed(string text) => StudyOf(File("moves.csv", text));

    private static JsonObject File(string name, string text) => new() { ["name"] = name, ["text"] = text };

    private static string Text(JsonNode message) =>
        string.Concat(message["pieces"]!.AsArray().Select(piece => (string)piece!["text"]!));
}
