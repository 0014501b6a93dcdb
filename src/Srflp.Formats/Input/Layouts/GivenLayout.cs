using Srflp.Formats.Input.Columns;

namespace Srflp.Formats.Input.Layouts;

/// <summary>A layout that the user gave, and what was understood of it.</summary>
/// <param name="Order">The facilities from left to right, numbered from 0.</param>
/// <param name="Source">The file and sheet, where it came from a table of the user's own.</param>
/// <param name="Columns">What became of that table's columns.</param>
/// <param name="Warnings">Every guess that was made.</param>
internal sealed record GivenLayout(int[] Order, string? Source, ColumnAccount? Columns, IReadOnlyList<string> Warnings)
{
    /// <summary>Where each facility starts, by its number. Null if the layout is an order alone.</summary>
    public decimal[]? Starts { get; init; }

    /// <summary>The unit of the starts, where the lengths state none.</summary>
    public string? AssumedUnit { get; init; }

    /// <summary>The layout as it stands, or packed from 0 if it has no starts.</summary>
    public Layout On(Instance instance) =>
        Starts is null ? instance.Evaluate(Order) : instance.EvaluatePositions(Starts);

    /// <summary>The options of a run that begins from this layout.</summary>
    public SolveOptions AsStartOf(SolveOptions options) =>
        Starts is null ? options with { Start = Order } : options with { StartPositions = Starts };

    /// <summary>The labelled lines that show how a table was understood. A plain list of names needs none.</summary>
    public IEnumerable<(string Label, string Text)> Lines() =>
        Columns is null ? [] : Columns.Lines().Prepend(("Layout", Source!));
}
