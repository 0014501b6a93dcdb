using System.Reflection;
using System.Text;
using System.Text.RegularExpressions;

namespace Srflp.Tests.Fuzzing;

internal sealed record Sample(string Name, byte[] Bytes)
{
    public Sample(string name, string text)
        : this(name, Encoding.UTF8.GetBytes(text)) { }
}

/// <summary>The project's own files, the examples of its manual and the texts of its tests.</summary>
internal static class Samples
{
    private static readonly string[] Folders =
    [
        "examples",
        "tests/aisles",
        "tests/faults",
        "tests/halls",
        "tests/inputs",
        "tests/misreads",
        "tests/workbooks",
    ];

    public static Sample At(string path) =>
        new(Path.GetFileName(path), File.ReadAllBytes(Path.Combine(Repository.Root, path)));

    public static IEnumerable<Sample> Files(params string[] patterns) =>
        Folders
            .SelectMany(folder =>
                patterns.SelectMany(pattern => Directory.GetFiles(Path.Combine(Repository.Root, folder), pattern))
            )
            .Order(StringComparer.Ordinal)
            .Select(At);

    public static IEnumerable<Sample> InManual(string page, string language) =>
        Regex
            .Matches(
                File.ReadAllText(Path.Combine(Repository.Root, "docs", page)).ReplaceLineEndings("\n"),
                $"```{language}\n(.*?)```",
                RegexOptions.Singleline
            )
            .Select(example => new Sample(page, example.Groups[1].Value));

    /// <summary>The longest text in each row of the theories of some test classes.</summary>
    public static IEnumerable<string> InTests(params Type[] classes) =>
        classes
            .SelectMany(type => type.GetMethods())
            .SelectMany(test => test.GetCustomAttributes<InlineDataAttribute>().SelectMany(row => row.GetData(test)))
            .Select(row => row.OfType<string>().MaxBy(text => text.Length))
            .OfType<string>()
            .Order(StringComparer.Ordinal);
}
