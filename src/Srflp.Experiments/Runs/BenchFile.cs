using Srflp.Formats.Files;
using Srflp.Formats.Input;

namespace Srflp.Experiments.Runs;

/// <summary>A file to run, and how to read it.</summary>
internal sealed record BenchFile(string Path, string Name, ReadOptions Reading)
{
    /// <summary>False for standard input and for a pipe, which has no length or is a link to nothing.</summary>
    public bool CanBeReadAgain =>
        Path != UserPath.Standard && new FileInfo(UserPath.Resolved(Path)) is { Exists: true, Length: > 0 };

    /// <summary>A message that is sure to name this file.</summary>
    public string About(string message) =>
        message.Contains(Path, StringComparison.Ordinal) ? message : $"{Path}: {message}";
}
