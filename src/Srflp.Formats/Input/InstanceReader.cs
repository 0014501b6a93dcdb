using Srflp.Formats.Input.Json;
using Srflp.Formats.Input.Numeric;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;
using Srflp.Formats.Input.Workbooks;

namespace Srflp.Formats.Input;

/// <summary>Tells a flow file's form from its content, and hands it to that form's reader.</summary>
internal static class InstanceReader
{
    /// <summary>Reads a file, or standard input for <c>-</c>.</summary>
    public static InstanceFile Read(string path, ReadOptions options)
    {
        using var source = Source.Open(path);
        return Read(source, options);
    }

    public static InstanceFile Read(Source source, ReadOptions options)
    {
        var draft = new Draft(source.Name, options.Checked());
        if (Workbook.Recognises(source.Head))
        {
            TableReader.Read(Workbook.Read(source.Name, source.ReadAll(), draft.Warnings), draft);
        }
        else
        {
            if (options.Sheet is not null)
                draft.Warnings.Add($"--sheet has no effect, since {source.Name} is not a workbook");
            ReadText(source, draft);
        }
        return draft.Finish();
    }

    private static void ReadText(Source source, Draft draft)
    {
        var head = TextDecoder.WithoutMark(source.Head);
        string? format = draft.Options.Format;
        if (source.IsAllInHead && head.Trim(" \t\r\n,;"u8).IsEmpty)
            throw new SrflpException($"{source.Name} is empty");
        if (format == "mtx" || (format is null && MatrixMarketReader.Recognises(head)))
        {
            MatrixMarketReader.Read(source, draft);
        }
        else if (
            format == "classic"
            || (format is null && draft.Options.Range is null && ClassicReader.Recognises(head, source.IsAllInHead))
        )
        {
            ReadClassic(source, draft);
        }
        else
        {
            string text = TextDecoder.Decode(source.Name, source.ReadAll(), draft.Warnings);
            if (format == "json" || (format is null && JsonFile.Recognises(text)))
                JsonInstanceReader.Read(source.Name, text, draft);
            else if (!TableReader.TryRead(source.Name, text, draft, guess: true))
                throw TableReader.NothingFound(DelimitedText.Readings(source.Name, text).First(), draft.Options);
        }
    }

    /// <summary>
    /// The streaming parser knows only plain numbers. A classic file that a spreadsheet has saved is read as a table.
    /// </summary>
    private static void ReadClassic(Source source, Draft draft)
    {
        bool AsTable() =>
            source.StoredSize < 16 << 20
            && TableReader.TryRead(source.Name, TextDecoder.Decode(source.Name, source.ReadAll()), draft, guess: false);

        // Only a spreadsheet writes a first row of empty cells.
        if (
            TextDecoder.WithoutMark(source.Head)
                is [(byte)',' or (byte)';' or (byte)'\t', (byte)',' or (byte)';' or (byte)'\t', ..]
            && source.IsAllInHead
            && AsTable()
        )
            return;

        // Beside semicolons, 1.500 may well be fifteen hundred.
        if (
            draft.Options.Decimal == "comma"
            || (source.IsAllInHead && source.Head.Contains((byte)';') && source.Head.Contains((byte)'.'))
        )
        {
            if (AsTable())
                return;
            if (draft.Options.Decimal == "comma")
                throw new SrflpException(
                    $"{source.Name}: with --decimal comma, this is not a classic file of n, n lengths and n x n flows, of at most 16 MB"
                );
        }
        try
        {
            ClassicReader.Read(source, draft);
        }
        catch (SrflpException error) when (error.Failure == Failure.BadInput)
        {
            if (!AsTable())
                throw;
        }
    }
}
