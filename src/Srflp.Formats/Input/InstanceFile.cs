namespace Srflp.Formats.Input;

/// <summary>An instance, and what was understood of the file that it came from.</summary>
/// <param name="Instance">The instance.</param>
/// <param name="Form">The form in words, such as "from-to chart".</param>
/// <param name="Place">The sheet and range, where the file has them.</param>
/// <param name="LengthSource">Where the lengths came from, in words.</param>
/// <param name="Warnings">Every guess that was made, and the instance's own notes.</param>
internal sealed record InstanceFile(
    Instance Instance,
    string Form,
    string? Place,
    string LengthSource,
    IReadOnlyList<string> Warnings
)
{
    /// <summary>The unit of length, if a heading gave one.</summary>
    public string? LengthUnit { get; init; }

    /// <summary>The value after n on the first line of a classic file.</summary>
    public decimal? StatedValue { get; init; }
}
