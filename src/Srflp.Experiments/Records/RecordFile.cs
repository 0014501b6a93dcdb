using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using Srflp.Formats.Files;
using Srflp.Formats.Input.Text;

namespace Srflp.Experiments.Records;

/// <summary>The runs in a record file. A damaged line costs its own run and a warning, and nothing more.</summary>
internal sealed class RecordFile
{
    private const int MaxBytes = 1 << 30;
    private const int BlockBytes = 1 << 16;
    private const int MaxLineWarnings = 5;
    private const int WesternCodePage = 1252;

    private static readonly JsonReaderOptions Lenient = new()
    {
        AllowMultipleValues = true,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    private readonly List<DamagedLine> damaged = [];
    private bool usedCodePage;

    /// <exception cref="SrflpException">The file holds something else, or records of a later format.</exception>
    public RecordFile(string path, ReadOnlySpan<byte> bytes)
    {
        Path = path;

        // Windows PowerShell turns whatever it redirects into UTF-16.
        if (TextDecoder.WideEncoding(bytes) is { } wide)
        {
            bytes = Encoding.UTF8.GetBytes(wide.GetString(bytes));
            CanGrow = false;
        }
        ReadLines(bytes);

        // A crash explains a torn line. Any other damage may mean that the file is not one record a line.
        if (damaged.Find(line => !line.IsTorn) is not { } foreign)
            return;
        ReadAsOneDocument(bytes);
        if (Runs.Count == 0)
            throw new SrflpException(
                $"{path} is not a file of bench records: on line {foreign.Number}, {foreign.Reason}"
            );
    }

    public string Path { get; }

    public List<RunRecord> Runs { get; private set; } = [];

    /// <summary>False if another tool has saved the records in a way that lines cannot be added to.</summary>
    public bool CanGrow { get; private set; } = true;

    public IEnumerable<string> Warnings
    {
        get
        {
            foreach (var line in damaged.Take(MaxLineWarnings))
                yield return $"{Path}, line {line.Number} is left out: {line.Reason}";
            if (damaged.Count > MaxLineWarnings)
                yield return $"{Path}: {damaged.Count - MaxLineWarnings} more lines are left out";
            if (usedCodePage)
            {
                yield return $"{Path} is not all UTF-8, so some of it is read as Windows-1252; "
                    + "if names look wrong, save it as UTF-8";
            }
        }
    }

    /// <summary>Reads a file, even while shards add to it. <c>-</c> is standard input.</summary>
    public static RecordFile Read(string path)
    {
        bool isStandardInput = path == "-";
        if (!isStandardInput && UserPath.IsFolder(path))
            throw new SrflpException($"cannot read {path}: it is a folder");
        if (!isStandardInput && !UserPath.IsFile(path))
            throw new SrflpException($"cannot read {path}: there is no such file");

        // The file is closed before it is parsed, so that no shard waits for that.
        ReadOnlySpan<byte> bytes;
        using (var stream = isStandardInput ? Console.OpenStandardInput() : SharedFile.OpenToRead(path))
            bytes = ReadToEnd(stream, path);
        return new RecordFile(isStandardInput ? "standard input" : path, bytes);
    }

    /// <summary>
    /// Whether a line is the beginning of a JSON object, or the zeros that a power cut leaves in its place.
    /// </summary>
    public static bool IsTorn(ReadOnlySpan<byte> line)
    {
        line = line.TrimEnd((byte)0);
        if (line.IsEmpty)
            return true;
        if (line[0] != '{')
            return false;
        try
        {
            var reader = new Utf8JsonReader(line, isFinalBlock: false, default);
            bool isComplete = reader.Read() && reader.TrySkip();
            return !isComplete;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static ReadOnlySpan<byte> ReadToEnd(Stream stream, string path)
    {
        if (stream.CanSeek)
            CheckSize(stream.Length, path);
        using var bytes = new MemoryStream();
        byte[] block = new byte[BlockBytes];
        while (true)
        {
            int count = stream.Read(block);
            if (count == 0)
                return bytes.GetBuffer().AsSpan(0, (int)bytes.Length);
            CheckSize(bytes.Length + count, path);
            bytes.Write(block, 0, count);
        }
    }

    private static void CheckSize(long size, string path)
    {
        if (size > MaxBytes)
        {
            throw new SrflpException(
                $"{path} is larger than the limit of 1 GiB: split it at any line end",
                Failure.LimitExceeded
            );
        }
    }

    /// <summary>Takes the first line off a text. It may end in CR, LF or both.</summary>
    private static ReadOnlySpan<byte> TakeLine(scoped ref ReadOnlySpan<byte> text)
    {
        int end = text.IndexOfAny("\r\n"u8);
        if (end < 0)
            end = text.Length;
        var line = text[..end];
        int lineEndLength = text[end..].StartsWith("\r\n"u8) ? 2 : 1;
        text = text[Math.Min(text.Length, end + lineEndLength)..];
        return line;
    }

    /// <summary>
    /// Where a second record begins on a line, or else its length. Joining files with cat glues the next file's first
    /// record to a torn line.
    /// </summary>
    private static int EndOfFirstRecord(ReadOnlySpan<byte> line)
    {
        if (IsArray(line))
            return line.Length;
        int next = line[1..].IndexOf(RecordFormat.Opening);
        return next < 0 ? line.Length : next + 1;
    }

    private static bool IsArray(ReadOnlySpan<byte> line) => line[0] == '[';

    private static bool IsComment(ReadOnlySpan<byte> line) => line[0] == '#';

    private static ReadOnlySpan<byte> Trimmed(ReadOnlySpan<byte> text) => TextDecoder.WithoutMark(text).Trim(" \t"u8);

    private void ReadLines(ReadOnlySpan<byte> text)
    {
        for (int number = 1; !text.IsEmpty; number++)
        {
            var line = Trimmed(TakeLine(ref text));
            while (!line.IsEmpty && !IsComment(line))
            {
                int end = EndOfFirstRecord(line);
                ReadLine(line[..end], number);
                line = line[end..];
            }
        }
    }

    private void ReadLine(ReadOnlySpan<byte> line, int number)
    {
        try
        {
            Runs.AddRange(Parse(line));
            if (IsArray(line))
                CanGrow = false;
        }
        catch (JsonException)
        {
            bool isTorn = IsTorn(line);
            damaged.Add(new DamagedLine(number, isTorn ? "it is cut short" : "it is not JSON", isTorn));
        }
        catch (FormatException notARecord)
        {
            damaged.Add(new DamagedLine(number, notARecord.Message, IsTorn: false));
        }
        catch (SrflpException laterFormat)
        {
            throw new SrflpException($"{Path}, line {number}: {laterFormat.Message}");
        }
    }

    /// <summary>Records as jq leaves them: indented, or in an array. Any other text changes nothing.</summary>
    private void ReadAsOneDocument(ReadOnlySpan<byte> bytes)
    {
        try
        {
            Runs = Parse(Trimmed(bytes));
            damaged.Clear();
            CanGrow = false;
        }
        catch (Exception error) when (error is JsonException or FormatException)
        {
            // What was read line by line stands.
        }
    }

    private List<RunRecord> Parse(ReadOnlySpan<byte> json)
    {
        bool isUtf8 = Utf8.IsValid(json);
        if (!isUtf8)
        {
            var western = CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!;
            json = Encoding.UTF8.GetBytes(western.GetString(json));
        }

        List<RunRecord> runs = [];
        var reader = new Utf8JsonReader(json, Lenient);
        while (reader.Read())
        {
            using var value = JsonDocument.ParseValue(ref reader);
            if (value.RootElement.ValueKind == JsonValueKind.Array)
                runs.AddRange(value.RootElement.EnumerateArray().Select(RecordReader.Read));
            else
                runs.Add(RecordReader.Read(value.RootElement));
        }
        usedCodePage |= !isUtf8;
        return runs;
    }

    private sealed record DamagedLine(int Number, string Reason, bool IsTorn);
}
