using Srflp.Formats.Input.Columns;

namespace Srflp.Formats.Input.Lengths;

/// <summary>Lengths by name.</summary>
/// <param name="File">The file that holds them.</param>
/// <param name="Source">Where they are, in words.</param>
/// <param name="Entries">The lengths, which may be of other names than the flows have.</param>
internal sealed record LengthList(string File, string Source, List<NamedLength> Entries)
{
    public const string InFile = "in the file";

    /// <summary>What became of the columns, where the lengths have a table of their own.</summary>
    public ColumnAccount? Columns { get; init; }

    /// <summary>Their cells, if they come from a table.</summary>
    public UsedTable? Table { get; init; }

    public FixedColumn? Fixed { get; init; }
}

internal readonly record struct NamedLength(string Name, double Length, string? Unit);
