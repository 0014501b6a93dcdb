using System.Text;
using Srflp.Formats.Files;
using Srflp.Formats.Output;

namespace Srflp.App;

/// <summary>Answers what the page asks.</summary>
internal static class Requests
{
    /// <param name="request">The text of a file of flows.</param>
    /// <param name="tell">Sends news to the page while the answer is being worked out.</param>
    /// <returns>The cost of its best layout.</returns>
    public static string Answer(string request, Action<string> tell)
    {
        var job = Job.Read(new InputFile("the flows", new MemoryStream(Encoding.UTF8.GetBytes(request))), new(), tell);
        return Figures.Exact(job.Search(null, CancellationToken.None).Result.Layout.Cost);
    }
}
