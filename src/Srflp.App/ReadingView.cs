using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Srflp.Formats.Files;
using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Layouts;
using Srflp.Formats.Input.Lengths;
using Srflp.Formats.Input.Readings;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;
using Srflp.Formats.Output;

namespace Srflp.App;

/// <summary>What was read of the flow file, for the page to show.</summary>
internal static class ReadingView
{
    private const int OpeningBytes = 4096;
    private const int LongestCell = 200;

    public static JsonObject Of(Workbench bench)
    {
        // A sheet that turns out to hold the rules or today's layout is no longer offered for the flows.
        var file = bench.Flows;
        var warnings = (bench.TryJob().Job ?? file.Job)?.Source.Warnings ?? file.Warnings;
        var job = file.Job ?? file.WithoutLengths;
        var partial = PartialLengths.Of(file.Refusal);
        JsonObject?[] tables =
        [
            Table("flows", job?.Source.FlowTable, file),
            Table("lengths", job?.Source.LengthTable, file),
        ];
        return new()
        {
            ["sheets"] = file.Sheets.ToJson(Size),
            ["tables"] = tables.OfType<JsonObject>().ToJson(table => table),
            ["opening"] = file.Sheets.Count == 0 ? Opening(file.Study.Flows) : null,
            ["machines"] = Enumerable
                .Range(0, job?.Instance.Count ?? 0)
                .ToJson(facility => Machine(job!, facility, partial)),
            ["unit"] = partial?.Unit ?? job?.Source.LengthUnit,
            ["warnings"] = warnings.ToJson(warning => Message.Of(warning, file)),
            ["flows"] = file.Job is null ? null : Flows(file.Job),
            ["refusal"] = file.Refusal is null ? null : Message.Of(file.Refusal.Message, file),
        };
    }

    public static JsonObject Cells(FlowFile file, JsonElement request)
    {
        IEnumerable<int> Between(string first, string last)
        {
            var area = request.GetProperty("area");
            int from = area.GetProperty(first).GetInt32();
            return Enumerable.Range(from, Math.Max(0, area.GetProperty(last).GetInt32() - from + 1));
        }

        // The page may still be showing the sheets of an earlier study.
        var sheet = file.Sheets.ElementAtOrDefault(request.GetProperty("sheet").GetInt32());
        string TextAt(int row, int column) =>
            PlainText.Shortened(PlainText.Printable(sheet?[row, column].Text ?? ""), LongestCell, _ => 1);

        var columns = Between("left", "right");
        return new()
        {
            ["rows"] = Between("top", "bottom").ToJson(row => columns.ToJson(column => TextAt(row, column))),
        };
    }

    private static JsonObject Size(Sheet sheet) =>
        new()
        {
            ["name"] = sheet.Name,
            ["height"] = sheet.Height,
            ["width"] = sheet.Width,
        };

    private static JsonObject? Table(string holds, UsedTable? table, FlowFile file)
    {
        int sheet = file.Sheets.ToList().FindIndex(each => each.Name == table?.Grid?.Name);
        if (table is null || sheet < 0 || (table.Grid is { } grid && grid.File != file.Study.Flows.Name))
            return null;
        var roles = table.IsTurned ? [] : table.Roles;
        return new()
        {
            ["holds"] = holds,
            ["sheet"] = sheet,
            ["area"] = new JsonObject
            {
                ["top"] = table.Area.Top,
                ["left"] = table.Area.Left,
                ["bottom"] = table.Area.Bottom,
                ["right"] = table.Area.Right,
            },
            ["roles"] = roles.ToJson(use => new JsonObject { ["column"] = use.Index, ["role"] = use.Role.Word() }),
        };
    }

    private static JsonObject Machine(Job job, int facility, PartialLengths? partial)
    {
        string name = job.Instance.Names[facility];
        decimal? length = job.Source.HasLengths ? job.Instance.Length(facility) : null;
        if (partial is not null && partial.ByName.TryGetValue(name, out double known))
            length = (decimal)Math.Min(known, long.MaxValue);
        return new() { ["name"] = name, ["length"] = Json.Exact(length) };
    }

    private static JsonObject Flows(Job job) =>
        new()
        {
            ["form"] = job.Source.Form,
            ["flowCount"] = job.CountFlows(),
            ["total"] = Json.Exact(job.Instance.TotalFlow),
            ["isDirected"] = job.Instance.Reading == FlowReading.Directed,
            ["first"] = job.Source.Columns?.First,
            ["lengthSource"] = job.Source.LengthSource,
            ["unit"] = job.Source.LengthUnit,
            ["rulesSheet"] = SheetsAbout(Meaning.Rule, job) is [var rules] ? rules.Name : null,
            ["todaySheet"] = TodaysSheet(job),
        };

    private static List<Sheet> SheetsAbout(Meaning meaning, Job job) =>
        SheetNames.About(job.Source.Sheets, meaning).FindAll(sheet => sheet.Name != job.Source.FlowSheet);

    /// <summary>A sheet that is called Layout may also be a drawing.</summary>
    private static string? TodaysSheet(Job job)
    {
        var called = SheetsAbout(Meaning.Layout | Meaning.Position, job);
        try
        {
            return called.FindAll(sheet => OrderReader.SeemsLayout(sheet, job.Source)) is [var only] ? only.Name : null;
        }
        catch (SrflpException)
        {
            // It is a layout with a fault, which the hall's step will show.
            return called is [var only] ? only.Name : null;
        }
    }

    /// <summary>The first lines of a text, or null if the file is none.</summary>
    private static string? Opening(InputFile file)
    {
        try
        {
            using var source = Source.Open(file);
            var head = source.Head[..Math.Min(OpeningBytes, source.Head.Length)];
            var lines = Encoding.UTF8.GetString(head).TrimEnd().Split('\n').Select(PlainText.Printable);
            return head.IsEmpty || head.Contains((byte)0) ? null : string.Join('\n', lines);
        }
        catch (SrflpException)
        {
            return null;
        }
    }
}
