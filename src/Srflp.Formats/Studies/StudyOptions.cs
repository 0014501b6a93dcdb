using Srflp.Formats.Input;
using Srflp.Formats.Input.Columns;

namespace Srflp.Formats.Studies;

/// <summary>The options of a study. Each has the name of its flag without the dashes, and that flag's text.</summary>
internal sealed class StudyOptions(IReadOnlyDictionary<string, string> values)
{
    /// <summary>Those that say how the flows are read. Stored studies use these names.</summary>
    public static readonly string[] OfReading =
    [
        "format",
        "sheet",
        "range",
        "columns",
        "decimal",
        "scale",
        "flows",
        "weights",
        "clearance",
    ];

    public static readonly string[] Names =
    [
        .. OfReading,
        "method",
        "seed",
        "time-limit",
        "iterations",
        "gap",
        "move-worth",
        "title",
        "flow-unit",
    ];

    public static StudyOptions None => new(new Dictionary<string, string>());

    public int? MostMoves =>
        (int?)FlagNumbers.Whole("--move-worth", this["move-worth"], 1, InputLimits.MatrixFacilities);

    public string? this[string name] => values.GetValueOrDefault(name);

    public StudyOptions With(string name, string value) =>
        new(new Dictionary<string, string>(values) { [name] = value });

    /// <summary>With a column for one role. Of two for the same role, the later counts.</summary>
    public StudyOptions WithColumn(Role role, string column) =>
        With("columns", $"{this["columns"]},{role.Word()}={column}".TrimStart(','));

    public ReadOptions Reading() =>
        new ReadOptions
        {
            Format = this["format"],
            Sheet = this["sheet"],
            Range = this["range"],
            Columns = this["columns"],
            Decimal = this["decimal"],
            Scale = this["scale"],
        }.WithWords(this["clearance"], this["flows"], this["weights"]);

    /// <summary>The other options, with those that the study has in their place.</summary>
    public SolveOptions Search(SolveOptions others) =>
        others with
        {
            Method = (Method?)ReadingWords.Choice("--method", this["method"], Words.Methods) ?? others.Method,
            Seed = FlagNumbers.Whole("--seed", this["seed"]) ?? others.Seed,
            TimeLimit = FlagNumbers.Seconds("--time-limit", this["time-limit"]) ?? others.TimeLimit,
            Iterations = FlagNumbers.Whole("--iterations", this["iterations"], least: 1) ?? others.Iterations,
            Gap = FlagNumbers.Share("--gap", this["gap"]) ?? others.Gap,
        };
}
