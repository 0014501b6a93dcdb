using Srflp.Formats.Output;

namespace Srflp.Cli;

/// <summary>
/// Errors and warnings, on standard error. They quote users' text, so control characters are defused.
/// </summary>
internal static class Messages
{
    public static void Error(string message) => Write("error", message);

    public static void Warn(string message) => Write("warning", message);

    public static void Warn(IEnumerable<string> messages)
    {
        foreach (string message in messages)
            Warn(message);
    }

    private static void Write(string kind, string message)
    {
        var lines = message.Split('\n').Select(PlainText.Printable);
        StandardStream.Error.Write($"{kind}: {string.Join('\n', lines)}\n");
    }
}
