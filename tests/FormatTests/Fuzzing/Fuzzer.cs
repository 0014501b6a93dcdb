using System.Globalization;
using Xunit.Abstractions;

namespace Srflp.Tests.Fuzzing;

/// <summary>One mutated input, and what is done with it.</summary>
/// <param name="Name">The sample that it came from, with any options.</param>
/// <param name="Bytes">The input.</param>
/// <param name="Run">Reads it, and may refuse it.</param>
internal sealed record Trial(string Name, byte[] Bytes, Action Run);

/// <summary>
/// Runs trials on one thread. Each must end, within a cap on memory, in a result or a refusal in words. A quick round
/// has the same few inputs every time. SRFLP_FUZZ_SECONDS asks for a long one, and SRFLP_FUZZ_SEED for other inputs.
/// </summary>
internal sealed class Fuzzer(string parser, Func<Random, Trial> nextTrial)
{
    /// <summary>All that is allocated counts, so the most that is held at once is less.</summary>
    private const long MostBytes = 512L << 20;

    private static readonly TimeSpan Hang = TimeSpan.FromMinutes(2);
    private static readonly int? Seconds = Setting("SRFLP_FUZZ_SECONDS");
    private static readonly int Seed = Setting("SRFLP_FUZZ_SEED") ?? 1;

    // By their kind and place, so that one fault is reported once.
    private readonly Dictionary<string, string> findings = [];
    private volatile Trial? current;
    private int inputs;
    private int refusals;
    private long mostAllocated;

    public void Run(int quickInputs, ITestOutputHelper output)
    {
        var worker = new Thread(() => RunRound(quickInputs)) { IsBackground = true };
        worker.Start();
        Trial? before = null;
        while (!worker.Join(Hang))
        {
            if (current is { } stuck && ReferenceEquals(stuck, before))
                Assert.Fail(Finding(stuck, "it does not end"));
            before = current;
        }
        output.WriteLine(
            $"{parser}: {inputs} inputs, {refusals} refused, {findings.Count} faults, at most {mostAllocated >> 20} MB"
        );
        Assert.True(findings.Count == 0, string.Join("\n\n", findings.Values));

        // Mutations that spoil every input, or none, would test little.
        Assert.InRange(refusals, 1, inputs - 1);
    }

    private static int? Setting(string name) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : null;

    private void RunRound(int quickInputs)
    {
        var random = new Random(Seed);

        // Processor time, so that a busy machine tries as many inputs.
        var start = Environment.CpuUsage.TotalTime;
        bool GoesOn() =>
            Seconds is null ? inputs < quickInputs : (Environment.CpuUsage.TotalTime - start).TotalSeconds < Seconds;
        try
        {
            while (GoesOn())
            {
                current = nextTrial(random);
                Try(current);
                inputs++;
            }
        }
        catch (Exception error)
        {
            findings["fuzzer"] = $"the next input could not be made: {error}";
        }
    }

    private void Try(Trial trial)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        try
        {
            trial.Run();
        }
        catch (SrflpException)
        {
            refusals++;
        }
        catch (Exception error)
        {
            string? place = error.StackTrace?.Split('\n').FirstOrDefault(line => line.Contains("Srflp."));
            Note($"{error.GetType()}{place}", trial, $"{error}");
        }
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        mostAllocated = Math.Max(mostAllocated, allocated);
        if (allocated > MostBytes)
            Note($"memory of {trial.Name}", trial, $"it allocates {allocated >> 20} MB");
    }

    private void Note(string kind, Trial trial, string fault)
    {
        if (!findings.ContainsKey(kind))
            findings[kind] = Finding(trial, fault);
    }

    private string Finding(Trial trial, string fault)
    {
        string path = Path.Combine(AppContext.BaseDirectory, $"fuzz-{parser}-{Seed}-{inputs}");
        File.WriteAllBytes(path, trial.Bytes);
        return $"{path}, from {trial.Name}: {fault}";
    }
}
