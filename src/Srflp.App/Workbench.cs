using System.Text.Json;
using Srflp.Experiments.Values;
using Srflp.Formats.Input.Json;
using Srflp.Formats.Output;
using Srflp.Formats.Studies;

namespace Srflp.App;

/// <summary>
/// A study and what has been made of it. The last one is kept, so that a key typed in a rule does not have the flows
/// read again, nor a picture the rules.
/// </summary>
internal sealed class Workbench
{
    [ThreadStatic]
    private static Workbench? last;

    private readonly string text;
    private readonly string textOfFlows;

    private Workbench(string text, Workbench? earlier)
    {
        using var json = new JsonFile("the study", text);
        string? TextOf(string part) => JsonFile.Member(json.Root, part)?.GetRawText();

        this.text = text;
        Study = new StudyReader(json).Read(json.Root);
        string?[] options = Array.ConvertAll(StudyOptions.OfReading, name => Study.Options[name]);
        textOfFlows = string.Join('\0', [TextOf("flows"), TextOf("lengths"), .. options]);
        Flows = earlier?.textOfFlows == textOfFlows ? earlier.Flows : new FlowFile(Study);
    }

    public Study Study { get; }

    public FlowFile Flows { get; }

    /// <summary>The job with the user's rules, and without the pins.</summary>
    public Job Ruled => field ??= Flows.RequireJob().WithRules(Study.Rules);

    public Job Pinned => field ??= Ruled.WithRules(Study.Pins);

    /// <summary>The job as the command would make it, within the limits of a browser.</summary>
    public Job Job => field ??= Study.Complete(Pinned.WithKnownValue(valuesPath: null), BrowserLimits.Options);

    /// <summary>The same without the options of the search, whose faults are not those of the hall.</summary>
    private Job Described =>
        field ??= (Study with { Options = StudyOptions.None }).Complete(Pinned, BrowserLimits.Options);

    public static Workbench For(JsonElement study)
    {
        string text = study.GetRawText();
        return last = last?.text == text ? last : new(text, last);
    }

    /// <summary>The flows in their hall, or else what is wrong with them.</summary>
    public (Job? Job, string? Refusal) TryJob()
    {
        try
        {
            return (Described, null);
        }
        catch (SrflpException refusal)
        {
            return (null, refusal.Message);
        }
    }
}
