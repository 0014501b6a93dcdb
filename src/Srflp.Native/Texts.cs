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

/// <summary>The calling thread's last error and notes. gate.c owns the memory.</summary>
internal unsafe struct Texts
{
    private const int Size = 2048;
    private fixed byte error[Size];
    private fixed byte notes[Size];

    /// <summary>Runs a call that returns its notes. An exception that escaped from here would abort the host.</summary>
    public static Status Guard(Texts* texts, Func<IReadOnlyList<string>> call)
    {
        try
        {
            Write(string.Join('\n', call()), texts->notes);
            Write("", texts->error);
            return Status.Ok;
        }
        catch (Exception failure)
        {
            var (status, message) = Explain(failure);
            Write("", texts->notes);
            Write(message, texts->error);
            return status;
        }
    }

    private static (Status, string) Explain(Exception failure) =>
        failure switch
        {
            SrflpException { Failure: Failure.LimitExceeded } => (Status.LimitExceeded, failure.Message),
            SrflpException { Failure: Failure.Infeasible } => (Status.Infeasible, failure.Message),
            SrflpException { Failure: Failure.NotFound } => (Status.NotFound, failure.Message),
            SrflpException => (Status.BadInput, failure.Message),
            OutOfMemoryException => (Status.LimitExceeded, "there is not enough memory"),
            _ => (Status.InternalError, failure.Message),
        };

    // Cuts a long text between two characters.
    private static void Write(string text, byte* target)
    {
        Utf8.FromUtf16(text, new Span<byte>(target, Size - 1), out _, out int written);
        target[written] = 0;
    }
}
