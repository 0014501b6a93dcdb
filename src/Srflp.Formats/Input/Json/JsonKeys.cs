using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Json;

/// <summary>The keys under which programs put the parts of an instance, the likeliest first.</summary>
internal static class JsonKeys
{
    public static readonly string[] Facilities = ["facilities", "machines", "stations", "departments", "nodes"];
    public static readonly string[] Names = ["names", "labels"];
    public static readonly string[] Lengths = ["lengths", "length", "sizes", "widths", "l"];
    public static readonly string[] Flows = ["flows", "flow", "moves", "edges", "links"];

    /// <summary>Those of <see cref="Flows"/> that never hold a matrix.</summary>
    public static readonly string[] Edges = ["moves", "edges", "links"];

    public static readonly string[] NameOfOne = ["name", "label", "machine", "station"];
    public static readonly string[] LengthOfOne = ["length", "len", "length_m", "size", "width"];

    /// <summary>Those of <see cref="From"/> that are unlikely to be the name of a facility.</summary>
    public static readonly string[] ClearFrom = ["from", "source", "origin", "src"];
    public static readonly string[] From = [.. ClearFrom, "a", "i", "u"];
    public static readonly string[] To = ["to", "target", "destination", "dst", "b", "j", "v"];

    public static bool IsOneOf(string key, IEnumerable<string> keys) =>
        keys.Contains(key.Trim(), StringComparer.OrdinalIgnoreCase);

    public static bool SpeaksOfLength(string key) => new Heading(key).Mentions(Meaning.Extent);

    public static bool SpeaksOfDistance(string key) => new Heading(key).Mentions(Meaning.Distance);

    public static bool SpeaksOfAmount(string key) => new Heading(key).Mentions(Meaning.Amount);
}
