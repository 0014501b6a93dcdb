using System.Text.Json;
using System.Text.Json.Nodes;
using Srflp.Formats;
using Srflp.Formats.Files;
using Srflp.Formats.Input;
using Srflp.Formats.Input.Columns;
using Srflp.Formats.Output;
using Srflp.Formats.Studies;

namespace Srflp.App;

/// <summary>
/// Answers what the page asks. <c>app/src/model/answers.ts</c> lists each request with its answer. A request holds the
/// whole study, so any worker can answer it.
/// </summary>
internal static class Requests
{
    private const string OutOfMemory = "this job needs more memory than a browser gives; " + BrowserLimits.Remedy;

    /// <param name="request">A JSON object, whose field <c>ask</c> names the request.</param>
    /// <param name="tell">Sends news to the page while the answer is being worked out.</param>
    /// <returns>A JSON object. If the request is refused, its one field <c>refused</c> has the message.</returns>
    public static string Answer(string request, Action<string> tell)
    {
        using var json = JsonDocument.Parse(request);
        try
        {
            return Answer(json.RootElement, news => tell(news.Text())).Text();
        }
        catch (Exception failure)
        {
            if (failure is not (SrflpException or OutOfMemoryException))
                throw;
            string message = failure is SrflpException ? failure.Message : OutOfMemory;
            return new JsonObject { ["refused"] = Message.Of(message) }.Text();
        }
    }

    private static JsonObject Answer(JsonElement request, Action<JsonObject> tell)
    {
        Workbench Bench() => Workbench.For(request.GetProperty("study"));

        return request.GetProperty("ask").GetString() switch
        {
            "vocabulary" => Vocabulary(),
            "open" => Open(request),
            "check" => new() { ["reading"] = ReadingView.Of(Bench()), ["hall"] = HallView.Of(Bench()) },
            "cells" => ReadingView.Cells(Bench().Flows, request),
            "solve" => OutcomeView.Of(Runs.Solve(Bench().Job, tell), Bench(), request),
            "stopped" => OutcomeView.Of(Runs.Stopped(Bench().Job, request), Bench(), request),
            "saved" => OutcomeView.Of(Saved(Bench()), Bench(), request),
            "draw" => new() { ["picture"] = OutcomeView.Picture(Runs.Draft(Bench().Job, request)) },
            var unknown => throw new ArgumentException($"there is no request '{unknown}'", nameof(request)),
        };
    }

    private static LayoutReport Saved(Workbench bench)
    {
        // The options settle the floor, and with it the layout's rows.
        var job = bench.Job.WithIdea(bench.Study.Result!);
        return job.WithOptions(new()).Evaluate();
    }

    private static JsonObject Vocabulary()
    {
        var roles = Enum.GetValues<Role>().Where(role => role.IsOfFlows() || role is Role.Name or Role.Length);
        return new()
        {
            ["version"] = Words.Version,
            ["sentences"] = RuleView.Sentences(),
            ["roles"] = roles.ToJson(role => role.Word()),
            ["formats"] = ReadOptions.Formats.ToJson(format => format),
        };
    }

    /// <summary>Checks a study that was saved, and gives it to the page as plain JSON.</summary>
    private static JsonObject Open(JsonElement request)
    {
        string name = request.GetProperty("name").GetString()!;
        using var json = StudyReader.Parse(InputFile.Of(name, request.GetProperty("base64").GetBytesFromBase64()));
        new StudyReader(json).Read(json.Root);
        return new() { ["study"] = JsonObject.Create(json.Root.Clone()) };
    }
}
