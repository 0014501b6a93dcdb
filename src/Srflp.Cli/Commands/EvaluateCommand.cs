using System.CommandLine;
using Srflp.Formats.Output;

namespace Srflp.Cli;

/// <summary><c>srflp evaluate</c>: the cost of a given layout, and the rules that it breaks.</summary>
internal sealed class EvaluateCommand : Command, IHasExamples
{
    private readonly Argument<string> file = InputFlags.FileArgument();
    private readonly Option<string> order = Flag.Value(
        "--order",
        "A,B,C",
        "The layout from left to right: names, numbers from 1, or a result file."
    );
    private readonly Option<string> start = Flag.Value("--start", "A,B,C", "Another layout, to compare with.");
    private readonly InputFlags input = new();
    private readonly OutputFlags output = new();

    public EvaluateCommand()
        : base("evaluate", "Give the cost of a layout that you have.")
    {
        Arguments.Add(file);
        order.Required = true;
        this.AddAll(order, start);
        output.AddTo(this);
        input.AddTo(this);
        SetAction(Run);
    }

    public IEnumerable<string> Examples =>
        [
            "srflp evaluate plant.xlsx --order Saw,Lathe,Mill,Paint",
            "srflp evaluate plant.xlsx --order layout.csv --constraints rules.txt --output layout.svg",
        ];

    private int Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(file);
        string givenOrder = parsed.GetRequiredValue(order);
        string? givenStart = parsed.GetValue(start);
        var outputs = output.Open(parsed, inputs: [path, givenOrder, givenStart, .. input.Paths(parsed)]);

        var job = input.ReadJob(parsed, path);
        var given = InputFlags.ReadLayout(givenOrder, job.Source);
        var other = givenStart is null ? null : InputFlags.ReadLayout(givenStart, job.Source);
        job = job.WithLayout(given).WithLayout(other);
        var layout = job.Instance.Evaluate(given.Order);
        var before = other is null ? null : job.Instance.Evaluate(other.Order);
        var report = new LayoutReport(job, layout, before, run: null);
        outputs.Begin(job);
        outputs.Finish(report);
        if (report.Broken.Count == 0)
            return ExitStatus.Success;

        string howMany = Figures.Count(report.Broken.Count, "rule");
        string rules = string.Concat(report.Broken.Select(rule => $"\n  {rule}"));
        throw new SrflpException($"the order breaks {howMany}:{rules}", Failure.Infeasible);
    }
}
