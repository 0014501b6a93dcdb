using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Tables;

/// <summary>Reads the sheets of an Excel workbook, with the stored values of its formulas.</summary>
internal static class Workbook
{
    public static bool Recognises(ReadOnlySpan<byte> head) => IsZip(head) || head is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static List<Sheet> Read(string file, byte[] bytes, List<string> warnings)
    {
        try
        {
            var broken = IsZip(bytes) ? WorkbookPackage.Inspect(file, bytes) : [];
            if (!IsZip(bytes))
                warnings.Add(
                    $"{file} is in the old .xls format, where an error such as #REF! may read as an empty cell; save it as .xlsx to have them checked"
                );
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            var pool = new CellPool(file);
            List<Sheet> sheets = [];
            for (bool more = reader.ResultsCount > 0; more; more = reader.NextResult())
                sheets.Add(ReadSheet(file, reader, pool, broken));
            return sheets.Count > 0 ? sheets : throw new SrflpException($"{file} is empty: it has no sheet");
        }
        catch (InvalidPasswordException)
        {
            throw new SrflpException($"{file} is protected by a password: save a copy without one");
        }
        catch (Exception error) when (error is not (SrflpException or OutOfMemoryException))
        {
            // The zip, XML and Excel readers each report damage in exceptions of their own, and in the runtime's.
            throw new SrflpException($"{file} is damaged, or not an Excel workbook: {error.Message}");
        }
    }

    private static bool IsZip(ReadOnlySpan<byte> head) => head is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];

    private static Sheet ReadSheet(
        string file,
        IExcelDataReader reader,
        CellPool pool,
        Dictionary<(string Sheet, int Row, int Column), Cell> broken
    )
    {
        // The library visits every cell of the rectangle, however empty.
        string name = reader.Name ?? "";
        if ((long)reader.RowCount * reader.FieldCount > 4L * InputLimits.Cells)
            throw InputLimits.Exceeded(
                $"{file}, sheet {Phrase.Quote(name)}",
                $"its cells reach to {Area.Letters(reader.FieldCount - 1)}{reader.RowCount}, past the limit of {InputLimits.Cells:N0} cells"
            );
        int width = broken
            .Keys.Where(cell => cell.Sheet == name)
            .Select(cell => cell.Column + 1)
            .Append(reader.FieldCount)
            .Max();
        int height = broken.Keys.Where(cell => cell.Sheet == name).Select(cell => cell.Row + 1).Append(0).Max();
        List<Cell[]> rows = [];
        List<Cell> cells = [];
        for (bool stored = true; (stored = stored && reader.Read()) || rows.Count < height; rows.Add(pool.Row(cells)))
        {
            for (int column = 0; column < width; column++)
            {
                var cell = stored && column < reader.FieldCount ? ReadCell(reader, column, pool) : Cell.Blank;
                cells.Add(
                    cell.IsBlank && height > 0 && broken.TryGetValue((name, rows.Count, column), out var fault)
                        ? fault
                        : cell
                );
            }
        }
        return new(file, name, rows) { IsHidden = reader.VisibleState is "hidden" or "veryhidden" };
    }

    private static Cell ReadCell(IExcelDataReader reader, int column, CellPool pool) =>
        reader.GetValue(column) switch
        {
            double number => pool.Number(number),
            int number => pool.Number(number),
            string text => pool.Text(text),
            DateTime date => pool.Text($"{date:yyyy-MM-dd}"),
            null => Cell.Blank,
            var other => pool.Text($"{other}".ToUpperInvariant()),
        };
}
