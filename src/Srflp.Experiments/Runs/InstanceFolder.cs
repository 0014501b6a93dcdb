using Srflp.Experiments.Records;
using Srflp.Formats.Files;

namespace Srflp.Experiments.Runs;

/// <summary>
/// Lists the instances in a folder. Every shard must get the same list, so what shards leave there is never on it.
/// </summary>
internal static class InstanceFolder
{
    private const int HeadBytes = 32;

    private static readonly string[] OtherEndings =
    [
        ".jsonl",
        ".md",
        ".tex",
        ".svg",
        ".html",
        ".pdf",
        ".png",
        ".log",
        ".out",
        ".err",
        ".sh",
        ".sbatch",
        ".py",
        ".zip",
        ".gz",
    ];
    private static readonly string[] OtherNames = ["README", "LICENSE", "LICENCE"];

    /// <summary>The files in the folder and below it, in natural order.</summary>
    /// <param name="folder">The folder.</param>
    /// <param name="others">Files that the command uses for something else.</param>
    /// <param name="warn">Is told of an empty file.</param>
    public static List<string> List(string folder, IReadOnlyList<string?> others, Action<string> warn)
    {
        List<string> files = [];
        foreach (var entry in new DirectoryInfo(UserPath.Locate(folder)).EnumerateFileSystemInfos())
        {
            if (IsHidden(entry.Name))
                continue;
            string path = Path.Join(folder, entry.Name);

            // A link to a folder is not followed, since it could lead in a circle.
            if (entry is DirectoryInfo { LinkTarget: null })
                files.AddRange(List(path, others, warn));
            else if (entry is FileInfo && MayBeInstance(path, others, warn))
                files.Add(path);
        }
        files.Sort(NaturalOrder.Compare);
        return files;
    }

    // Excel keeps a file named ~$... beside a workbook that is open.
    private static bool IsHidden(string name) =>
        name.StartsWith('.') || name.StartsWith("~$", StringComparison.Ordinal);

    private static bool MayBeInstance(string path, IReadOnlyList<string?> others, Action<string> warn)
    {
        if (OtherEndings.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
            return false;
        if (OtherNames.Contains(Path.GetFileNameWithoutExtension(path), StringComparer.OrdinalIgnoreCase))
            return false;
        if (others.Any(other => UserPath.IsFile(other) && UserPath.IsSame(other, path)))
            return false;
        try
        {
            // An empty file may be the record file of a shard that has only just begun.
            if (IsEmpty(path))
            {
                warn($"{path} is empty, and is passed over");
                return false;
            }
            return !HoldsRecords(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The reader of instances will say what is wrong with it.
            return true;
        }
    }

    private static bool IsEmpty(string path) => new FileInfo(UserPath.Resolved(path)).Length == 0;

    private static bool HoldsRecords(string path)
    {
        using var stream = SharedFile.OpenToRead(path);
        Span<byte> head = stackalloc byte[HeadBytes];
        int count = stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        return RecordFormat.Recognises(head[..count]);
    }
}
