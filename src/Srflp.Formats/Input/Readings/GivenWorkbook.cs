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
    /// <summary>The workbook in an open file, or null if the file is no workbook.</summary>
    public static GivenWorkbook? From(Source source, InputFile given, InstanceFile flows)
    {
        var (file, sheetName) = given.SplitSheet();
        if (!Workbook.Recognises(source.Head))
            return sheetName is null
                ? null
                : throw new SrflpException($"{file.Name} is no workbook, and so has no sheets");
        bool isFlowFile =
            flows is { Sheets.Count: > 0, Path: { } path } && file.Path is { } other && UserPath.IsSame(path, other);
        var sheets = isFlowFile ? flows.Sheets : Workbook.Read(source.Name, source.ReadAll(), []);
        if (sheetName is not null)
            return new([SheetNames.Find(sheets, sheetName)], FlowSheet: null);

        // Of a stream, only the name can tell.
        bool holdsFlows = isFlowFile || (flows.Sheets is [var first, ..] && first.File == file.Name);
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
