using System.Text.Json;

namespace Srflp.Tests;

/// <summary>
/// A scratch folder with the instances <c>set/a.txt</c> and <c>set/b.txt</c>, on which one random start seldom ends as
/// another.
/// </summary>
public abstract class BenchFolder : IDisposable
{
    private protected const string Quick = "--method els --starts 1 --pool fi2 --threads 1";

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

    private protected static string Classic(int n) =>
        $"{n}\n"
        + string.Concat(
            Enumerable
                .Range(-1, n + 1)
                .Select(a =>
                    string.Join(
                        ' ',
                        Enumerable.Range(0, n).Select(b => a < 0 ? 1 + b * b % 7 : (a * a * b * b + 3 * (a + b)) % 11)
                    ) + "\n"
                )
        );

    private protected Outcome Run(string arguments) => Folder.Run(arguments.Split(' '));

    private protected List<JsonElement> Records(params string[] names) =>
        [.. names.SelectMany(name => File.ReadAllLines(Folder[name])).Select(line => JsonElement.Parse(line))];

    /// <summary>All that must not depend on how the work was split.</summary>
    private protected List<string> Layouts(params string[] names) =>
        [
            .. Records(names)
                .Select(run =>
                    string.Join(
                        ' ',
                        "instance fingerprint options seed cost order"
                            .Split(' ')
                            .Select(field => run.GetProperty(field).GetRawText())
                    )
                )
                .Order(),
        ];

    private protected static List<JsonElement> Rows(Outcome outcome) =>
        [.. outcome.Json.GetProperty("rows").EnumerateArray()];

    private protected static IEnumerable<string> Column(Outcome outcome, string field) =>
        Rows(outcome).Select(row => row.GetProperty(field).ToString());
}
