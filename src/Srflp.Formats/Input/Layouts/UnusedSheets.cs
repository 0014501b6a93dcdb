using Srflp.Formats.Input.Readings;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Layouts;

/// <summary>
/// Finds rules and today's layout among the tables that came with the flows, where no flag asks for them.
/// </summary>
internal static class UnusedSheets
{
    // A sheet with so many more lines than there are facilities is a list of something else.
    private const int MostOtherLines = 100;

    /// <param name="flows">The flows, with their workbook and their table of lengths.</param>
    /// <param name="ofRules">The sheets that rules were read from.</param>
    /// <param name="ofLayouts">The sheets that layouts were read from.</param>
    /// <param name="hasToday">Whether the user gave today's layout, from wherever.</param>
    public static IEnumerable<string> Warnings(
        InstanceFile flows,
        IReadOnlyList<Sheet> ofRules,
        IReadOnlyList<Sheet> ofLayouts,
        bool hasToday
    )
    {
        Sheet? ofLengths = flows.LengthTable?.Grid;
        bool IsFree(Sheet sheet) =>
            !sheet.IsHidden
            && flows.FlowTable?.Grid?.IsSameAs(sheet) != true
            && !ofRules.Concat(ofLayouts).Any(sheet.IsSameAs);

        // Whoever took one of several sheets of rules knows of the others.
        bool hasChosenRules = ofRules.Any(used => flows.Sheets.Any(used.IsSameAs));
        var rules = SheetNames
            .About(flows.Sheets, Meaning.Rule)
            .Where(sheet => IsFree(sheet) && ofLengths?.IsSameAs(sheet) != true);
        if (!hasChosenRules && rules.FirstOrDefault() is { } ruleSheet)
            yield return Warning(ruleSheet, "rules", "--constraints");

        if (hasToday || flows.Instance.Count > InputLimits.MatrixFacilities)
            yield break;
        var tables = ofLengths is null ? flows.Sheets : flows.Sheets.Append(ofLengths);
        var layouts = tables.Where(sheet =>
            ofLayouts.Any(sheet.IsSameAs) || (IsFree(sheet) && SeemsLayout(sheet, flows))
        );

        // Beside a sheet that is called Today, another layout is only an idea.
        if (
            layouts.OrderByDescending(OrderReader.IsCalledLayout).FirstOrDefault() is { } layoutSheet
            && IsFree(layoutSheet)
        )
            yield return Warning(layoutSheet, "today's layout", "--start");
    }

    /// <summary>A workbook that comes as a stream is parsed anew each time, so only the names can tell.</summary>
    public static bool IsSameAs(this Sheet sheet, Sheet other) => (sheet.File, sheet.Name) == (other.File, other.Name);

    private static bool SeemsLayout(Sheet sheet, InstanceFile flows)
    {
        try
        {
            int mostLines = flows.Instance.Count + MostOtherLines;
            return sheet.Width > 0
                && Math.Max(sheet.Height, sheet.Width) <= mostLines
                && OrderReader.SeemsLayout(sheet, flows);
        }
        catch (SrflpException)
        {
            // A sheet that nobody asked for refuses nothing.
            return false;
        }
    }

    private static string Warning(Sheet sheet, string what, string flag)
    {
        string subject = sheet.Name is null ? sheet.File : $"{sheet.File}, sheet {Phrase.Quote(sheet.Name)}";
        string argument = sheet.Name is null ? sheet.File : $"{sheet.File}#{sheet.Name}";
        return $"{subject} seems to hold {what}, and is not used as such; {flag} \"{argument}\" takes it";
    }
}
