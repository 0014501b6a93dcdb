using System.CommandLine;
using Srflp.Formats;
using Srflp.Formats.Output;

namespace Srflp.Cli;

/// <summary><c>srflp evaluate</c>: the cost of a given layout, and the rules that it breaks.</summary>
internal sealed class EvaluateCommand : Command, IHasExamples
{
    private readonly Argument<string> file = InputFlags.FileArgument();
    private readonly Option<string> order = Flag.Value(
        "--order",
        "A,B,C",
        "The layout from left to right: names, numbers from 1, a table of starts, or a result. "
            + "Required, unless FILE is a study that has a result."
    );
    private readonly Option<string> start = Flag.Value("--start", "A,B,C", "Today's layout, to compare with.");
    private readonly InputFlags input = new();
    private readonly OutputFlags output = new();

    public EvaluateCommand()
        : base("evaluate", "Give the cost of a layout that you have.")
    {
        Arguments.Add(file);
        this.AddAll(order, start);
        output.AddTo(this);
        input.AddTo(this);
        SetAction(Run);
    }

    public IEnumerable<string> Examples =>
        [
            "srflp evaluate plant.xlsx --order Saw,Lathe,Mill,Paint",
            "srflp evaluate plant.xlsx --order idea.csv --start today.csv --constraints rules.txt",
            "srflp evaluate plant.xlsx --order layout.csv --constraints rules.txt --output layout.svg",
        ];

    private int Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(file);
        string? givenOrder = parsed.GetValue(order);
        string? givenStart = parsed.GetValue(start);
        var study = StudyFlags.Open(path, parsed);
        var idea = (study is null ? givenOrder : study.Result)
            ?? throw UserError.Of("Option '--order' is required.\nTry 'srflp evaluate --help'.");
        var outputs = output.Open(parsed, inputs: [path, givenOrder, givenStart, .. input.Paths(parsed)]);

        var job = study?.Read(input, parsed) ?? input.Read(parsed, path);
        job = job.WithIdea(idea).WithToday(study?.Today ?? givenStart).WithOptions(new());
        var report = study?.Labelled(job.Evaluate()) ?? output.Labelled(job.Evaluate(), parsed);
        Interrupt.Defer();
        outputs.Begin(job);
        outputs.Finish(report);
        if (report.Broken.Count == 0)
            return ExitStatus.Success;

        string subject = $"the {Verdict.Noun(report.Layout)}";
        string faults = string.Concat(report.Broken.Select(fault => $"\n  {fault}"));
        throw UserError.Of($"{subject} {Verdict.Faults(report.Faults)}:{faults}", Failure.Infeasible);
    }
}
