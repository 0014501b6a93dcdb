using Srflp.Formats;
using Srflp.Formats.Files;
using Srflp.Formats.Output;

namespace Srflp.Cli;

/// <summary>
/// Delivers one layout to standard output and to the files that were asked for. Each file is checked as it is added,
/// so that no search is run for nothing.
/// </summary>
/// <param name="printsJson">Whether standard output gets the JSON record, and nothing else.</param>
/// <param name="inputs">The files that no output may replace.</param>
/// <param name="csvStyle">How the CSV files write their numbers.</param>
internal sealed class Outputs(bool printsJson, string?[] inputs, CsvStyle csvStyle)
{
    private readonly List<OutputFile> files = [];

    private DescriptorStream screen = StandardStream.Output;

    /// <summary>Whether any file shows how the run went.</summary>
    public bool NeedsTrace { get; private set; }

    /// <summary>Adds a file whose ending gives its form.</summary>
    public void AddResult(string path)
    {
        if (path == UserPath.Standard)
            throw UserError.Of("--output cannot be '-', since a name's ending gives the form: try --json");
        string[] command = ["srflp", .. Environment.GetCommandLineArgs()[1..]];
        Add(path, ResultForms.WriterFor(path, csvStyle, command));
        NeedsTrace |= ResultForms.IsPage(path);
    }

    public void AddTrace(string path)
    {
        Add(path, (stream, report) => RunTrace.WriteCsv(stream, report.Run!.Trace, csvStyle));
        NeedsTrace = true;
    }

    public void AddCertificate(string path) => Add(path, ResultForms.WriteCertificate);

    /// <summary>Says what was understood, while there is still time to stop a long run.</summary>
    public void Begin(Job job)
    {
        if (!printsJson)
            screen.Write(ResultText.Opening(job));
    }

    /// <summary>
    /// An output that fails does not cost the user the others, or the printed result. Pipes and devices come last,
    /// since one that has no reader may keep the command waiting.
    /// </summary>
    public void Finish(LayoutReport report, bool withChains = false)
    {
        List<string> written = [];
        List<string> failures = [];
        foreach (var file in files.Where(file => !file.IsChannel))
            Attempt(() => Write(file));
        Attempt(() => Print(report, withChains));
        foreach (var file in files.Where(file => file.IsChannel))
            Attempt(() => Write(file));
        if (!printsJson && written.Count > 0)
            Attempt(() => screen.Write(ResultText.Closing(written)));
        if (failures.Count > 0)
            throw UserError.Of(string.Join('\n', failures.Distinct()));

        void Write(OutputFile file)
        {
            AtomicFile.Write(file.Path, stream => file.Write(stream, report));
            written.Add(file.Path == UserPath.Standard ? "standard output" : file.Path);
        }

        void Attempt(Action deliver)
        {
            try
            {
                deliver();
            }
            catch (SrflpException failure)
            {
                failures.Add(failure.Message);
            }
        }
    }

    private void Print(LayoutReport report, bool withChains)
    {
        if (printsJson)
            ResultJson.Write(screen, report);
        else
            screen.Write(ResultText.Result(report, withChains));
    }

    private void Add(string path, Action<Stream, LayoutReport> write)
    {
        AtomicFile.Check(path, inputs);
        screen = StandardStream.ForResult([.. files.Select(file => file.Path), path], printsJson);
        if (files.Exists(file => AtomicFile.Collide(file.Path, path)))
            throw UserError.Of($"cannot write {path}: it is named as an output twice");
        files.Add(new OutputFile(path, OutputChannel.IsAt(path), write));
    }

    private sealed record OutputFile(string Path, bool IsChannel, Action<Stream, LayoutReport> Write);
}
