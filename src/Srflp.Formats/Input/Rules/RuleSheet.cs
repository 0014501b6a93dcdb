using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;
using FilledCell = (int Column, Srflp.Formats.Input.Tables.Cell Cell);

namespace Srflp.Formats.Input.Rules;

/// <summary>
/// The rows of a sheet as lines of rules. A rule may be in one cell or spread over several, as Saw | before | Mill.
/// Titles and headings above the first rule are passed over, and so are columns that are headed as notes or numbers.
/// </summary>
internal sealed class RuleSheet(Sheet sheet, NameTable names)
{
    private Dictionary<int, Heading> headings = [];
    private HashSet<int> remarks = [];

    public IEnumerable<RuleLine> Lines()
    {
        var rows = Enumerable.Range(0, sheet.Height).Where(row => sheet.RowLength(row) > 0).ToList();
        bool isAboveRules = true;
        foreach (var (index, row) in rows.Index())
        {
            var cells = CellsOf(row);
            isAboveRules &= cells.Count == 0 || HoldsHeadings(cells);
            if (cells.Count == 0)
                continue;
            if (isAboveRules)
                TakeHeadings(row, rows[(index + 1)..]);
            else
                yield return LineOf(row, cells);
        }
    }

    /// <summary>A cell's text, with the unit that only its number format shows.</summary>
    private static string WithUnit(Cell cell)
    {
        bool isInFormat = cell.Number.Unit is not null && NumberText.Parse(cell.Text).Unit is null;
        return isInFormat ? $"{cell.Text} {cell.Number.Unit}" : cell.Text;
    }

    private static bool IsOfRemarks(Heading heading) =>
        heading.Is(Meaning.Note | Meaning.Id) && !heading.Mentions(Meaning.Position | Meaning.Facility);

    private static string KeyOf(IEnumerable<FilledCell> cells) =>
        NameKey.Of(string.Join(' ', cells.Select(each => each.Cell.Text)));

    /// <summary>A cell that is merged downwards holds for each of its rows, and one that is merged across counts once.</summary>
    private List<FilledCell> CellsOf(int row)
    {
        bool BeginsCell(int column) => (sheet.MergeAt(row, column)?.Area.Left ?? column) == column;

        var columns = Enumerable.Range(0, sheet.HasMerges ? sheet.Width : sheet.RowLength(row)).Where(BeginsCell);
        return
        [
            .. columns.Select(column => (column, Cell: sheet.Shown(row, column))).Where(each => !each.Cell.IsBlank),
        ];
    }

    private List<FilledCell> WithoutRemarks(List<FilledCell> cells) =>
        cells.FindAll(each => !remarks.Contains(each.Column));

    // A rule may have a remark beside it that reads like a heading, such as "fire rules".
    private bool HoldsHeadings(List<FilledCell> cells)
    {
        const int MostCellsOfRule = 8;
        bool hasHeading = cells.Exists(each =>
            each.Cell.Heading.Mentions(Meaning.Rule) || each.Cell.Heading.Is(Meaning.Facility | Meaning.Note)
        );
        string whole = $" {KeyOf(cells)} ";
        if (!hasHeading || names.All.Any(name => whole.Contains($" {NameKey.Of(name)} ")))
            return false;
        var counts = Enumerable.Range(1, MostCellsOfRule);
        return !counts.Any(count => HallRule.IsAboutTheHall(KeyOf(WithoutRemarks(cells).Take(count))))
            && !HallRule.IsAboutTheHall(KeyOf(cells));
    }

    private void TakeHeadings(int row, List<int> laterRows)
    {
        var columns = Enumerable.Range(0, sheet.Width).Where(column => !sheet.Shown(row, column).IsBlank);
        headings = columns.ToDictionary(column => column, column => sheet.Shown(row, column).Heading);
        remarks = [.. headings.Keys.Where(column => IsOfRemarks(headings[column]))];

        // Under a heading such as "Description" with nothing beside it, the words are the rules themselves.
        if (laterRows.TrueForAll(later => WithoutRemarks(CellsOf(later)).Count == 0))
            remarks.RemoveWhere(IsOfNotes);
    }

    private bool IsOfNotes(int column) => remarks.Contains(column) && headings[column].Is(Meaning.Note);

    private RuleLine LineOf(int row, List<FilledCell> cells)
    {
        var used = WithoutRemarks(cells);
        var numbers = used.FindAll(each => each.Cell.IsNumber);
        var units = numbers.Select(each => headings.GetValueOrDefault(each.Column)?.Unit).OfType<string>();
        string[] words = [.. used.Select(each => WithUnit(each.Cell))];
        return new RuleLine(sheet.Place(row, cells[0].Column), string.Join(' ', words))
        {
            Number = row + 1,
            IsRow = true,
            Cells = words,
            Note = cells.Where(each => IsOfNotes(each.Column)).Select(each => each.Cell.Text).FirstOrDefault(),
            Units = [.. units.Distinct()],
            PointIsDecimal = numbers.Count > 0 && !numbers.Exists(each => each.Cell.Number.IsAmbiguous),
        };
    }
}
