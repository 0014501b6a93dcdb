namespace Srflp;

/// <summary>How <see cref="Report.Save(string, ReportOptions)"/> writes a file.</summary>
public sealed record ReportOptions
{
    /// <summary>The heading of the page and the picture.</summary>
    public string? Title { get; init; }

    /// <summary>What the flows count, such as <c>pallets a year</c>, for the page and the picture.</summary>
    public string? FlowUnit { get; init; }

    /// <summary>Whether a CSV file has a decimal comma, with semicolons between its cells.</summary>
    public bool DecimalComma { get; init; }
}
