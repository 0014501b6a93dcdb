using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;

namespace Srflp.Native;

/// <summary>The statuses of srflp.h that managed code gives.</summary>
internal enum Status
{
    Ok = 0,
    BadInput = 1,
    LimitExceeded = 2,
    Infeasible = 3,
    NotFound = 4,
    InternalError = 7,
}

/// <summary>The calling thread's last error and notes. gate.c owns the struct.</summary>
internal unsafe struct LastCall
{
    private const int TextBytes = 2048;

    // What `notes` points into. A file may have any number of warnings, and none may be cut off.
    [ThreadStatic]
    private static byte[]? pinnedNotes;

    private fixed byte error[TextBytes];
    private byte* notes;

    /// <summary>Runs a call that returns its notes. An exception that escaped from here would abort the host.</summary>
    public static Status Guard(LastCall* last, Func<IReadOnlyList<string>> call)
    {
        try
        {
            var (status, message, remarks) = Outcome(call);
            last->notes = remarks.Count == 0 ? null : Pinned(remarks);
            Write(message, last->error);
            return status;
        }
        catch (Exception failure)
        {
            var (status, message) = Explain(failure);
            last->notes = null;
            Write(message, last->error);
            return status;
        }
    }

    private static (Status Status, string Message, IReadOnlyList<string> Notes) Outcome(
        Func<IReadOnlyList<string>> call
    )
    {
        try
        {
            return (Status.Ok, "", call());
        }
        catch (FaultyLayoutException faulty)
        {
            return (Status.Infeasible, faulty.Message, faulty.Notes);
        }
    }

    private static (Status Status, string Message) Explain(Exception failure) =>
        failure switch
        {
            SrflpException { Failure: Failure.LimitExceeded } => (Status.LimitExceeded, failure.Message),
            SrflpException { Failure: Failure.Infeasible } => (Status.Infeasible, failure.Message),
            SrflpException { Failure: Failure.NotFound } => (Status.NotFound, failure.Message),
            SrflpException => (Status.BadInput, failure.Message),
            OutOfMemoryException => (Status.LimitExceeded, "there is not enough memory"),
            _ => (Status.InternalError, failure.Message),
        };

    /// <summary>The remarks as a C string, one a line, which lasts until this thread pins others.</summary>
    private static byte* Pinned(IReadOnlyList<string> remarks)
    {
        string lines = string.Join('\n', remarks.Select(remark => remark.Replace('\n', ' ').Replace('\0', ' ')));
        pinnedNotes = GC.AllocateArray<byte>(Encoding.UTF8.GetByteCount(lines) + 1, pinned: true);
        Encoding.UTF8.GetBytes(lines, pinnedNotes);
        return (byte*)Marshal.UnsafeAddrOfPinnedArrayElement(pinnedNotes, 0);
    }

    /// <summary>Writes a C string. A text that is too long is cut between two characters.</summary>
    private static void Write(string text, byte* target)
    {
        Utf8.FromUtf16(text, new Span<byte>(target, TextBytes - 1), out _, out int written);
        target[written] = 0;
    }
}
