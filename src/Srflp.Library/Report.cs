using Srflp.Formats.Output;
using Srflp.Formats.Output.Picture;

namespace Srflp;

/// <summary>A layout of a <see cref="Plant"/>, with all that the command's files tell of it.</summary>
public sealed class Report
{
    internal Report(LayoutReport contents) => Contents = contents;

    /// <summary>The layout that was found or given.</summary>
    public Layout Layout => Contents.Layout;

    /// <summary>Today's layout, if there is one.</summary>
    public Layout? Before => Contents.Today;

    /// <summary>How the run went. Null for a layout that was only evaluated.</summary>
    public SolveResult? Result => Contents.Run?.Result;

    /// <summary>The plant's warnings, and those of the run or of the given layout.</summary>
    public IReadOnlyList<string> Warnings => Contents.Warnings;

    /// <summary>The layout's overlaps and the rules that it breaks, in words. One that was found has none.</summary>
    public IReadOnlyList<string> Faults
    {
        get
        {
            using var culture = CultureScope.Invariant();
            return [.. Contents.Faults.Select(fault => fault.Text)];
        }
    }

    internal LayoutReport Contents { get; }

    /// <summary>
    /// Writes the file that <c>--output</c> would: a page (.html), a picture (.svg), a table (.csv) or the result
    /// (.json). It is written whole or not at all, and never over a file that the plant was read from.
    /// </summary>
    /// <exception cref="SrflpException">The name has another ending, or the file cannot be written.</exception>
    public void Save(string path, ReportOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        options ??= new();
        using var culture = CultureScope.Invariant();
        var csvStyle = options.DecimalComma ? CsvStyle.DecimalComma : CsvStyle.DecimalPoint;
        var write = ResultForms.WriterFor(path, csvStyle, command: []);
        AtomicFile.Check(path, Contents.Job.Inputs);
        var contents = Contents with { Title = string.IsNullOrWhiteSpace(options.Title) ? null : options.Title.Trim() };
        AtomicFile.Write(path, stream => write(stream, contents));
    }

    /// <summary>The picture that <see cref="Save"/> writes, as an SVG document.</summary>
    public string ToSvg()
    {
        using var culture = CultureScope.Invariant();
        return SvgPicture.Render(Contents);
    }
}
