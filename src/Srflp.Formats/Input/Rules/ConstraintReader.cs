using Srflp.Formats.Files;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Readings;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Rules;

/// <summary>Reads the rules of <c>--constraints</c>: one a line of text, or one a row of a workbook's sheet.</summary>
internal static class ConstraintReader
{
    public static RuleFile ReadFile(InputFile given, InstanceFile flows)
    {
        var names = new NameTable(flows.Instance.Names);
        var lines = Lines(given, flows, names).Where(line => !line.IsComment).ToList();
        if (NumberedRules.Recognises(lines))
            return new(NumberedRules.Read(lines, names.Count), []);

        List<string> warnings = [];
        var measure = new Measure(flows, warnings);
        var rules = lines.ConvertAll(line => new WordedRule(line, names, measure).Read());
        return new(rules, warnings, measure.AssumedUnit);
    }

    private static IEnumerable<RuleLine> Lines(InputFile given, InstanceFile flows, NameTable names)
    {
        using var source = Source.Open(given.SplitSheet().File);
        string file = source.Name;
        if (GivenWorkbook.From(source, given, flows) is { } workbook)
            return Rows(SheetOfRules(file, workbook), names);
        string[] lines = TextDecoder.Decode(file, source.ReadAll()).Split('\n');
        return lines.Select((line, index) => FromText($"{file}, line {index + 1}", line));
    }

    private static RuleLine FromText(string place, string line) =>
        new(place, NameKey.Tidy(line)) { Cells = [.. line.Split('\t').Select(NameKey.Tidy).Where(cell => cell != "")] };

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
        HashSet<int> notes = [];
        Dictionary<int, string?> units = [];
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
            isAboveRules &= !HallRule.IsAboutTheHall(whole);
            if (isAboveRules)
            {
                units = cells.ToDictionary(cell => cell.Index, cell => cell.Item.Heading.Unit);
                remarks = [.. cells.Where(cell => IsHeadingOfRemarks(cell.Item.Heading)).Select(cell => cell.Index)];
                notes = [.. remarks.Where(column => sheet[row, column].Heading.Is(Meaning.Note))];
                continue;
            }
            var used = cells.FindAll(cell => !remarks.Contains(cell.Index));
            var numbers = used.FindAll(cell => cell.Item.IsNumber);
            string[] words = [.. used.Select(cell => WithUnit(cell.Item))];
            string place = sheet.Place(row, cells[0].Index);
            var rowUnits = numbers
                .Select(cell => units.GetValueOrDefault(cell.Index))
                .OfType<string>()
                .Distinct()
                .ToList();
            if (rowUnits.Count > 1)
                throw new SrflpException(
                    $"{place}: the columns of this rule are in {Phrase.List(rowUnits)}; use one unit"
                );
            yield return new RuleLine(place, string.Join(' ', words))
            {
                Cells = words,
                Note = cells.Where(cell => notes.Contains(cell.Index)).Select(cell => cell.Item.Text).FirstOrDefault(),
                Unit = rowUnits.FirstOrDefault(),
                PointIsDecimal = numbers.Count > 0 && !numbers.Exists(cell => cell.Item.Number.IsAmbiguous),
            };
        }
    }

    /// <summary>A cell's text, with the unit that only its number format shows.</summary>
    private static string WithUnit(Cell cell)
    {
        bool isInFormat = cell.Number.Unit is not null && NumberText.Parse(cell.Text).Unit is null;
        return isInFormat ? $"{cell.Text} {cell.Number.Unit}" : cell.Text;
    }

    private static bool IsHeadingOfRemarks(Heading heading) =>
        heading.Is(Meaning.Note | Meaning.Id) && !heading.Mentions(Meaning.Position | Meaning.Facility);
}
