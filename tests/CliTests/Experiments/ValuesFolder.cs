using System.Text;

namespace Srflp.Tests;

/// <summary>A folder that lasts for one test, for a table of values and its instances.</summary>
internal sealed class ValuesFolder : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("srflp-values-").FullName;

    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(Path.Combine(folder, name), bytes);
        return Path.Combine(folder, name);
    }

    public void Dispose() => Directory.Delete(folder, recursive: true);
}
