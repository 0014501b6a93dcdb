using Srflp.Formats.Files;
using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Json;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;
using Srflp.Formats.Input.Workbooks;

namespace Srflp.Formats.Input.Lengths;

/// <summary>Reads the file of <c>--lengths</c>: delimited text, a workbook or JSON.</summary>
internal static class LengthFile
{
    public static LengthList Read(InputFile input, Draft draft)
    {
        using var source = Source.Open(input);
        string file = source.Name;
        if (Workbook.Recognises(source.Head))
            return FromTables(file, [Workbook.Read(file, source.ReadAll(), draft.Warnings)], draft);
        string text = TextDecoder.Decode(file, source.ReadAll(), draft.Warnings);
        if (string.IsNullOrWhiteSpace(text))
            throw new SrflpException($"{file} is empty");
        if (JsonFile.Recognises(text))
            return JsonFacilities.ReadLengths(file, text, draft);
        return FromTables(
            file,
            [.. DelimitedText.Readings(file, text).Select(sheet => new List<Sheet> { sheet })],
            draft
        );
    }

    public static LengthList ByPosition(string file, double[] lengths, Draft draft)
    {
        if (draft.Names[0] != "1")
        {
            string names = Phrase.List(draft.Names.All.Select(Phrase.Quote), 3);
            draft.Warnings.Add($"{file} has no names, so its lengths are given to {names} in that order");
        }
        return new(
            file,
            file,
            [.. draft.Names.All.Zip(lengths, (name, length) => new NamedLength(name, length, null))]
        );
    }

    /// <summary>
    /// Tries every way to cut the file into cells for a heading, before any is guessed from its shape.
    /// </summary>
    private static LengthList FromTables(string file, List<List<Sheet>> ways, Draft draft)
    {
        foreach (var sheets in ways)
        {
            if (LengthFinder.InOwnFile(sheets, draft, guess: false) is { } headed)
                return headed;
        }
        foreach (var sheets in ways)
        {
            if ((InOrder(sheets[0], draft) ?? LengthFinder.InOwnFile(sheets, draft, guess: true)) is { } guessed)
                return guessed;
        }
        if (draft.Options.Choices[Role.Length] is { } wanted)
            throw LengthFinder.NoSuchColumn(file, wanted);
        throw new SrflpException(
            $"{file}: expected a column headed Length beside the names of the facilities, "
                + $"{Phrase.List(draft.Names.All.Select(Phrase.Quote), 8)}, and found none; --columns length=HEADING "
                + "names another heading"
        );
    }

    /// <summary>One number a facility and no names, in a single row or column.</summary>
    private static LengthList? InOrder(Sheet sheet, Draft draft)
    {
        var filled =
            from row in Enumerable.Range(0, sheet.Height)
            from column in Enumerable.Range(0, sheet.RowLength(row))
            where !sheet[row, column].IsBlank
            select (Row: row, Column: column);
        var cells = filled.ToList();
        if (cells is [var first, ..] && sheet[first.Row, first.Column].Heading.Is(Meaning.Extent))
            cells.RemoveAt(0);
        bool areInLine =
            cells.DistinctBy(cell => cell.Row).Count() == 1 || cells.DistinctBy(cell => cell.Column).Count() == 1;
        if (
            cells.Count != draft.Names.Count
            || !areInLine
            || !cells.TrueForAll(cell => sheet.HasNumberAt(cell.Row, cell.Column))
        )
            return null;
        var numbers = new SheetNumbers(sheet, draft);
        var lengths = cells.Zip(draft.Names.All, (cell, name) => numbers.Length(cell.Row, cell.Column, name));
        return ByPosition(sheet.File, [.. lengths], draft);
    }
}
