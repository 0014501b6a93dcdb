using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Workbooks;

/// <summary>Reads the binary .xls workbooks of Excel 2003 and before, through ExcelDataReader.</summary>
internal static class XlsReader
{
    public static List<Sheet> Read(string file, byte[] bytes, List<string> warnings)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            // A protected .xlsx comes in the same container, and this factory tells the two apart.
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            var pool = new CellPool(file);
            var blanks = BlanksOfSheets(file, bytes, reader.ResultsCount, warnings);
            List<Sheet> sheets = [];
            for (bool more = reader.ResultsCount > 0; more; more = reader.NextResult())
                sheets.Add(ReadSheet(file, reader, pool, blanks?[sheets.Count] ?? []));
            if (blanks is not null)
                WarnOfEmptyFormulas(sheets, blanks, warnings);
            return sheets;
        }
        catch (InvalidPasswordException)
        {
            throw Workbook.Protected(file);
        }
    }

    /// <summary>Null, with a warning, where they cannot be found, as in a workbook whose structure is locked.</summary>
    private static List<List<SeemingBlank>>? BlanksOfSheets(string file, byte[] bytes, int count, List<string> warnings)
    {
        if (XlsBlanks.Find(bytes) is { } blanks && blanks.Count == count)
            return blanks;
        warnings.Add(
            $"{file} is an .xls file in which an error such as #REF! may read as an empty cell; "
                + "save it as .xlsx to have them checked"
        );
        return null;
    }

    /// <summary>They cannot be refused: one that was never calculated is stored just like one that gives "".</summary>
    private static void WarnOfEmptyFormulas(List<Sheet> sheets, List<List<SeemingBlank>> blanks, List<string> warnings)
    {
        foreach (var (sheet, blanksOfSheet) in sheets.Zip(blanks))
        {
            if (blanksOfSheet.FindAll(blank => blank.Error is null) is not [var first, .. var others])
                continue;
            string more = others.Count == 0 ? "" : $", like {others.Count:N0} more";
            warnings.Add(
                $"{sheet.Place(first.Row, first.Column)}: this formula has an empty result{more}, and is read as an "
                    + "empty cell; if it was never calculated, open the workbook in a spreadsheet program, have it "
                    + "recalculated, and save it"
            );
        }
    }

    private static Sheet ReadSheet(string file, IExcelDataReader reader, CellPool pool, List<SeemingBlank> blanks)
    {
        var cells = new SheetBuilder(file, reader.Name ?? "", pool);
        Dictionary<string, NumberFormat> formats = [];
        for (int row = 0; reader.Read(); row++)
        {
            if (reader.RowHeight == 0)
                cells.HiddenRows.Add(row);
            for (int column = 0; column < reader.FieldCount; column++)
                cells.Set(row, column, ReadCell(reader, column, pool, formats));
        }
        foreach (var range in reader.MergeCells ?? [])
            cells.Merge(new(range.FromRow, range.FromColumn, range.ToRow, range.ToColumn));
        foreach (var blank in blanks)
        {
            if (blank.Error is { } error)
                cells.Set(blank.Row, blank.Column, new Cell(error, CellKind.Error));
        }
        for (int column = 0; column < reader.FieldCount; column++)
        {
            if (reader.GetColumnWidth(column) == 0)
                cells.HiddenColumns.Add(column);
        }
        return cells.Build(isHidden: reader.VisibleState is "hidden" or "veryhidden");
    }

    private static StoredCell ReadCell(
        IExcelDataReader reader,
        int column,
        CellPool pool,
        Dictionary<string, NumberFormat> formats
    )
    {
        NumberFormat Format()
        {
            string code = reader.GetNumberFormatString(column) ?? "";
            if (!formats.TryGetValue(code, out var format))
            {
                format = NumberFormat.Parse(code);
                formats[code] = format;
            }
            return format;
        }

        return reader.GetValue(column) switch
        {
            null => new(Cell.Blank),
            double number => Format().Apply(number, column, pool),
            int number => Format().Apply(number, column, pool),
            string text => new(Format().Apply(pool.Text(text), pool)),
            DateTime date => new(NumberFormat.DateCell(date)),
            TimeSpan duration => new(new Cell($"{duration}", CellKind.Date)),
            var other => new(pool.Text($"{other}".ToUpperInvariant())),
        };
    }
}
