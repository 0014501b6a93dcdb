using Srflp.Formats.Files;
using Srflp.Formats.Output.Picture;

namespace Srflp.Formats.Output.Page;

/// <summary>The fold at the foot of the page: the input, the command and the convergence.</summary>
internal static class HowItWasMade
{
    public static Markup Fold(LayoutReport report, IReadOnlyList<string> command)
    {
        var list = new Markup();
        // The rest of the summary is on the page already.
        var ofRun = Summary.Of(report).Where(fact => fact.Label is "Known" or "Run");
        foreach (var fact in Summary.Of(report.Job).Concat(ofRun))
            list.Line($"<dt>{fact.Label}</dt><dd>{WithGroupedDigits(fact, report.Job.Source.LengthUnit)}</dd>");

        Markup? commandLine = null;
        if (command.Count > 0)
            commandLine = Markup.Of($"""<pre id="command">{ShellWords.ForPosix(command)}</pre>""");
        string note =
            report.Run is { } run && DependsOnTiming(run.Result)
                ? "This run was cut short, so another may end on another layout."
                : "The same input and options give the same layout.";
        return Markup.Of(
            $"""
            <details><summary><h2>How this was made</h2></summary>
            <dl class="facts">{list}</dl>
            {commandLine}
            <p class="note">{note}</p>
            {Convergence.Section(report)}
            </details>
            """
        );
    }

    /// <summary>Every number in the line of the flows is an amount. Elsewhere, one may be a year or a name.</summary>
    private static string WithGroupedDigits(Fact fact, string? unit) =>
        fact.Label == "Flows"
            ? string.Join(' ', fact.Text.Split(' ').Select(Readable.Grouped))
            : Readable.Sentence(fact.Text, unit);

    private static bool DependsOnTiming(SolveResult result)
    {
        bool wasStopped = result.Stop is StopReason.TimeLimit or StopReason.Target or StopReason.Interrupted;
        bool chainWasCutOff = result.Pool is { } pool && pool.Chains.Any(chain => chain.CutOff > 0);
        return wasStopped || chainWasCutOff;
    }
}
