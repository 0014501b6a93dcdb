using System.Runtime.InteropServices.JavaScript;
using System.Runtime.Versioning;
using Srflp.App;

[assembly: SupportedOSPlatform("browser")]

namespace Srflp.Browser;

/// <summary>What <c>app/src/runtime/worker.ts</c> calls.</summary>
internal static partial class Worker
{
    [JSExport]
    public static string Answer(string request, [JSMarshalAs<JSType.Function<JSType.String>>] Action<string> tell) =>
        Requests.Answer(request, tell);

    // The SDK wants an entry point, and the worker never calls it.
    private static void Main() { }
}
