namespace Srflp;

/// <summary>
/// Facilities, numbered from 0, with their lengths and the flows between them. Immutable, and safe to share between
/// threads. Whole numbers are taken exactly, and decimals to 15 significant digits or as <see cref="Notes"/> says.
/// </summary>
public sealed class Instance
{
    internal const int MaxCount = 2_000_000;

    internal Instance(
        Problem problem,
        FlowRows? directed,
        Scale scale,
        long clearance,
        IReadOnlyList<string> names,
        List<string> notes
    )
    {
        Problem = problem;
        Directed = directed;
        Scale = scale;
        ClearanceUnits = clearance;
        Names = names;
        Notes = notes.AsReadOnly();
    }

    /// <summary>The number of facilities, from 1 to 2,000,000.</summary>
    public int Count => Problem.Count;

    /// <summary>One name a facility.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>How the flows were read: never <see cref="FlowReading.Auto"/>.</summary>
    public FlowReading Reading => Directed is null ? FlowReading.Pairs : FlowReading.Directed;

    /// <summary>What a user should know of the reading: rounding, or a matrix that is nearly symmetric.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>What the methods see. Code outside the kernel uses the members below instead.</summary>
    internal Problem Problem { get; }

    /// <summary>The flows with both directions together, in units. Each pair stands in both of its rows.</summary>
    internal FlowRows Flows => Problem.Rows;

    /// <summary>The pairs that have a flow.</summary>
    internal long PairCount => Problem.PairCount;

    internal bool HasNegativeFlow => Problem.HasNegativeFlow;

    internal bool HasPositiveFlow => Problem.Totals.Sum() != -2 * Problem.TotalAbsoluteFlow;

    /// <summary>The memory that the instance takes by now.</summary>
    internal long Bytes => Problem.Bytes + (Directed?.Bytes ?? 0);

    /// <summary>The flows by direction, in units, if they are directed.</summary>
    internal FlowRows? Directed { get; }

    internal Scale Scale { get; }

    internal long ClearanceUnits { get; }

    internal decimal Clearance => Scale.Length(ClearanceUnits);

    /// <summary>The flow of all pairs together.</summary>
    internal decimal TotalFlow => Scale.Flow(Problem.Totals.Sum() / 2);

    /// <summary>
    /// An instance from n lengths and an n x n matrix, row by row, for n up to 10,000. The diagonal is ignored.
    /// </summary>
    /// <exception cref="SrflpException">The input is wrong, or past a limit.</exception>
    public static Instance FromMatrix(
        ReadOnlySpan<double> lengths,
        ReadOnlySpan<double> flows,
        InstanceOptions? options = null
    )
    {
        int n = lengths.Length;
        if (flows.Length != (long)n * n)
            throw new SrflpException($"{n} lengths need {n} x {n} flows, and {flows.Length} were given");
        InstanceBuilder.RequireRoomForMatrix(n);
        var builder = WithLengths(lengths);
        for (int a = 0; a < n; a++)
        {
            for (int b = 0; b < n; b++)
            {
                double flow = flows[a * n + b];
                if (flow == (int)flow)
                    builder.SetFlow(a, b, (int)flow);
                else if (double.IsNaN(flow))
                    throw new SrflpException($"the flow in row {a}, column {b} (counted from 0) is NaN");
                else
                    builder.SetFlow(a, b, flow);
            }
        }
        return builder.Build(options);
    }

    /// <summary>
    /// An instance from lengths and a list of directed flows. Repeats add up. It may have 2,000,000 facilities and
    /// 20,000,000 flows, and its memory grows with the flows.
    /// </summary>
    /// <exception cref="SrflpException">The input is wrong, or past a limit.</exception>
    public static Instance FromFlows(
        ReadOnlySpan<double> lengths,
        IEnumerable<Flow> flows,
        InstanceOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(flows);
        if (flows.TryGetNonEnumeratedCount(out int flowCount))
            InstanceBuilder.RequireRoom(lengths.Length, flowCount);
        var builder = WithLengths(lengths);
        foreach (var flow in flows)
            builder.AddFlow(flow.From, flow.To, flow.Amount);
        return builder.Build((options ?? new()) with { Reading = FlowReading.Directed });
    }

    /// <summary>The layout that has the facilities in this order from left to right, with its exact cost.</summary>
    /// <exception cref="SrflpException">The order does not hold each facility once.</exception>
    public Layout Evaluate(IEnumerable<int> order)
    {
        ArgumentNullException.ThrowIfNull(order);
        return Placement.Packed([.. order]).On(this);
    }

    /// <summary>
    /// The layout in which facility i has its left edge at <c>starts[i]</c>, with its exact cost. It is taken as it
    /// stands: <see cref="Layout.Faults"/> names any overlaps.
    /// </summary>
    /// <exception cref="SrflpException">There is not one start a facility, or a start is past a limit.</exception>
    public Layout EvaluatePositions(IEnumerable<decimal> starts)
    {
        ArgumentNullException.ThrowIfNull(starts);
        return Placement.At([.. starts]).On(this);
    }

    /// <summary>The same on two rows, where facility i stands in <c>rows[i]</c>, which is 1 or 2.</summary>
    /// <exception cref="SrflpException">A start or a row is missing or wrong.</exception>
    public Layout EvaluatePositions(IEnumerable<decimal> starts, IEnumerable<int> rows)
    {
        ArgumentNullException.ThrowIfNull(starts);
        ArgumentNullException.ThrowIfNull(rows);
        return Placement.At([.. starts], [.. rows]).On(this);
    }

    /// <summary>A facility's own length, without the clearance.</summary>
    internal decimal Length(int facility) => Scale.Length(Problem.Lengths[facility] - ClearanceUnits);

    /// <summary>A facility's length and the clearance together, in units.</summary>
    internal long WidthUnits(int facility) => Problem.Lengths[facility];

    /// <summary>The flow between two facilities, both directions together.</summary>
    internal decimal PairFlow(int a, int b) => Scale.Flow(Problem.Rows[a, b]);

    /// <summary>The same facilities and flows with another clearance, which may need other units.</summary>
    internal Instance WithClearance(decimal clearance)
    {
        var builder = WithLengths([.. Enumerable.Range(0, Count).Select(facility => (double)Length(facility))]);
        for (int from = 0; from < Count; from++)
        {
            foreach (var link in (Directed ?? Flows).From(from))
            {
                if (Directed is not null || from < link.Other)
                    builder.AddFlow(from, link.Other, (double)Scale.Flow(link.Flow));
            }
        }
        return builder.Build(
            new()
            {
                Names = Names,
                Clearance = (double)clearance,
                Reading = Reading,
            }
        );
    }

    private static InstanceBuilder WithLengths(ReadOnlySpan<double> lengths)
    {
        var builder = new InstanceBuilder(lengths.Length);
        for (int a = 0; a < lengths.Length; a++)
            builder.SetLength(a, lengths[a]);
        return builder;
    }
}
