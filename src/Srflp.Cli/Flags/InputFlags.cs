using System.CommandLine;
using Srflp.Experiments.Values;
using Srflp.Formats.Input;
using Srflp.Formats.Input.Columns;
using Srflp.Formats.Output;

namespace Srflp.Cli;

/// <summary>The options that say what the problem is: how to read a flow file, and what goes with it.</summary>
internal sealed class InputFlags
{
    public Option<string> Lengths { get; } =
        Flag.Value("--lengths", "FILE", "Lengths by name. They replace any that the flow file has.");

    public Option<string> Constraints { get; } =
        Flag.Value("--constraints", "FILE", "Rules to obey, one a line, such as 'Saw first' or 'hall 60 m'.");

    public Option<string> Rows { get; } =
        Flag.Value("--rows", "1|2", "With 2, the facilities stand on both sides of an aisle, and may leave gaps.");

    public Option<bool> Packed { get; } =
        Flag.Switch("--packed", "With two rows: both begin at 0, and have no gaps but the clearance.");

    public Option<string> Clearance { get; } =
        Flag.Value("--clearance", "D", "A gap of D between neighbours, in the unit of the lengths or as in 1.2m.");

    public Option<string> Flows { get; } =
        Flag.Value(
            "--flows",
            "pairs|directed",
            "Whether a matrix holds each pair once, or two directions that add up."
        );

    public Option<string> Weights { get; } =
        Flag.Value("--weights", "KIND", "How the numbers become flows: values, absolute, pattern or distances.");

    public Option<string> Format { get; } =
        Flag.Value("--format", "FORM", $"Where the guess is wrong, one of {string.Join(", ", ReadOptions.Formats)}.");

    public Option<string> Sheet { get; } =
        Flag.Value("--sheet", "NAME", "The sheet of a workbook that holds the flows, by name or number.");

    public Option<string> Range { get; } =
        Flag.Value("--range", "B4:J12", "The cells that hold the flows and their headings.");

    public Option<string[]> Columns { get; } =
        new("--columns")
        {
            HelpName = "ROLE=HEADING,...",
            Description = $"Name columns by heading or letter, or none. Roles: {string.Join(", ", Roles.Words)}.",
            Arity = ArgumentArity.OneOrMore,
        };

    public Option<string> FlowColumn { get; } =
        Flag.Value("--flow-column", "NAME", "A list's column of amounts, by heading or letter.");

    public Option<string> LengthColumn { get; } =
        Flag.Value("--length-column", "NAME", "The column of lengths, by heading or letter, or none.");

    public Option<string> DecimalMark { get; } = Flag.Value("--decimal", "point|comma", "The decimal mark.");

    public Option<string> Scale { get; } =
        Flag.Value("--scale", "LIST", "Closeness values. Default: A=10,E=5,I=2,O=1,U=0,X=-10.");

    public Option<string> Values { get; } =
        Flag.Value("--values", "FILE", "Your own known values, to show the gap to.");

    public static Argument<string> FileArgument() =>
        new("FILE")
        {
            Description =
                "The flows: a chart, move list, routings, workbook, JSON, Matrix Market or classic file, "
                + "or a .srflp study of the app; - reads standard input.",
        };

    public void AddTo(Command command) =>
        command.AddAll(
            Lengths,
            Constraints,
            Rows,
            Packed,
            Clearance,
            Flows,
            Weights,
            Format,
            Sheet,
            Range,
            Columns,
            FlowColumn,
            LengthColumn,
            DecimalMark,
            Scale,
            Values
        );

    public ReadOptions Options(ParseResult parsed) =>
        new ReadOptions
        {
            Format = parsed.GetValue(Format),
            Sheet = parsed.GetValue(Sheet),
            Range = parsed.GetValue(Range),
            Columns = parsed.GetValue(Columns) is [_, ..] lists ? string.Join(',', lists) : null,
            FlowColumn = parsed.GetValue(FlowColumn),
            LengthColumn = parsed.GetValue(LengthColumn),
            Decimal = parsed.GetValue(DecimalMark),
            Lengths = parsed.GetValue(Lengths),
            Scale = parsed.GetValue(Scale),
        }.WithWords(parsed.GetValue(Clearance), parsed.GetValue(Flows), parsed.GetValue(Weights));

    /// <summary>Reads all that the options name. The job shows each of its warnings as it arises.</summary>
    public Job Read(ParseResult parsed, string path) =>
        WithRules(Job.Read(path, Options(parsed), Messages.Warn), parsed).WithKnownValue(parsed.GetValue(Values));

    /// <summary>The job with the rules of the file, and on the floor that they and the flags give.</summary>
    public Job WithRules(Job job, ParseResult parsed) =>
        job.WithRules(parsed.GetValue(Constraints)).WithFloor((int?)parsed.Whole(Rows, 1, 2), parsed.GetValue(Packed));

    /// <summary>The files that these options name, which no output may replace.</summary>
    public string?[] Paths(ParseResult parsed) =>
        [parsed.GetValue(Lengths), parsed.GetValue(Constraints), parsed.GetValue(Values)];
}
