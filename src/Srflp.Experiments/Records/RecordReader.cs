using System.Text.Json;

namespace Srflp.Experiments.Records;

/// <summary>
/// Reads one record from its JSON. Tools that load and save records turn 7 into 7.0, and a name such as "30" into a
/// number, so both are accepted.
/// </summary>
internal sealed class RecordReader
{
    // Over sixty years. Sums of such times still fit a TimeSpan.
    private const double MaxSeconds = 2e9;

    private readonly JsonElement record;

    private RecordReader(JsonElement record) => this.record = record;

    /// <exception cref="FormatException">The value is not a record.</exception>
    /// <exception cref="SrflpException">It is a record of a later format.</exception>
    public static RunRecord Read(JsonElement json)
    {
        if (json.ValueKind != JsonValueKind.Object)
            throw new FormatException("it is not a JSON object");
        var reader = new RecordReader(json);
        reader.CheckFormat();
        return reader.ReadRun();
    }

    private void CheckFormat()
    {
        long format = Required("format", AsWhole);
        if (format > RecordFormat.Version)
        {
            throw new SrflpException(
                $"the record has format {format}, and this version of srflp reads formats up to "
                    + $"{RecordFormat.Version}: use a later version"
            );
        }
    }

    private RunRecord ReadRun()
    {
        var run = new RunRecord
        {
            Fingerprint = Required("fingerprint", AsFingerprint),
            Instance = Required("instance", AsText),
            Options = Required("options", AsOptions),
            Seed = Required("seed", AsWhole),
            Cost = Required("cost", AsCost),
            Placement = ReadPlacement(),
            Seconds = Required("seconds", AsSeconds),
            SecondsToBest = Required("seconds_to_best", AsSeconds),
            Trace = Optional("trace", AsTrace, []),
            BoundTrace = Optional("bound_trace", AsTrace, []),
            Chains = Optional("chains", AsChains, []),
            IsOptimal = Optional("status", AsText, "") == "optimal",
            Iterations = Optional("iterations", AsWhole, 0),
            Threads = Optional("threads", AsWhole, 0),
            File = Optional("file", AsText, ""),
            Stop = Optional("stop", AsText, ""),
            Method = Optional("method", AsText, ""),
            Simd = Optional("simd", AsText, ""),
            Version = Optional("version", AsText, ""),
            Processor = Optional("processor", AsText, ""),
        };

        // The records of 0.1.0 have no bound, but a cost that is proved optimal is one.
        decimal? impliedBound = run.IsOptimal ? run.Cost : null;
        return run with { LowerBound = Optional("lower_bound", value => AsCost(value), impliedBound) };
    }

    /// <summary>Starts or rows that do not fit the order are left out, and bench then does not trust the run.</summary>
    private Placement ReadPlacement()
    {
        int[] order = Array.ConvertAll(Required("order", AsOrder), number => number - 1);
        decimal[] starts = Optional("starts", AsPositions, []);
        if (starts.Length != order.Length)
            return Placement.Packed(order);

        int[] rows = Optional("rows", AsRows, []);
        return Placement.At(ByFacility(starts, order), rows.Length == order.Length ? ByFacility(rows, order) : null);
    }

    private static T[] ByFacility<T>(T[] fromLeftToRight, int[] order) =>
        [.. fromLeftToRight.Zip(order).OrderBy(entry => entry.Second).Select(entry => entry.First)];

    private bool Has(string name) =>
        record.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null;

    private T Optional<T>(string name, Func<JsonElement, T> convert, T fallback) =>
        Has(name) ? Required(name, convert) : fallback;

    private T Required<T>(string name, Func<JsonElement, T> convert)
    {
        if (!Has(name))
            throw new FormatException($"it has no \"{name}\"");
        try
        {
            return convert(record.GetProperty(name));
        }
        catch (Exception error) when (IsWrongValue(error))
        {
            throw new FormatException($"its \"{name}\" is not valid");
        }
    }

    private static bool IsWrongValue(Exception error) =>
        error is FormatException or InvalidOperationException or KeyNotFoundException or OverflowException;

    private static void Expect(bool isValid)
    {
        if (!isValid)
            throw new FormatException();
    }

    private static string AsText(JsonElement value) =>
        value.ValueKind == JsonValueKind.Number ? value.GetRawText() : value.GetString()!;

    private static string AsFingerprint(JsonElement value)
    {
        string text = AsText(value);
        Expect(Fingerprint.IsWellFormed(text));
        return text;
    }

    private static long AsWhole(JsonElement value)
    {
        decimal number = value.GetDecimal();
        Expect(decimal.IsInteger(number));
        return (long)number;
    }

    private static int AsCount(JsonElement value) => checked((int)AsWhole(value));

    private static decimal AsCost(JsonElement value)
    {
        decimal cost = value.GetDecimal();
        Expect(ExactNumber.IsCost(cost));
        return ExactNumber.Trim(cost);
    }

    private static double AsSeconds(JsonElement value)
    {
        double seconds = value.GetDouble();
        Expect(seconds is >= 0 and < MaxSeconds);
        return seconds;
    }

    private static RunOptions AsOptions(JsonElement value) =>
        new(value.EnumerateObject().Select(option => (option.Name, OptionValue(option))));

    private static object? OptionValue(JsonProperty option)
    {
        var value = option.Value;
        if (value.ValueKind == JsonValueKind.Null)
            return null;
        if (value.ValueKind == JsonValueKind.Number)
            return value.GetDecimal();

        // Any other option only tells runs apart, but known values are looked up by the clearance.
        Expect(option.Name != "clearance");
        string? text = value.ValueKind == JsonValueKind.String ? value.GetString() : value.GetRawText();
        return string.IsNullOrEmpty(text) ? null : text;
    }

    private static int[] AsOrder(JsonElement value)
    {
        int[] order = [.. value.EnumerateArray().Select(AsCount)];
        bool hasEachOnce = order.Order().SequenceEqual(Enumerable.Range(1, order.Length));
        Expect(order.Length > 0 && hasEachOnce);
        return order;
    }

    private static int[] AsRows(JsonElement value)
    {
        int[] rows = [.. value.EnumerateArray().Select(AsCount)];
        Expect(rows.All(row => row is 1 or 2));
        return rows;
    }

    private static decimal[] AsPositions(JsonElement value) => [.. value.EnumerateArray().Select(AsCost)];

    private static Improvement[] AsTrace(JsonElement value) => [.. value.EnumerateArray().Select(AsImprovement)];

    private static Improvement AsImprovement(JsonElement step)
    {
        Expect(step.GetArrayLength() >= 2);
        return new Improvement(AsSeconds(step[0]), AsCost(step[1]));
    }

    private static ChainReport[] AsChains(JsonElement value) => [.. value.EnumerateArray().Select(AsChain)];

    private static ChainReport AsChain(JsonElement chain) =>
        new(
            AsText(chain.GetProperty("name")),
            TimeSpan.FromSeconds(AsSeconds(chain.GetProperty("seconds"))),
            AsCount(chain.GetProperty("best")),
            AsCount(chain.GetProperty("alone")),
            AsCount(chain.GetProperty("cut_off"))
        );
}
