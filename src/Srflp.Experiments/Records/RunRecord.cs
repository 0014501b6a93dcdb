namespace Srflp.Experiments.Records;

/// <summary>A cost, and when a run first had it.</summary>
internal readonly record struct Improvement(double Seconds, decimal Cost);

/// <summary>What makes two runs the same run.</summary>
internal readonly record struct RunKey(string Fingerprint, RunOptions Options, long Seed);

/// <summary>One finished run: a line of a record file. docs/experiments.md describes the fields.</summary>
internal sealed record RunRecord
{
    public required string Instance { get; init; }

    public string File { get; init; } = "";

    public required string Fingerprint { get; init; }

    public required RunOptions Options { get; init; }

    public required long Seed { get; init; }

    public required decimal Cost { get; init; }

    /// <summary>Left to right, numbered from 1.</summary>
    public required int[] Order { get; init; }

    public bool IsOptimal { get; init; }

    public string Stop { get; init; } = "";

    public string Method { get; init; } = "";

    public long Iterations { get; init; }

    public double Seconds { get; init; }

    public double SecondsToBest { get; init; }

    public long Threads { get; init; }

    public string Simd { get; init; } = "";

    public string Version { get; init; } = "";

    public string Processor { get; init; } = "";

    public IReadOnlyList<Improvement> Trace { get; init; } = [];

    /// <summary>For <c>els</c>, how each chain did.</summary>
    public IReadOnlyList<ChainReport> Chains { get; init; } = [];

    public RunKey Key => new(Fingerprint, Options, Seed);

    /// <summary>When the run first had a cost at or below the target, if it ever did.</summary>
    public double? SecondsTo(decimal target) =>
        Cost > target
            ? null
            : Trace.Where(step => step.Cost <= target).Select(step => step.Seconds).Append(SecondsToBest).Min();

    /// <summary>
    /// Drops each improvement that another follows within 2 % of its time, so that a long run's trace stays short.
    /// </summary>
    public static List<Improvement> Thin(IReadOnlyList<Improvement> trace)
    {
        List<Improvement> kept = [];
        for (int step = trace.Count - 1; step >= 0; step--)
            if (kept.Count == 0 || trace[step].Seconds * 1.02 < kept[^1].Seconds)
                kept.Add(trace[step]);
        kept.Reverse();
        return kept;
    }
}
