using Srflp.Experiments.Values;
using Srflp.Formats.Files;
using Srflp.Formats.Input;

namespace Srflp.Experiments.Runs;

/// <summary>A file to run, and how to read it.</summary>
internal sealed record BenchFile(string Path, string Name, ReadOptions Reading)
{
    /// <summary>Whether the table of values that lists it asks for two rows.</summary>
    public bool HasTwoRows { get; init; }

    public bool IsPacked { get; init; }

    /// <summary>False for standard input and for a pipe, which has no length or is a link to nothing.</summary>
    public bool CanBeReadAgain =>
        Path != UserPath.Standard && new FileInfo(UserPath.Resolved(Path)) is { Exists: true, Length: > 0 };

    public BenchFile OnFloorOf(ValueRow row) =>
        this with
        {
            HasTwoRows = row.Floor.HasTwoRows,
            IsPacked = row.Floor == Floor.Corridor,
        };

    /// <summary>A message that is sure to name this file.</summary>
    public string About(string message) =>
        message.Contains(Path, StringComparison.Ordinal) ? message : $"{Path}: {message}";
}
