using System.Diagnostics;
using System.Text.RegularExpressions;
using Srflp.Formats.Input;
using Srflp.Formats.Input.Layouts;
using Srflp.Formats.Input.Rules;
using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

public class ManualTests
{
    [Fact]
    public void EachSnippetOfTheInputPageIsReadAsItsSectionSays()
    {
        var snippets = Snippets("input.md").FindAll(snippet => !snippet.Text.StartsWith('$'));
        Assert.Equal(9, snippets.Count);
        string lengths = snippets.Single(snippet => snippet.Section == "Lengths").Text;
        string today = snippets.Single(snippet => snippet.Section == "Today's layout").Text;
        foreach (var (section, text) in snippets.Where(snippet => snippet.Text != lengths && snippet.Text != today))
        {
            var file =
                section == "From-to chart"
                    ? Read(text)
                    : WithFile(lengths, path => Read(text, new() { Lengths = path }));
            var instance = file.Instance;
            Assert.StartsWith(section, file.Form, StringComparison.OrdinalIgnoreCase);
            Assert.Equal(
                section == "Closeness chart" ? [10, -10, 5] : [30, 12, 20],
                new[] { instance.PairFlow(0, 1), instance.PairFlow(0, 2), instance.PairFlow(1, 2) }
            );
            Assert.Equal(2.5m, instance.Length(1));
            Assert.Equal([1, 0, 2], WithFile(today, path => OrderReader.Read(path, file)).Placement.Order);
            file.Warns(null);
        }
    }

    [Fact]
    public void TheSnippetsOfTheConstraintsPageFitTheExample()
    {
        var shop = InstanceReader.Read(Path.Combine(Repository.Root, "examples", "workshop.csv"), new()).Instance;
        Assert.Equal(
            [
                "Hall(60) KeepFree(24, 27) StartsAt(2, 27.5) Before(7, 9) DirectlyBefore(9, 10)",
                "At(0, 0) Before(7, 9) DirectlyBefore(9, 10)",
            ],
            Snippets("constraints.md")
                .Select(snippet => string.Join(' ', WithFile(snippet.Text, path => ConstraintReader.Read(path, shop))))
        );
    }

    [SkippableFact]
    public void TheSchemaAcceptsTheSamplesAndRefusesFaults()
    {
        const string Validate =
            "import json, sys, jsonschema; v = jsonschema.Draft202012Validator(json.load(open(sys.argv[1]))); "
            + "print(*(v.is_valid(json.loads(a)) for a in sys.argv[2:]))";
        string? python = Array.Find(["/usr/bin/python3", "python3"], python =>
            Run(python, "-c", "import jsonschema; print('yes')") == "yes"
        );
        Repository.Require(python is not null, "Python's jsonschema is missing");
        string[] good =
        [
            File.ReadAllText(Sample("plant.json")),
            .. Snippets("file-formats.md").Where(snippet => snippet.Section == "JSON").Select(snippet => snippet.Text),
        ];
        string[] bad =
        [
            "{\"lengths\": [0], \"c\": [[0]]}",
            "{\"facilities\": [{\"name\": \"A\"}], \"flows\": [{\"from\": \"A\"}]}",
        ];
        Assert.Equal(
            "True True True False False",
            Run(
                python!,
                ["-c", Validate, Path.Combine(Repository.Root, "docs", "instance.schema.json"), .. good, .. bad]
            )
        );
    }

    private static string? Run(string program, params string[] arguments)
    {
        try
        {
            using var process = Process.Start(
                new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
            )!;
            return process.StandardOutput.ReadToEnd().Trim();
        }
        catch (System.ComponentModel.Win32Exception)
        {
            return null;
        }
    }

    private static List<(string Section, string Text)> Snippets(string page) =>
        [
            .. File.ReadAllText(Path.Combine(Repository.Root, "docs", page))
                .ReplaceLineEndings("\n")
                .Split("\n## ")
                .SelectMany(section =>
                    Regex
                        .Matches(section, "```\\w+\n(.*?)```", RegexOptions.Singleline)
                        .Select(match => (section.Split('\n')[0], match.Groups[1].Value))
                ),
        ];
}
