using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Workbooks;

namespace Srflp.Tests.Input;

/// <summary>
/// Workbooks that real programs wrote give the cells that LibreOffice exports from them. tests/workbooks/generate.py
/// makes both, and SRFLP_WORKBOOKS names a folder with more of them.
/// </summary>
public class ExportedCellTests
{
    [Fact]
    public void CellsAreThoseThatLibreOfficeExports()
    {
        string folder = Environment.GetEnvironmentVariable("SRFLP_WORKBOOKS")
            ?? Path.Combine(Repository.Root, "tests", "workbooks", "exported");
        string[] workbooks = [.. Directory.GetFiles(folder).Where(path => Path.GetExtension(path) != ".tsv").Order()];
        Assert.NotEmpty(workbooks);
        string[] differences = [.. workbooks.SelectMany(Differences)];
        Assert.True(differences.Length == 0, string.Join('\n', differences));
    }

    private static IEnumerable<string> Differences(string path)
    {
        string name = Path.GetFileName(path);
        string[] exported = File.ReadAllLines(Path.ChangeExtension(path, ".tsv"));
        string[] read = [.. Workbook.Read(name, File.ReadAllBytes(path), []).SelectMany(Lines)];
        if (read.SequenceEqual(exported))
            return [];
        return
        [
            $"{name} differs",
            .. exported.Except(read).Select(line => $"{name}, LibreOffice: {line}"),
            .. read.Except(exported).Select(line => $"{name}, srflp: {line}"),
        ];
    }

    private static IEnumerable<string> Lines(Sheet sheet)
    {
        yield return $"sheet\t{sheet.Name}{(sheet.IsHidden ? "\thidden" : "")}";
        for (int row = 0; row < sheet.Height; row++)
        {
            for (int column = 0; column < sheet.Width; column++)
            {
                if (!sheet[row, column].IsBlank)
                    yield return string.Join('\t', Fields(sheet, row, column));
            }
        }
    }

    private static IEnumerable<string> Fields(Sheet sheet, int row, int column)
    {
        var cell = sheet[row, column];
        yield return $"{Area.Letters(column)}{row + 1}";
        yield return Content(cell);
        if (sheet.IsCovered(row, column))
            yield return "covered";
        else if (sheet.MergeAt(row, column) is { Area: var area })
            yield return $"merged to {Area.Letters(area.Right)}{area.Bottom + 1}";
        if (sheet.UnseenWarnings(new(row, column, row, column)).Any(warning => warning.Contains("filtered out")))
            yield return "hidden";
    }

    private static string Content(Cell cell) =>
        cell switch
        {
            { IsUncomputed: true } => "uncalculated",

            // LibreOffice holds a truth value as a number, and exports a date with whole seconds.
            { Kind: CellKind.Boolean } => cell.Text == "TRUE" ? "number\t1" : "number\t0",
            { IsDate: true } when cell.Text.Contains(' ') => $"date\t{cell.Text.Split('.')[0]}",

            // A text such as 007 is a number to srflp, and keeps its spelling.
            { IsNumber: true, Text: ['0', '0', ..] } => $"text\t{cell.Text}",
            _ => $"{$"{cell.Kind}".ToLowerInvariant()}\t{cell.Text}",
        };
}
