using System.Diagnostics;
using Srflp.Formats.Files;

namespace Srflp.Experiments.Records;

/// <summary>
/// Opens a file that other processes use too: many may read it at once, or one may write it. Each waits for its turn.
/// The system drops the lock of a process that is killed.
/// </summary>
internal static class SharedFile
{
    private const int WindowsSharingViolation = unchecked((int)0x80070020);
    private const int LinuxWouldBlock = 11;
    private const int BsdWouldBlock = 35;
    private const int MaxPauseMilliseconds = 10;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public static FileStream OpenToRead(string path) => Open(path, FileMode.Open, FileAccess.Read, FileShare.Read);

    public static FileStream OpenToWrite(string path) =>
        Open(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);

    private static FileStream Open(string path, FileMode mode, FileAccess access, FileShare share)
    {
        long began = Stopwatch.GetTimestamp();
        while (true)
        {
            try
            {
                return new FileStream(UserPath.Locate(path), mode, access, share, bufferSize: 0);
            }
            catch (IOException error) when (IsBusy(error) && Stopwatch.GetElapsedTime(began) < Patience)
            {
                // .NET has no call that waits for a lock. A random pause keeps the waiting processes out of step.
                Thread.Sleep(Random.Shared.Next(1, MaxPauseMilliseconds));
            }
        }
    }

    private static bool IsBusy(IOException error)
    {
        if (OperatingSystem.IsWindows())
            return error.HResult == WindowsSharingViolation;
        return error.HResult == (OperatingSystem.IsLinux() ? LinuxWouldBlock : BsdWouldBlock);
    }
}
