using Srflp.Experiments;
using Srflp.Experiments.Records;
using Srflp.Experiments.Values;
using Srflp.Formats.Output;

namespace Srflp.Tests;

/// <summary>Made-up records, with figures that are easy to check.</summary>
internal static class SampleRuns
{
    public static RunRecord Of(string instance, long seed, decimal cost, params (string, object?)[] options) =>
        new()
        {
            Instance = instance,
            File = instance + ".txt",
            Fingerprint = Fingerprint.Of(instance),
            Options = new([("method", "els"), .. options]),
            Seed = seed,
            Cost = cost,
            Placement = Placement.Packed([1, 2, 0]),
            Seconds = 4,
            SecondsToBest = seed,
            Threads = 1,
            Version = "0.1.0",
            Processor = "Abacus",
        };

    /// <summary>A user's table with one optimum, which tells its instance by name.</summary>
    public static ValueFile Values(string name, decimal value)
    {
        var known = new KnownValue(name, value, IsOptimal: true, "a paper");
        var row = new ValueRow(
            name,
            File: null,
            Fingerprint: null,
            Count: null,
            Clearance: 0,
            FlowReading.Auto,
            Floor.Row,
            known
        );
        return new ValueFile("values.csv", [row]);
    }
}
