using System.Runtime.CompilerServices;
using Srflp.Formats.Files;
using Srflp.Formats.Input.Readings;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;
using Srflp.Formats.Input.Workbooks;

namespace Srflp.Formats.Input;

/// <summary>Tells a flow file's form from its content, and hands it to that form's reader.</summary>
internal static class InstanceReader
{
    private const int ManyFlows = 4_000_000;
    private const int ManyFacilities = 100_000;

    public static InstanceFile Read(InputFile input, ReadOptions options)
    {
        using var source = Source.Open(input);
        var file = ReadAndBuild(source, options.Checked());
        ReleaseMemoryAfter(file.Instance.Count);
        return file with { Path = input.Path };
    }

    /// <summary>
    /// Gives back what the reading of a long row has left behind. A search takes its memory from outside the heap, so
    /// nothing else would start the collector.
    /// </summary>
    public static void ReleaseMemoryAfter(int facilities)
    {
        if (facilities > ManyFacilities)
            ReleaseMemory();
    }

    private static void ReleaseMemory() =>
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

    // It has its own frame, so that no reference to the draft is left afterwards.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static InstanceFile ReadAndBuild(Source source, ReadOptions options)
    {
        var draft = Workbook.Recognises(source.Head) ? ReadWorkbook(source, options) : ReadText(source, options);

        // The text and cells of a large table are dead by now. Left to itself, the collector would keep them while the
        // matrices are built.
        if (draft.Flows.Count > ManyFlows)
            ReleaseMemory();
        return draft.Finish();
    }

    private static Draft ReadWorkbook(Source source, ReadOptions options)
    {
        var draft = new Draft(source.Name, options);
        TableReader.Read(Workbook.Read(source.Name, source.ReadAll(), draft.Warnings), draft);
        return draft;
    }

    private static Draft ReadText(Source source, ReadOptions options)
    {
        if (source.IsAllInHead && source.Head.Trim(" \t\r\n,;"u8).IsEmpty)
            throw new SrflpException($"{source.Name} is empty");
        var draft = FileForms.TryRead(source, options, readAsTable: () => TryReadTable(source, options, guess: false))
            ?? TryReadTable(source, options, guess: true)
            ?? throw TableReader.NothingFound(DelimitedText.Readings(source, null).First(), options);
        if (options.Sheet is not null)
            draft.Warnings.Insert(0, $"--sheet has no effect, since {source.Name} is not a workbook");
        return draft;
    }

    private static Draft? TryReadTable(Source source, ReadOptions options, bool guess)
    {
        var draft = new Draft(source.Name, options);
        return TableReader.TryRead(DelimitedText.Readings(source, draft.Warnings), draft, guess) ? draft : null;
    }
}
