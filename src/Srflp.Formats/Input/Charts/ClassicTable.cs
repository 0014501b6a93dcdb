using Srflp.Formats.Input.Lengths;
using Srflp.Formats.Input.Numeric;
using Srflp.Formats.Input.Readings;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Charts;

/// <summary>
/// The classic format as a spreadsheet saves it: n, n lengths and n x n flows, among titles and notes.
/// </summary>
internal sealed class ClassicTable : TableReading
{
    private readonly int count;
    private readonly List<Address> head;
    private readonly List<Address> lengths;
    private readonly List<Address> flows;
    private readonly bool hasBlanksForZeros;

    private ClassicTable(Sheet sheet, int count, List<Address> cells, int headCount, bool hasBlanksForZeros)
        : base(sheet)
    {
        this.count = count;
        this.hasBlanksForZeros = hasBlanksForZeros;
        head = cells[..headCount];
        lengths = cells[headCount..(headCount + count)];
        flows = cells[(headCount + count)..];
        Area = new(cells[0].Row, cells.Min(cell => cell.Column), cells[^1].Row, cells.Max(cell => cell.Column));
    }

    public override string Format => "classic";

    public override string Form => ClassicReader.Form;

    public override bool HasFlows => flows.Exists(cell => Sheet.NumberAt(cell.Row, cell.Column).Roughly != 0);

    public static ClassicTable? Propose(Sheet sheet)
    {
        if (NumbersOf(sheet) is not [var first, ..] cells)
            return null;
        double size = sheet[first.Row, first.Column].Number.Roughly;
        if (size is not (>= 1 and <= FlowMatrix.MaxCount) || !double.IsInteger(size))
            return null;
        int count = (int)size;
        int headCount = cells.Count(cell => cell.Row == first.Row);
        if (cells.Count == headCount + count + (count * count))
            return new(sheet, count, cells, headCount, hasBlanksForZeros: false);
        return sheet.Separator == ' ' ? null : WithBlanksForZeros(sheet, count, cells, headCount);
    }

    public override void Read(Draft draft, IReadOnlyList<Sheet> sheets)
    {
        var numbers = new SheetNumbers(Sheet, draft);
        if (hasBlanksForZeros)
            draft.Warnings.Add($"{Sheet.File}: the empty cells of the matrix are read as 0");
        draft.AddNumbered(count);
        if (head is [_, var stated])
            draft.StatedValue = ClassicReader.Exactly(numbers.Flow(stated.Row, stated.Column, "the known value"));
        var entries = lengths.Zip(draft.Names.All, (cell, name) =>
            new NamedLength(name, numbers.Length(cell.Row, cell.Column, name), null)
        );
        draft.Lengths = new(Sheet.File, LengthList.InFile, [.. entries]);
        foreach (var (index, cell) in flows.Index())
        {
            var (from, to) = Math.DivRem(index, count);
            if (from != to)
                draft.AddFlow(from, to, numbers.Flow(cell.Row, cell.Column));
        }
    }

    /// <summary>
    /// The filled cells of the rows that hold only numbers, or null if the sheet is some other table.
    /// </summary>
    private static List<Address>? NumbersOf(Sheet sheet)
    {
        List<Address> cells = [];
        int rowsOfWords = 0;
        for (int row = 0; row < sheet.Height; row++)
        {
            var filled = sheet.CellsOf(row).Index().Where(cell => !cell.Item.IsBlank).ToList();
            if (filled is [{ Item.IsText: true }, ..])
            {
                // Text in several cells is the heading or a record of another kind of table.
                rowsOfWords += sheet.Separator != ' ' && filled.Count > 1 ? 1 : 0;
                if (rowsOfWords > 1)
                    return null;
                continue;
            }

            // The first row has n, and perhaps a known value.
            if (filled.Exists(cell => cell.Item.IsText) || (cells.Count == 0 && filled.Count > 2))
                return null;
            cells.AddRange(filled.Select(cell => new Address(row, cell.Index)));
        }
        return cells;
    }

    /// <summary>Blanks may stand for zeros, but then for all of them: else a number is missing.</summary>
    private static ClassicTable? WithBlanksForZeros(Sheet sheet, int count, List<Address> cells, int headCount)
    {
        int firstFlow = headCount + count;
        if (cells.Count <= firstFlow || (long)count * count > InputLimits.Cells)
            return null;
        var (lengthsRow, left) = cells[headCount];
        var square = new Area(lengthsRow + 1, left, lengthsRow + count, left + count - 1);
        bool IsFlow(Address cell) =>
            square.Contains(cell.Row, cell.Column)
            && sheet[cell.Row, cell.Column].Number.Roughly != 0
            && cell.Row - square.Top != cell.Column - left;
        bool hasRowOfLengths = cells[firstFlow - 1] == new Address(lengthsRow, square.Right);
        if (!hasRowOfLengths || !cells.Skip(firstFlow).All(IsFlow) || cells[^1].Row < square.Bottom - 1)
            return null;
        var all =
            from row in Enumerable.Range(square.Top, count)
            from column in Enumerable.Range(left, count)
            select new Address(row, column);
        return new(sheet, count, [.. cells[..firstFlow], .. all], headCount, hasBlanksForZeros: true);
    }

    private readonly record struct Address(int Row, int Column);
}
