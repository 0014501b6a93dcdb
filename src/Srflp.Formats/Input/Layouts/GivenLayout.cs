using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Layouts;

/// <summary>A layout that the user gave, and what was understood of it.</summary>
/// <param name="Placement">Where the facilities stand. Only <see cref="On"/> gives it rows.</param>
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

    /// <summary>What messages call it.</summary>
    public required string Name { get; init; }

    /// <summary>Where it stands, if it came from a workbook.</summary>
    public Sheet? Sheet { get; init; }

    /// <summary>The table's column that says who stays, if it has one.</summary>
    public FixedColumn? Fixed { get; init; }

    /// <summary>By facility, 1 or 2, if it says so. A library may learn only later how many rows there are.</summary>
    public IReadOnlyList<int>? Rows { get; init; } = Placement.Rows;

    /// <summary>What is wrong with its column of rows. On one row, such a column means something else.</summary>
    public SrflpException? FaultOfRows { get; init; }

    /// <summary>The warning of which word was taken for which row.</summary>
    public string? GuessOfRows { get; init; }

    private string HintOfColumn =>
        Columns is { Ignored.Count: > 0 }
            ? $"; if a column has the rows, name it with {ColumnChoices.Flag(Role.Row, "HEADING")}"
            : "";

    /// <summary>A layout that came from no table, and so needed no guess.</summary>
    public static GivenLayout Of(Placement placement, string name) =>
        new(placement, Source: null, Columns: null, Warnings: []) { Name = name };

    /// <summary>The layout with as many rows as the floor has, and with a warning if that took a guess.</summary>
    /// <exception cref="SrflpException">It cannot stand on this floor.</exception>
    public GivenLayout On(Floor floor, Instance instance)
    {
        if (!floor.HasTwoRows)
            return OnOneRow();
        return Placement.Rows is null ? OnTwoRows(instance) : this;
    }

    /// <summary>The options of a run that begins from this layout.</summary>
    public SolveOptions AsStartOf(SolveOptions options) => options.StartingFrom(Placement);

    /// <summary>The labelled lines that show how a table was understood. A plain list of names needs none.</summary>
    public IEnumerable<(string Label, string Text)> Lines() =>
        Columns is null ? [] : Columns.Lines().Prepend(("Layout", Source!));

    private GivenLayout OnOneRow()
    {
        if (Rows?.Distinct().Count() > 1)
        {
            string otherwise = Columns is null
                ? ""
                : $"; if its rows mean something else, give {ColumnChoices.Flag(Role.Row, null)}";
            throw new SrflpException($"{Name} has two rows, so add --rows 2 or the rule 'two rows'{otherwise}");
        }
        return Placement.Rows is null
            ? this
            : this with
            {
                Placement = Placement.At(Placement.Starts!, absent: Placement.Absent),
            };
    }

    private GivenLayout OnTwoRows(Instance instance)
    {
        if (FaultOfRows is not null)
            throw FaultOfRows;
        if (Rows is not null)
            return With(
                Placement.At(Placement.Starts ?? PackedStarts(Rows, instance), Rows, Placement.Absent),
                GuessOfRows
            );
        if (Placement.Starts is not { } starts)
        {
            throw new SrflpException(
                $"{Name} does not say in which of the two rows each facility stands: "
                    + $"give each one's row and start, as in a table headed Machine,Row,Start{HintOfColumn}"
            );
        }
        return With(
            Placement.At(starts, [.. starts.Select(_ => 1)], Placement.Absent),
            $"{Name} does not say which row each facility is in, so all of it is taken to be in row 1{HintOfColumn}"
        );
    }

    private GivenLayout With(Placement placement, string? warning) =>
        this with
        {
            Placement = placement,
            Warnings = warning is null ? Warnings : [.. Warnings, warning],
        };

    /// <summary>Each row begins at 0, and has its facilities in their order with the clearance between them.</summary>
    private decimal[] PackedStarts(IReadOnlyList<int> rows, Instance instance)
    {
        decimal[] starts = new decimal[instance.Count];
        foreach (var row in Placement.Order.GroupBy(facility => rows[facility]))
        {
            decimal edge = 0;
            foreach (int facility in row)
            {
                starts[facility] = edge;
                edge += instance.Length(facility) + instance.Clearance;
            }
        }
        return starts;
    }
}
