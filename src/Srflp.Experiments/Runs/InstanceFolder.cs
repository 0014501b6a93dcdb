using Srflp.Experiments.Records;
using Srflp.Formats.Output;

namespace Srflp.Experiments.Runs;

/// <summary>
/// Lists the instances in a folder. Every shard must get the same list, so what shards leave there is never on it.
/// </summary>
internal static class InstanceFolder
{
    private static readonly string[] OtherKinds =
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
        foreach (var entry in new DirectoryInfo(folder).EnumerateFileSystemInfos())
        {
            string path = Path.Join(folder, entry.Name);
            if (entry.Name.StartsWith('.') || entry.Name.StartsWith("~$", StringComparison.Ordinal))
                continue;
            if (entry is DirectoryInfo { LinkTarget: null })
                files.AddRange(List(path, others, warn));
            else if (entry is FileInfo && !IsOther(path, others, warn))
                files.Add(path);
        }
        files.Sort(NaturalOrder.Compare);
        return files;
    }

    private static bool IsOther(string path, IReadOnlyList<string?> others, Action<string> warn) =>
        OtherKinds.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase)
        || OtherNames.Contains(Path.GetFileNameWithoutExtension(path), StringComparer.OrdinalIgnoreCase)
        || others.Any(other => File.Exists(other) && AtomicFile.IsSame(other, path))
        || MayHoldRecords(path, warn);

    private static bool MayHoldRecords(string path, Action<string> warn)
    {
        try
        {
            var file = new FileInfo(path);
            if (((FileInfo?)file.ResolveLinkTarget(returnFinalTarget: true) ?? file).Length == 0)
            {
                warn($"{path} is empty, and is passed over");
                return true;
            }
            using var stream = SharedFile.Open(path, write: false);
            Span<byte> head = stackalloc byte[32];
            head = head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
            return head.StartsWith(RecordJson.Opening) && head.IndexOf("\"instance\":"u8) > 0;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The reader of instances will say what is wrong with it.
            return false;
        }
    }
}
