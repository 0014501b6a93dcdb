using System.Text.RegularExpressions;

namespace Srflp.Tests;

public class BrowserCodeTests
{
    /// <summary>
    /// In the compiled page, Mono loses a method's first argument, which may be <c>this</c>, when it runs a filter. The
    /// interpreted page does not, so no browser test would show it. Catch the exception, and throw it again instead.
    /// </summary>
    [Theory]
    [InlineData("Srflp.Kernel")]
    [InlineData("Srflp.Formats")]
    [InlineData("Srflp.App")]
    public void NoExceptionIsCaughtByAFilter(string project)
    {
        string folder = Path.Combine(Repository.Root, "src", project);
        var sources = Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories);
        Assert.DoesNotContain(sources, path => Regex.IsMatch(File.ReadAllText(path), @"catch \([^)]*\)\s+when\b"));
    }
}
