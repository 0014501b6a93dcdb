using Srflp.Formats.Output.Picture;

namespace Srflp.Formats.Output.Page;

/// <summary>The warnings: at the top of the page if they bear on the cost, and else at its foot.</summary>
internal static class WarningList
{
    // More would push the pictures off the first screen, so the rest are folded.
    private const int MostDoubtsUnfolded = 4;

    public static Markup? Doubts(LayoutReport report)
    {
        var doubts = report.Job.Doubts;
        if (doubts.Count == 0)
            return null;
        var section = Markup.Of($"""<section id="doubts"><h2>Check before you rely on these figures</h2>""");
        section.Add($"{List(doubts.Take(MostDoubtsUnfolded))}");
        if (doubts.Count > MostDoubtsUnfolded)
        {
            section.Add($"<details><summary>and {doubts.Count - MostDoubtsUnfolded} more</summary>");
            section.Add($"{List(doubts.Skip(MostDoubtsUnfolded))}</details>");
        }
        return section.Add($"</section>");
    }

    public static Markup? Others(LayoutReport report)
    {
        string[] warnings = report.OtherWarnings;
        if (warnings.Length == 0)
            return null;
        string heading = report.Job.Doubts.Count == 0 ? "Warnings" : "Other warnings";
        return Markup.Of($"""<section id="warnings"><h2>{heading}</h2>{List(warnings)}</section>""");
    }

    private static Markup List(IEnumerable<string> warnings)
    {
        var list = Markup.Of($"<ul>");
        foreach (string warning in warnings)
            list.Line($"<li>{warning}</li>");
        return list.Add($"</ul>");
    }
}
