using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Readings;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Rules;

/// <summary>Reads the rules of <c>--constraints</c>: one a line of text, or one a row of a workbook's sheet.</summary>
internal static class ConstraintReader
{
    public static IReadOnlyList<Constraint> Read(string given, Instance instance) =>
        Read(given, InstanceFile.Of(instance));

    public static IReadOnlyList<Constraint> Read(string given, InstanceFile flows)
    {
        var names = new NameTable(flows.Instance.Names);
        var lines = Lines(given, flows, names).Where(line => !line.IsComment).ToList();
        if (NumberedRules.Recognises(lines))
            return NumberedRules.Read(lines, names.Count);
        return lines.ConvertAll(line => new WordedRule(line, names).Read());
    }

    private static IEnumerable<RuleLine> Lines(string given, InstanceFile flows, NameTable names)
    {
        using var source = Source.Open(GivenWorkbook.PathIn(given));
        string file = source.Name;
        if (GivenWorkbook.From(source, given, flows, []) is { } workbook)
            return Rows(SheetOfRules(file, workbook), names);
        string[] lines = TextDecoder.Decode(file, source.ReadAll()).Split('\n');
        return lines.Select((line, index) => new RuleLine($"{file}, line {index + 1}", NameKey.Tidy(line)));
    }

    private static Sheet SheetOfRules(string file, GivenWorkbook workbook)
    {
        if (workbook is { Sheets: [var only], FlowSheet: null })
            return only;
        return SheetNames.About(workbook.Sheets, Meaning.Rule) is [var called]
            ? called
            : throw workbook.WhichSheet(file, "the rules");
    }

    /// <summary>
    /// A rule may be in one cell or spread over several, as Saw | before | Mill. Titles and headings above the first
    /// rule are passed over, and so are columns that are headed as notes or numbers.
    /// </summary>
    private static IEnumerable<RuleLine> Rows(Sheet sheet, NameTable names)
    {
        HashSet<int> remarks = [];
        bool isAboveRules = true;
        for (int row = 0; row < sheet.Height; row++)
        {
            var cells = sheet.CellsOf(row).Index().Where(cell => !cell.Item.IsBlank).ToList();
            if (cells.Count == 0)
                continue;
            string whole = NameKey.Of(string.Join(' ', cells.Select(cell => cell.Item.Text)));
            bool hasHeading = cells.Exists(cell =>
                cell.Item.Heading.Mentions(Meaning.Rule) || cell.Item.Heading.Is(Meaning.Facility)
            );
            isAboveRules &= hasHeading && !names.All.Any(name => $" {whole} ".Contains($" {NameKey.Of(name)} "));
            if (isAboveRules)
            {
                remarks = [.. cells.Where(cell => IsHeadingOfRemarks(cell.Item.Heading)).Select(cell => cell.Index)];
                continue;
            }
            var words = cells.Where(cell => !remarks.Contains(cell.Index)).Select(cell => cell.Item.Text);
            yield return new RuleLine(sheet.Place(row, cells[0].Index), string.Join(' ', words));
        }
    }

    private static bool IsHeadingOfRemarks(Heading heading) =>
        heading.Is(Meaning.Note | Meaning.Id) && !heading.Mentions(Meaning.Position | Meaning.Facility);
}
