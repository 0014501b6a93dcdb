using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Workbooks;

/// <summary>Reads the binary .xls workbooks of Excel 2003 and before, through ExcelDataReader.</summary>
internal sealed class XlsReader(IExcelDataReader reader, WorkbookBuilder workbook, int daysLater)
{
    private const int MostRows = 65_536;
    private const int MostColumns = 256;

    private readonly Dictionary<string, NumberFormat> formats = [];

    public static void Read(byte[] bytes, WorkbookBuilder workbook)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

        // The library would believe any size, and take that much memory.
        _ = CompoundFile.SectorSizeOf(bytes);
        try
        {
            // A protected .xlsx comes in the same container, and this factory tells the two apart.
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            var records = RecordsOf(bytes, reader.ResultsCount, workbook);
            var sheets = new XlsReader(reader, workbook, records?.DaysLater ?? 0);
            for (int sheet = 0; sheet < reader.ResultsCount; sheet++)
            {
                sheets.ReadSheet(records?.Sheets[sheet] ?? new());
                reader.NextResult();
            }
        }
        catch (InvalidPasswordException)
        {
            throw Workbook.Protected(workbook.File);
        }
    }

    /// <summary>Null, with a warning, where they cannot be found, as in a workbook whose structure is locked.</summary>
    private static XlsRecords? RecordsOf(byte[] bytes, int sheetCount, WorkbookBuilder workbook)
    {
        if (XlsRecords.Find(bytes) is { } records && records.Sheets.Count == sheetCount)
            return records;
        workbook.Warnings.Add(
            $"{workbook.File} is an .xls file in which an error such as #REF! may read as an empty cell; "
                + "save it as .xlsx to have them checked"
        );
        return null;
    }

    private void ReadSheet(XlsSheetNotes notes)
    {
        if (reader.FieldCount > MostColumns || reader.RowCount > MostRows)
            throw new InvalidDataException($"sheet {Phrase.Quote(reader.Name)} has a cell outside the largest sheet");
        var cells = workbook.AddSheet(reader.Name ?? "", isHidden: reader.VisibleState is "hidden" or "veryhidden");
        for (int row = 0; reader.Read(); row++)
        {
            if (reader.RowHeight == 0)
                cells.HiddenRows.Add(row);
            for (int column = 0; column < reader.FieldCount; column++)
            {
                if (reader.GetValue(column) is { } value)
                    cells.Set(row, column, CellOf(value, column));
            }
        }
        for (int column = 0; column < reader.FieldCount; column++)
        {
            if (reader.GetColumnWidth(column) == 0)
                cells.HiddenColumns.Add(column);
        }
        foreach (var range in reader.MergeCells ?? [])
            cells.Merge(new(range.FromRow, range.FromColumn, range.ToRow, range.ToColumn));
        foreach (var (row, column, error) in notes.Errors)
            cells.Set(row, column, new Cell(error, CellKind.Error));

        // The text of a formula is not stored, only its compiled form.
        foreach (var (row, column, result) in notes.Formulas)
            cells.Formulas.Add(new(row, column, row, column), "…", result);
        cells.Formulas.AwaitCalculation = notes.AwaitsCalculation;
        workbook.IsCalculatedByHand |= notes.IsCalculatedByHand;
        WarnOfEmptyFormulas(cells.Name, notes.EmptyFormulas);
    }

    /// <summary>They cannot be refused: one that was never calculated is stored just like one that gives "".</summary>
    private void WarnOfEmptyFormulas(string sheet, List<(int Row, int Column)> formulas)
    {
        if (formulas is not [var (row, column), ..])
            return;
        string more = formulas.Count == 1 ? "" : $", like {formulas.Count - 1:N0} more";
        workbook.Warnings.Add(
            $"{workbook.File}, sheet {Phrase.Quote(sheet)}, cell {Area.Letters(column)}{row + 1}: this formula has an "
                + $"empty result{more}, and is read as an empty cell; if it was never calculated, open the workbook in "
                + "a spreadsheet program, have it recalculated, and save it"
        );
    }

    private StoredCell CellOf(object value, int column)
    {
        StoredCell Number(double number) => FormatOf(column).Apply(number, column, workbook.Pool, daysLater);
        return value switch
        {
            double number => Number(number),
            int number => Number(number),
            DateTime date => Number(StoredDays(date)),
            TimeSpan duration => Number(duration.TotalDays),
            string text => new(FormatOf(column).Apply(workbook.Pool.Text(text), workbook.Pool)),
            var other => new(workbook.Pool.Text($"{other}".ToUpperInvariant())),
        };
    }

    /// <summary>
    /// The number that ExcelDataReader has made a date of. It moves those before March 1900 by a day.
    /// </summary>
    private double StoredDays(DateTime date)
    {
        const int FirstOfMarch1900 = 61;
        double days = date.ToOADate();
        return daysLater == 0 && days is >= 1 and < FirstOfMarch1900 ? days - 1 : days - daysLater;
    }

    private NumberFormat FormatOf(int column)
    {
        string code = reader.GetNumberFormatString(column) ?? "";
        if (!formats.TryGetValue(code, out var format))
        {
            format = NumberFormat.Parse(code);
            formats[code] = format;
        }
        return format;
    }
}
