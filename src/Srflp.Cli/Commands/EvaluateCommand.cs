using System.CommandLine;
using Srflp.Formats.Input;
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
        string path = parsed.GetRequiredValue(file),
            given = parsed.GetRequiredValue(order);
        string? other = parsed.GetValue(start);
        var outputs = output.Open(parsed, [path, given, other, .. input.Paths(parsed)]);
        var job = input.ReadJob(parsed, path);
        var report = new LayoutReport(job, Evaluate(given), other is null ? null : Evaluate(other), run: null);
        outputs.Begin(job);
        outputs.Finish(report);
        if (report.Broken.Count == 0)
            return ExitStatus.Success;
        throw new SrflpException(
            $"the order breaks {Figures.Count(report.Broken.Count, "rule")}:\n  {string.Join("\n  ", report.Broken)}",
            Failure.Infeasible
        );

        Layout Evaluate(string listOrPath) => job.Instance.Evaluate(OrderReader.Read(listOrPath, job.Instance));
    }
}
