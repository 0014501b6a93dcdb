using Srflp.Formats.Files;
using Srflp.Formats.Input;

namespace Srflp;

/// <summary>
/// How <see cref="Plant.Read(string, PlantOptions)"/> reads a file. Each option is the text of the command's
/// flag of the same name, and messages call it by that flag. Null leaves the choice to the reader.
/// </summary>
public sealed record PlantOptions
{
    /// <summary>Lengths by name, as the path of their file. They replace any that the flow file has.</summary>
    public string? Lengths { get; init; }

    /// <summary>The lengths as a stream, which is left open. <see cref="Lengths"/> is then only its name.</summary>
    public Stream? LengthsContent { get; init; }

    /// <summary>The gap between neighbours: <c>0.8</c> in the unit of the lengths, or as in <c>800mm</c>.</summary>
    public string? Clearance { get; init; }

    /// <summary><c>pairs</c> if a matrix holds each pair once, or <c>directed</c> if two directions add up.</summary>
    public string? Flows { get; init; }

    /// <summary>How the numbers become flows: values, absolute, pattern or distances.</summary>
    public string? Weights { get; init; }

    /// <summary>The form of the file, such as <c>chart</c>, <c>moves</c> or <c>edges</c>.</summary>
    public string? Format { get; init; }

    /// <summary>The sheet that holds the flows, by its name or its number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>The cells that hold the flows and their headings, as in <c>B4:J12</c>.</summary>
    public string? Range { get; init; }

    /// <summary>The roles of columns, as in <c>station=Work centre,amount=E</c>.</summary>
    public string? Columns { get; init; }

    /// <summary>A list's column of amounts, by heading or letter.</summary>
    public string? FlowColumn { get; init; }

    /// <summary>The column of lengths, by heading or letter, or <c>none</c>.</summary>
    public string? LengthColumn { get; init; }

    /// <summary>The flag <c>--decimal</c>: <c>point</c> or <c>comma</c>.</summary>
    public string? DecimalMark { get; init; }

    /// <summary>The values of closeness letters, as in <c>A=10,E=5,I=2,O=1,U=0,X=-10</c>.</summary>
    public string? Scale { get; init; }

    /// <summary>The path of a file of your own known values, to which a saved report shows the gap.</summary>
    public string? Values { get; init; }

    internal ReadOptions ForReader() =>
        new ReadOptions
        {
            Format = Format,
            Sheet = Sheet,
            Range = Range,
            Columns = Columns,
            FlowColumn = FlowColumn,
            LengthColumn = LengthColumn,
            Decimal = DecimalMark,
            Lengths = LengthsContent is null ? Lengths : new InputFile(Lengths ?? "the lengths", LengthsContent),
            Scale = Scale,
        }.WithWords(Clearance, Flows, Weights);
}
