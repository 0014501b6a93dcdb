using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;
using Srflp.Formats.Output;

namespace Srflp.Experiments.Tables;

/// <summary>
/// An experiment for programs: one row for each instance and setting, under names that scripts rely on.
/// </summary>
internal static class TableData
{
    // A value is a string, a decimal or null.
    private static readonly (string Name, Func<Sample, object?> Value)[] Fields =
    [
        ("instance", sample => sample.Instance.Name),
        ("n", sample => (decimal)sample.Instance.Count),
        ("setting", sample => sample.Setting.Name),
        ("runs", sample => (decimal)sample.Runs.Count),
        ("best", sample => sample.Best),
        ("mean", sample => Math.Round(sample.Mean, Math.Min(28, sample.Best.Scale + 6))),
        ("worst", sample => sample.Worst),
        ("deviation", sample => Rounded(sample.Deviation)),
        ("known", sample => sample.Instance.Known?.Value),
        ("known_status", sample => sample.Instance.Known?.Status),
        ("known_source", sample => sample.Instance.Known?.Source),
        ("best_gap_percent", sample => Rounded(sample.BestGap)),
        ("mean_gap_percent", sample => Rounded(sample.MeanGap)),
        ("hits", sample => (decimal)sample.Hits),
        ("proofs", sample => (decimal)sample.Proofs),
        ("seconds_to_best", sample => Rounded(sample.SecondsToBest)),
        ("seconds", sample => Rounded(sample.Seconds)),
        ("options", sample => sample.Runs[0].Options.ToString()),
        ("clearance", sample => sample.Instance.First.Options.Clearance),
        ("constraints", sample => sample.Instance.First.Options["constraints"]),
        ("fingerprint", sample => sample.Instance.First.Fingerprint),
    ];

    public static string Csv(Experiment experiment)
    {
        var rows = experiment.Samples.Select(sample =>
            Fields.Select(field =>
                field.Value(sample) switch
                {
                    decimal number => Figures.Exact(number),
                    string text => ResultCsv.Cell(text),
                    _ => "",
                }
            )
        );
        return string.Concat(
            rows.Prepend(Fields.Select(field => field.Name)).Select(cells => string.Join(',', cells) + "\n")
        );
    }

    /// <summary>Every run's improvements, as CSV.</summary>
    public static string Traces(Experiment experiment) =>
        "instance,seed,seconds,cost\n"
        + string.Concat(
            from sample in experiment.Samples
            from run in sample.Runs
            from step in run.Trace
            select FormattableString.Invariant(
                $"{ResultCsv.Cell(sample.Instance.Name)},{run.Seed},{step.Seconds:0.000000},{step.Cost}\n"
            )
        );

    public static string Json(Experiment experiment)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            json.WriteNumber("format", 1);
            json.WriteStartArray("rows");
            foreach (var sample in experiment.Samples)
            {
                json.WriteStartObject();
                foreach (var (name, field) in Fields)
                {
                    object? value = field(sample);
                    if (value is decimal number)
                        json.WriteNumber(name, ExactNumber.Trim(number));
                    else
                        json.WriteString(name, (string?)value);
                }
                json.WriteEndObject();
            }
            json.WriteEndArray();
            json.WriteEndObject();
        }
        return Encoding.UTF8.GetString(bytes.WrittenSpan) + "\n";
    }

    /// <summary>To seven significant digits.</summary>
    private static decimal? Rounded(double? figure) =>
        figure is { } value
        && decimal.TryParse(
            value.ToString("G7", CultureInfo.InvariantCulture),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out decimal rounded
        )
            ? rounded
            : null;
}
