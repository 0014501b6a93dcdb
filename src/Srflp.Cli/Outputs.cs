using Srflp.Formats.Output;
using Srflp.Formats.Output.Page;
using Srflp.Formats.Output.Picture;

namespace Srflp.Cli;

/// <summary>Delivers one layout to standard output and to the files that were asked for.</summary>
internal sealed class Outputs
{
    private readonly bool json;
    private readonly List<(string Path, Action<Stream, LayoutReport> Write)> files = [];

    public Outputs(bool json, string[] paths, string? tracePath, string?[] inputs)
    {
        this.json = json;
        NeedsTrace = tracePath is not null;
        foreach (string path in paths)
        {
            string ending = Path.GetExtension(path).ToLowerInvariant();
            NeedsTrace |= ending is ".html" or ".htm";
            Add(
                path,
                inputs,
                ending switch
                {
                    ".json" => ResultJson.Write,
                    ".csv" => ResultCsv.Write,
                    ".svg" => (stream, report) =>
                        stream.WriteText(SvgPicture.Render(report.Layout, report.Job.Source.LengthUnit)),
                    ".html" or ".htm" => (stream, report) =>
                        stream.WriteText(HtmlPage.Render(report, ["srflp", .. Environment.GetCommandLineArgs()[1..]])),
                    _ => throw new SrflpException(
                        $"cannot write {path}: the name of an --output must end in .html, .svg, .csv or .json"
                    ),
                }
            );
        }
        if (tracePath is not null)
            Add(tracePath, inputs, ResultCsv.WriteTrace);
    }

    /// <summary>Whether any file shows the improvements of the run.</summary>
    public bool NeedsTrace { get; }

    /// <summary>Says what was understood, while there is still time to stop a long run.</summary>
    public void Begin(Job job)
    {
        if (!json)
            StandardStream.Output.Write(ResultText.Opening(job));
    }

    /// <summary>A file that fails does not cost the user the other files, or the printed result.</summary>
    public void Finish(LayoutReport report, bool withChains = false)
    {
        List<string> written = [],
            failures = [];
        foreach (var (path, write) in files)
        {
            try
            {
                AtomicFile.Write(path, stream => write(stream, report));
                written.Add(path);
            }
            catch (SrflpException failure)
            {
                failures.Add(failure.Message);
            }
        }
        if (json)
            ResultJson.Write(StandardStream.Output, report);
        else
            StandardStream.Output.Write(ResultText.Result(report, withChains, written));
        if (failures.Count > 0)
            throw new SrflpException(string.Join('\n', failures));
    }

    private void Add(string path, string?[] inputs, Action<Stream, LayoutReport> write)
    {
        AtomicFile.Check(path, inputs);
        if (files.Exists(file => AtomicFile.IsSame(file.Path, path)))
            throw new SrflpException($"cannot write {path}: it is named as an output twice");
        files.Add((path, write));
    }
}
