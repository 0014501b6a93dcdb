namespace Srflp.App;

/// <summary>What stands for a flag in the app.</summary>
/// <param name="Label">The words on the control.</param>
/// <param name="Id">Its id in the page, which begins with its step. Null if the app has no such control.</param>
/// <param name="Value">The pattern of a value that a click can set, if a message may propose one.</param>
internal sealed record Control(string Label, string? Id = null, string? Value = null)
{
    /// <summary>
    /// The option that it sets, unless that has the flag's name, and what goes before the value there.
    /// </summary>
    public (string Name, string Prefix)? Option { get; init; }
}

/// <summary>The control for each flag that a message may name. A test finds any flag that is missing here.</summary>
internal static class Controls
{
    private const string Quoted = "\"[^\"]*\"";

    // A value that is not quoted ends before the punctuation of its sentence.
    private const string ColumnList = @"""[a-z-]+=[^""]*""|[a-z-]+=[\w=,.:/-]*\w";

    public static readonly Dictionary<string, Control> ByFlag = new()
    {
        ["sheet"] = new("Sheet", "check-sheet", Quoted),
        ["range"] = new("Cells", "check-range", @"[A-Z]+\d+:[A-Z]+\d+"),
        ["columns"] = new("Columns", "check-columns", ColumnList),
        ["flow-column"] = new("Columns", "check-columns", Quoted) { Option = ("columns", "amount=") },
        ["length-column"] = new("Columns", "check-columns", $"{Quoted}|none") { Option = ("columns", "length=") },
        ["format"] = new("Read as", "check-format", string.Join('|', Formats.Input.ReadOptions.Formats)),
        ["decimal"] = new("Decimal mark", "check-decimal", "point|comma"),
        ["flows"] = new("Directions", "check-flows", "pairs|directed"),
        ["weights"] = new("The numbers are", "check-weights", "values|absolute|pattern|distances"),
        ["scale"] = new("Letter values", "check-scale"),
        ["lengths"] = new("Type lengths", "check-lengths"),
        ["rows"] = new("Rows", "hall-rows", "1|2"),
        ["packed"] = new("Two rows without gaps", "hall-rows"),
        ["clearance"] = new("Gap between machines", "hall-clearance", @"\d+(?:\.\d+)?"),
        ["constraints"] = new("Rules", "hall-rules", Quoted),
        ["start"] = new("Today's layout", "hall-today", Quoted),
        ["method"] = new("Method", "solve-method", "auto|exact|memetic"),
        ["seed"] = new("Seed", "solve-seed"),
        ["time-limit"] = new("Time limit", "solve-time-limit"),
        ["iterations"] = new("Iterations", "solve-iterations"),
        ["gap"] = new("Good enough within", "solve-gap"),
        ["move-worth"] = new("Worth of moves", "solve-move-worth"),
        ["flow-unit"] = new("The flows are in", "solve-flow-unit"),
        ["order"] = new("the command “srflp evaluate”"),
        ["certificate"] = new("a certificate"),
    };
}
