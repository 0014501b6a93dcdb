using System.Globalization;
using Srflp.Formats;
using Srflp.Formats.Output;

namespace Srflp.Experiments.Records;

/// <summary>
/// The options that a run was asked for, but for its seed, each under the name of its flag. They are kept as a bag,
/// so that an option of a later version still tells two runs apart.
/// </summary>
internal sealed record RunOptions
{
    // These change what is solved, and all others how. Tables give them rows, not columns.
    private static readonly string[] OfProblem = ["clearance", "constraints", "flows"];

    private readonly SortedDictionary<string, object> values = new(StringComparer.Ordinal);
    private readonly string identity;

    /// <summary>Each value is a decimal or a string, or null for an option that was not given.</summary>
    public RunOptions(IEnumerable<(string Name, object? Value)> options)
    {
        foreach (var (name, value) in options)
            if (value is not null)
                values[name] = value;
        identity = string.Join('\0', values.Keys.Select(name => $"{name}\0{this[name]}"));
    }

    public IEnumerable<KeyValuePair<string, object>> Values => values;

    public decimal Clearance => values.GetValueOrDefault("clearance") as decimal? ?? 0;

    public FlowReading Flows =>
        Enum.TryParse(this["flows"], ignoreCase: true, out FlowReading reading) ? reading : FlowReading.Auto;

    /// <summary>The names of the options that say how to solve.</summary>
    public IEnumerable<string> SolverNames => values.Keys.Except(OfProblem);

    public string? this[string name] =>
        values.GetValueOrDefault(name) switch
        {
            decimal number => Figures.Exact(number),
            var other => other as string,
        };

    /// <summary>The options of a run. Constraints and a start can be long, so each is kept as a digest.</summary>
    public static RunOptions Of(SolveOptions solve, Instance instance, FlowReading flows, string? label)
    {
        string[] numbers =
        [
            .. Enumerable.Range(1, instance.Count).Select(number => number.ToString(CultureInfo.InvariantCulture)),
        ];
        var rules = solve.Constraints.Select(rule => rule.Describe(numbers)).Distinct().Order(StringComparer.Ordinal);
        bool els = solve.Method == Method.Els;
        return new([
            ("method", Words.Of(solve.Method)),
            ("label", label),
            ("threads", (decimal?)solve.Threads),
            ("time_limit", solve.TimeLimit?.Ticks / (decimal)TimeSpan.TicksPerSecond),
            ("iterations", (decimal?)solve.Iterations),
            ("target", solve.Target),
            ("memory_limit", (decimal?)solve.MemoryLimit),
            ("starts", els ? (decimal)solve.Starts : null),
            ("pool", els ? solve.Pool : null),
            (
                "start",
                solve.Start is null
                    ? null
                    : Fingerprint.Of(string.Join(',', solve.Start.Select(facility => numbers[facility])))
            ),
            ("clearance", instance.Clearance == 0 ? null : instance.Clearance),
            ("flows", flows == FlowReading.Auto ? null : Words.Of(flows)),
            ("constraints", solve.Constraints.Count == 0 ? null : Fingerprint.Of(string.Join('\n', rules))),
        ]);
    }

    /// <summary>Those of the named options that were given, as in <c>time-limit 2, threads 1</c>.</summary>
    public string Describe(IEnumerable<string> names) =>
        string.Join(", ", names.Where(values.ContainsKey).Select(name => $"{name.Replace('_', '-')} {this[name]}"));

    public bool Equals(RunOptions? other) => identity == other?.identity;

    public override int GetHashCode() => identity.GetHashCode(StringComparison.Ordinal);

    public override string ToString() => Describe(values.Keys.OrderBy(name => name != "method"));
}
