using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using Srflp.Formats;

namespace Srflp.Experiments.Records;

/// <summary>Writes a record as one line of JSON.</summary>
internal static class RecordWriter
{
    private static readonly JsonWriterOptions ReadableText = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>The record's line, with its line end.</summary>
    public static byte[] Line(RunRecord run)
    {
        var line = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(line, ReadableText))
        {
            json.WriteStartObject();
            json.WriteNumber("format", Words.Format(hasTwoRows: run.Placement.Rows is not null));
            WriteRequest(json, run);
            WriteOutcome(json, run);
            WriteMachine(json, run);
            WritePlacement(json, run.Placement);
            WriteTrace(json, "trace", run.Trace);
            if (run.BoundTrace.Count > 0)
                WriteTrace(json, "bound_trace", run.BoundTrace);
            if (run.Chains.Count > 0)
                WriteChains(json, run.Chains);
            json.WriteEndObject();
        }
        line.Write("\n"u8);
        return line.WrittenSpan.ToArray();
    }

    private static void WriteRequest(Utf8JsonWriter json, RunRecord run)
    {
        json.WriteString("instance", run.Instance);
        json.WriteString("file", run.File);
        json.WriteString("fingerprint", run.Fingerprint);
        json.WriteNumber("n", run.Count);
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
    }

    private static void WriteOutcome(Utf8JsonWriter json, RunRecord run)
    {
        json.WriteNumber("cost", run.Cost);
        json.WriteString("status", Words.Status(run.IsOptimal));
        if (run.LowerBound is { } bound)
            json.WriteNumber("lower_bound", bound);
        else
            json.WriteNull("lower_bound");
        if (run.Gap is { } gap)
            json.WriteNumber("gap", gap);
        else
            json.WriteNull("gap");
        json.WriteString("stop", run.Stop);
        json.WriteString("method", run.Method);
        json.WriteNumber("iterations", run.Iterations);
        json.WriteNumber("seconds", WithoutExponent(run.Seconds));
        json.WriteNumber("seconds_to_best", WithoutExponent(run.SecondsToBest));
    }

    private static void WriteMachine(Utf8JsonWriter json, RunRecord run)
    {
        json.WriteNumber("threads", run.Threads);
        json.WriteString("simd", run.Simd);
        json.WriteString("version", run.Version);
        json.WriteString("processor", run.Processor);
    }

    /// <summary>The lists run from left to right, and facilities are numbered from 1.</summary>
    private static void WritePlacement(Utf8JsonWriter json, Placement placement)
    {
        json.WriteStartArray("order");
        foreach (int facility in placement.Order)
            json.WriteNumberValue(facility + 1);
        json.WriteEndArray();
        if (placement.Starts is not { } starts)
            return;
        json.WriteStartArray("starts");
        foreach (int facility in placement.Order)
            json.WriteNumberValue(starts[facility]);
        json.WriteEndArray();
        if (placement.Rows is not { } rows)
            return;
        json.WriteStartArray("rows");
        foreach (int facility in placement.Order)
            json.WriteNumberValue(rows[facility]);
        json.WriteEndArray();
    }

    private static void WriteTrace(Utf8JsonWriter json, string name, IReadOnlyList<Improvement> trace)
    {
        json.WriteStartArray(name);
        foreach (var step in trace)
        {
            json.WriteStartArray();
            json.WriteNumberValue(WithoutExponent(step.Seconds));
            json.WriteNumberValue(step.Value);
            json.WriteEndArray();
        }
        json.WriteEndArray();
    }

    private static void WriteChains(Utf8JsonWriter json, IReadOnlyList<ChainReport> chains)
    {
        json.WriteStartArray("chains");
        foreach (var chain in chains)
        {
            json.WriteStartObject();
            json.WriteString("name", chain.Name);
            json.WriteNumber("seconds", WithoutExponent(chain.Time.TotalSeconds));
            json.WriteNumber("best", chain.Best);
            json.WriteNumber("alone", chain.Alone);
            json.WriteNumber("cut_off", chain.CutOff);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    // A small double would be written as 1E-07.
    private static decimal WithoutExponent(double seconds) => (decimal)seconds;
}
