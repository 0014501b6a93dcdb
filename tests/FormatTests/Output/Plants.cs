using System.Text;
using Srflp.Formats.Files;
using Srflp.Formats.Input;
using Srflp.Formats.Output;
using Srflp.Tests.Input;

namespace Srflp.Tests.Output;

/// <summary>A small plant as its planner keeps it, and jobs that read it from streams.</summary>
internal static class Plants
{
    public const string Machines = "Machine,Length (m)\nDock,4\nSaw,2.5\nMill,3\nOven,5";
    public const string MoveList = "From,To,Trips\nDock,Saw,200\nSaw,Mill,100\nMill,Oven,50\nOven,Dock,10";
    public const string Today = "Machine,Start (m)\nDock,0\nOven,5\nSaw,11\nMill,15";

    public static InputFile Text(string text, string name = "given.txt") =>
        new(name, new MemoryStream(Encoding.UTF8.GetBytes(text)));

    public static InputFile Book(byte[] bytes, string name = "plant.xlsx") => new(name, new MemoryStream(bytes));

    public static InputFile Sheet(string name, string csv) => Book(Xlsx.Of((name, csv)), "other.xlsx");

    /// <summary>A workbook of one sheet, in which some ranges of cells are merged.</summary>
    public static byte[] Merged(string name, string csv, params string[] ranges)
    {
        string merges = string.Concat(ranges.Select(range => $"<mergeCell ref=\"{range}\"/>"));
        string Merge(string xml) => xml.Replace("</sheetData>", $"</sheetData><mergeCells>{merges}</mergeCells>");
        return Xlsx.Zip(Xlsx.Parts((name, csv)).Select(part => (part.Path, Merge(part.Xml))));
    }

    public static Job Shop(string machines = Machines, string? clearance = null)
    {
        var reading = new ReadOptions { Lengths = Text(machines, "machines.csv") };
        return Job.Read(Text(MoveList, "moves.csv"), reading.WithWords(clearance, flows: null, weights: null));
    }

    public static Job Settled(this Job job) => job.WithOptions(new() { Threads = 1 });

    public static LayoutReport Solved(this Job job)
    {
        job = job.Settled();
        return job.Report(job.Search(watcher: null, CancellationToken.None));
    }

    public static string RulesInWords(this Job job) =>
        string.Join("; ", job.Rules.Select(rule => rule.Describe(job.Instance.Names)));

    /// <summary>Today's layout from left to right, as in "Dock 0, Oven 5", with "/2" for the second row.</summary>
    public static string TodayInWords(this Job job)
    {
        var today = job.Options.Today!.On(job.Instance);
        string Words(int facility) =>
            $"{job.Instance.Names[facility]} {Figures.Exact(today.Start(facility))}"
            + (today.Row(facility) == 2 ? "/2" : "");
        return string.Join(", ", today.Order.OrderBy(today.Row).Select(Words));
    }
}
