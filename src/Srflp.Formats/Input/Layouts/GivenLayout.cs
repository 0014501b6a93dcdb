using Srflp.Formats.Input.Columns;

namespace Srflp.Formats.Input.Layouts;

/// <summary>A layout that the user gave, and what was understood of it.</summary>
/// <param name="Placement">Where the facilities stand.</param>
/// <param name="Source">The file and sheet, where it came from a table of the user's own.</param>
/// <param name="Columns">What became of that table's columns.</param>
/// <param name="Warnings">Every guess that was made.</param>
internal sealed record GivenLayout(
    Placement Placement,
    string? Source,
    ColumnAccount? Columns,
    IReadOnlyList<string> Warnings
)
{
    /// <summary>The unit of the starts, where the lengths state none.</summary>
    public string? AssumedUnit { get; init; }

    /// <summary>The options of a run that begins from this layout.</summary>
    public SolveOptions AsStartOf(SolveOptions options) => options.StartingFrom(Placement);

    /// <summary>The labelled lines that show how a table was understood. A plain list of names needs none.</summary>
    public IEnumerable<(string Label, string Text)> Lines() =>
        Columns is null ? [] : Columns.Lines().Prepend(("Layout", Source!));
}
