using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Workbooks;

/// <summary>Reads an OpenDocument spreadsheet: its sheets, and where their runs of equal cells lie.</summary>
internal sealed class OdsReader
{
    public const string ContentPart = "content.xml";

    private const string ManifestPart = "META-INF/manifest.xml";
    private const string StylesPart = "styles.xml";

    // A few equal cells side by side are found in any table.
    private const int LongRun = 32;

    private readonly WorkbookBuilder workbook;
    private readonly XmlPart xml;
    private readonly OdsStyles styles;
    private readonly OdsCellReader cellReader;

    // The cell style of each column of the present sheet, for the cells that name none.
    private readonly List<string?> columnStyles = [];
    private long repeatedCells;

    private OdsReader(WorkbookBuilder workbook, XmlPart xml, OdsStyles styles)
    {
        this.workbook = workbook;
        this.xml = xml;
        this.styles = styles;
        cellReader = new(xml, workbook.Pool);
    }

    public static void Read(Package package, WorkbookBuilder workbook)
    {
        if (IsEncrypted(package))
            throw Workbook.Protected(package.File);
        var styles = SharedStyles(package);
        using var xml = package.Open(ContentPart);
        new OdsReader(workbook, xml, styles).ReadSheets();
    }

    private static bool IsEncrypted(Package package)
    {
        if (!package.Has(ManifestPart))
            return false;
        using var manifest = package.Open(ManifestPart);
        while (manifest.NextElement())
        {
            if (manifest.Name == "encryption-data")
                return true;
        }
        return false;
    }

    private static OdsStyles SharedStyles(Package package)
    {
        var styles = new OdsStyles();
        if (!package.Has(StylesPart))
            return styles;
        using var xml = package.Open(StylesPart);
        while (xml.NextElement())
            styles.Read(xml);
        return styles;
    }

    private void ReadSheets()
    {
        while (xml.NextElement())
        {
            if (xml.Name is "tracked-changes" or "dde-links")
                xml.Skip();
            else if (xml.Name == "null-date")
                ReadDayZero();
            else if (xml.Name == "table")
                ReadSheet();
            else
                styles.Read(xml);
        }
    }

    private void ReadDayZero()
    {
        if (Moment.Of(new Cell(xml.Prefixed("date-value") ?? "", CellKind.Date)) is { } day)
            cellReader.DaysLater = (day - Moment.DayZero).Days;
    }

    private void ReadSheet()
    {
        var cells = workbook.AddSheet(xml.Prefixed("name") ?? "", styles.HidesSheet(xml.Prefixed("style-name")));

        // The format has no flag for this, so each 0 that shows no text is in doubt.
        cells.Formulas.AwaitCalculation = true;
        columnStyles.Clear();
        int row = 0;
        var table = xml.Enter();
        while (xml.NextElementIn(table))
        {
            if (xml.Name == "table-column")
                ReadColumns(cells);
            else if (xml.Name == "table-row")
                row = ReadRows(cells, row);
            else if (xml.Name == "shapes")
                xml.Skip();
        }
    }

    /// <summary>Reads a run of equal columns.</summary>
    private void ReadColumns(SheetBuilder cells)
    {
        int first = columnStyles.Count;
        int count = RunEnd(first, "number-columns-repeated", SheetBuilder.MostColumns) - first;
        columnStyles.AddRange(Enumerable.Repeat(xml.Prefixed("default-cell-style-name"), count));
        if (IsHidden())
            cells.HiddenColumns.UnionWith(Enumerable.Range(first, count));
    }

    /// <summary>Reads a run of equal rows, and returns the row after it.</summary>
    private int ReadRows(SheetBuilder cells, int first)
    {
        int end = RunEnd(first, "number-rows-repeated", SheetBuilder.MostRows);
        bool isHidden = IsHidden();
        var runs = ReadRuns(cells, first);
        foreach (var run in runs)
            CountRepeats(cells, run, first, rows: end - first);
        for (int row = first; row < end && runs.Count > 0; row++)
        {
            if (isHidden)
                cells.HiddenRows.Add(row);
            foreach (var run in runs)
                Place(cells, run, row);
        }
        return end;
    }

    /// <summary>The runs of a row that hold anything.</summary>
    private List<Run> ReadRuns(SheetBuilder cells, int row)
    {
        List<Run> runs = [];
        string? rowStyle = xml.Prefixed("default-cell-style-name");
        int first = 0;
        var scope = xml.Enter();
        while (xml.NextElementIn(scope))
        {
            if (xml.Name is not ("table-cell" or "covered-table-cell"))
                continue;
            int end = RunEnd(first, "number-columns-repeated", SheetBuilder.MostColumns);
            int height = RunEnd(0, "number-rows-spanned", SheetBuilder.MostRows);
            int width = RunEnd(0, "number-columns-spanned", SheetBuilder.MostColumns);
            string? style = xml.Prefixed("style-name") ?? rowStyle;
            var content = cellReader.Read();
            if (content.IsEmpty)
                cells.Merge(new(row, first, row + height - 1, first + width - 1));
            while (first < end && !content.IsEmpty)
            {
                // Equal cells differ in their unit where their columns do.
                int alikeEnd = style is null ? EndOfColumnStyle(first, end) : end;
                var format = styles.FormatOf(style ?? columnStyles.ElementAtOrDefault(first));
                runs.Add(new(first, alikeEnd, height, width, content, cellReader.ToCell(content, format, first)));
                first = alikeEnd;
            }
            first = end;
        }
        return runs;
    }

    private int EndOfColumnStyle(int first, int end)
    {
        string? style = columnStyles.ElementAtOrDefault(first);
        int column = first + 1;
        while (column < end && columnStyles.ElementAtOrDefault(column) == style)
            column++;
        return column;
    }

    private static void Place(SheetBuilder cells, Run run, int row)
    {
        for (int column = run.First; column < run.End; column++)
        {
            cells.Set(row, column, run.Cell);
            cells.Merge(new(row, column, row + run.Height - 1, column + run.Width - 1));
            if (run.Content.Formula is { } formula)
                cells.Formulas.Add(new(row, column, row, column), formula, run.Content.Result);
        }
    }

    /// <summary>
    /// A few bytes can fill a whole sheet, which would take long to search for a table. Only what a large chart has
    /// is not counted: runs of zeros or dashes along one row.
    /// </summary>
    private void CountRepeats(SheetBuilder cells, Run run, int row, int rows)
    {
        int columns = run.End - run.First;
        if (rows == 1 && columns < LongRun)
            return;
        var cell = run.Cell.Cell ?? new(run.Cell.Number);
        bool isNoFlow = cell.IsNothing || cell is { IsNumber: true, Number.Roughly: 0 };
        bool isPlain = isNoFlow && run is { Height: 1, Width: 1, Content.Formula: null };
        repeatedCells += (rows - 1L) * columns + (isPlain ? 0 : columns - 1);
        if (repeatedCells > InputLimits.RepeatedCells)
        {
            var area = new Area(row, run.First, row + rows - 1, run.End - 1);
            throw InputLimits.Exceeded(
                $"{workbook.File}, sheet {Phrase.Quote(cells.Name)}, cells {area}",
                $"these are all the same, and pass the limit of {InputLimits.RepeatedCells:N0} repeated cells; "
                    + "clear those that are not part of a table"
            );
        }
    }

    /// <summary>Where a run ends. It may pass the largest sheet by one, so that content there is refused.</summary>
    private int RunEnd(int first, string attribute, int most)
    {
        long count = Math.Max(1, XmlPart.Whole(xml.Prefixed(attribute)) ?? 1);
        return (int)Math.Min(first + count, most + 1);
    }

    private bool IsHidden() => xml.Prefixed("visibility") is "collapse" or "filter";

    /// <summary>Equal cells side by side, each of which is merged over so many rows and columns.</summary>
    private readonly record struct Run(int First, int End, int Height, int Width, OdsContent Content, StoredCell Cell);
}
