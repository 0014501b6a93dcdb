using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using Srflp.Formats;

namespace Srflp.Experiments.Records;

/// <summary>
/// A record to and from JSON. Fields that are not known are passed over, so adding one needs no new format.
/// </summary>
internal static class RecordJson
{
    public const int Format = 1;

    /// <summary>How every line that is written begins.</summary>
    public static ReadOnlySpan<byte> Opening => "{\"format\":"u8;

    /// <summary>The record's line, with its line end.</summary>
    public static byte[] Write(RunRecord run)
    {
        var line = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(line, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            json.WriteNumber("format", Format);
            json.WriteString("instance", run.Instance);
            json.WriteString("file", run.File);
            json.WriteString("fingerprint", run.Fingerprint);
            json.WriteNumber("n", run.Order.Length);
            json.WriteStartObject("options");
            foreach (var (name, value) in run.Options.Values)
            {
                if (value is decimal number)
                    json.WriteNumber(name, number);
                else
                    json.WriteString(name, (string)value);
            }
            json.WriteEndObject();
            json.WriteNumber("seed", run.Seed);
            json.WriteNumber("cost", run.Cost);
            json.WriteString("status", Words.Status(run.IsOptimal));
            json.WriteString("stop", run.Stop);
            json.WriteString("method", run.Method);
            json.WriteNumber("iterations", run.Iterations);
            json.WriteNumber("seconds", (decimal)run.Seconds);
            json.WriteNumber("seconds_to_best", (decimal)run.SecondsToBest);
            json.WriteNumber("threads", run.Threads);
            json.WriteString("simd", run.Simd);
            json.WriteString("version", run.Version);
            json.WriteString("processor", run.Processor);
            json.WriteStartArray("order");
            foreach (int number in run.Order)
                json.WriteNumberValue(number);
            json.WriteEndArray();
            json.WriteStartArray("trace");
            foreach (var step in run.Trace)
            {
                json.WriteStartArray();
                json.WriteNumberValue((decimal)step.Seconds);
                json.WriteNumberValue(step.Cost);
                json.WriteEndArray();
            }
            json.WriteEndArray();
            if (run.Chains.Count > 0)
                WriteChains(json, run.Chains);
            json.WriteEndObject();
        }
        line.Write("\n"u8);
        return line.WrittenSpan.ToArray();
    }

    /// <exception cref="FormatException">The value is not a record.</exception>
    /// <exception cref="SrflpException">It is a record of a later format.</exception>
    public static RunRecord Read(JsonElement json)
    {
        if (json.ValueKind != JsonValueKind.Object)
            throw new FormatException("it is not a JSON object");
        if (Need("format", Whole) is > Format and long later)
            throw new SrflpException(
                $"the record has format {later}, and this version of srflp reads format {Format}: use a later version"
            );
        return new()
        {
            Fingerprint = Need("fingerprint", value =>
                Fingerprint.IsWellFormed(Text(value)) ? Text(value) : throw new FormatException()
            ),
            Instance = Need("instance", Text),
            Options = Need("options", value => new RunOptions(
                value.EnumerateObject().Select(option => (option.Name, Option(option)))
            )),
            Seed = Need("seed", Whole),
            Cost = Need("cost", Cost),
            Order = Need("order", Order),
            Seconds = Need("seconds", Seconds),
            SecondsToBest = Need("seconds_to_best", Seconds),
            Trace = Need("trace", Trace, optional: true) ?? [],
            Chains = Need("chains", value => value.EnumerateArray().Select(Chain).ToArray(), optional: true) ?? [],
            IsOptimal = Note("status") == "optimal",
            Iterations = Need("iterations", Whole, optional: true),
            Threads = Need("threads", Whole, optional: true),
            File = Note("file"),
            Stop = Note("stop"),
            Method = Note("method"),
            Simd = Note("simd"),
            Version = Note("version"),
            Processor = Note("processor"),
        };

        string Note(string name) => Need(name, Text, optional: true) ?? "";

        T Need<T>(string name, Func<JsonElement, T> read, bool optional = false)
        {
            if (!json.TryGetProperty(name, out var value) || value.ValueKind == JsonValueKind.Null)
                return optional ? default! : throw new FormatException($"it has no \"{name}\"");
            try
            {
                return read(value);
            }
            catch (Exception error)
                when (error is FormatException or InvalidOperationException or KeyNotFoundException or OverflowException
                )
            {
                throw new FormatException($"its \"{name}\" is not valid");
            }
        }
    }

    private static void WriteChains(Utf8JsonWriter json, IReadOnlyList<ChainReport> chains)
    {
        json.WriteStartArray("chains");
        foreach (var chain in chains)
        {
            json.WriteStartObject();
            json.WriteString("name", chain.Name);
            json.WriteNumber("seconds", (decimal)chain.Time.TotalSeconds);
            json.WriteNumber("best", chain.Best);
            json.WriteNumber("alone", chain.Alone);
            json.WriteNumber("cut_off", chain.CutOff);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private static ChainReport Chain(JsonElement chain)
    {
        return new(
            Text(chain.GetProperty("name")),
            TimeSpan.FromSeconds(Seconds(chain.GetProperty("seconds"))),
            Starts("best"),
            Starts("alone"),
            Starts("cut_off")
        );

        int Starts(string name) => checked((int)Whole(chain.GetProperty(name)));
    }

    // Tools that load and save records turn 7 into 7.0, and a name such as "30" into a number.
    private static string Text(JsonElement value) =>
        value.ValueKind == JsonValueKind.Number ? value.GetRawText() : value.GetString()!;

    private static long Whole(JsonElement value) =>
        value.GetDecimal() is var number && decimal.IsInteger(number) ? (long)number : throw new FormatException();

    private static decimal Cost(JsonElement value) =>
        ExactNumber.IsCost(value.GetDecimal()) ? ExactNumber.Trim(value.GetDecimal()) : throw new FormatException();

    private static double Seconds(JsonElement value) =>
        value.GetDouble() is >= 0 and < 2e9 and var seconds ? seconds : throw new FormatException();

    private static object? Option(JsonProperty option) =>
        option.Value.ValueKind switch
        {
            JsonValueKind.Null => null,
            JsonValueKind.Number => option.Value.GetDecimal(),
            _ when option.Name == "clearance" => throw new FormatException(),
            JsonValueKind.String => option.Value.GetString() is { Length: > 0 } text ? text : null,
            _ => option.Value.GetRawText(),
        };

    private static int[] Order(JsonElement value)
    {
        int[] order = [.. value.EnumerateArray().Select(number => checked((int)Whole(number)))];
        return order.Length > 0 && order.Order().SequenceEqual(Enumerable.Range(1, order.Length))
            ? order
            : throw new FormatException();
    }

    private static Improvement[] Trace(JsonElement value) =>
        [
            .. value
                .EnumerateArray()
                .Select(step =>
                    step.GetArrayLength() >= 2
                        ? new Improvement(Seconds(step[0]), Cost(step[1]))
                        : throw new FormatException()
                ),
        ];
}
