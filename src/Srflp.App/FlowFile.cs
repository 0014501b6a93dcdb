using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Readings;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Output;
using Srflp.Formats.Studies;

namespace Srflp.App;

/// <summary>
/// The flows of a study as far as they can be read. A file that is refused still has cells to point at.
/// </summary>
internal sealed class FlowFile
{
    private readonly List<string> heard = [];

    public FlowFile(Study study)
    {
        Study = study;
        try
        {
            var job = study.ReadFlows(heard.Add);
            BrowserLimits.RequireRoomFor(job);
            Job = job;
        }
        catch (SrflpException refusal)
        {
            Refusal = refusal;
        }
        Warnings = [.. heard];
        WithoutLengths = Refusal?.Failure == Failure.BadInput ? ReadWithoutLengths() : null;
        Sheets = FindSheets();
    }

    /// <summary>Only its flows, its lengths and its reading options are sure to be the latest.</summary>
    public Study Study { get; }

    public Job? Job { get; }

    public SrflpException? Refusal { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Where only the lengths are at fault, this has the names for which the user can type them.</summary>
    public Job? WithoutLengths { get; }

    /// <summary>A workbook's sheets, the one of delimited text, or none.</summary>
    public IReadOnlyList<Sheet> Sheets { get; }

    public Job RequireJob() => Job ?? throw Refusal!;

    private Job? ReadWithoutLengths()
    {
        var study = Study with { Lengths = null, Options = Study.Options.WithColumn(Role.Length, "none") };
        try
        {
            var job = study.ReadFlows(listener: null);
            BrowserLimits.RequireRoomFor(job);
            return job;
        }
        catch (SrflpException)
        {
            return null;
        }
    }

    private IReadOnlyList<Sheet> FindSheets()
    {
        switch ((Job ?? WithoutLengths)?.Source)
        {
            case { Sheets: [_, ..] sheets }:
                return sheets;
            case { FlowTable.Grid: { } grid }:
                return [grid];
            case { FlowTable: null }:
                return [];
        }
        try
        {
            return Refusal?.Failure == Failure.LimitExceeded ? [] : Grids.Of(Study.Flows);
        }
        catch (SrflpException)
        {
            // The refusal of the flows says what is wrong with the file.
            return [];
        }
    }
}
