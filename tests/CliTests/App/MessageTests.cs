using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Srflp.App;

namespace Srflp.Tests;

public partial class MessageTests
{
    // These write for a terminal, and the app shows nothing of them.
    private static readonly string[] ForTerminal = ["ResultText.cs", "MovesText.cs"];

    [GeneratedRegex(@"(?<=[\s(""'])--([a-z]+(?:-[a-z]+)*)")]
    private static partial Regex Flag { get; }

    [Fact]
    public void EachFlagInAMessageHasWords()
    {
        var lacking =
            from file in Sources("src/Srflp.Formats", "*.cs").Concat(Sources("src/Srflp.Kernel", "*.cs"))
            where !ForTerminal.Contains(Path.GetFileName(file))
            from line in File.ReadLines(file)
            where line.Contains('"') && !line.TrimStart().StartsWith("//", StringComparison.Ordinal)
            from flag in Flag.Matches(line)
            where !Controls.ByFlag.ContainsKey(flag.Groups[1].Value)
            select $"{flag} in {Path.GetFileName(file)} needs a line in Controls.cs";

        Assert.Empty(lacking);
    }

    [Fact]
    public void EachControlIsInThePage()
    {
        foreach (string id in Controls.ByFlag.Values.Select(control => control.Id).OfType<string>())
        {
            string[] stepAndName = id.Split('-', 2);
            string step = string.Concat(Sources($"app/src/steps/{stepAndName[0]}", "*.tsx").Select(File.ReadAllText));
            Assert.True(step.Contains($"id=\"{id}\"") || step.Contains($"name=\"{stepAndName[1]}\""), id);
        }
    }

    [Theory]
    [InlineData("a.csv has no lengths; --lengths FILE gives them", "a.csv has no lengths; [Type lengths] gives them.")]
    [InlineData("so --sheet \"Q 2\" --range A1:C9 takes it", "So [sheet=Q 2 range=A1:C9] takes it.")]
    [InlineData("use --decimal point or --decimal comma.", "Use [decimal=point] or [decimal=comma].")]
    [InlineData("--columns \"from=Work centre,to=B\", or", "[columns=from=Work centre,to=B], or.")]
    [InlineData("--columns amount=none, or --columns order=HEADING", "[columns=amount=none], or [Columns].")]
    [InlineData("--flow-column \"weight\" takes the next", "[columns=amount=weight] takes the next.")]
    [InlineData("--format names the form", "[Read as] names the form.")]
    [InlineData("\"Saw --rows 2\" is unknown", "\"Saw --rows 2\" is unknown.")]
    public void AFlagBecomesItsControl(string message, string expected)
    {
        var pieces = Message.Of(message)["pieces"]!.AsArray();

        Assert.Equal(expected, string.Concat(pieces.Select(piece => Sketch(piece!))));
    }

    private static string Sketch(JsonNode piece)
    {
        string[] settings = [.. piece["settings"]!.AsArray().Select(setting => $"{setting![0]}={setting[1]}")];
        if (settings.Length > 0)
            return $"[{string.Join(' ', settings)}]";
        return piece["control"] is null ? $"{piece["text"]}" : $"[{piece["text"]}]";
    }

    private static string[] Sources(string folder, string pattern) =>
        Directory.GetFiles(Path.Combine(Repository.Root, folder), pattern, SearchOption.AllDirectories);
}
