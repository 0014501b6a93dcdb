using Srflp.Formats.Output;
using Srflp.Formats.Output.Picture;

namespace Srflp;

/// <summary>A layout of a <see cref="Plant"/>, with all that the command's files tell of it.</summary>
public sealed class Report
{
    private readonly LayoutReport contents;

    internal Report(LayoutReport contents) => this.contents = contents;

    /// <summary>The layout that was found or given.</summary>
    public Layout Layout => contents.Layout;

    /// <summary>
    /// Today's layout, if there is one. A new facility is not in its order, and its cost leaves out that one's flows.
    /// </summary>
    public Layout? Before => contents.Today;

    /// <summary>How the run went. Null for a layout that was only evaluated.</summary>
    public SolveResult? Result => contents.Run?.Result;

    /// <summary>The plant's warnings, and those of the run or of the given layout.</summary>
    public IReadOnlyList<string> Warnings => contents.Warnings;

    /// <summary>The layout's overlaps and the rules that it breaks, in words. One that was found has none.</summary>
    public IReadOnlyList<string> Faults => CultureScope.Run(() => contents.Reasons.ToArray());

    /// <summary>Each moment of the run at which the cost fell or the lower bound rose.</summary>
    public IReadOnlyList<RunStep> Trace => field ??= [.. contents.Run?.Trace.Select(step => new RunStep(step)) ?? []];

    /// <summary>
    /// After <see cref="Plant.WithMoveWorth"/>, the best plan for at most 0, 1, 2 ... moves, up to the number of
    /// facilities that stand today. It is empty if the run was cancelled before it came to them.
    /// </summary>
    public IReadOnlyList<MovePlan> MoveWorth => field ??= [.. contents.Worth.Select(row => new MovePlan(row))];

    /// <summary>All the rules that the layout is held to.</summary>
    internal IReadOnlyList<Constraint> Constraints => contents.Job.Constraints;

    internal bool GivesPositions => contents.GivesPositions;

    /// <summary>
    /// Writes the file that <c>--output</c> would: a page (.html), a picture (.svg), a table (.csv) or the result
    /// (.json). It is written whole or not at all, and never over a file that the plant was read from.
    /// </summary>
    /// <exception cref="SrflpException">The name has another ending, or the file cannot be written.</exception>
    public void Save(string path, ReportOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        WriteFile(path, WriterFor(path, options ?? new()));
    }

    /// <summary>Writes the same to a stream, and leaves that open.</summary>
    /// <param name="stream">Where it goes.</param>
    /// <param name="name">A file's name, such as <c>layout.html</c>, whose ending gives the form.</param>
    /// <param name="options">How to write it.</param>
    /// <exception cref="SrflpException">The name has another ending.</exception>
    public void Save(Stream stream, string name, ReportOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(name);
        WriteStream(stream, WriterFor(name, options ?? new()));
    }

    /// <summary>Writes the file that <c>--certificate</c> would, after <see cref="Plant.WithCertificate"/>.</summary>
    /// <exception cref="SrflpException">There is no certificate, or the file cannot be written.</exception>
    public void SaveCertificate(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        WriteFile(path, stream => ResultForms.WriteCertificate(stream, contents));
    }

    /// <summary>Writes the same to a stream, and leaves that open.</summary>
    /// <exception cref="SrflpException">There is no certificate.</exception>
    public void SaveCertificate(Stream stream) =>
        WriteStream(stream, target => ResultForms.WriteCertificate(target, contents));

    /// <summary>The picture that <see cref="Save(string, ReportOptions)"/> writes, as an SVG document.</summary>
    public string ToSvg() => CultureScope.Run(() => SvgPicture.Render(contents));

    /// <summary>The picture of a layout that has no report.</summary>
    internal static string SvgOf(Layout layout) => SvgPicture.Render(layout);

    private static void WriteStream(Stream stream, Action<Stream> write)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using var culture = CultureScope.Invariant();
        write(stream);
    }

    private void WriteFile(string path, Action<Stream> write)
    {
        using var culture = CultureScope.Invariant();
        AtomicFile.Check(path, contents.Job.Inputs);
        AtomicFile.Write(path, write);
    }

    private Action<Stream> WriterFor(string name, ReportOptions options)
    {
        var csvStyle = options.DecimalComma ? CsvStyle.DecimalComma : CsvStyle.DecimalPoint;
        var write = ResultForms.WriterFor(name, csvStyle, command: []);
        return stream => write(stream, contents.Labelled(options.Title, options.FlowUnit));
    }
}
