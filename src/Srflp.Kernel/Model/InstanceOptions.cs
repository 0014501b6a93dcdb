namespace Srflp;

/// <summary>How the two triangles of a flow matrix are read.</summary>
public enum FlowReading
{
    /// <summary>
    /// <see cref="Pairs"/> if the matrix is symmetric or has an empty triangle, else <see cref="Directed"/>.
    /// </summary>
    Auto,

    /// <summary>The matrix holds each pair's flow once, as in the literature.</summary>
    Pairs,

    /// <summary>The two directions add up.</summary>
    Directed,
}

/// <summary>What an instance has besides lengths and flows.</summary>
public sealed record InstanceOptions
{
    /// <summary>One name a facility. The default is "1", "2" and so on.</summary>
    public IReadOnlyList<string>? Names { get; init; }

    /// <summary>The gap between neighbours.</summary>
    public double Clearance { get; init; }

    /// <summary>How to read a matrix. A list of flows is always directed.</summary>
    public FlowReading Reading { get; init; }
}
