using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Readings;
using Srflp.Formats.Input.Tables;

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

    /// <summary>The unit of the rules or of a layout, where the lengths state none and are taken to share it.</summary>
    public string? AssumedUnit { get; init; }

    /// <summary>The value after n on the first line of a classic file.</summary>
    public decimal? StatedValue { get; init; }

    /// <summary>The options with which it was read.</summary>
    public ReadOptions Options { get; init; } = new();

    /// <summary>What became of the columns of the table of flows.</summary>
    public ColumnAccount? Columns { get; init; }

    /// <summary>What became of the columns of the table of lengths.</summary>
    public ColumnAccount? LengthColumns { get; init; }

    /// <summary>The sheets, if the file is a workbook. They may hold today's layout and the rules.</summary>
    public IReadOnlyList<Sheet> Sheets { get; init; } = [];

    /// <summary>The name of the sheet that has the flows.</summary>
    public string? FlowSheet { get; init; }

    /// <summary>The cells of the flows, if the file was read as a table.</summary>
    public UsedTable? FlowTable { get; init; }

    /// <summary>The cells of the lengths, if they have a column. They may be in the file of <c>--lengths</c>.</summary>
    public UsedTable? LengthTable { get; init; }

    /// <summary>False if none were found, so that every length is 1.</summary>
    public bool HasLengths { get; init; } = true;

    /// <summary>A column Fixed beside the lengths, with the facilities' names as the instance has them.</summary>
    public FixedColumn? Fixed { get; init; }

    /// <summary>The tables that one of the warnings offers in place of the flows.</summary>
    public OtherTables? OtherTables { get; init; }

    /// <summary>Its path, unless it came from a stream or from a program.</summary>
    public string? Path { get; init; }

    /// <summary>What the file calls the first facilities besides their names.</summary>
    public IReadOnlyList<string> Codes { get; init; } = [];

    /// <summary>All that a rule or a layout may call the facilities.</summary>
    public NameTable NamesAndCodes()
    {
        var names = new NameTable(Instance.Names);
        foreach (var (facility, code) in Codes.Index())
            names.Alias(code, facility);
        return names;
    }

    /// <summary>With the unit that another file's positions have, if the lengths state none.</summary>
    public InstanceFile Assuming(string? unit) =>
        unit is null ? this : this with { LengthUnit = unit, AssumedUnit = unit };

    /// <summary>No longer offers as flows the lists on a sheet of its own that holds a layout or rules.</summary>
    public InstanceFile WithSheetInUse(string sheet)
    {
        if (OtherTables?.Warning is not { } offer)
            return this;
        var rest = OtherTables.Without(sheet);
        var warnings = Warnings.Select(warning => warning == offer ? rest.Warning : warning);
        return this with { OtherTables = rest, Warnings = [.. warnings.OfType<string>()] };
    }

    /// <summary>Stands for an instance that came from no file.</summary>
    public static InstanceFile Of(Instance instance) =>
        new(instance, "numbers from a program", null, "from the program", instance.Notes);
}
