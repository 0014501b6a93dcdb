using System.Globalization;
using Srflp.Formats;
using Srflp.Formats.Input.Weighting;
using Srflp.Formats.Output;

namespace Srflp.Experiments.Records;

/// <summary>
/// The options that a run was asked for, but for its seed, each under the name of its flag. They are kept by name,
/// so that an option of a later version still tells two runs apart. An option that was not given is left out, so a
/// new one does not change how older records resume.
/// </summary>
internal sealed record RunOptions
{
    // These change what is solved, and all others how. Tables give them rows, not columns.
    private static readonly string[] ProblemNames = ["clearance", "constraints", "flows", "weights", "rows", "packed"];

    private readonly SortedDictionary<string, object> values = new(StringComparer.Ordinal);

    // Equal for equal options, however their numbers were written.
    private readonly string identity;

    /// <summary>Each value is a decimal or a string, or null for an option that was not given.</summary>
    public RunOptions(IEnumerable<(string Name, object? Value)> options)
    {
        foreach (var (name, value) in options)
        {
            if (value is not null)
                values[name] = value;
        }
        identity = string.Join('\0', values.Keys.Select(name => $"{name}\0{this[name]}"));
    }

    public IEnumerable<KeyValuePair<string, object>> Values => values;

    public decimal Clearance => values.GetValueOrDefault("clearance") as decimal? ?? 0;

    /// <summary>The digest of the constraints, if there are any.</summary>
    public string? Constraints => this["constraints"];

    /// <summary>The floor, were there no rules.</summary>
    public Floor Floor => Floor.Of(hasTwoRows: this["rows"] == "2", isPacked: this["packed"] is not null);

    public FlowReading Flows =>
        Enum.TryParse(this["flows"], ignoreCase: true, out FlowReading reading) ? reading : FlowReading.Auto;

    /// <summary>The names of the options that say how to solve.</summary>
    public IEnumerable<string> SolverNames => values.Keys.Except(ProblemNames);

    /// <summary>An option's value as text, or null if it was not given.</summary>
    public string? this[string name] =>
        values.GetValueOrDefault(name) switch
        {
            decimal number => Figures.Exact(number),
            var other => other as string,
        };

    /// <summary>The options of a run. Constraints and a start can be long, so each is kept as a digest.</summary>
    public static RunOptions Of(Job job, string? label)
    {
        var solve = job.Options;
        var instance = job.Instance;
        var reading = job.Source.Options;
        string[] numbers = FacilityNumbers(instance.Count);
        bool isEls = solve.Method == Method.Els;
        return new RunOptions([
            ("method", Words.Of(solve.Method)),
            ("label", label),
            ("threads", (decimal?)solve.Threads),
            ("time_limit", solve.TimeLimit?.Ticks / (decimal)TimeSpan.TicksPerSecond),
            ("iterations", (decimal?)solve.Iterations),
            ("target", solve.Target),
            ("gap", GapAsDecimal(solve.Gap)),
            ("memory_limit", (decimal?)solve.MemoryLimit),
            ("starts", isEls ? (decimal)solve.Starts : null),
            ("pool", isEls ? solve.Pool : null),
            ("start", DigestOfStart(solve, numbers)),
            ("clearance", instance.Clearance == 0 ? null : instance.Clearance),
            ("flows", reading.Flows == FlowReading.Auto ? null : Words.Of(reading.Flows)),
            ("weights", WordOf(reading.Weights)),
            ("rows", job.Floor.HasTwoRows ? 2m : null),
            ("packed", job.Floor == Floor.Corridor ? "yes" : null),
            ("constraints", DigestOfConstraints(job, numbers)),
        ]);
    }

    /// <summary>An option's name as the command line spells it.</summary>
    public static string FlagOf(string name) => name.Replace('_', '-');

    /// <summary>The names as they are listed: the method, and then the others by the alphabet.</summary>
    public static IEnumerable<string> MethodFirst(IEnumerable<string> names) =>
        names.OrderBy(name => name != "method").ThenBy(name => name, StringComparer.Ordinal);

    /// <summary>Those of the named options that were given, as in <c>time-limit 2, threads 1</c>.</summary>
    public string Describe(IEnumerable<string> names)
    {
        var given = names.Where(values.ContainsKey);
        return string.Join(", ", given.Select(name => $"{FlagOf(name)} {this[name]}"));
    }

    public bool Equals(RunOptions? other) => identity == other?.identity;

    public override int GetHashCode() => identity.GetHashCode(StringComparison.Ordinal);

    public override string ToString() => Describe(MethodFirst(values.Keys));

    /// <summary>The default is left out, even where it is given, as it is in older records.</summary>
    private static string? WordOf(Weights? weights) =>
        weights is null or Weights.Values ? null : weights.Value.ToString().ToLowerInvariant();

    /// <summary>The cast keeps 15 digits, so 0.7 % and 0.007 are one option even if their doubles differ.</summary>
    private static decimal? GapAsDecimal(double? gap) =>
        gap is { } share ? (decimal)Math.Min(share, (double)ExactNumber.CostLimit) : null;

    // Digests are made of numbers, so that renaming a facility does not change them.
    private static string[] FacilityNumbers(int count) =>
        [.. Enumerable.Range(1, count).Select(number => number.ToString(CultureInfo.InvariantCulture))];

    /// <summary>On one row without gaps, only the order of a start counts.</summary>
    private static string? DigestOfStart(SolveOptions solve, string[] numbers)
    {
        if (solve.Today is not { } today)
            return null;
        if (today.Starts is { } starts && solve.Floor.HasPositions)
            return DigestOfPositions(starts, today);
        return Fingerprint.Of(string.Join(',', today.Order.Select(facility => numbers[facility])));
    }

    private static string DigestOfPositions(IEnumerable<decimal> starts, Placement today)
    {
        string ofRows = today.Rows is null ? "" : " rows " + string.Join(',', today.Rows);
        string ofNew = today.Absent.Count == 0 ? "" : " new " + string.Join(',', today.Absent);
        return Fingerprint.Of("starts " + string.Join(',', starts.Select(Figures.Exact)) + ofRows + ofNew);
    }

    private static string? DigestOfConstraints(Job job, string[] numbers)
    {
        if (!job.HasRules)
            return null;
        var rules = job.Rules.Select(rule => rule.Describe(numbers)).Distinct().Order(StringComparer.Ordinal);
        string text = string.Join('\n', rules);

        // Under "stays" or "move at most", another start makes another problem, which needs a row of its own.
        if (job.Rules.Any(rule => rule.NeedsStart) && job.Options.Today?.On(job.Instance) is { } today)
        {
            var starts = today.Placement.Starts ?? Enumerable.Range(0, job.Instance.Count).Select(today.Start);
            text += "\n" + DigestOfPositions(starts, today.Placement);
        }
        return Fingerprint.Of(text);
    }
}
