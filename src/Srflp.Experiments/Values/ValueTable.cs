using System.Globalization;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;
using Srflp.Formats.Input.Workbooks;
using Srflp.Formats.Output;

namespace Srflp.Experiments.Values;

/// <summary>Reads a table of values. Columns are found by their headings, and others are passed over.</summary>
internal sealed class ValueTable
{
    // In the order of Column. Where a table has two headings for one column, the earlier word here wins.
    private static readonly string[][] Headings =
    [
        [
            "value",
            "bestknown",
            "bestknownvalue",
            "bks",
            "optimum",
            "opt",
            "best",
            "cost",
            "objective",
            "knownvalue",
            "known",
        ],
        ["name", "instance", "instancename", "problem"],
        ["file", "path", "filename"],
        ["fingerprint"],
        ["n"],
        ["clearance"],
        ["flows"],
        ["status"],
        ["source"],
        ["constraints"],
    ];

    private readonly Sheet sheet;
    private readonly int[] columns;
    private readonly int top;
    private readonly bool? decimalComma;

    private ValueTable(Sheet sheet, int top, int[] columns)
    {
        (this.sheet, this.top, this.columns) = (sheet, top, columns);
        var numbers = Body.SelectMany(row => new[] { Number(row, Column.Value), Number(row, Column.Clearance) })
            .Where(number => number.IsNumber)
            .ToList();
        decimalComma =
            numbers.Any(number => number.WithComma is null) ? false
            : numbers.Any(number => number.WithPoint is null) ? true
            : sheet.Separator == ';' ? null
            : false;
    }

    private enum Column
    {
        Value,
        Name,
        File,
        Fingerprint,
        N,
        Clearance,
        Flows,
        Status,
        Source,
        Constraints,
    }

    /// <summary>The rows below the heading, but for comments and repeats of the heading.</summary>
    private IEnumerable<int> Body =>
        Enumerable
            .Range(top + 1, sheet.Height - top - 1)
            .Where(row =>
                IsData(sheet, row) && (top < 0 || this[row, Column.Value].Key != this[top, Column.Value].Key)
            );

    private Cell this[int row, Column column] => sheet[row, columns[(int)column]];

    public static List<ValueRow> Read(string path)
    {
        using var source = Source.Open(path);
        string name = source.Name;
        List<Sheet> sheets =
        [
            .. Workbook.Recognises(source.Head)
                ? Workbook.Read(name, source.ReadAll(), [])
                : DelimitedText.Readings(name, TextDecoder.Decode(name, source.ReadAll())),
        ];
        var table = sheets
            .Select(WithHeading)
            .Concat(sheets.Select(WithoutHeading))
            .FirstOrDefault(table => table is not null)
            ?? throw new SrflpException(
                $"{name} is not a table of values: expected a row of headings with \"value\" and one of \"name\", \"file\" and \"fingerprint\""
            );

        if (!table.Body.Any())
            throw new SrflpException($"{name} has headings and no values");

        // A value under constraints says nothing of the instance without them.
        return
        [
            .. table
                .Body.Where(row => table[row, Column.Constraints].IsNothing)
                .Select(row => table.Row(row, path))
                .OfType<ValueRow>(),
        ];
    }

    private static bool IsData(Sheet sheet, int row) =>
        sheet.Row(row).Length > 0 && !sheet[row, 0].Text.StartsWith('#');

    private static ValueTable? WithHeading(Sheet sheet)
    {
        for (int row = 0; row < sheet.Height; row++)
        {
            string[] words =
            [
                .. sheet
                    .Row(row)
                    .Select(cell =>
                        string.Concat(cell.Key.TakeWhile(letter => letter != '(').Where(char.IsLetterOrDigit))
                            .ToLowerInvariant()
                    ),
            ];
            int[] columns =
            [
                .. Headings.Select(names =>
                    names.Select(word => Array.IndexOf(words, word)).FirstOrDefault(column => column >= 0, -1)
                ),
            ];
            if (columns[(int)Column.Value] >= 0 && columns[(int)Column.Name..(int)Column.N].Max() >= 0)
                return new(sheet, row, columns);
        }
        return null;
    }

    /// <summary>A bare list: a name and a value on each line.</summary>
    private static ValueTable? WithoutHeading(Sheet sheet)
    {
        var rows = Enumerable.Range(0, sheet.Height).Where(row => IsData(sheet, row)).ToList();
        return
            rows.Count > 0
            && sheet[rows[0], 0].IsText
            && Plain(sheet[rows[0], 1]).IsNumber
            && rows.All(row => sheet.Row(row).Length == 2)
            ? new(sheet, -1, [1, 0, .. Enumerable.Repeat(-1, Headings.Length - 2)])
            : null;
    }

    // Papers mark an optimum with a star.
    private static NumberText Plain(Cell cell) =>
        cell.Text.EndsWith('*') ? NumberText.Parse(cell.Text[..^1]) : cell.Number;

    private NumberText Number(int row, Column column) => Plain(this[row, column]);

    private string? Text(int row, Column column) => this[row, column] is { IsNothing: false } cell ? cell.Text : null;

    private SrflpException Unexpected(int row, Column column, string expected) =>
        sheet.Unexpected(row, columns[(int)column], expected);

    private ValueRow? Row(int row, string path)
    {
        if (
            top >= 0
            && sheet.Separator is ',' or ' '
            && sheet.Row(row).Length > sheet.Row(top).Length
            && columns[(int)Column.Source] != sheet.Row(top).Length - 1
        )
            throw sheet.Unexpected(
                row,
                sheet.Row(top).Length,
                "no more cells than headings (put quotes around a cell that holds the separator)"
            );
        string? file = Text(row, Column.File)?.Replace('\\', '/'),
            fingerprint = Text(row, Column.Fingerprint)?.ToLowerInvariant();
        if (fingerprint is not null && !Fingerprint.IsWellFormed(fingerprint))
            throw Unexpected(row, Column.Fingerprint, "a fingerprint of 16 hexadecimal digits");
        if ((Text(row, Column.Name) ?? (file is null ? fingerprint : ValueFile.NameOf(file))) is not { } name)
            return null;

        decimal clearance = Exact(row, Column.Clearance, "a clearance") ?? 0;
        if (clearance < 0)
            throw Unexpected(row, Column.Clearance, "a clearance of 0 or more");
        bool isOptimal =
            this[row, Column.Value].Text.EndsWith('*')
            || Text(row, Column.Status)?.ToLowerInvariant() is "optimal" or "optimum" or "opt" or "proved" or "proven";
        var known = Exact(row, Column.Value, "a cost") is { } value
            ? new KnownValue(name, value, isOptimal, SourceOf(row, path))
            : null;
        return new(
            name,
            file is null ? null : Path.Combine(Path.GetDirectoryName(path) ?? "", file),
            fingerprint,
            Count(row),
            clearance,
            Flows(row),
            known
        );
    }

    private string SourceOf(int row, string path)
    {
        int column = columns[(int)Column.Source];
        if (Text(row, Column.Source) is not { } source)
            return Path.GetFileName(path);

        // In the last column, a source may hold the separator.
        return column == sheet.Row(top).Length - 1 && sheet.Separator is ',' or ' '
            ? string.Join(sheet.Separator == ',' ? ", " : " ", sheet.Row(row)[column..].Select(cell => cell.Text))
            : source;
    }

    private int? Count(int row)
    {
        if (IsMissing(row, Column.N))
            return null;
        var number = Number(row, Column.N);
        return
            new[] { number.WithPoint, number.WithComma }
                .Where(count => count is >= 1 and <= int.MaxValue && double.IsInteger(count.Value))
                .Max()
                is { } whole
            ? (int)whole
            : throw Unexpected(row, Column.N, "a number of facilities");
    }

    private FlowReading Flows(int row) =>
        Text(row, Column.Flows)?.ToLowerInvariant() switch
        {
            null or "auto" => FlowReading.Auto,
            "pairs" => FlowReading.Pairs,
            "directed" => FlowReading.Directed,
            _ => throw Unexpected(row, Column.Flows, "pairs or directed"),
        };

    private bool IsMissing(int row, Column column) =>
        Text(row, column)?.ToLowerInvariant() is null or "na" or "n/a" or "#n/a" or "nan" or "null" or "none" or "?";

    private decimal? Exact(int row, Column column, string expected)
    {
        if (IsMissing(row, column))
            return null;
        var number = Number(row, column);
        if (decimalComma is null && number.IsAmbiguous)
            throw Unexpected(
                row,
                column,
                "a number that can be read in only one way (write no thousands separator, or four decimals)"
            );
        if (
            (decimalComma == true ? number.WithComma : number.WithPoint) is not { } value
            || number.Unit == "%"
            || Math.Abs(value) >= 1e18
        )
            throw Unexpected(row, column, expected);

        // A cost can have more digits than a double.
        return ExactNumber.Trim(
            decimalComma != true
            && decimal.TryParse(
                this[row, column].Text.TrimEnd('*'),
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out decimal exact
            )
                ? exact
                : (decimal)value
        );
    }
}
