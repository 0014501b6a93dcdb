using System.Globalization;
using System.Text;
using System.Text.Json;
using Srflp.Formats.Output.Picture;

namespace Srflp.Formats.Output.Page;

/// <summary>
/// The problem as plant.js reads it. Lengths and flows are whole numbers of their last decimal place, and are written
/// as text, since a number in JavaScript would lose digits.
/// </summary>
internal sealed class WhatIfData
{
    public const string FileName = "what-if.csv";

    private readonly LayoutReport report;
    private readonly HallPlan hall;
    private readonly Instance instance;

    // The decimal places that every length, start and rule fits.
    private readonly int places;

    public WhatIfData(LayoutReport report, HallPlan hall)
    {
        this.report = report;
        this.hall = hall;
        instance = report.Instance;
        decimal[] lengths =
        [
            instance.Clearance,
            .. Facilities.Select(instance.Length),
            .. Facilities.Select(report.Layout.Start),
            .. Facilities.Select(facility => TodayOr(facility).Start(facility)),
            .. hall.Rules.SelectMany(LengthsOf),
            // Two that face each other squarely have starts that differ by halves of their lengths.
            .. hall.HasTwoRows && hall.AllowsGaps ? Facilities.Select(facility => instance.Length(facility) / 2) : [],
        ];
        places = lengths.Max(length => Fraction(length).Length);
    }

    private IEnumerable<int> Facilities => Enumerable.Range(0, instance.Count);

    /// <summary>All but the flows, as JSON.</summary>
    public string Plant()
    {
        using var stream = new MemoryStream();
        using (var json = new Utf8JsonWriter(stream))
        {
            json.WriteStartObject();
            WriteFacilities(json);
            WriteHall(json);
            WriteCsvCells(json);
            json.WriteEndObject();
        }
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    /// <summary>The matrix below its diagonal, row by row. "~7" stands for seven pairs without a flow.</summary>
    public string Flows()
    {
        var text = new StringBuilder();
        int skipped = 0;
        for (int row = 1; row < instance.Count; row++)
        {
            for (int column = 0; column < row; column++)
            {
                long flow = instance.Flows[row, column];
                if (flow == 0)
                {
                    skipped++;
                    continue;
                }
                if (skipped > 0)
                    text.Append(CultureInfo.InvariantCulture, $"~{skipped} ");
                text.Append(CultureInfo.InvariantCulture, $"{flow} ");
                skipped = 0;
            }
        }
        return text.ToString();
    }

    private static IEnumerable<decimal> LengthsOf(Constraint rule) =>
        rule.Form.Parts.Where(IsLength).Select(part => rule.NumberOf(part)!.Value);

    private static bool IsLength(RulePart part) =>
        part switch
        {
            RulePart.From or RulePart.To or RulePart.Distance => true,
            RulePart.Facility or RulePart.Other or RulePart.Group => false,
            RulePart.Slot or RulePart.Moves or RulePart.Row => false,
        };

    /// <summary>The digits after the decimal point.</summary>
    private static string Fraction(decimal length) => Figures.Exact(length).Split('.').ElementAtOrDefault(1) ?? "";

    /// <summary>A line that begins with a # would be read as a comment.</summary>
    private static string FirstCell(string name)
    {
        string cell = ResultCsv.Cell(name);
        return cell.StartsWith('#') ? $"\"{cell}\"" : cell;
    }

    private static void WriteTexts(Utf8JsonWriter json, string name, IEnumerable<string> texts)
    {
        json.WriteStartArray(name);
        foreach (string text in texts)
            json.WriteStringValue(text);
        json.WriteEndArray();
    }

    private static void WriteNumbers(Utf8JsonWriter json, string name, IEnumerable<int> numbers)
    {
        json.WriteStartArray(name);
        foreach (int number in numbers)
            json.WriteNumberValue(number);
        json.WriteEndArray();
    }

    /// <summary>Today's layout if the facility has a place in it, and else the new one.</summary>
    private Layout TodayOr(int facility) => report.Today?.Has(facility) == true ? report.Today : report.Layout;

    private string Units(decimal length) =>
        Figures.Exact(length).Replace(".", "") + new string('0', places - Fraction(length).Length);

    private void WriteFacilities(Utf8JsonWriter json)
    {
        json.WriteNumber("places", places);
        json.WriteNumber("flowPlaces", instance.Scale.FlowPlaces);
        json.WriteString("clearance", Units(instance.Clearance));
        WriteTexts(json, "names", instance.Names.Select(PlainText.Printable));
        WriteTexts(json, "lengths", Facilities.Select(instance.Length).Select(Units));
        WriteLayout(json, "proposed", _ => report.Layout);
        if (report.Today is not null)
            WriteLayout(json, "today", TodayOr);
        WriteNumbers(json, "newcomers", hall.New);
    }

    private void WriteLayout(Utf8JsonWriter json, string name, Func<int, Layout> layoutOf)
    {
        json.WriteStartObject(name);
        WriteTexts(json, "starts", Facilities.Select(facility => Units(layoutOf(facility).Start(facility))));
        WriteNumbers(json, "rows", Facilities.Select(facility => layoutOf(facility).Row(facility)));
        json.WriteEndObject();
    }

    private void WriteHall(Utf8JsonWriter json)
    {
        json.WriteString("unit", hall.Unit);
        var ruler = RulerUnit.Of(hall);
        json.WriteStartObject("ruler");
        json.WriteString("unit", ruler.Name);
        json.WriteNumber("shift", ruler.Shift);
        json.WriteEndObject();

        json.WriteBoolean("hasTwoRows", hall.HasTwoRows);
        json.WriteBoolean("hasLeftWall", hall.HasLeftWall);
        json.WriteBoolean("allowsGaps", hall.AllowsGaps);
        json.WriteStartArray("rules");
        foreach (var rule in hall.Rules.Where(HallPlan.CanBeBroken))
            WriteRule(json, rule);
        json.WriteEndArray();
    }

    private void WriteRule(Utf8JsonWriter json, Constraint rule)
    {
        string text = Readable.Sentence(rule.Describe(instance.Names, hall.Unit), hall.Unit);
        json.WriteStartObject();
        json.WriteString("kind", rule.Kind.ToString());
        json.WriteString("text", PlainText.Printable(text));
        if (report.Job.RemarkOf(rule) is { } remark)
            json.WriteString("remark", PlainText.Printable(remark));
        WriteNumbers(json, "facilities", rule.Facilities);
        WriteTexts(json, "lengths", LengthsOf(rule).Select(Units));
        foreach (var part in rule.Form.Parts)
        {
            if (!IsLength(part) && rule.NumberOf(part) is { } count)
                json.WriteNumber(part.ToString().ToLowerInvariant(), count);
        }
        json.WriteEndObject();
    }

    private void WriteCsvCells(Utf8JsonWriter json)
    {
        json.WriteStartObject("csv");
        json.WriteString("file", FileName);
        string start = ResultCsv.Cell(Readable.Heading("Start", hall.Unit));
        json.WriteString("heading", hall.HasTwoRows ? $"Machine,Row,{start}" : $"Machine,{start}");
        WriteTexts(json, "names", instance.Names.Select(FirstCell));
        json.WriteEndObject();
    }
}
