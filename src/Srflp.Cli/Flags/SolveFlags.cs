using System.CommandLine;
using Srflp.Formats;
using Srflp.Formats.Output;

namespace Srflp.Cli;

/// <summary>The options that say how to search, and when to stop.</summary>
internal sealed class SolveFlags
{
    private const int MaxThreads = 1024;

    public Option<string> Method { get; } =
        Flag.Value(
            "--method",
            "auto|els|memetic|exact|multilevel",
            "Default: auto, which searches, and then proves or bounds the cost where that is quick. "
                + "exact goes on until it has a proof or meets a limit."
        );

    public Option<string> Start { get; } =
        Flag.Value(
            "--start",
            "A,B,C",
            "A layout to begin from and compare with: names, numbers, a table of starts or a result."
        );

    public Option<string> TimeLimit { get; } =
        Flag.Value("--time-limit", "SECONDS", "Stop after this long, reading left out.");

    public Option<string> Iterations { get; } = Flag.Value("--iterations", "N", "Stop after N starts or children.");

    public Option<string> Target { get; } = Flag.Value("--target", "COST", "Stop at any cost at or below this one.");

    public Option<string> Gap { get; } =
        Flag.Value("--gap", "G", "Stop once the cost is proved to be within G of a lower bound: 0.1% or 0.001.");

    public Option<string> Seed { get; } = Flag.Value("--seed", "N", "The seed of the random numbers. Default: 1.");

    public Option<string> Threads { get; } =
        Flag.Value("--threads", "N", "Default: the processors that the process may use.");

    public Option<string> MemoryLimit { get; } =
        Flag.Value(
            "--memory-limit",
            "SIZE",
            "The most that a proof or a bound may take, such as 500M or 4G. Default: what is free."
        );

    public Option<string> Starts { get; } =
        Flag.Value("--starts", "K", "els: the number of random starts. Default: 10.");

    public Option<string> Pool { get; } =
        Flag.Value(
            "--pool",
            "LIST",
            "els: chains of bi1, fi1, bi2, fi2, bi3 and fi3; @0.5 after one cuts it off at 0.5 s. "
                + $"Default: {new SolveOptions().Pool}."
        );

    public void AddTo(Command command) =>
        command.AddAll(Method, Start, TimeLimit, Iterations, Target, Gap, Seed, Threads, MemoryLimit, Starts, Pool);

    /// <summary>
    /// The options that need no instance, so that a wrong one is refused before a large file is read.
    /// </summary>
    public SolveOptions Options(ParseResult parsed)
    {
        var defaults = new SolveOptions();
        return new SolveOptions
        {
            Method = (Method?)parsed.Choice(Method, Words.Methods) ?? defaults.Method,
            Seed = parsed.Whole(Seed) ?? defaults.Seed,
            Threads = (int?)parsed.Whole(Threads, 1, MaxThreads),
            TimeLimit = FlagNumbers.Seconds(TimeLimit.Name, parsed.GetValue(TimeLimit)),
            Iterations = parsed.Whole(Iterations, 1),
            Target = parsed.Exact(Target),
            Gap = FlagNumbers.Share(Gap.Name, parsed.GetValue(Gap)),
            MemoryLimit = parsed.Bytes(MemoryLimit),
            Starts = (int?)parsed.Whole(Starts, 1, int.MaxValue) ?? defaults.Starts,
            Pool = parsed.GetValue(Pool) ?? defaults.Pool,
        };
    }

    /// <summary>Warnings of the options that were given and that will have no effect, or hardly any.</summary>
    public IEnumerable<string> Unused(ParseResult parsed, SolveOptions options)
    {
        Option<string>[] forElsOnly = [Starts, Pool];
        foreach (var flag in forElsOnly)
        {
            if (options.Method != Srflp.Method.Els && parsed.GetValue(flag) is not null)
                yield return $"{flag.Name} has no effect without --method els";
        }
        if (options.Gap >= 1 && parsed.GetValue(Gap) is { } gap && !gap.EndsWith('%'))
            yield return $"--gap {gap} is read as a share, where 1 is 100 %; for a percentage, write {gap}%";
    }

    /// <summary>The job with these options, and with the layout of <c>--start</c>.</summary>
    public Job Complete(Job job, ParseResult parsed)
    {
        job = job.WithToday(parsed.GetValue(Start)).WithOptions(Options(parsed));
        job.RequireTodayForRules(remedy: Start.Name);
        return job;
    }
}
