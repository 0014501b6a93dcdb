using System.Text.Json;
using Srflp.Formats.Input.Columns;

namespace Srflp.Formats.Output;

/// <summary>
/// The result record, on one line. Scripts and stored files rely on its fields: later versions may only add to them.
/// </summary>
internal static class ResultJson
{
    // A tick is a ten-millionth of a second.
    private const int TickPlaces = 7;

    private const int MostBytesHeld = 1 << 16;

    public static void Write(Stream stream, LayoutReport report)
    {
        using (var json = new Utf8JsonWriter(stream))
        {
            json.WriteStartObject();
            WriteFields(json, report);
            json.WriteEndObject();
        }
        stream.Write("\n"u8);
    }

    private static void WriteFields(Utf8JsonWriter json, LayoutReport report)
    {
        json.WriteNumber("format"u8, Words.Format(report.HasTwoRows));
        json.WriteNumber("cost"u8, report.Layout.Cost);
        json.WriteString("status"u8, report.Broken.Count > 0 ? "infeasible" : Words.Status(report.IsOptimal));
        WriteBound(json, report.Run?.Result);
        if (report.Run is { } run)
            WriteRun(json, run);
        json.WriteString("version"u8, Words.Version);
        WriteFacilityNumbers(json, "order"u8, report.Layout.Order);
        if (report.Title is { } title)
            json.WriteString("title"u8, title);
        if (report.FlowUnit is { } flowUnit)
            json.WriteString("flow_unit"u8, flowUnit);
        if (report.GivesPositions)
            json.WriteBoolean("positions"u8, true);
        WriteFacilities(json, report);
        WriteInput(json, report.Job);
        WriteIfAny(json, "backward_share"u8, report.BackwardShare);
        if (report.Run is null)
            WriteTexts(json, "broken"u8, report.Broken);
        if (report.Before is { } before)
            WriteBefore(json, before);
        if (report.Worth.Count > 0)
            WriteWorth(json, report.Worth);
        if (report.Job.Known is { } known)
            WriteKnown(json, known, report.Layout.Cost);
        if (report.Run?.Result.Pool is { } pool)
            WritePool(json, pool);
        WriteTexts(json, "warnings"u8, report.Warnings);
    }

    /// <summary>Both fields are always there, as null if they have no value.</summary>
    private static void WriteBound(Utf8JsonWriter json, SolveResult? result)
    {
        if (result?.LowerBound is { } bound)
            json.WriteNumber("lower_bound"u8, bound);
        else
            json.WriteNull("lower_bound"u8);

        if (result?.Gap is { } gap)
            json.WriteNumber("gap"u8, gap);
        else
            json.WriteNull("gap"u8);
    }

    private static void WriteRun(Utf8JsonWriter json, SolveRun run)
    {
        var result = run.Result;
        json.WriteString("stop"u8, Words.Of(result.Stop));
        json.WriteString("method"u8, Words.Of(result.Method));
        json.WriteNumber("seed"u8, run.Seed);
        json.WriteNumber("threads"u8, result.Threads);
        json.WriteString("simd"u8, result.Simd);
        json.WriteNumber("iterations"u8, result.Iterations);
        json.WriteNumber("seconds"u8, Seconds(result.Elapsed));
        json.WriteNumber("seconds_to_best"u8, Seconds(result.TimeToBest));
    }

    private static void WriteFacilities(Utf8JsonWriter json, LayoutReport report)
    {
        var layout = report.Layout;
        json.WriteStartArray("facilities"u8);
        foreach (int facility in layout.Order)
        {
            json.WriteStartObject();
            json.WriteString("name"u8, layout.Instance.Names[facility]);
            json.WriteNumber("length"u8, layout.Instance.Length(facility));
            if (report.HasTwoRows)
                json.WriteNumber("row"u8, layout.Row(facility));
            json.WriteNumber("start"u8, layout.Start(facility));
            json.WriteNumber("center"u8, layout.Center(facility));
            if (report.GivesPositions)
                json.WriteNumber("gap_before"u8, report.GapBefore(layout.SlotOf(facility)));
            json.WriteEndObject();
            FlushIfFull(json);
        }
        json.WriteEndArray();
    }

    private static void WriteInput(Utf8JsonWriter json, Job job)
    {
        json.WriteStartObject("input"u8);
        json.WriteString("file"u8, job.Path);
        json.WriteString("form"u8, job.Source.Form);
        if (job.Source.Place is { } place)
            json.WriteString("place"u8, place);
        json.WriteNumber("size"u8, job.Instance.Count);
        json.WriteNumber("flow_count"u8, job.CountFlows());
        json.WriteNumber("total_flow"u8, job.Instance.TotalFlow);
        json.WriteString("reading"u8, Words.Of(job.Instance.Reading));
        json.WriteString("length_source"u8, job.Source.LengthSource);
        if (job.Source.LengthUnit is { } unit)
            json.WriteString("length_unit"u8, unit);
        json.WriteNumber("clearance"u8, job.Instance.Clearance);
        if (job.Floor.HasTwoRows)
        {
            json.WriteNumber("rows"u8, job.Floor.RowCount);
            json.WriteBoolean("packed"u8, !job.Floor.AllowsGaps);
        }
        json.WriteNumber("rule_count"u8, job.Rules.Count);
        if (job.Source.StatedValue is { } stated)
            json.WriteNumber("stated_value"u8, stated);
        WriteColumns(json, "columns"u8, job.Source.Columns);
        WriteColumns(json, "length_columns"u8, job.Source.LengthColumns);
        json.WriteEndObject();
    }

    private static void WriteColumns(Utf8JsonWriter json, ReadOnlySpan<byte> name, ColumnAccount? account)
    {
        if (account is null || !account.Lines().Any())
            return;
        json.WriteStartObject(name);
        foreach (var (role, column) in account.Used)
            json.WriteString(role.Word(), column);
        WriteTexts(json, "ignored"u8, account.Ignored);
        if (account.First is { } first)
            json.WriteString("first"u8, first);
        json.WriteEndObject();
    }

    private static void WriteBefore(Utf8JsonWriter json, Comparison before)
    {
        json.WriteStartObject("before"u8);
        json.WriteNumber("cost"u8, before.Layout.Cost);
        WriteFacilityNumbers(json, "order"u8, before.Layout.Order);
        json.WriteNumber("saving"u8, before.Saving);
        WriteIfAny(json, "saving_percent"u8, before.SavingPercent);
        if (before.New.Count > 0)
        {
            WriteFacilityNumbers(json, "new"u8, before.New);
            json.WriteNumber("cost_of_new"u8, before.AddedCost);
        }
        WriteFacilityNumbers(json, "moved"u8, before.Moved);
        WriteMoves(json, before);
        WriteIfAny(json, "backward_share"u8, before.BackwardShare);
        WriteTexts(json, "broken"u8, before.Broken);
        json.WriteEndObject();
    }

    private static void WriteMoves(Utf8JsonWriter json, Comparison plan)
    {
        json.WriteStartArray("moves"u8);
        foreach (var move in plan.Moves)
        {
            json.WriteStartObject();
            json.WriteNumber("number"u8, move.Facility + 1);
            json.WriteString("name"u8, plan.After.Instance.Names[move.Facility]);
            json.WriteNumber("from"u8, move.From);
            json.WriteNumber("to"u8, move.To);
            if (plan.After.RowCount == 2)
            {
                json.WriteNumber("from_row"u8, plan.Layout.Row(move.Facility));
                json.WriteNumber("to_row"u8, plan.After.Row(move.Facility));
            }
            json.WriteEndObject();
            FlushIfFull(json);
        }
        json.WriteEndArray();
    }

    private static void WriteWorth(Utf8JsonWriter json, IReadOnlyList<MoveWorth> worth)
    {
        json.WriteStartArray("move_worth"u8);
        foreach (var step in worth)
        {
            json.WriteStartObject();
            json.WriteNumber("at_most"u8, step.Budget);
            json.WriteString("status"u8, step.Status);
            if (step.Plan is { } plan)
            {
                json.WriteNumber("cost"u8, plan.After.Cost);
                if (plan.New.Count > 0)
                    json.WriteNumber("saving_from"u8, plan.OldCost);
                json.WriteNumber("saving"u8, plan.Saving);
                WriteIfAny(json, "saving_percent"u8, plan.SavingPercent);
                WriteMoves(json, plan);
            }
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private static void WriteKnown(Utf8JsonWriter json, KnownValue known, decimal cost)
    {
        json.WriteStartObject("known"u8);
        json.WriteString("name"u8, known.Name);
        json.WriteNumber("value"u8, known.Value);
        json.WriteString("status"u8, known.Status);
        json.WriteString("source"u8, known.Source);
        WriteIfAny(json, "gap_percent"u8, known.GapPercent(cost));
        json.WriteEndObject();
    }

    private static void WritePool(Utf8JsonWriter json, PoolReport pool)
    {
        json.WriteStartArray("chains"u8);
        foreach (var chain in pool.Chains)
        {
            json.WriteStartObject();
            json.WriteString("name"u8, chain.Name);
            json.WriteNumber("seconds"u8, Seconds(chain.Time));
            json.WriteNumber("best"u8, chain.Best);
            json.WriteNumber("best_alone"u8, chain.Alone);
            json.WriteNumber("cut_off"u8, chain.CutOff);
            json.WriteEndObject();
        }
        json.WriteEndArray();
        json.WriteString("smallest_pool"u8, pool.SmallestPool);
    }

    /// <summary>Left to itself, the writer would hold the whole record until its end.</summary>
    private static void FlushIfFull(Utf8JsonWriter json)
    {
        if (json.BytesPending > MostBytesHeld)
            json.Flush();
    }

    private static decimal Seconds(TimeSpan time) => Digits.ToDecimal(time.Ticks, TickPlaces);

    private static void WriteIfAny(Utf8JsonWriter json, ReadOnlySpan<byte> name, double? value)
    {
        if (value is { } number)
            json.WriteNumber(name, number);
    }

    /// <summary>Files count facilities from 1.</summary>
    private static void WriteFacilityNumbers(
        Utf8JsonWriter json,
        ReadOnlySpan<byte> name,
        IReadOnlyList<int> facilities
    )
    {
        json.WriteStartArray(name);
        foreach (int facility in facilities)
        {
            json.WriteNumberValue(facility + 1);
            FlushIfFull(json);
        }
        json.WriteEndArray();
    }

    private static void WriteTexts(Utf8JsonWriter json, ReadOnlySpan<byte> name, IReadOnlyList<string> texts)
    {
        json.WriteStartArray(name);
        foreach (string text in texts)
            json.WriteStringValue(text);
        json.WriteEndArray();
    }
}
