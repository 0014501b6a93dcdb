using System.Diagnostics;

namespace Srflp.Experiments.Records;

/// <summary>Opens a file that other processes use too: many may read it at once, or one may write it.</summary>
internal static class SharedFile
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    /// <summary>Waits for its turn. The system drops the lock of a process that is killed.</summary>
    public static FileStream Open(string path, bool write)
    {
        for (long began = Stopwatch.GetTimestamp(); ; Thread.Sleep(Random.Shared.Next(1, 10)))
        {
            try
            {
                return write
                    ? new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0)
                    : new(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 0);
            }
            catch (IOException error) when (IsBusy(error) && Stopwatch.GetElapsedTime(began) < Patience)
            {
                // .NET has no call that waits for a lock.
            }
        }
    }

    // A sharing violation on Windows, and EWOULDBLOCK elsewhere.
    private static bool IsBusy(IOException error) =>
        error.HResult
        == (
            OperatingSystem.IsWindows() ? unchecked((int)0x80070020)
            : OperatingSystem.IsLinux() ? 11
            : 35
        );
}
