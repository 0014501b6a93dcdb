using System.Text.Json;
using Srflp.Formats.Input.Lengths;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Json;

/// <summary>Reads the names and lengths of a JSON file.</summary>
internal static class JsonFacilities
{
    public static readonly string[] Keys = ["facilities", "machines", "stations", "departments", "nodes"];
    public static readonly string[] LengthKeys = ["lengths", "length", "sizes", "widths", "l"];

    /// <summary>A list of objects, names or lengths, or an object from names to lengths.</summary>
    public static List<(string? Name, string? Id, double? Length, JsonElement At)> Read(
        JsonFile json,
        JsonElement facilities,
        bool areLengths
    )
    {
        return facilities.ValueKind switch
        {
            JsonValueKind.Array =>
            [
                .. facilities
                    .EnumerateArray()
                    .Select(item =>
                        item.ValueKind == JsonValueKind.Object || areLengths
                            ? One(null, item)
                            : (json.Text(item, "a name"), null, null, item)
                    ),
            ],
            JsonValueKind.Object =>
            [
                .. facilities.EnumerateObject().Select(member => One(NameKey.Tidy(member.Name), member.Value)),
            ],
            _ => throw json.Unexpected(facilities, "a list of facilities"),
        };

        (string?, string?, double?, JsonElement) One(string? key, JsonElement item)
        {
            string? Text(params ReadOnlySpan<string> keys) =>
                JsonFile.Member(item, keys) is { } value ? json.Text(value, "a name") : null;
            string? id = key ?? Text("id"),
                name = Text("name", "label", "machine", "station") ?? id;
            if (name == "")
                throw json.Unexpected(item, "a facility with a name");
            if (
                (
                    item.ValueKind == JsonValueKind.Object
                        ? JsonFile.Member(item, "length", "len", "length_m", "size", "width")
                        : item
                )
                is not { } length
            )
                return (name, id, null, item);
            string expected =
                $"{(name is null ? "a length" : $"the length of {Phrase.Quote(name)}")}, a positive number";
            return (
                name,
                id,
                json.Number(length, expected) is > 0 and var number ? number : throw json.Unexpected(length, expected),
                item
            );
        }
    }

    /// <summary>The lengths of a file that <c>--lengths</c> names.</summary>
    public static LengthList ReadLengths(string file, string text, Draft draft)
    {
        using var json = new JsonFile(file, text, draft.Warnings);
        var entries = Read(
                json,
                JsonFile.Member(json.Root, [.. LengthKeys[..1], .. Keys]) ?? json.Root,
                areLengths: true
            )
            .FindAll(entry => entry.Length is not null);
        if (entries.Count == draft.Names.Count && entries.All(entry => entry.Name is null))
            return LengthFile.ByPosition(file, [.. entries.Select(entry => entry.Length!.Value)], draft);
        return new(
            file,
            file,
            entries.ConvertAll(entry => new NamedLength(
                entry.Name ?? throw json.Unexpected(entry.At, "a length with its name"),
                entry.Length!.Value,
                null
            ))
        );
    }
}
