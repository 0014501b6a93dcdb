using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Srflp.Formats.Output;

namespace Srflp.App;

/// <summary>What the answers are built with. None of it needs reflection.</summary>
internal static class Json
{
    // An answer goes to JSON.parse and into no page, so it needs no escapes for HTML.
    private static readonly JsonWriterOptions Options = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static JsonArray ToJson<T>(this IEnumerable<T> items, Func<T, JsonNode?> view) =>
        new([.. items.Select(view)]);

    /// <summary>As text, since JavaScript would round it.</summary>
    public static JsonNode? Exact(decimal? number) => number is { } value ? Figures.Exact(value) : null;

    public static string Text(this JsonNode node) =>
        Written(stream =>
        {
            using var writer = new Utf8JsonWriter(stream, Options);
            node.WriteTo(writer);
        });

    public static string Written(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return Encoding.UTF8.GetString(stream.GetBuffer(), 0, (int)stream.Length);
    }
}
