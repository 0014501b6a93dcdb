using Srflp.Formats.Files;
using Srflp.Formats.Input.Charts;
using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Text;
using Srflp.Formats.Input.Weighting;

namespace Srflp.Formats.Input;

/// <summary>What the user said about how to read a flow file. Each is named after its flag.</summary>
internal sealed record ReadOptions
{
    public static IReadOnlyList<string> Formats =>
        [
            "classic",
            "chart",
            "moves",
            "routings",
            "closeness",
            "json",
            "mtx",
            "matrix",
            "edges",
            "adjacency",
            "metis",
            "dimacs",
            "gra",
        ];

    /// <summary>One of <see cref="Formats"/>.</summary>
    public string? Format { get; init; }

    /// <summary>A sheet's name, or its number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>The cells that hold the flows with their headings, as in <c>B4:J12</c>.</summary>
    public string? Range { get; init; }

    /// <summary>The roles of columns, as in <c>station=Work centre,amount=E</c>.</summary>
    public string? Columns { get; init; }

    /// <summary>The heading or letter of the column that holds a list's amounts.</summary>
    public string? FlowColumn { get; init; }

    /// <summary>The heading or letter of the column that holds the lengths, or <c>none</c>.</summary>
    public string? LengthColumn { get; init; }

    /// <summary>The decimal mark: <c>point</c> or <c>comma</c>.</summary>
    public string? Decimal { get; init; }

    /// <summary>A file of lengths by name.</summary>
    public InputFile? Lengths { get; init; }

    /// <summary>Closeness values, as in <c>A=10,E=5,I=2,O=1,U=0,X=-10</c>.</summary>
    public string? Scale { get; init; }

    public double Clearance { get; init; }

    /// <summary>Whether the user gave a clearance, be it 0.</summary>
    public bool HasClearance { get; init; }

    /// <summary>The unit of <see cref="Clearance"/>, or null for that of the lengths.</summary>
    public string? ClearanceUnit { get; init; }

    /// <summary>The columns that the options name. <see cref="Checked"/> works them out once.</summary>
    public ColumnChoices Choices
    {
        get => field ?? new(this);
        private init;
    }

    /// <summary>The values of closeness letters. <see cref="Checked"/> works them out once.</summary>
    public ClosenessScale Closeness
    {
        get => field ?? new(Scale);
        private init;
    }

    public FlowReading Flows { get; init; }

    /// <summary>What the numbers mean. Null is <see cref="Weights.Values"/> that the user has not confirmed.</summary>
    public Weights? Weights { get; init; }

    public bool WantsDistances => Weights == Weighting.Weights.Distances;

    /// <summary>The same options with their words in lower case. Unknown words are refused.</summary>
    public ReadOptions Checked() =>
        this with
        {
            Format = OneOf("--format", Format, Formats),
            Decimal = OneOf("--decimal", Decimal, ["point", "comma"]),
            Choices = new(this),
            Closeness = new(Scale),
        };

    private static string? OneOf(string flag, string? word, IReadOnlyList<string> words) =>
        word is null
            ? null
            : words.FirstOrDefault(known => known.Equals(word, StringComparison.OrdinalIgnoreCase))
                ?? throw new SrflpException($"{flag} takes one of {Phrase.List(words)}, and not {Phrase.Quote(word)}");
}
