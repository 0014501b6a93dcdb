namespace Srflp.Tests;

/// <summary>Where the checkout and the public instances are.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>The folder of the public instances. Without it the calling test skips, or fails in CI.</summary>
    public static string Instances()
    {
        string folder = Environment.GetEnvironmentVariable("SRFLP_INSTANCES")
            ?? Path.Combine(Root, "..", "shared", "instances");
        Require(
            File.Exists(Path.Combine(folder, "values.tsv")),
            "the public instances are missing: set SRFLP_INSTANCES"
        );
        return Path.GetFullPath(folder);
    }

    /// <summary>Skips a [SkippableFact] that lacks something. In CI nothing may be lacking.</summary>
    public static void Require(bool present, string reason)
    {
        Assert.True(present || Environment.GetEnvironmentVariable("SRFLP_NO_SKIP") is null, reason);
        Skip.IfNot(present, reason);
    }

    /// <summary>The rows of a tab-separated table, by column heading.</summary>
    public static List<Dictionary<string, string>> Table(string path)
    {
        var lines = File.ReadAllLines(path).Select(line => line.Split('\t')).ToList();
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Srflp.sln")))
            folder = folder.Parent ?? throw new InvalidOperationException("the tests run outside the checkout");
        return folder.FullName;
    }
}
