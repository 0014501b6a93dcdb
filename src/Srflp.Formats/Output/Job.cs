using Srflp.Formats.Files;
using Srflp.Formats.Input;
using Srflp.Formats.Input.Layouts;
using Srflp.Formats.Input.Rules;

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
        DoubtsSoFar = flows.Warnings;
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

    /// <summary>All that the solver must obey, with the two rules that only say what the floor is.</summary>
    public IReadOnlyList<Constraint> Constraints { get; private init; } = [];

    /// <summary>What a user counts as rules: all but "two rows" and "no gaps".</summary>
    public IReadOnlyList<Constraint> Rules => [.. Constraints.Where(rule => rule.Form.Scope != RuleScope.Floor)];

    public bool HasRules => Constraints.Any(rule => rule.Form.Scope != RuleScope.Floor);

    public Floor Floor => Floor.Of(Constraints);

    public bool HasPositions => Floor.HasPositions;

    public bool HasTwoRows => Floor.HasTwoRows;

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

    /// <summary>A known value is that of the instance on one floor, without rules.</summary>
    public KnownValue? Known => HasRules ? null : KnownByFloor?.GetValueOrDefault(Floor);

    public IReadOnlyList<string> Warnings =>
        [
            .. WarningsSoFar.Where(warning => (!HasRules && Known is null) || warning != WarningOfKnown),
            .. Today?.Warnings ?? [],
        ];

    /// <summary>
    /// Those of the warnings that say how the flows, lengths, rules and layouts were read. If such a reading is wrong,
    /// so may the costs be.
    /// </summary>
    public IReadOnlyList<string> Doubts => [.. DoubtsSoFar, .. Today?.Warnings ?? []];

    /// <summary>The full paths of the files that were read, which no output may replace.</summary>
    public string[] Inputs { get; private init; } = [];

    private InstanceFile Flows { get; init; }

    // Its unit and its warnings are kept apart, since another start may take its place.
    private GivenLayout? Today { get; init; }

    /// <summary>The layout to evaluate.</summary>
    private GivenLayout? Idea { get; init; }

    /// <summary>Those of the rules that came from files.</summary>
    private IReadOnlyList<WrittenRule> Written { get; init; } = [];

    /// <summary>Whether the user said that there is one row, which no rule may then deny.</summary>
    private bool IsOneRowAsked { get; init; }

    private Dictionary<Floor, KnownValue?>? KnownByFloor { get; init; }

    private IReadOnlyList<string> WarningsSoFar { get; init; }

    private IReadOnlyList<string> DoubtsSoFar { get; init; }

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
        return WithInput(file).WithDoubts(rules.Warnings) with
        {
            Flows = Flows.Assuming(rules.AssumedUnit),
            Constraints = [.. Constraints, .. rules.Constraints],
            Written = [.. Written, .. rules.Rules],
        };
    }

    /// <summary>With the rules that <c>--rows</c> and <c>--packed</c> stand for.</summary>
    public Job WithFloor(int? rows, bool isPacked)
    {
        List<Constraint> rules = [.. Constraints];
        if (rows == 2)
            rules.Add(Constraint.TwoRows());
        if (isPacked)
            rules.Add(Constraint.NoGaps());
        var job = this with { Constraints = rules, IsOneRowAsked = rows == 1 };
        if (isPacked && !job.Floor.HasTwoRows)
            throw new SrflpException("--packed is for two rows, so add --rows 2");
        return job;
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
        var job = WithInput(listOrFile).WithDoubts(idea.Warnings);
        return job with { Flows = Flows.Assuming(idea.AssumedUnit), Idea = idea };
    }

    /// <summary>
    /// The options' rules hold besides the job's, and their start takes the place of today's layout. This comes last,
    /// since it settles the floor.
    /// </summary>
    public Job WithOptions(SolveOptions options)
    {
        var job = this with
        {
            Asked = options,
            Constraints = [.. Constraints, .. options.Constraints],
            Today = options.Today is { } start ? GivenLayout.Of(start, "the start") : Today,
        };
        return job.OnItsFloor();
    }

    /// <summary>The same for a program's options, which may be missing or wrong.</summary>
    public Job WithCheckedOptions(SolveOptions? options)
    {
        options ??= new();
        options.Validate(Instance.Count);

        // The callback would keep the caller's objects alive for as long as the report.
        return WithOptions(options with { Progress = null });
    }

    /// <summary>With what the tables of values say of the instance, on each floor that it may yet get.</summary>
    public Job WithKnown(Dictionary<Floor, KnownValue?> known, string? warning) =>
        WithWarnings(warning is null ? [] : [warning]) with
        {
            KnownByFloor = known,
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
        if (Options.Today is null && Written.FirstOrDefault(written => written.Rule.NeedsStart) is { } needsToday)
            throw needsToday.Refusal($"refers to today's layout; give that with {remedy}");
    }

    /// <summary>What the user wrote beside a rule, after a "#" or in a column of notes.</summary>
    public string? RemarkOf(Constraint rule) =>
        Written.FirstOrDefault(written => written.Remark is not null && written.Rule == rule)?.Remark;

    /// <summary>A position or a distance, with the unit of the lengths if they have one.</summary>
    public string WithUnit(decimal length) => $"{Figures.Exact(length)} {Source.LengthUnit}".TrimEnd();

    /// <summary>The flows that are not zero; the two directions of a pair are two.</summary>
    public long CountFlows() => Instance.Directed?.CountFlows() ?? Instance.PairCount;

    private Job WithDoubts(IReadOnlyList<string> more) => WithWarnings(more) with { DoubtsSoFar = [.. DoubtsSoFar, .. more] };

    /// <summary>Refuses the written rules that do not suit the floor, and gives the layouts its rows.</summary>
    private Job OnItsFloor()
    {
        Floor floor = Floor;
        foreach (var written in Written)
        {
            if (IsOneRowAsked && written.Rule.Kind == ConstraintKind.TwoRows)
                throw written.Refusal("contradicts --rows 1");
            if (floor.Objection(written.Rule) is { } objection)
                throw written.Refusal($"cannot be used: {objection}");
        }
        var (idea, newsOfIdea) = OnFloor(Idea);
        var (today, newsOfToday) = OnFloor(Today);
        Tell(newsOfToday);
        return WithDoubts(newsOfIdea) with { Idea = idea, Today = today };
    }

    private (GivenLayout? Layout, string[] NewWarnings) OnFloor(GivenLayout? given)
    {
        var placed = given?.On(Floor, Instance);
        return (placed, placed is null ? [] : [.. placed.Warnings.Except(given!.Warnings)]);
    }

    private void Tell(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
            Listener?.Invoke(warning);
    }
}
