using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Readings;

/// <summary>Finds a sheet of a workbook by what it is called.</summary>
internal static class SheetNames
{
    /// <summary>The sheet that a user named, by its name or its number from 1.</summary>
    public static Sheet Find(IReadOnlyList<Sheet> sheets, string wanted)
    {
        if (new NameTable(sheets.Select(sheet => sheet.Name!)).FindOrNumber(wanted) is { } index)
            return sheets[index];
        throw new SrflpException($"{sheets[0].File} has no sheet {Phrase.Quote(wanted)}, only {List(sheets)}");
    }

    /// <summary>The visible sheets that hold anything, and whose names have this meaning.</summary>
    public static List<Sheet> About(IReadOnlyList<Sheet> sheets, Meaning meaning) =>
        [
            .. sheets.Where(sheet =>
                sheet is { Width: > 0, IsHidden: false } && new Heading(sheet.Name!).Mentions(meaning)
            ),
        ];

    /// <summary>The flag that names a sheet, with a blank after it. Delimited text needs none.</summary>
    public static string Flag(string? sheet) => sheet is null ? "" : $"--sheet {Phrase.Quote(sheet)} ";

    public static string List(IEnumerable<Sheet> sheets) =>
        Phrase.List(sheets.Select(sheet => Phrase.Quote(sheet.Name!)));
}
