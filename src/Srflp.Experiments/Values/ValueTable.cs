using System.Globalization;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;
using Srflp.Formats.Input.Workbooks;
using Srflp.Formats.Output;

namespace Srflp.Experiments.Values;

/// <summary>Reads a table of values. Columns are found by their headings, and others are passed over.</summary>
internal sealed class ValueTable
{
    // Papers mark an optimum with a star.
    private const char OptimumMark = '*';

    private static readonly string[] WordsForOptimal = ["optimal", "optimum", "opt", "proved", "proven"];
    private static readonly string[] WordsForMissing = ["na", "n/a", "#n/a", "nan", "null", "none", "?"];

    private readonly string path;
    private readonly Sheet sheet;
    private readonly ValueColumns columns;
    private readonly DecimalMark decimalMark;

    private ValueTable(string path, Sheet sheet, ValueColumns columns)
    {
        this.path = path;
        this.sheet = sheet;
        this.columns = columns;
        decimalMark = FindDecimalMark();
    }

    private enum DecimalMark
    {
        Point,
        Comma,
        Unknown,
    }

    /// <summary>The rows below the headings, but for comments and repeats of the headings.</summary>
    private IEnumerable<int> Body => DataRows(sheet).Where(row => row > columns.HeadingRow && !RepeatsHeadings(row));

    private int HeadingCount => sheet.Row(columns.HeadingRow).Length;

    /// <summary>Whether the separator is one that people also write inside a cell, without quotes.</summary>
    private bool CellsMaySplit => columns.HasHeadings && sheet.Separator is ',' or ' ';

    private bool SourceIsLast => columns[ValueColumn.Source] == HeadingCount - 1;

    private Cell this[int row, ValueColumn column] => sheet[row, columns[column]];

    public static List<ValueRow> Read(string path)
    {
        using var source = Source.Open(path);
        var table = Find(path, SheetsOf(source));
        if (table is null)
        {
            throw new SrflpException(
                $"{source.Name} is not a table of values: expected a row of headings with \"value\" "
                    + "and one of \"name\", \"file\" and \"fingerprint\""
            );
        }
        if (!table.Body.Any())
            throw new SrflpException($"{source.Name} has headings and no values");

        // A value under constraints says nothing of the instance without them.
        var unconstrained = table.Body.Where(row => table[row, ValueColumn.Constraints].IsNothing);
        return [.. unconstrained.Select(table.ReadRow).OfType<ValueRow>()];
    }

    /// <summary>A workbook's sheets, or a text as each possible separator would split it.</summary>
    private static List<Sheet> SheetsOf(Source source)
    {
        if (Workbook.Recognises(source.Head))
            return [.. Workbook.Read(source.Name, source.ReadAll(), [])];
        return [.. DelimitedText.Readings(source.Name, TextDecoder.Decode(source.Name, source.ReadAll()))];
    }

    private static ValueTable? Find(string path, List<Sheet> sheets)
    {
        foreach (var sheet in sheets)
        {
            if (ValueColumns.FromHeadings(sheet) is { } columns)
                return new ValueTable(path, sheet, columns);
        }
        return sheets.Find(IsBareList) is { } list ? new ValueTable(path, list, ValueColumns.NameAndValue) : null;
    }

    /// <summary>The rows that are neither blank nor a comment.</summary>
    private static IEnumerable<int> DataRows(Sheet sheet) =>
        Enumerable
            .Range(0, sheet.Height)
            .Where(row => sheet.Row(row).Length > 0 && !sheet[row, 0].Text.StartsWith('#'));

    /// <summary>Whether there is a name and a value on each line, and nothing else.</summary>
    private static bool IsBareList(Sheet sheet)
    {
        var rows = DataRows(sheet).ToList();
        if (rows.Count == 0 || rows.Any(row => sheet.Row(row).Length != 2))
            return false;
        return sheet[rows[0], 0].IsText && NumberIn(sheet[rows[0], 1]).IsNumber;
    }

    private static NumberText NumberIn(Cell cell) =>
        cell.Text.EndsWith(OptimumMark) ? NumberText.Parse(cell.Text[..^1]) : cell.Number;

    private static bool IsCount(double? number) => number is >= 1 and <= int.MaxValue && double.IsInteger(number.Value);

    private bool RepeatsHeadings(int row) =>
        columns.HasHeadings && this[row, ValueColumn.Value].Key == this[columns.HeadingRow, ValueColumn.Value].Key;

    /// <summary>One number that can be read in only one way settles the mark for all.</summary>
    private DecimalMark FindDecimalMark()
    {
        var cells = Body.SelectMany(row => new[] { this[row, ValueColumn.Value], this[row, ValueColumn.Clearance] });
        var numbers = cells.Select(NumberIn).Where(number => number.IsNumber).ToList();
        if (numbers.Any(number => number.WithComma is null))
            return DecimalMark.Point;
        if (numbers.Any(number => number.WithPoint is null))
            return DecimalMark.Comma;

        // Semicolons are what spreadsheets write where the comma is the decimal mark.
        return sheet.Separator == ';' ? DecimalMark.Unknown : DecimalMark.Point;
    }

    /// <summary>Null for a row that names no instance.</summary>
    private ValueRow? ReadRow(int row)
    {
        if (CellsMaySplit && !SourceIsLast && sheet.Row(row).Length > HeadingCount)
        {
            const string Expected = "no more cells than headings (put quotes around a cell that holds the separator)";
            throw sheet.Unexpected(row, HeadingCount, Expected);
        }
        string? file = Text(row, ValueColumn.File)?.Replace('\\', '/');
        string? fingerprint = ReadFingerprint(row);
        string? nameOfFile = file is null ? null : ValueFile.NameOf(file);
        string? name = Text(row, ValueColumn.Name) ?? nameOfFile ?? fingerprint;
        if (name is null)
            return null;

        decimal clearance = ReadClearance(row);
        var known = ReadKnownValue(row, name);
        string? fileFromHere = file is null ? null : Path.Combine(Path.GetDirectoryName(path) ?? "", file);
        return new ValueRow(
            name,
            fileFromHere,
            fingerprint,
            ReadCount(row),
            clearance,
            ReadFlows(row),
            ReadFloor(row),
            known
        );
    }

    private string? ReadFingerprint(int row)
    {
        string? fingerprint = LowerCase(row, ValueColumn.Fingerprint);
        if (fingerprint is not null && !Fingerprint.IsWellFormed(fingerprint))
            throw Unexpected(row, ValueColumn.Fingerprint, "a fingerprint of 16 hexadecimal digits");
        return fingerprint;
    }

    private decimal ReadClearance(int row)
    {
        decimal clearance = ReadNumber(row, ValueColumn.Clearance, "a clearance") ?? 0;
        if (clearance < 0)
            throw Unexpected(row, ValueColumn.Clearance, "a clearance of 0 or more");
        return clearance;
    }

    private KnownValue? ReadKnownValue(int row, string name)
    {
        if (ReadNumber(row, ValueColumn.Value, "a cost") is not { } value)
            return null;
        bool hasMark = this[row, ValueColumn.Value].Text.EndsWith(OptimumMark);
        bool hasStatus = WordsForOptimal.Contains(LowerCase(row, ValueColumn.Status));
        return new KnownValue(name, value, hasMark || hasStatus, ReadSource(row));
    }

    private string ReadSource(int row)
    {
        if (Text(row, ValueColumn.Source) is not { } source)
            return Path.GetFileName(path);
        if (!CellsMaySplit || !SourceIsLast)
            return source;

        // In the last column, a source may hold the separator.
        var pieces = sheet.Row(row)[columns[ValueColumn.Source]..].Select(cell => cell.Text);
        return string.Join(sheet.Separator == ',' ? ", " : " ", pieces);
    }

    private int? ReadCount(int row)
    {
        if (IsMissing(row, ValueColumn.Count))
            return null;

        // 1,000 is a thousand facilities, and not one.
        var number = NumberIn(this[row, ValueColumn.Count]);
        double?[] readings = [number.WithPoint, number.WithComma];
        if (readings.Where(IsCount).Max() is not { } count)
            throw Unexpected(row, ValueColumn.Count, "a number of facilities");
        return (int)count;
    }

    private FlowReading ReadFlows(int row) =>
        LowerCase(row, ValueColumn.Flows) switch
        {
            null or "auto" => FlowReading.Auto,
            "pairs" => FlowReading.Pairs,
            "directed" => FlowReading.Directed,
            _ => throw Unexpected(row, ValueColumn.Flows, "pairs or directed"),
        };

    private Floor ReadFloor(int row)
    {
        // Any other number is something else, such as the rows of a matrix.
        if (LowerCase(row, ValueColumn.Rows) != "2")
            return Floor.Row;
        bool isPacked = LowerCase(row, ValueColumn.Packed) switch
        {
            "yes" or "true" or "1" => true,
            null or "no" or "false" or "0" => false,
            _ => throw Unexpected(row, ValueColumn.Packed, "yes or no"),
        };
        return Floor.Of(hasTwoRows: true, isPacked);
    }

    private decimal? ReadNumber(int row, ValueColumn column, string expected)
    {
        if (IsMissing(row, column))
            return null;
        var cell = this[row, column];
        var number = NumberIn(cell);
        if (decimalMark == DecimalMark.Unknown && number.IsAmbiguous)
        {
            const string Unambiguous =
                "a number that can be read in only one way (write no thousands separator, or four decimals)";
            throw Unexpected(row, column, Unambiguous);
        }
        double? reading = decimalMark == DecimalMark.Comma ? number.WithComma : number.WithPoint;
        if (reading is not { } value || number.Unit == "%" || Math.Abs(value) >= (double)ExactNumber.CostLimit)
            throw Unexpected(row, column, expected);
        return ExactNumber.Trim(WithEveryDigit(cell) ?? (decimal)value);
    }

    /// <summary>A plainly written number, which can have more digits than a double.</summary>
    private decimal? WithEveryDigit(Cell cell)
    {
        if (decimalMark == DecimalMark.Comma)
            return null;
        string text = cell.Text.TrimEnd(OptimumMark);
        return decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal exact)
            ? exact
            : null;
    }

    private string? Text(int row, ValueColumn column) =>
        this[row, column] is { IsNothing: false } cell ? cell.Text : null;

    private string? LowerCase(int row, ValueColumn column) => Text(row, column)?.ToLowerInvariant();

    private bool IsMissing(int row, ValueColumn column) =>
        LowerCase(row, column) is not { } word || WordsForMissing.Contains(word);

    private SrflpException Unexpected(int row, ValueColumn column, string expected) =>
        sheet.Unexpected(row, columns[column], expected);
}
