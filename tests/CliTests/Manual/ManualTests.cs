using System.Text.RegularExpressions;

namespace Srflp.Tests;

/// <summary>
/// Runs the commands of each page's console blocks, in order, in a folder that holds a copy of examples/, and compares
/// what they print with what is shown. Times, thread counts and vector widths may differ, and a line of three dots
/// stands for any lines.
/// </summary>
public class ManualTests
{
    public static TheoryData<string> Pages() =>
        [
            .. Directory
                .GetFiles(Path.Combine(Repository.Root, "docs"), "*.md")
                .Concat(Directory.GetFiles(Repository.Root, "README.md"))
                .Where(page => Commands(File.ReadAllText(page)).Any())
                .Select(page => Path.GetRelativePath(Repository.Root, page)),
        ];

    [Theory]
    [MemberData(nameof(Pages))]
    public void CommandsPrintWhatIsShown(string page)
    {
        using var folder = new ScratchFolder();
        // A page may name a file as examples/workshop.csv or as workshop.csv.
        string examples = Path.Combine(Repository.Root, "examples");
        Cli.Shell(folder.Path, $"cp -r '{examples}' . && cp -r examples/* .").Expect();
        foreach (var (command, shown) in Commands(File.ReadAllText(Path.Combine(Repository.Root, page))))
        {
            var outcome = Cli.Shell(folder.Path, $"exec 2>&1\n{command}");
            bool fits =
                shown == "" ? outcome.Status == 0 : Regex.IsMatch(Steady(outcome.Output), Pattern(Steady(shown)));
            string expected = $"{page}: `{command}` is shown to print\n{shown}";
            Assert.True(fits, $"{expected}\nand it printed, with exit {outcome.Status},\n{outcome.Output}");
        }
    }

    [Fact]
    public void TheWalkThroughNeedsNoUnixShell()
    {
        const string OnlySrflp = @"\Asrflp( [\w.-]+| ""[\w .#]+"")+\z";
        var commands = Commands(File.ReadAllText(Path.Combine(Repository.Root, "docs", "walk-through.md"))).ToList();
        Assert.NotEmpty(commands);
        Assert.All(commands, step => Assert.Matches(OnlySrflp, step.Command));
    }

    [Theory]
    [InlineData("workshop.svg", "workshop.csv", "workshop-rules.txt", "workshop-today.csv")]
    [InlineData("aisle.svg", "aisle.xlsx", "aisle.xlsx", "aisle.xlsx")]
    public void ThePicturesOfTheReadmeAreCurrent(string picture, string flows, string rules, string today)
    {
        using var folder = new ScratchFolder();
        string command = $"solve examples/{flows} --constraints examples/{rules} --start examples/{today}";
        Cli.Run([.. command.Split(' '), "--output", folder[picture]]).Expect();
        Assert.True(
            folder.Read(picture) == File.ReadAllText(Path.Combine(Repository.Root, "docs", picture)),
            $"draw it again: srflp {command} --output docs/{picture}"
        );
    }

    private static IEnumerable<(string Command, string Shown)> Commands(string page) =>
        from block in Regex.Matches(page, "^```console\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)
        from step in Regex.Matches(
            block.Groups[1].Value,
            @"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)",
            RegexOptions.Multiline
        )
        select (step.Groups[1].Value, step.Groups[2].Value.Trim('\n'));

    /// <summary>The text without what varies from run to run, or the padding that follows from it.</summary>
    private static string Steady(string text)
    {
        const string Time = @"\d+(\.\d+)? ?(s|ms|µs)\b";
        const string Threads = @"\d+ threads?\b";
        const string VectorWidth = @"\b(scalar|vector\d+)\b";
        const string JsonTimeOrThreads = @"(?<=""(seconds\w*|threads)"": ?)[\d.eE+-]+";
        string masked = Regex.Replace(text, $"{Time}|{Threads}|{VectorWidth}|{JsonTimeOrThreads}", "#");
        var lines = masked.Trim('\n').Split('\n').Select(line => line.Trim().Trim('\uFEFF'));
        return string.Concat(lines.Select(line => Regex.Replace(line, " +", " ") + "\n"));
    }

    private static string Pattern(string shown)
    {
        const string AnyLines = "(.*\n)*?";
        var lines = shown
            .TrimEnd('\n')
            .Split('\n')
            .Select(line => line == "..." ? AnyLines : Regex.Escape(line) + "\n");
        return $@"\A{string.Concat(lines)}\z";
    }
}
