using System.Text.Json;
using System.Text.Json.Nodes;
using Srflp.Formats.Files;
using Srflp.Formats.Output;
using Srflp.Formats.Output.Picture;

namespace Srflp.App;

/// <summary>A report, as the files that the command would write of it.</summary>
internal static class OutcomeView
{
    public static JsonObject Of(LayoutReport report, Workbench bench, JsonElement request)
    {
        report = bench.Study.Labelled(report);
        string[] command = [.. request.GetProperty("command").EnumerateArray().Select(word => word.GetString()!)];
        var csvStyle = request.GetProperty("hasDecimalComma").GetBoolean()
            ? CsvStyle.DecimalComma
            : CsvStyle.DecimalPoint;
        string File(string ending) =>
            Json.Written(stream => ResultForms.WriterFor(ending, csvStyle, command)(stream, report));

        Constraint[] pins = [.. bench.Pinned.Constraints.Skip(bench.Ruled.Constraints.Count)];
        return new()
        {
            ["cost"] = Json.Exact(report.Layout.Cost),
            ["warnings"] = report.Warnings.ToJson(warning => Message.Of(warning)),
            ["pinned"] = pins.SelectMany(pin => pin.Facilities).Distinct().ToJson(facility => facility),
            ["pinRules"] = pins.Length,
            ["hasTwoRows"] = report.HasTwoRows,
            ["allowsGaps"] = report.Job.Floor.AllowsGaps,
            ["files"] = new JsonObject
            {
                ["page"] = File(".html"),
                ["picture"] = File(".svg"),
                ["table"] = File(".csv"),
                ["result"] = File(".json"),
            },
            ["command"] = new JsonObject
            {
                ["posix"] = ShellWords.ForPosix(command),
                ["windows"] = ShellWords.ForWindows(command),
            },
        };
    }

    /// <summary>The layout alone, as the report draws it.</summary>
    public static string Picture(LayoutReport report) =>
        SvgPicture.Figure(PlanGeometry.Of(report.Layout, HallPlan.Of(report))).ToString();
}
