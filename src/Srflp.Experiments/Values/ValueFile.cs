using Srflp.Formats.Files;
using Srflp.Formats.Input;
using Srflp.Formats.Output;

namespace Srflp.Experiments.Values;

/// <summary>An instance as it was read, for the search of its value.</summary>
/// <param name="Name">The name of its file.</param>
/// <param name="Count">Its facilities.</param>
/// <param name="Fingerprint">Its content.</param>
/// <param name="Clearance">The gap between neighbours.</param>
/// <param name="Flows">The reading that was asked for.</param>
/// <param name="Floor">One row, or two with or without gaps.</param>
internal sealed record ValueQuery(
    string Name,
    int Count,
    string Fingerprint,
    decimal Clearance,
    FlowReading Flows,
    Floor Floor
);

/// <summary>
/// A row of a user's table. It tells its instance by fingerprint, else by the content of its file, else by name.
/// </summary>
internal sealed record ValueRow(
    string Name,
    string? File,
    string? Fingerprint,
    int? Count,
    decimal Clearance,
    FlowReading Flows,
    Floor Floor,
    KnownValue? Known
);

/// <summary>The user's own values: the file of <c>--values</c>.</summary>
internal sealed class ValueFile(string path, IReadOnlyList<ValueRow> rows)
{
    private readonly Dictionary<(string File, FlowReading Flows), string?> fingerprintsOfFiles = [];

    public string Path => path;

    public IReadOnlyList<ValueRow> Rows => rows;

    public static ValueFile? Read(string? path) => path is null ? null : new(path, ValueTable.Read(path));

    /// <summary>The name of the instance in a file: H30 for H30.txt, but Anjos60.1 for Anjos60.1.</summary>
    public static string NameOf(string path)
    {
        if (path == "-")
            return "stdin";
        bool hasEnding = System.IO.Path.GetExtension(path).Any(char.IsLetter);
        return hasEnding ? System.IO.Path.GetFileNameWithoutExtension(path) : System.IO.Path.GetFileName(path);
    }

    /// <summary>Whether a value was taken from this file.</summary>
    public bool Gave(KnownValue? known) => known is not null && rows.Any(row => ReferenceEquals(row.Known, known));

    /// <summary>The lowest value that holds for the instance. Of equal ones, an optimum goes first.</summary>
    public KnownValue? Find(ValueQuery query)
    {
        var holding = rows.Where(row => row.Known is not null && HoldsFor(row, query));
        return holding.Select(row => row.Known!).MinBy(known => (known.Value, !known.IsOptimal));
    }

    private static bool IsNamed(string? nameOrFile, string name)
    {
        if (nameOrFile is null)
            return false;
        return nameOrFile.Equals(name, StringComparison.OrdinalIgnoreCase)
            || NameOf(nameOrFile).Equals(name, StringComparison.OrdinalIgnoreCase);
    }

    private static string? ReadFingerprint(string file, FlowReading flows)
    {
        try
        {
            return Fingerprint.Of(InstanceReader.Read(file, new ReadOptions { Flows = flows }).Instance);
        }
        catch (SrflpException)
        {
            // It may need options that the table cannot give, and its name still tells it.
            return null;
        }
    }

    private bool HoldsFor(ValueRow row, ValueQuery query)
    {
        if (row.Clearance != query.Clearance || row.Floor != query.Floor)
            return false;
        if (row.Count is not null && row.Count != query.Count)
            return false;
        if ((row.Fingerprint ?? FingerprintOfFile(row)) is { } fingerprint)
            return fingerprint == query.Fingerprint;

        // A name says nothing of the flows, and reading a symmetric matrix as directed doubles every cost.
        bool rowIsDirected = row.Flows == FlowReading.Directed;
        bool queryIsDirected = query.Flows == FlowReading.Directed;
        bool hasName = IsNamed(row.Name, query.Name) || IsNamed(row.File, query.Name);
        return hasName && rowIsDirected == queryIsDirected;
    }

    private string? FingerprintOfFile(ValueRow row)
    {
        if (!UserPath.IsFile(row.File))
            return null;
        var key = (row.File, row.Flows);
        if (!fingerprintsOfFiles.ContainsKey(key))
            fingerprintsOfFiles[key] = ReadFingerprint(row.File, row.Flows);
        return fingerprintsOfFiles[key];
    }
}
