using System.Text.Json;

namespace Srflp.Tests;

/// <summary>
/// A scratch folder with the instances <c>set/a.txt</c> and <c>set/b.txt</c>, on which one random start seldom ends as
/// another.
/// </summary>
public abstract class BenchFolder : IDisposable
{
    private protected const string Quick = "--method els --starts 1 --pool fi2 --threads 1";

    private static readonly string[] RepeatableFields = ["instance", "fingerprint", "options", "seed", "cost", "order"];

    private protected BenchFolder()
    {
        Directory.CreateDirectory(Folder["set"]);
        Folder.Write("set/a.txt", Classic(14));
        Folder.Write("set/b.txt", Classic(17));
    }

    private protected ScratchFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>The stored records of each release are of these instances, so the formulas must stay.</summary>
    private protected static string Classic(int n)
    {
        var facilities = Enumerable.Range(0, n);
        List<string> lines = [$"{n}", string.Join(' ', facilities.Select(Length))];
        foreach (int a in facilities)
            lines.Add(string.Join(' ', facilities.Select(b => Flow(a, b))));
        return string.Join('\n', lines) + "\n";

        static int Length(int facility) => 1 + facility * facility % 7;

        static int Flow(int a, int b) => (a * a * b * b + 3 * (a + b)) % 11;
    }

    /// <summary>The rows of a table that was printed with --json.</summary>
    private protected static List<JsonElement> Rows(Outcome outcome) =>
        [.. outcome.Json.GetProperty("rows").EnumerateArray()];

    private protected static IEnumerable<string> Column(Outcome outcome, string field) =>
        Rows(outcome).Select(row => row.GetProperty(field).ToString());

    private protected Outcome Run(string arguments) => Folder.Run(arguments.Split(' '));

    private protected List<JsonElement> Records(params string[] names)
    {
        var lines = names.SelectMany(name => File.ReadAllLines(Folder[name]));
        return [.. lines.Select(line => JsonElement.Parse(line))];
    }

    /// <summary>All that must not depend on how the work was split.</summary>
    private protected List<string> Layouts(params string[] names) => [.. Records(names).Select(RepeatablePart).Order()];

    private static string RepeatablePart(JsonElement run) =>
        string.Join(' ', RepeatableFields.Select(field => run.GetProperty(field).GetRawText()));
}
