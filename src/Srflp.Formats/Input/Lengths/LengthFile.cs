using Srflp.Formats.Input.Json;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;
using Srflp.Formats.Input.Workbooks;

namespace Srflp.Formats.Input.Lengths;

/// <summary>Reads the file of <c>--lengths</c>: delimited text, a workbook or JSON.</summary>
internal static class LengthFile
{
    public static LengthList Read(string path, Draft draft)
    {
        using var source = Source.Open(path);
        string file = source.Name;
        List<List<Sheet>> readings;
        if (Workbook.Recognises(source.Head))
        {
            readings = [Workbook.Read(file, source.ReadAll(), draft.Warnings)];
        }
        else
        {
            string text = TextDecoder.Decode(file, source.ReadAll(), draft.Warnings);
            if (string.IsNullOrWhiteSpace(text))
                throw new SrflpException($"{file} is empty");
            if (JsonFile.Recognises(text))
                return JsonFacilities.ReadLengths(file, text, draft);
            readings = [.. DelimitedText.Readings(file, text).Select(sheet => new List<Sheet> { sheet })];
        }

        LengthList? First(Func<List<Sheet>, LengthList?> find) =>
            readings.Select(find).FirstOrDefault(list => list is not null);
        return First(sheets => LengthFinder.InOwnFile(sheets, draft, guess: false))
            ?? First(sheets => InOrder(sheets[0], draft) ?? LengthFinder.InOwnFile(sheets, draft, guess: true))
            ?? throw (
                draft.Options.LengthColumn is { } wanted
                    ? LengthFinder.NoSuchColumn(file, wanted)
                    : new SrflpException(
                        $"{file}: expected a column headed Length beside the names of the facilities, {Phrase.List(draft.Names.All.Select(Phrase.Quote), 8)}, and found none; --length-column names another heading"
                    )
            );
    }

    /// <summary>One number a facility and no names, in a single row or column.</summary>
    private static LengthList? InOrder(Sheet sheet, Draft draft)
    {
        var cells = Enumerable
            .Range(0, sheet.Height)
            .SelectMany(row => sheet.Row(row).Select((cell, column) => (Cell: cell, Row: row, Column: column)))
            .Where(at => !at.Cell.IsBlank)
            .ToList();
        if (cells is [var heading, ..] && heading.Cell.Heading.Is(Meaning.Extent))
            cells.RemoveAt(0);
        if (
            cells.Count != draft.Names.Count
            || !cells.All(at => at.Cell.IsNumber)
            || (cells.Any(at => at.Row != cells[0].Row) && cells.Any(at => at.Column != cells[0].Column))
        )
            return null;
        var numbers = new SheetNumbers(sheet, draft);
        return ByPosition(
            sheet.File,
            [.. cells.Zip(draft.Names.All, (at, name) => numbers.Length(at.Row, at.Column, name))],
            draft
        );
    }

    public static LengthList ByPosition(string file, double[] lengths, Draft draft)
    {
        if (draft.Names[0] != "1")
            draft.Warnings.Add(
                $"{file} has no names, so its lengths are given to {Phrase.List(draft.Names.All.Select(Phrase.Quote), 3)} in that order"
            );
        return new(
            file,
            file,
            [.. draft.Names.All.Zip(lengths, (name, length) => new NamedLength(name, length, null))]
        );
    }
}
