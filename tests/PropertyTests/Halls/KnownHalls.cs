using System.Globalization;
using Srflp.Formats.Input;
using Srflp.Formats.Input.Layouts;
using Srflp.Formats.Input.Rules;

namespace Srflp.Tests;

/// <summary>Reads a row of the table of known halls, whose arguments are a file and then flags with values.</summary>
internal static class KnownHalls
{
    public static (Instance Instance, SolveOptions Options) Read(string folder, string arguments)
    {
        string[] words = arguments.Split(' ');
        var flags = words[1..].Chunk(2).ToDictionary(flag => flag[0], flag => flag[1]);
        double clearance = double.Parse(flags.GetValueOrDefault("--clearance", "0"), CultureInfo.InvariantCulture);
        var file = InstanceReader.Read(Path.Combine(folder, words[0]), new() { Clearance = clearance });
        var rules = ConstraintReader.Read(Path.Combine(folder, flags["--constraints"]), file);
        var options = new SolveOptions { Constraints = rules, Threads = 1 };
        if (flags.TryGetValue("--start", out string? start))
            options = OrderReader
                .Read(Path.Combine(folder, start), file)
                .On(options.Floor, file.Instance)
                .AsStartOf(options);
        return (file.Instance, options);
    }
}
