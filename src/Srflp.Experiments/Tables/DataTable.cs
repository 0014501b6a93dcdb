using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;
using Srflp.Experiments.Significance;
using Srflp.Formats.Output;

namespace Srflp.Experiments.Tables;

/// <summary>
/// An experiment for programs: one row for each instance and setting, under names that scripts rely on.
/// </summary>
internal static class DataTable
{
    private const int Format = 1;
    private const int ExtraPlacesOfMean = 6;
    private const int MaxDecimalPlaces = 28;

    // A value is a string, a decimal or null. A new field goes last, since scripts may count the columns.
    private static readonly (string Name, Func<Sample, object?> ValueOf)[] Fields =
    [
        ("instance", sample => sample.Instance.Name),
        ("n", sample => (decimal)sample.Instance.Count),
        ("setting", sample => sample.Setting.Name),
        ("runs", sample => (decimal)sample.Runs.Count),
        ("best", sample => sample.Best),
        ("mean", sample => RoundedMean(sample)),
        ("worst", sample => sample.Worst),
        ("deviation", sample => SevenDigits(sample.Deviation)),
        ("known", sample => sample.Instance.Known?.Value),
        ("known_status", sample => sample.Instance.Known?.Status),
        ("known_source", sample => sample.Instance.Known?.Source),
        ("best_gap_percent", sample => SevenDigits(sample.BestGapPercent)),
        ("mean_gap_percent", sample => SevenDigits(sample.MeanGapPercent)),
        ("hits", sample => (decimal)sample.Hits),
        ("proofs", sample => (decimal)sample.Proofs),
        ("seconds_to_best", sample => SevenDigits(sample.SecondsToBest)),
        ("seconds", sample => SevenDigits(sample.Seconds)),
        ("options", sample => sample.Runs[0].Options.ToString()),
        ("clearance", sample => sample.Instance.FirstRun.Options.Clearance),
        ("constraints", sample => sample.Instance.FirstRun.Options.Constraints),
        ("fingerprint", sample => sample.Instance.FirstRun.Fingerprint),
        ("lower_bound", sample => sample.LowerBound),
        ("proved_gap_percent", sample => SevenDigits(sample.ProvedGapPercent)),
        ("rows", sample => (decimal)sample.Instance.FirstRun.Options.Floor.RowCount),
        ("packed", sample => sample.Instance.FirstRun.Options["packed"]),
    ];

    public static string Csv(Experiment experiment)
    {
        var text = new StringBuilder();
        text.AppendJoin(',', Fields.Select(field => field.Name)).Append('\n');
        foreach (var sample in experiment.Samples)
            text.AppendJoin(',', Fields.Select(field => CsvCell(field.ValueOf(sample)))).Append('\n');
        return text.ToString();
    }

    public static string Json(Experiment experiment)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            json.WriteNumber("format", Format);
            json.WriteStartArray("rows");
            foreach (var sample in experiment.Samples)
                WriteRow(json, sample);
            json.WriteEndArray();
            if (experiment.Settings.Count > 1)
                WriteComparisons(json, PairedComparison.AllOf(experiment));
            json.WriteEndObject();
        }
        return Encoding.UTF8.GetString(bytes.WrittenSpan) + "\n";
    }

    private static string CsvCell(object? value) =>
        value switch
        {
            decimal number => Figures.Exact(number),
            string text => ResultCsv.Cell(text),
            _ => "",
        };

    private static void WriteRow(Utf8JsonWriter json, Sample sample)
    {
        json.WriteStartObject();
        foreach (var field in Fields)
        {
            object? value = field.ValueOf(sample);
            if (value is decimal number)
                json.WriteNumber(field.Name, ExactNumber.Trim(number));
            else
                json.WriteString(field.Name, (string?)value);
        }
        json.WriteEndObject();
    }

    private static void WriteComparisons(Utf8JsonWriter json, List<PairedComparison> pairs)
    {
        json.WriteStartArray("comparisons");
        foreach (var pair in pairs)
        {
            json.WriteStartObject();
            json.WriteString("first", pair.First.Name);
            json.WriteString("second", pair.Second.Name);
            json.WriteNumber("instances", pair.Instances);
            json.WriteNumber("first_wins", pair.FirstWins);
            json.WriteNumber("second_wins", pair.SecondWins);
            json.WriteNumber("statistic", Math.Min(pair.Test.PositiveRanks, pair.Test.NegativeRanks));
            json.WriteBoolean("exact", pair.Test.IsExact);
            json.WriteNumber("p", pair.Test.P);
            json.WriteNumber("p_holm", pair.AdjustedP);
            json.WriteString("better", pair.Better?.Name);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private static decimal RoundedMean(Sample sample)
    {
        int places = Math.Min(MaxDecimalPlaces, sample.Best.Scale + ExtraPlacesOfMean);
        return Math.Round(sample.Mean, places);
    }

    private static decimal? SevenDigits(double? figure)
    {
        string? digits = figure?.ToString("G7", CultureInfo.InvariantCulture);
        bool fits = decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal rounded);
        return fits ? rounded : null;
    }
}
