using System.CommandLine;
using Srflp.Experiments.Values;
using Srflp.Formats.Input;
using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Layouts;
using Srflp.Formats.Input.Rules;
using Srflp.Formats.Output;

namespace Srflp.Cli;

/// <summary>The options that say what the problem is: how to read a flow file, and what goes with it.</summary>
internal sealed class InputFlags
{
    public Option<string> Lengths { get; } =
        Flag.Value("--lengths", "FILE", "Lengths by name, where the flow file has none.");

    public Option<string> Constraints { get; } =
        Flag.Value("--constraints", "FILE", "Rules to obey, one a line, such as 'Saw first' or 'hall 60 m'.");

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
                "The flows: a chart, move list, routings, workbook, JSON, Matrix Market or classic file; "
                + "- reads standard input.",
        };

    public void AddTo(Command command) =>
        command.AddAll(
            Lengths,
            Constraints,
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

    public InstanceFile Read(ParseResult parsed, string path) => InstanceReader.Read(path, Options(parsed));

    /// <summary>Reads the rules, and shows the reader's warnings.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="source">The flows.</param>
    /// <param name="lacksStart">Whether to refuse a rule that refers to today's layout.</param>
    public RuleFile ReadRules(ParseResult parsed, InstanceFile source, bool lacksStart)
    {
        if (parsed.GetValue(Constraints) is not { } path)
            return RuleFile.Empty;
        var rules = ConstraintReader.ReadFile(path, source);
        Messages.Warn(rules.Warnings);
        if (lacksStart)
            rules.RefuseIfStartIsNeeded(startOption: "--start");
        return rules;
    }

    /// <summary>Reads the layout of <c>--start</c> or <c>--order</c>, and shows the reader's warnings.</summary>
    public static GivenLayout ReadLayout(string listOrPath, InstanceFile source)
    {
        var layout = OrderReader.Read(listOrPath, source);
        Messages.Warn(layout.Warnings);
        return layout;
    }

    /// <summary>Reads all that the options name, and shows the reader's warnings.</summary>
    public Job ReadJob(ParseResult parsed, string path, bool lacksStart = false)
    {
        var source = Read(parsed, path);
        Messages.Warn(source.Warnings);
        var rules = ReadRules(parsed, source, lacksStart);
        var reading = Options(parsed).Flows;
        List<string> warnings = [];
        var known = Catalogue.Find(
            source.Instance,
            rules.Constraints,
            parsed.GetValue(Values),
            path,
            reading,
            warnings
        );
        Messages.Warn(warnings);
        return new Job(path, source, [], known).WithRules(rules).WithWarnings(warnings);
    }

    /// <summary>The files that these options name, which no output may replace.</summary>
    public string?[] Paths(ParseResult parsed) =>
        [parsed.GetValue(Lengths), parsed.GetValue(Constraints), parsed.GetValue(Values)];
}
