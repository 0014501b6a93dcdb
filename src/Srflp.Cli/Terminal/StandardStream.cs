using Srflp.Formats;
using Srflp.Formats.Files;

namespace Srflp.Cli;

/// <summary>Standard output and error.</summary>
internal static class StandardStream
{
    public static DescriptorStream Output { get; } = new(DescriptorStream.StandardOutput);

    public static DescriptorStream Error { get; } = new(DescriptorStream.StandardError);

    /// <summary>
    /// Where a command prints its result. An output named <c>-</c> or /dev/stdout has standard output to itself, so
    /// the result then goes to standard error.
    /// </summary>
    /// <param name="outputs">The files that the command writes.</param>
    /// <param name="printsJson">Whether the result is JSON, which needs standard output too.</param>
    public static DescriptorStream ForResult(IEnumerable<string?> outputs, bool printsJson)
    {
        int takers = outputs.OfType<string>().Count(UserPath.IsStandardOutput);
        if (takers > 1)
            throw UserError.Of("only one output can be '-' or another name of standard output");
        if (takers == 1 && printsJson)
            throw UserError.Of("--json needs standard output to itself, so no output can be '-' or /dev/stdout");
        return takers == 0 ? Output : Error;
    }
}
