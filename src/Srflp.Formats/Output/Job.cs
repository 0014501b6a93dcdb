using Srflp.Formats.Files;
using Srflp.Formats.Input;
using Srflp.Formats.Input.Layouts;
using Srflp.Formats.Input.Rules;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Output;

/// <summary>
/// A problem as the user gave it: the flows, the rules, today's layout and the options, with every warning about them.
/// The command, bench and the libraries each make one step by step, and then run it as Job.Runs.cs says.
/// </summary>
internal sealed partial record Job
{
    /// <param name="path">What the flows are called. It is empty for an instance that a program made.</param>
    /// <param name="flows">The flows.</param>
    public Job(string path, InstanceFile flows)
    {
        Path = path;
        Flows = flows;
        WarningsSoFar = flows.Warnings;
    }

    public string Path { get; }

    /// <summary>The input as a reader knows it.</summary>
    public string Name =>
        Path switch
        {
            UserPath.Standard => "standard input",
            "" => "the given flows",
            _ => Path,
        };

    /// <summary>The flows. Lengths that state no unit have that of the first file with positions.</summary>
    public InstanceFile Source => Flows.Assuming(Today?.AssumedUnit);

    public Instance Instance => Flows.Instance;

    public IReadOnlyList<Constraint> Constraints { get; private init; } = [];

    public Floor Floor => Floor.Of(Constraints);

    public bool AllowsGaps => Floor.AllowsGaps;

    /// <summary>How to search, and when to stop. Rules go through <see cref="WithOptions"/>.</summary>
    public SolveOptions Asked { get; init; } = new();

    /// <summary>What the solver is asked: the user's options, with all the rules and today's layout.</summary>
    public SolveOptions Options =>
        (Today?.AsStartOf(Asked) ?? Asked) with
        {
            Constraints = Constraints,
            LengthUnit = Source.LengthUnit,
        };

    /// <summary>The layouts that were read, for the output to show how they were understood.</summary>
    public IEnumerable<GivenLayout> Layouts => new[] { Idea, Today }.OfType<GivenLayout>();

    /// <summary>A known value is that of the instance without rules.</summary>
    public KnownValue? Known
    {
        get => Constraints.Count == 0 ? field : null;
        private init;
    }

    public IReadOnlyList<string> Warnings =>
        [
            .. WarningsSoFar.Where(warning => Constraints.Count == 0 || warning != WarningOfKnown),
            .. Today?.Warnings ?? [],
        ];

    /// <summary>The full paths of the files that were read, which no output may replace.</summary>
    public string[] Inputs { get; private init; } = [];

    private InstanceFile Flows { get; init; }

    // Its unit and its warnings are kept apart, since another start may take its place.
    private GivenLayout? Today { get; init; }

    /// <summary>The layout to evaluate.</summary>
    private GivenLayout? Idea { get; init; }

    private RuleLine? RuleThatNeedsToday { get; init; }

    private IReadOnlyList<string> WarningsSoFar { get; init; }

    private string? WarningOfKnown { get; init; }

    private Action<string>? Listener { get; init; }

    /// <param name="flows">The file of flows.</param>
    /// <param name="reading">How to read it.</param>
    /// <param name="listener">Hears each warning as it arises, and so before the error that it may explain.</param>
    public static Job Read(InputFile flows, ReadOptions reading, Action<string>? listener = null)
    {
        var job = new Job(flows.Name, InstanceReader.Read(flows, reading)) { Listener = listener };
        job.Tell(job.Warnings);
        return job.WithInput(flows).WithInput(reading.Lengths);
    }

    /// <summary>With the rules of a file, if there is one, besides those that it has.</summary>
    public Job WithRules(InputFile? file)
    {
        if (file is null)
            return this;
        var rules = ConstraintReader.ReadFile(file, Source);
        return WithInput(file).WithWarnings(rules.Warnings) with
        {
            Flows = Flows.Assuming(rules.AssumedUnit),
            Constraints = [.. Constraints, .. rules.Constraints],
            RuleThatNeedsToday = RuleThatNeedsToday ?? rules.NeedsStart,
        };
    }

    /// <summary>With today's layout, if one is given, in place of any that it has.</summary>
    public Job WithToday(InputFile? listOrFile)
    {
        if (listOrFile is null)
            return this;
        var today = OrderReader.Read(listOrFile, Flows);
        Tell(today.Warnings);
        return WithInput(listOrFile) with { Today = today };
    }

    /// <summary>With the layout that <see cref="Evaluate()"/> reports on.</summary>
    public Job WithIdea(InputFile listOrFile)
    {
        var idea = OrderReader.Read(listOrFile, Source);
        var job = WithInput(listOrFile).WithWarnings(idea.Warnings);
        return job with { Flows = Flows.Assuming(idea.AssumedUnit), Idea = idea };
    }

    /// <summary>The options' rules hold besides the job's, and their start takes the place of today's layout.</summary>
    public Job WithOptions(SolveOptions options) =>
        this with
        {
            Asked = options,
            Constraints = [.. Constraints, .. options.Constraints],
            Today = options.Today is null ? Today : null,
        };

    /// <summary>The same for a program's options, which may be missing or wrong.</summary>
    public Job WithCheckedOptions(SolveOptions? options)
    {
        options ??= new();
        options.Validate(Instance.Count);

        // The callback would keep the caller's objects alive for as long as the report.
        return WithOptions(options with { Progress = null });
    }

    /// <summary>With what the tables of values say of the instance.</summary>
    public Job WithKnown(KnownValue? known, string? warning) =>
        WithWarnings(warning is null ? [] : [warning]) with
        {
            Known = known,
            WarningOfKnown = warning,
        };

    public Job WithWarnings(IReadOnlyList<string> more)
    {
        Tell(more);
        return this with { WarningsSoFar = [.. WarningsSoFar, .. more] };
    }

    /// <summary>Adds a full path to <see cref="Inputs"/>, since the process may change its folder.</summary>
    public Job WithInput(InputFile? given)
    {
        if (given?.SplitSheet().File.Path is not { } path || !UserPath.IsFile(path))
            return this;
        return this with { Inputs = [.. Inputs, UserPath.Rooted(path)] };
    }

    /// <summary>Refuses a rule file that refers to today's layout, if there is none.</summary>
    /// <param name="remedy">How the user gives one.</param>
    public void RequireTodayForRules(string remedy)
    {
        if (RuleThatNeedsToday is not { } line || Options.Today is not null)
            return;
        throw new SrflpException(
            $"{line.Place}: {Phrase.Quote(line.Text)} refers to today's layout; give that with {remedy}"
        );
    }

    /// <summary>A position or a distance, with the unit of the lengths if they have one.</summary>
    public string WithUnit(decimal length) => $"{Figures.Exact(length)} {Source.LengthUnit}".TrimEnd();

    /// <summary>The flows that are not zero; the two directions of a pair are two.</summary>
    public long CountFlows() => Instance.Directed?.CountFlows() ?? Instance.PairCount;

    private void Tell(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
            Listener?.Invoke(warning);
    }
}
