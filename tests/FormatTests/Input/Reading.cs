using System.Text;
using Srflp.Formats.Input;

namespace Srflp.Tests.Input;

/// <summary>Reads texts as files, and knows the small shop that most of them hold.</summary>
internal static class Reading
{
    public const string Chart = ",Dock,Saw,Mill,Ship\nDock,,30,12,\nSaw,,,20,22\nMill,,12,,20\nShip,,,,\n";
    public const string MoveRows = "Dock,Saw,30\nDock,Mill,12\nSaw,Mill,20\nMill,Saw,12\nSaw,Ship,22\nMill,Ship,20\n";
    public const string Sizes = "Dock,4\nSaw,2.5\nMill,3\nShip,5\n";
    public const string ShopFlows = "dock>mill 12, dock>saw 30, mill>saw 12, mill>ship 20, saw>mill 20, saw>ship 22";
    public const string ShopLengths = "dock 4, mill 3, saw 2.5, ship 5";
    public const string UnitLengths = "dock 1, mill 1, saw 1, ship 1";

    public static InstanceFile Read(string text, ReadOptions? options = null) =>
        Read(Encoding.UTF8.GetBytes(text), options);

    public static InstanceFile Read(byte[] bytes, ReadOptions? options = null)
    {
        return InstanceReader.Read(new("plant", new MemoryStream(bytes)), options ?? new());
    }

    public static string Sample(string name) => Path.Combine(Repository.Root, "tests", "inputs", name);

    public static T WithFile<T>(string text, Func<string, T> use) => WithFile(Encoding.UTF8.GetBytes(text), use);

    public static T WithFile<T>(byte[] bytes, Func<string, T> use)
    {
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllBytes(path, bytes);
            return use(path);
        }
        finally
        {
            File.Delete(path);
        }
    }

    /// <summary>The flows by name, in an order and letter case that do not depend on the file's.</summary>
    public static string Flows(this InstanceFile file)
    {
        var instance = file.Instance;
        string[] names = [.. instance.Names.Select(name => name.ToLowerInvariant())];
        return string.Join(
            ", ",
            (
                from a in Enumerable.Range(0, instance.Count)
                from b in Enumerable.Range(0, instance.Count)
                let flow = instance.Directed is { } directed ? instance.Scale.Flow(directed[a, b])
                : string.CompareOrdinal(names[a], names[b]) < 0 ? instance.PairFlow(a, b)
                : 0
                where flow != 0
                select $"{names[a]}{(instance.Directed is null ? '-' : '>')}{names[b]} {flow}"
            ).Order(StringComparer.Ordinal)
        );
    }

    public static string Lengths(this InstanceFile file) =>
        string.Join(
            ", ",
            file.Instance.Names.Select(
                    (name, facility) => $"{name.ToLowerInvariant()} {file.Instance.Length(facility)}"
                )
                .Order(StringComparer.Ordinal)
        );

    /// <summary>Asserts a warning with this text, or for null that there is none but about missing lengths.</summary>
    public static void Warns(this InstanceFile file, string? text)
    {
        string all = string.Join('\n', file.Warnings);
        if (text is null)
            Assert.True(file.Warnings.All(warning => warning.Contains("has no lengths")), all);
        else
            Assert.True(all.Contains(text), $"no warning has \"{text}\":\n{all}");
    }

    /// <summary>Asserts that a table holds the shop, both as CSV and as a sheet of a workbook.</summary>
    public static void IsTheShop(string csv, string? warning, string? lengths = null, ReadOptions? options = null)
    {
        foreach (var file in new[] { Read(csv, options), Read(Xlsx.Of(("Sheet1", csv)), options) })
        {
            Assert.Equal(ShopFlows, file.Flows());
            Assert.Equal(lengths ?? (csv.Contains("2.5") ? ShopLengths : UnitLengths), file.Lengths());
            file.Warns(warning);
        }
    }

    public static void Refuses(Func<object> read, params string[] mentions)
    {
        string message = Assert.Throws<SrflpException>(read).Message;
        Assert.All(mentions, text => Assert.True(message.Contains(text), $"\"{text}\" is not in: {message}"));
    }
}
