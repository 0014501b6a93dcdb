using System.Globalization;

namespace Srflp.Tests;

/// <summary>Inputs for the tests of the binary.</summary>
internal static class Samples
{
    public const string ChartOrder = "Receiving,Saw,Lathe,Mill,Drill,Weld,Paint,Shipping";

    public static string Folder { get; } = Path.Combine(Repository.Root, "tests", "inputs");

    public static string Chart => Input("chart.csv");

    public static string Input(string name) => Path.Combine(Folder, name);

    public static string Numbers(int count) => string.Join(',', Enumerable.Range(1, count));

    /// <summary>Writes a generated instance, and gives its name.</summary>
    public static string Generate(this ScratchFolder folder, int size, params string[] options)
    {
        folder.Write($"random{size}.txt", Cli.Run(["generate", "--size", $"{size}", .. options]).Expect().Output);
        return $"random{size}.txt";
    }

    /// <summary>Runs the checker of certificates that is written in plain Python.</summary>
    public static Outcome CheckInPython(this ScratchFolder folder, params string[] arguments)
    {
        Repository.Require(Cli.Find("python3") is not null, "python3 is missing");
        string script = Path.Combine(Repository.Root, "scripts", "check_certificate.py");
        return Cli.Finish(Cli.StartProgram(folder.Path, ["python3", script, .. arguments]));
    }

    /// <summary>The cost of a 1-based order of a symmetric classic file, from the definition.</summary>
    public static decimal CostOf(string classic, int[] order)
    {
        decimal[] numbers =
        [
            .. classic
                .Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries)
                .Select(word => decimal.Parse(word, CultureInfo.InvariantCulture)),
        ];
        int n = order.Length;
        Assert.Equal(Enumerable.Range(1, (int)numbers[0]), order.Order());
        decimal cost = 0;
        for (int left = 0; left < n; left++)
        {
            decimal distance = numbers[order[left]] / 2;
            foreach (int right in order[(left + 1)..])
            {
                cost += numbers[order[left] * n + right] * (distance + numbers[right] / 2);
                distance += numbers[right];
            }
        }
        return cost;
    }
}
