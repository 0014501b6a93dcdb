using System.Text.Json.Nodes;
using Srflp.Formats.Files;
using Srflp.Formats.Input.Rules;
using Srflp.Formats.Input.Text;
using Srflp.Formats.Output;

namespace Srflp.App;

/// <summary>The rules line by line, and today's layout, for the page to show.</summary>
internal static class HallView
{
    /// <summary>Null while the flows cannot be read.</summary>
    public static JsonObject? Of(Workbench bench)
    {
        if (bench.Flows.Job is not { } flows)
            return null;
        var (job, refusal) = bench.TryJob();
        var lines = Lines(flows, bench.Study.Rules, refusal, hasToday: bench.Study.Today is not null);
        bool isTold = refusal is null || lines.Exists(line => line.Fault is not null);
        bool isText = lines.TrueForAll(line => !line.Line.IsRow);
        return new()
        {
            ["text"] = isText ? Text(bench.Study.Rules) : null,
            ["lines"] = lines
                .Index()
                .ToJson(each => Line(each.Item, isText ? each.Item.Line.Number - 1 : each.Index, flows)),
            ["unit"] = (job ?? flows).Source.LengthUnit,
            ["today"] = job?.Options.Today is { } today ? Today(job, today) : null,
            ["warnings"] = (job?.Warnings.Except(job.Source.Warnings) ?? []).ToJson(warning => Message.Of(warning)),
            ["refusal"] = isTold ? null : Message.Of(refusal!),
        };
    }

    /// <summary>Some faults show only in the whole job, whose refusal then begins with the place of the line.</summary>
    private static List<WrittenRule> Lines(Job flows, InputFile? rules, string? refusal, bool hasToday)
    {
        WrittenRule WithLaterFault(WrittenRule line)
        {
            string place = $"{line.Line.Place}: ";
            if (line.Fault is not null)
                return line;
            if (line.Rule is { NeedsStart: true } && !hasToday)
                return line.Faulted("needs --start");
            return refusal?.StartsWith(place, StringComparison.Ordinal) == true
                ? line with
                {
                    Fault = refusal[place.Length..],
                }
                : line;
        }

        try
        {
            return rules is null ? [] : [.. flows.CheckRules(rules).Select(WithLaterFault)];
        }
        catch (SrflpException)
        {
            // The file as a whole is at fault, and the job's refusal says so.
            return [];
        }
    }

    private static string? Text(InputFile? rules)
    {
        if (rules?.SplitSheet() is not (var file, null))
            return null;
        try
        {
            using var source = Source.Open(file);
            return source.Head.Contains((byte)0)
                ? null
                : TextDecoder.Decode(source.Name, source.ReadAll()).Replace("\r", "");
        }
        catch (SrflpException)
        {
            return null;
        }
    }

    private static JsonObject Line(WrittenRule line, int index, Job flows) =>
        new()
        {
            ["index"] = index,
            ["text"] = line.Line.Text,
            ["rule"] = RuleView.Of(line, flows.Instance.Names),
            ["remark"] = line.Remark,
            ["fault"] = line.Fault is null ? null : Message.Of(line.Fault),
        };

    private static JsonObject Today(Job job, Placement today)
    {
        var report = job.Evaluate(today.On(job.Instance));
        JsonObject? Place(int facility) =>
            today.Absent.Contains(facility)
                ? null
                : new()
                {
                    ["start"] = Json.Exact(report.Layout.Start(facility)),
                    ["row"] = report.Layout.Row(facility),
                };

        return new()
        {
            ["cost"] = Json.Exact(report.Layout.Cost),
            ["picture"] = OutcomeView.Picture(report),
            ["broken"] = report.Broken.ToJson(fault => fault),
            ["places"] = Enumerable.Range(0, job.Instance.Count).ToJson(Place),
        };
    }
}
