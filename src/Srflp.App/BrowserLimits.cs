using Srflp.Formats.Output;

namespace Srflp.App;

/// <summary>What a browser can do, with its one thread and its heap of 2 GiB.</summary>
internal static class BrowserLimits
{
    public const string Remedy =
        "the srflp command can use all of the computer: save the study, and give it to “srflp solve”";

    private const int MostFacilities = 5000;

    // .NET cannot tell what is free there. This leaves room for the instance and the report.
    private const long ProofBytes = 1280L << 20;

    public static SolveOptions Options { get; } = new() { Threads = 1, MemoryLimit = ProofBytes };

    public static void RequireRoomFor(Job job)
    {
        if (job.Instance.Count <= MostFacilities)
            return;
        throw new SrflpException(
            $"{job.Name} has {job.Instance.Count:N0} machines, and this page takes at most {MostFacilities:N0}; "
                + Remedy,
            Failure.LimitExceeded
        );
    }
}
