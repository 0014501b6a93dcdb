using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using Srflp.Formats.Input.Text;

namespace Srflp.Experiments.Records;

/// <summary>The runs in a record file. A damaged line costs its own run and a warning, and nothing more.</summary>
internal sealed class RecordFile
{
    private const int MaxBytes = 1 << 30,
        MaxLineWarnings = 5;
    private static readonly JsonReaderOptions Lenient = new()
    {
        AllowMultipleValues = true,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    private readonly List<(int Line, string Reason)> damaged = [];
    private (int Line, string Reason)? foreign;
    private bool isLegacy;

    /// <exception cref="SrflpException">The file holds something else, or records of a later format.</exception>
    public RecordFile(string path, ReadOnlySpan<byte> bytes)
    {
        Path = path;
        bytes = AsUtf8(bytes);
        ReadLines(bytes);
        if (foreign is var (line, reason) && !TryReadDocument(bytes) && Runs.Count == 0)
            throw new SrflpException($"{path} is not a file of bench records: on line {line}, {reason}");
    }

    public string Path { get; }

    public List<RunRecord> Runs { get; private set; } = [];

    /// <summary>False if another tool has saved the records in a way that lines cannot be added to.</summary>
    public bool CanGrow { get; private set; } = true;

    public IEnumerable<string> Warnings =>
        damaged
            .Take(MaxLineWarnings)
            .Select(line => $"{Path}, line {line.Line} is left out: {line.Reason}")
            .Concat(
                damaged.Count > MaxLineWarnings
                    ? [$"{Path}: {damaged.Count - MaxLineWarnings} more lines are left out"]
                    : []
            )
            .Concat(
                isLegacy
                    ?
                    [
                        $"{Path} is not all UTF-8, so some of it is read as Windows-1252; if names look wrong, save it as UTF-8",
                    ]
                    : []
            );

    /// <summary>Reads a file, even while shards add to it. <c>-</c> is standard input.</summary>
    public static RecordFile Read(string path)
    {
        if (Directory.Exists(path))
            throw new SrflpException($"cannot read {path}: it is a folder");
        if (path != "-" && !File.Exists(path))
            throw new SrflpException($"cannot read {path}: there is no such file");
        using var bytes = new MemoryStream();
        using (var stream = path == "-" ? Console.OpenStandardInput() : SharedFile.Open(path, write: false))
        {
            byte[] block = new byte[1 << 16];
            for (int count; (count = stream.Read(block)) > 0; bytes.Write(block, 0, count))
            {
                if (bytes.Length + count > MaxBytes || (stream.CanSeek && stream.Length > MaxBytes))
                    throw new SrflpException(
                        $"{path} is larger than the limit of 1 GiB: split it at any line end",
                        Failure.LimitExceeded
                    );
            }
        }
        return new(path == "-" ? "standard input" : path, bytes.GetBuffer().AsSpan(0, (int)bytes.Length));
    }

    /// <summary>
    /// Whether a line is the beginning of a JSON object, or the zeros that a power cut leaves in its place.
    /// </summary>
    public static bool IsTorn(ReadOnlySpan<byte> line)
    {
        line = line.TrimEnd((byte)0);
        if (line is not [(byte)'{', ..])
            return line.IsEmpty;
        try
        {
            var reader = new Utf8JsonReader(line, isFinalBlock: false, default);
            return !(reader.Read() && reader.TrySkip());
        }
        catch (JsonException)
        {
            return false;
        }
    }

    // Windows PowerShell turns whatever it redirects into UTF-16.
    private ReadOnlySpan<byte> AsUtf8(ReadOnlySpan<byte> bytes)
    {
        var wide = TextDecoder.WideEncoding(bytes);
        CanGrow = wide is null;
        return wide is null ? bytes : Encoding.UTF8.GetBytes(wide.GetString(bytes));
    }

    private void ReadLines(ReadOnlySpan<byte> rest)
    {
        for (int number = 1; !rest.IsEmpty; number++)
        {
            int end = rest.IndexOfAny("\r\n"u8) is >= 0 and int at ? at : rest.Length;
            var line = Trimmed(rest[..end]);
            rest = rest[Math.Min(rest.Length, end + (rest[end..].StartsWith("\r\n"u8) ? 2 : 1))..];

            // Joining files with cat glues the next file's first record to a torn line.
            while (!line.IsEmpty && line[0] != '#')
            {
                int next = line[0] == '[' ? 0 : line[1..].IndexOf(RecordJson.Opening) + 1;
                ReadLine(next == 0 ? line : line[..next], number);
                line = next == 0 ? [] : line[next..];
            }
        }
    }

    private void ReadLine(ReadOnlySpan<byte> line, int number)
    {
        try
        {
            Runs.AddRange(Parse(line));
            CanGrow &= line[0] != '[';
        }
        catch (Exception error) when (error is JsonException or FormatException)
        {
            bool torn = error is JsonException && IsTorn(line);
            damaged.Add(
                (
                    number,
                    torn ? "it is cut short"
                    : error is JsonException ? "it is not JSON"
                    : error.Message
                )
            );
            if (!torn)
                foreign ??= damaged[^1];
        }
        catch (SrflpException later)
        {
            throw new SrflpException($"{Path}, line {number}: {later.Message}");
        }
    }

    /// <summary>Records as jq leaves them: indented, or in an array.</summary>
    private bool TryReadDocument(ReadOnlySpan<byte> bytes)
    {
        try
        {
            Runs = Parse(Trimmed(bytes));
        }
        catch (Exception error) when (error is JsonException or FormatException)
        {
            return false;
        }
        damaged.Clear();
        CanGrow = false;
        return Runs.Count > 0;
    }

    private List<RunRecord> Parse(ReadOnlySpan<byte> json)
    {
        List<RunRecord> runs = [];
        bool isUtf8 = Utf8.IsValid(json);
        var reader = new Utf8JsonReader(
            isUtf8
                ? json
                : Encoding.UTF8.GetBytes(CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(json)),
            Lenient
        );
        while (reader.Read())
        {
            using var value = JsonDocument.ParseValue(ref reader);
            if (value.RootElement.ValueKind == JsonValueKind.Array)
                runs.AddRange(value.RootElement.EnumerateArray().Select(RecordJson.Read));
            else
                runs.Add(RecordJson.Read(value.RootElement));
        }
        isLegacy |= !isUtf8;
        return runs;
    }

    private static ReadOnlySpan<byte> Trimmed(ReadOnlySpan<byte> text) => TextDecoder.WithoutMark(text).Trim(" \t"u8);
}
