namespace Srflp.Formats.Input.Json;

/// <summary>The keys under which programs put the parts of an instance, the likeliest first.</summary>
internal static class JsonKeys
{
    public const string Adjacency = "adjacency";

    public static readonly string[] Facilities = ["facilities", "machines", "stations", "departments", "nodes"];
    public static readonly string[] Names = ["names", "labels"];
    public static readonly string[] Lengths = ["lengths", "length", "sizes", "widths", "l"];
    public static readonly string[] Flows = ["flows", "flow", "moves", "edges", "links"];

    /// <summary>Those of <see cref="Flows"/> that never hold a matrix.</summary>
    public static readonly string[] Edges = ["moves", "edges", "links"];

    public static readonly string[] NameOfOne = ["name", "label", "machine", "station"];
    public static readonly string[] LengthOfOne = ["length", "len", "length_m", "size", "width"];

    public static readonly string[] From = ["from", "source", "origin", "src"];
    public static readonly string[] To = ["to", "target", "destination", "dest", "dst"];
    public static readonly string[] FromLetters = ["a", "i", "u"];
    public static readonly string[] ToLetters = ["b", "j", "v"];

    /// <summary>The keys of objects that only gather some attributes of a facility or a flow.</summary>
    public static readonly string[] Gathering = ["attributes", "properties", "data", "metadata", "dimensions", "size"];

    public static bool IsOneOf(string key, params IEnumerable<string?> keys) =>
        keys.Contains(key.Trim(), StringComparer.OrdinalIgnoreCase);
}
