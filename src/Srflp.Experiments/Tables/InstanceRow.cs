using Srflp.Experiments.Records;
using Srflp.Formats;
using Srflp.Formats.Output;

namespace Srflp.Experiments.Tables;

/// <summary>What is solved: an instance on one floor, under one clearance and one set of constraints.</summary>
internal readonly record struct ProblemKey(string Fingerprint, Floor Floor, decimal Clearance, string? Constraints)
{
    public static ProblemKey Of(RunRecord run) =>
        new(run.Fingerprint, run.Options.Floor, run.Options.Clearance, run.Options.Constraints);
}

/// <summary>A row of a table, which holds the runs of one problem.</summary>
/// <param name="Name">A name that no other row has.</param>
/// <param name="FirstRun">One of its runs.</param>
/// <param name="Known">The value to compare with.</param>
/// <param name="Reference">The known value, or else the best cost of its runs.</param>
/// <param name="Target">The cost at or below which a run is a hit.</param>
internal sealed record InstanceRow(
    string Name,
    RunRecord FirstRun,
    KnownValue? Known,
    decimal Reference,
    decimal Target
)
{
    // From the shortest name to the one that is sure to tell two problems apart.
    private static readonly Func<RunRecord, string>[] Namings =
    [
        run => WithAdditions(run.Instance, run, showDigest: false),
        run => WithAdditions(run.File == "" ? run.Instance : run.File, run, showDigest: false),
        run => WithAdditions(run.Instance, run, showDigest: true),
        run => WithAdditions($"{run.Instance} {run.Fingerprint}", run, showDigest: true),
    ];

    public int Count => FirstRun.Count;

    public static int BySizeThenName(InstanceRow a, InstanceRow b) =>
        a.Count != b.Count ? a.Count - b.Count : NaturalOrder.Compare(a.Name, b.Name);

    /// <summary>
    /// Names the problems of these runs. Where two names agree, the file or the digests tell them apart.
    /// </summary>
    public static string[] NamesOf(RunRecord[] runs)
    {
        string[] names = [.. runs.Select(Namings[0])];
        foreach (var longerNaming in Namings[1..])
        {
            var uses = names.CountBy(name => name).ToDictionary();
            for (int row = 0; row < names.Length; row++)
            {
                if (uses[names[row]] > 1)
                    names[row] = longerNaming(runs[row]);
            }
        }
        return names;
    }

    /// <summary>A name with what was added to the problem, as in <c>H20 (clearance 2, constrained)</c>.</summary>
    private static string WithAdditions(string name, RunRecord run, bool showDigest)
    {
        List<string> additions = [];
        if (run.Options.Floor.HasTwoRows)
            additions.Add(Words.OfTwoRows(run.Options.Floor));
        if (run.Options["clearance"] is { } clearance)
            additions.Add($"clearance {clearance}");
        if (run.Options["weights"] is { } weights)
            additions.Add($"weights {weights}");
        if (run.Options.Constraints is { } digest)
            additions.Add(showDigest ? $"constraints {digest}" : "constrained");
        return additions.Count == 0 ? name : $"{name} ({string.Join(", ", additions)})";
    }
}
