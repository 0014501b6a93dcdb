using System.Runtime.InteropServices;
using System.Text;

namespace Srflp.Formats.Input.Tables;

/// <summary>
/// Makes the cells and rows of one file, and keeps their number within the limit. Cells with the same content are one
/// object, so each text is parsed once.
/// </summary>
internal sealed class CellPool(string file)
{
    // With this many different cells, the file is a large chart or a long list, whose numbers hardly repeat.
    private const int Crowded = 20_000;

    // The first columns may hold names, whose spelling a plain number keeps for sure only if it is a short whole one.
    private const int FirstPlainColumn = 8;
    private const int MostDigitsOfName = 15;
    private const int ShortText = 256;

    // Rows up to this width share blocks of this size.
    private const int WidestSharingRow = 64;
    private const int SharedBlockSize = 4096;

    private readonly Dictionary<string, Cell> texts = new() { [""] = Cell.Blank };
    private readonly Dictionary<double, Cell> numbers = [];
    private CellBlock sharedBlock = new(SharedBlockSize);
    private long count;

    private bool IsCrowded => texts.Count + numbers.Count > Crowded;

    public Cell Text(ReadOnlySpan<char> text)
    {
        var lookup = texts.GetAlternateLookup<ReadOnlySpan<char>>();
        if (!lookup.TryGetValue(text, out var cell))
        {
            string key = text.ToString();
            cell = new(key);
            texts[key] = cell;
        }
        return cell;
    }

    /// <summary>A field of delimited text.</summary>
    public StoredCell Field(ReadOnlySpan<byte> utf8, int column)
    {
        bool mayBePlain = KeepsPlain(column) || (IsCrowded && IsShortWholeNumber(utf8));
        if (mayBePlain && PlainNumber.TryParse(utf8, out var number))
            return new(null, number);
        Span<char> text = utf8.Length <= ShortText ? stackalloc char[utf8.Length] : new char[utf8.Length];
        return new(Text(text[..Encoding.UTF8.GetChars(utf8, text)]));
    }

    /// <summary>A number of a workbook.</summary>
    public StoredCell Number(double value, int column)
    {
        if (KeepsPlain(column))
            return new(null, new(value, default));
        if (!numbers.TryGetValue(value, out var cell))
        {
            cell = new(value);
            numbers[value] = cell;
        }
        return new(cell);
    }

    /// <summary>Takes the cells as a row, and empties the list.</summary>
    public SheetRow Row(List<StoredCell> cells)
    {
        var row = Store(CollectionsMarshal.AsSpan(cells));
        cells.Clear();
        Count(row);
        return row;
    }

    /// <summary>Counts a row against the limit.</summary>
    public void Count(SheetRow row)
    {
        count += Math.Max(1, row.Length);
        if (count > InputLimits.Cells)
            throw TooManyCells(file);
    }

    public static SrflpException TooManyCells(string place) =>
        InputLimits.Exceeded(
            place,
            $"there are more cells than the limit of {InputLimits.Cells:N0}; "
                + "the classic and Matrix Market formats hold larger instances"
        );

    private static bool IsShortWholeNumber(ReadOnlySpan<byte> utf8) =>
        utf8.Length <= MostDigitsOfName && !utf8.ContainsAnyExceptInRange((byte)'0', (byte)'9');

    private bool KeepsPlain(int column) => column >= FirstPlainColumn && IsCrowded;

    private SheetRow Store(ReadOnlySpan<StoredCell> fields)
    {
        if (fields.Length > WidestSharingRow)
            return CellBlock.RowOf(fields);
        if (fields.Length > sharedBlock.Room)
            sharedBlock = new(SharedBlockSize);
        return sharedBlock.AddRow(fields);
    }
}
