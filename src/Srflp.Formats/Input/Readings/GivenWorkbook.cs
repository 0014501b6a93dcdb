using Srflp.Formats.Files;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;
using Srflp.Formats.Input.Workbooks;

namespace Srflp.Formats.Input.Readings;

/// <summary>
/// A workbook that <c>--start</c>, <c>--order</c> or <c>--constraints</c> names, as FILE or as FILE#SHEET. It may be
/// the one that holds the flows, which is then not parsed again.
/// </summary>
/// <param name="Sheets">Those that hold anything, or the one that was named.</param>
/// <param name="FlowSheet">The name of the sheet that the flows were read from, if it is this workbook's.</param>
internal sealed record GivenWorkbook(IReadOnlyList<Sheet> Sheets, string? FlowSheet)
{
    /// <summary>The file in FILE#SHEET. A file that has a # in its own name is left whole.</summary>
    public static string PathIn(string given)
    {
        int mark = given.LastIndexOf('#');
        return mark > 0 && !UserPath.IsFile(given) && UserPath.IsFile(given[..mark]) ? given[..mark] : given;
    }

    /// <summary>The workbook in an open file, or null if the file is no workbook.</summary>
    public static GivenWorkbook? From(Source source, string given, InstanceFile flows, List<string> warnings)
    {
        string path = PathIn(given);
        if (!Workbook.Recognises(source.Head))
            return path == given ? null : throw new SrflpException($"{path} is no workbook, and so has no sheets");
        bool holdsFlows = flows.Sheets is [var first, ..] && UserPath.IsSame(first.File, path);
        var sheets = holdsFlows ? flows.Sheets : Workbook.Read(source.Name, source.ReadAll(), warnings);
        if (path != given)
            return new([SheetNames.Find(sheets, given[(path.Length + 1)..])], FlowSheet: null);
        return new([.. sheets.Where(sheet => sheet.Width > 0)], holdsFlows ? flows.FlowSheet : null);
    }

    public SrflpException WhichSheet(string file, string what)
    {
        if (Sheets.Count == 0)
            return new($"{file} is empty");
        return new(
            $"{file}: nothing tells which of the sheets {SheetNames.List(Sheets)} holds {what}; name it, as in "
                + $"\"{file}#{Sheets[^1].Name}\""
        );
    }
}
