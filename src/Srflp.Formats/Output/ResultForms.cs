using Srflp.Formats.Certificates;
using Srflp.Formats.Output.Page;
using Srflp.Formats.Output.Picture;

namespace Srflp.Formats.Output;

/// <summary>The four files that a layout can be written as, by the command and by the libraries.</summary>
internal static class ResultForms
{
    /// <summary>The writer that a file's ending asks for.</summary>
    /// <param name="path">The file's name.</param>
    /// <param name="csvStyle">How a CSV file writes its numbers.</param>
    /// <param name="command">The words that repeat the run, for the page to show. A library has none.</param>
    public static Action<Stream, LayoutReport> WriterFor(string path, CsvStyle csvStyle, IReadOnlyList<string> command)
    {
        if (IsPage(path))
            return (stream, report) => stream.WriteText(HtmlPage.Render(report, command));
        return Ending(path) switch
        {
            ".json" => ResultJson.Write,
            ".csv" => (stream, report) => ResultCsv.Write(stream, report, csvStyle),
            ".svg" => (stream, report) => stream.WriteText(SvgPicture.Render(report)),
            _ => throw new SrflpException(
                $"cannot write {path}: the name of an output must end in .html, .svg, .csv or .json"
            ),
        };
    }

    /// <summary>Whether the file is the page, which shows how the run went.</summary>
    public static bool IsPage(string path) => Ending(path) is ".html" or ".htm";

    public static void WriteCertificate(Stream stream, LayoutReport report)
    {
        if (!report.Job.WantsCertificate || report.Run is null)
            throw new SrflpException("there is no certificate: only a run that is asked for one makes it");
        var certificate = report.Run.Result.Certificate ?? throw new IOException("the run ended without a certificate");
        CertificateWriter.Write(stream, certificate, report.Layout);
    }

    private static string Ending(string path) => Path.GetExtension(path).ToLowerInvariant();
}
