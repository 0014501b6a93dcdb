using Srflp.Formats.Output;
using Srflp.Formats.Output.Picture;

namespace Srflp;

/// <summary>A layout of a <see cref="Plant"/>, with all that the command's files tell of it.</summary>
public sealed class Report
{
    private readonly SolveRun? run;
    private readonly string[] inputs;

    internal Report(Job job, Layout layout, Layout? before, SolveRun? run, string[] inputs)
    {
        this.run = run;
        this.inputs = inputs;
        Job = job;
        Layout = layout;
        Before = before;
    }

    /// <summary>The layout that was found or given.</summary>
    public Layout Layout { get; }

    /// <summary>Today's layout, if there is one.</summary>
    public Layout? Before { get; }

    /// <summary>How the run went. Null for a layout that was only evaluated.</summary>
    public SolveResult? Result => run?.Result;

    /// <summary>The plant's warnings, and those of the run or of the given layout.</summary>
    public IReadOnlyList<string> Warnings => [.. Job.Source.Warnings, .. Result?.Notes ?? []];

    /// <summary>The layout's overlaps and the rules that it breaks, in words. One that was found has none.</summary>
    public IReadOnlyList<string> Faults
    {
        get
        {
            using var culture = CultureScope.Invariant();
            return
            [
                .. Layout.Check(Job.Constraints, Before ?? Layout, Job.Source.LengthUnit).Select(fault => fault.Text),
            ];
        }
    }

    internal Job Job { get; }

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
        AtomicFile.Check(path, inputs);
        var contents = Contents(options.Title);
        AtomicFile.Write(path, stream => write(stream, contents));
    }

    /// <summary>The picture that <see cref="Save"/> writes, as an SVG document.</summary>
    public string ToSvg()
    {
        using var culture = CultureScope.Invariant();
        return SvgPicture.Render(Contents(title: null));
    }

    private LayoutReport Contents(string? title) =>
        new(Job, Layout, Before, run) { Title = string.IsNullOrWhiteSpace(title) ? null : title.Trim() };
}
