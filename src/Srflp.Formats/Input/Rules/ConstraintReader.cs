using Srflp.Formats.Files;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Readings;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Rules;

/// <summary>Reads the rules of <c>--constraints</c>: one a line of text, or one a row of a workbook's sheet.</summary>
internal static class ConstraintReader
{
    /// <exception cref="SrflpException">The file cannot be read, or a line is wrong.</exception>
    public static RuleFile ReadFile(InputFile given, InstanceFile flows) => Read(given, flows, rule => rule.Checked());

    /// <summary>The same, but a line in words that is wrong is kept with its fault.</summary>
    public static RuleFile ReadWithFaults(InputFile given, InstanceFile flows) => Read(given, flows, rule => rule);

    private static RuleFile Read(InputFile given, InstanceFile flows, Func<WrittenRule, WrittenRule> check)
    {
        var names = flows.NamesAndCodes();
        using var source = Source.Open(given.SplitSheet().File);
        var sheet = GivenWorkbook.From(source, given, flows) is { } workbook
            ? SheetOfRules(source.Name, workbook)
            : null;
        var everyLine = sheet is null ? LinesOfText(source) : new RuleSheet(sheet, names).Lines();
        var lines = everyLine.Where(line => !line.IsComment).ToList();

        List<string> warnings = [.. sheet?.UnseenWarnings(new Area(0, 0, sheet.Height - 1, sheet.Width - 1)) ?? []];
        var measure = new Measure(flows, warnings);
        var rules = NumberedRules.Recognises(lines)
            ? NumberedRules.Read(lines, names.Count)
            : lines.ConvertAll(line => check(new WordedRule(line, names, measure).Read()));
        return new(rules, warnings, measure.AssumedUnit) { Sheet = sheet };
    }

    private static IEnumerable<RuleLine> LinesOfText(Source source)
    {
        string[] lines = TextDecoder.Decode(source.Name, source.ReadAll()).Split('\n');
        foreach (var (index, line) in lines.Index())
        {
            yield return new($"{source.Name}, line {index + 1}", NameKey.Tidy(line))
            {
                Number = index + 1,
                Cells = [.. line.Split('\t').Select(NameKey.Tidy).Where(cell => cell != "")],
            };
        }
    }

    private static Sheet SheetOfRules(string file, GivenWorkbook workbook)
    {
        if (workbook is { Sheets: [var only], FlowSheet: null })
            return only;
        return SheetNames.About(workbook.Sheets, Meaning.Rule) is [var called]
            ? called
            : throw workbook.WhichSheet(file, "the rules");
    }
}
