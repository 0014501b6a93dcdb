namespace Srflp.Experiments.Records;

/// <summary>A cost or a lower bound, and when a run first had it.</summary>
internal readonly record struct Improvement(double Seconds, decimal Value);

/// <summary>What makes two runs the same run.</summary>
internal readonly record struct RunKey(string Fingerprint, RunOptions Options, long Seed);

/// <summary>One finished run: a line of a record file. docs/tables-and-records.md describes the fields.</summary>
internal sealed record RunRecord
{
    // A thinned trace gives each time late by at most this factor.
    private const double TraceResolution = 1.02;

    public required string Instance { get; init; }

    public string File { get; init; } = "";

    public required string Fingerprint { get; init; }

    public required RunOptions Options { get; init; }

    public required long Seed { get; init; }

    public required decimal Cost { get; init; }

    public required Placement Placement { get; init; }

    /// <summary>The number of facilities.</summary>
    public int Count => Placement.Order.Count;

    public bool IsOptimal { get; init; }

    /// <summary>What the run proved that every layout costs at least, if it proved anything.</summary>
    public decimal? LowerBound { get; init; }

    /// <summary>The share of the cost that lies above the lower bound.</summary>
    public double? Gap => ProvedGap.Share(Cost, LowerBound);

    public string Stop { get; init; } = "";

    public string Method { get; init; } = "";

    public long Iterations { get; init; }

    public double Seconds { get; init; }

    public double SecondsToBest { get; init; }

    public long Threads { get; init; }

    public string Simd { get; init; } = "";

    public string Version { get; init; } = "";

    public string Processor { get; init; } = "";

    /// <summary>How the cost fell.</summary>
    public IReadOnlyList<Improvement> Trace { get; init; } = [];

    /// <summary>How the lower bound rose.</summary>
    public IReadOnlyList<Improvement> BoundTrace { get; init; } = [];

    /// <summary>For <c>els</c>, how each chain did.</summary>
    public IReadOnlyList<ChainReport> Chains { get; init; } = [];

    public RunKey Key => new(Fingerprint, Options, Seed);

    /// <summary>When the run first had a cost at or below the target, if it ever did.</summary>
    public double? SecondsTo(decimal target)
    {
        if (Cost > target)
            return null;
        var times = Trace.Where(step => step.Value <= target).Select(step => step.Seconds);
        return times.Append(SecondsToBest).Min();
    }

    /// <summary>
    /// Drops each improvement that another follows within 2 % of its time, so that a long run's trace stays short.
    /// </summary>
    public static List<Improvement> Thin(IReadOnlyList<Improvement> trace)
    {
        List<Improvement> kept = [];
        foreach (var step in trace.Reverse())
        {
            bool isFollowedSoon = kept.Count > 0 && kept[^1].Seconds <= step.Seconds * TraceResolution;
            if (!isFollowedSoon)
                kept.Add(step);
        }
        kept.Reverse();
        return kept;
    }
}
