using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Layouts;

/// <summary>Finds the tables on a sheet that may be a layout, with a row or a column for each facility.</summary>
internal static class LayoutTables
{
    /// <summary>The headings stand within so many rows of the top.</summary>
    private const int TitleRows = 20;

    /// <summary>One listing for each table that the sheet may be taken for.</summary>
    public static IEnumerable<Listing> Propose(Sheet sheet, NameTable names, InstanceFile flows, bool isToday)
    {
        var rules = new LayoutRules(names).All;
        var turned = sheet.Height <= TitleRows ? sheet.Turned() : null;
        var onItsSide = turned is null ? [] : Tables(turned, names);
        foreach (var table in Tables(sheet, names).Concat(onItsSide))
        {
            var ways = new Assignment(table, flows.Options).Fill(rules).OrderByDescending(roles => roles.Points);
            var readings = ways.Select(roles => new LayoutReading(roles, names, flows.Instance, isToday)).ToList();
            if (readings is [var best, .. var others])
                yield return best.ToListing(others);
        }
        foreach (var view in turned is null ? [sheet] : new[] { sheet, turned })
        {
            var tops = Enumerable.Range(0, Math.Min(view.Height, TitleRows));
            if (
                tops.Select(top => RowLists.Under(view, top, names)).FirstOrDefault(lists => lists is not null) is
                { } found
            )
                yield return found;
        }
    }

    private static IEnumerable<RecordTable> Tables(Sheet sheet, NameTable names)
    {
        bool HasName(int row) => sheet.CellsOf(row).Any(cell => cell.IsText && names.Find(cell.Text) is not null);
        bool HasOnlyWords(int row) => sheet.RowLength(row) > 0 && !sheet.CellsOf(row).Any(cell => cell.IsNumber);
        if (HasName(0))
        {
            // A facility may be called as a heading is, such as Start.
            bool headsFacilities = sheet.CellsOf(0).Any(cell => cell.Heading.Is(Meaning.Facility));
            bool mayBeHeadings = headsFacilities && HasOnlyWords(0) && sheet.RowLength(0) > 1;
            return RecordTables.Under(sheet, top: -1).Concat(mayBeHeadings ? RecordTables.Under(sheet, top: 0) : []);
        }
        var aboveNames = Enumerable.Range(0, Math.Min(sheet.Height, TitleRows)).TakeWhile(row => !HasName(row));
        return aboveNames
            .Where(row => HasOnlyWords(row) || HasName(row + 1))
            .SelectMany(top => RecordTables.Under(sheet, top));
    }
}
