using System.Text;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Numeric;

/// <summary>A text with its first lines surveyed, from which each form judges whether the text is its own.</summary>
internal sealed class Outline
{
    private const int MostLines = 40;

    // Enough to get past the comments at the top of any published file.
    private const int MostLinesOfAnyKind = 10_000;

    public Outline(Source source, ReadOptions options)
    {
        Source = source;
        Options = options;
        try
        {
            Survey(new LineScanner(source, commasSeparate: true) { LongestLineMegabytes = 1 });
        }
        catch (SrflpException error)
        {
            if (error.Failure != Failure.LimitExceeded)
                throw;

            // A classic file or JSON may be one line of any length, and neither needs the survey.
        }
    }

    public Source Source { get; }

    public ReadOptions Options { get; }

    /// <summary>The first lines that are neither empty nor comments.</summary>
    public List<OutlineLine> Lines { get; } = [];

    /// <summary>The comments before the first of the lines.</summary>
    public List<string> Comments { get; } = [];

    /// <summary>Whether the text has no more than these lines.</summary>
    public bool IsComplete { get; private set; }

    /// <summary>Whether the lines hold only numbers, parted by blanks.</summary>
    public bool IsBlankSeparatedNumbers => Lines.Count > 0 && Lines.TrueForAll(line => line.IsBlankSeparatedNumbers);

    /// <summary>
    /// Whether there are several lines, and all have two fields or all three, as a list of edges has.
    /// </summary>
    public bool IsListLike => Lines.Count > 1 && Lines[0].Count is 2 or 3 && HasEvenLines(from: 0);

    /// <summary>Whether a point may be other than a decimal mark, which only the table reader can weigh.</summary>
    public bool NeedsDecimalMark =>
        Options.Decimal is null
            ? Lines.Exists(line => line.HasGroupedLook) && !Lines.Exists(line => line.HasClearPoint)
            : Options.Decimal == "comma";

    /// <summary>Whether the lines, from one on, have equally many fields.</summary>
    public bool HasEvenLines(int from) => Lines.Skip(from).All(line => line.Count == Lines[from].Count);

    /// <summary>Whether the file's name, but for any .gz, ends in one of these.</summary>
    public bool HasEnding(params ReadOnlySpan<string> endings)
    {
        string name = Source.Name.ToLowerInvariant();
        return endings.Contains(Path.GetExtension(name.EndsWith(".gz", StringComparison.Ordinal) ? name[..^3] : name));
    }

    private void Survey(LineScanner scanner)
    {
        while (Lines.Count < MostLines && scanner.LineNumber < MostLinesOfAnyKind)
        {
            IsComplete = !scanner.NextOfAnyKind();
            if (IsComplete)
                return;
            if (scanner.Count > 0)
                Lines.Add(new(scanner));
            else if (scanner.IsComment && Lines.Count == 0)
                Comments.Add(Encoding.UTF8.GetString(scanner.Line));
        }
    }
}
