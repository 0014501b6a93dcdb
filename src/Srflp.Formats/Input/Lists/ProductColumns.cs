using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Lists;

/// <summary>
/// Finds numbers about the products of some routings, in another table on the same sheet or on another.
/// </summary>
internal sealed class ProductColumns
{
    private readonly ListReading list;
    private readonly IReadOnlyList<Sheet> sheets;

    public ProductColumns(ListReading list, IReadOnlyList<Sheet> sheets)
    {
        this.list = list;
        this.sheets = sheets;
        var rows = list.Roles[Role.Product] is null ? [] : list.Records.Rows;
        var cells = rows.Select(row => list[row, Role.Product]).Where(cell => !cell.IsNothing);
        Products = new(cells.DistinctBy(cell => cell.Key).Select(cell => cell.Text));
    }

    public NameTable Products { get; }

    /// <summary>The columns with the heading or letter that the user named, or else with one that suits.</summary>
    public IEnumerable<NamedColumn> Find(string? wanted, Func<Heading, bool> suits)
    {
        if (Products.Count == 0)
            return [];
        bool IsHeading(Sheet sheet, int row, int column)
        {
            if (sheet.Name == list.Sheet.Name && list.Area.Contains(row, column))
                return false;
            return wanted is null ? suits(sheet[row, column].Heading) : sheet.IsCalled(row, column, wanted);
        }

        return from sheet in sheets
            let headings = sheet.TextCells().Where(cell => IsHeading(sheet, cell.Row, cell.Column))
            from column in NamedColumn.Under(new(sheet, IsTurned: false), Products, headings)
            where !IsRoutings(column)
            select column;
    }

    /// <summary>Other routings for the same products have volumes too, and are a rival table and no help.</summary>
    private static bool IsRoutings(NamedColumn column) =>
        column.OtherHeadings.Any(heading => heading.Heading.Is(Meaning.Step | Meaning.From | Meaning.Route));
}
