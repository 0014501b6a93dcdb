using System.Text;
using System.Text.Json;
using Srflp.Formats.Files;
using Srflp.Formats.Input.Json;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Studies;

/// <summary>
/// Reads a study, as docs/app.md describes it. Every later release must open what this opens. An unknown field is
/// refused, since to pass over it might solve another problem than the one that was saved.
/// </summary>
internal sealed class StudyReader(JsonFile json)
{
    private const string FormatField = "srflp_study";
    private const int Format = 1;

    private static readonly string[] Fields =
    [
        FormatField,
        "options",
        "flows",
        "lengths",
        "rules",
        "pins",
        "today",
        "result",
    ];

    public static Study Read(InputFile file)
    {
        using var json = Parse(file);
        return new StudyReader(json).Read(json.Root);
    }

    public static JsonFile Parse(InputFile file)
    {
        using var source = Source.Open(file);
        return new JsonFile(source.Name, source.ReadAll(), warnings: null);
    }

    public Study Read(JsonElement study)
    {
        RequireFormat(study);
        RequireOnly(study, Fields);
        var flows = Field(study, "flows") ?? throw new SrflpException($"{json.Name} is a study without \"flows\"");
        return new Study(OwnFile(flows), Options(Field(study, "options")))
        {
            Lengths = Field(study, "lengths") is { } lengths ? OwnFile(lengths) : null,
            Rules = Part("rules"),
            Pins = Part("pins"),
            Today = Part("today"),
            Result = Part("result"),
        };

        InputFile? Part(string name) => Field(study, name) is { } part ? FileOrSheet(part, flows) : null;
    }

    private static JsonElement? Field(JsonElement holder, string name) =>
        holder.ValueKind == JsonValueKind.Object && holder.TryGetProperty(name, out var value) ? value : null;

    private void RequireFormat(JsonElement study)
    {
        if (Field(study, FormatField) is not { ValueKind: JsonValueKind.Number } format)
            throw new SrflpException($"{json.Name} is no study: it lacks the number \"{FormatField}\"");
        if (format.GetDouble() != Format)
        {
            throw new SrflpException(
                $"{json.Name} is a study of format {format.GetRawText()}, and srflp {Words.Version} knows only "
                    + $"format {Format}: open it with a later release"
            );
        }
    }

    private void RequireOnly(JsonElement holder, params string[] names)
    {
        if (holder.ValueKind != JsonValueKind.Object)
            throw json.Unexpected(holder, "an object");
        foreach (var member in holder.EnumerateObject())
        {
            if (names.Contains(member.Name))
                continue;
            throw new SrflpException(
                $"{json.Place(member.Value)}: {Phrase.Quote(member.Name)} is none of {Phrase.List(names)}; "
                    + "a later release may know it"
            );
        }
    }

    private StudyOptions Options(JsonElement? given)
    {
        if (given is not { } options)
            return StudyOptions.None;
        RequireOnly(options, StudyOptions.Names);
        return new(options.EnumerateObject().ToDictionary(option => option.Name, option => Text(option.Value)));
    }

    /// <summary>A part that names only a sheet has it from the workbook of the flows.</summary>
    private InputFile FileOrSheet(JsonElement part, JsonElement flows)
    {
        if (Field(part, "sheet") is not { } sheet)
            return OwnFile(part);
        RequireOnly(part, "sheet", "name", "base64");
        var workbook = Field(part, "name") is null ? flows : part;
        return InputFile.Of(Name(workbook), Content(workbook)) with { Sheet = Text(sheet) };
    }

    private InputFile OwnFile(JsonElement file)
    {
        RequireOnly(file, "name", "text", "base64");
        return InputFile.Of(Name(file), Content(file));
    }

    private string Name(JsonElement file) =>
        Text(Field(file, "name") ?? throw json.Unexpected(file, "a file with a \"name\""));

    private byte[] Content(JsonElement file)
    {
        switch (Field(file, "text"), Field(file, "base64"))
        {
            case ({ } text, null):
                return Encoding.UTF8.GetBytes(Text(text));
            case (null, { ValueKind: JsonValueKind.String } coded) when coded.TryGetBytesFromBase64(out byte[]? bytes):
                return bytes;
            default:
                throw json.Unexpected(file, "a file with either its \"text\" or its bytes in \"base64\"");
        }
    }

    private string Text(JsonElement value)
    {
        try
        {
            return value.GetString() ?? throw json.Unexpected(value, "text in quotes");
        }
        catch (InvalidOperationException)
        {
            throw json.Unexpected(value, "text in quotes");
        }
    }
}
