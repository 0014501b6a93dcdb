using Srflp.Formats.Files;
using Srflp.Formats.Input;
using Srflp.Formats.Input.Layouts;
using Srflp.Formats.Input.Rules;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Output;

/// <summary>
/// A problem as the user gave it: the flows, the rules, today's layout and the options, with every warning about them.
/// The command, bench and the libraries each make one step by step, with rules as Job.Rules.cs says, and then
/// run it as Job.Runs.cs says.
/// </summary>
internal sealed partial record Job
{
    /// <param name="path">What the flows are called. It is empty for an instance that a program made.</param>
    /// <param name="flows">The flows.</param>
    public Job(string path, InstanceFile flows)
    {
        Path = path;
        Flows = flows;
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
            .. Flows.Warnings,
            .. WarningsSoFar.Where(warning => (!HasRules && Known is null) || warning != WarningOfKnown),
            .. Today?.Warnings.Except(Flows.Warnings) ?? [],
            .. Reminders,
        ];

    /// <summary>
    /// Those of the warnings that say how the flows, lengths, rules and layouts were read, or what was not. If such
    /// a reading is wrong, so may the costs be.
    /// </summary>
    public IReadOnlyList<string> Doubts => [.. Flows.Warnings, .. DoubtsSoFar, .. Today?.Warnings ?? [], .. Reminders];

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

    private IReadOnlyList<string> WarningsSoFar { get; init; } = [];

    private IReadOnlyList<string> DoubtsSoFar { get; init; } = [];

    /// <summary>
    /// The warnings of what the files hold and the job does not use. <see cref="WithOptions"/> makes them.
    /// </summary>
    private IReadOnlyList<string> Reminders { get; init; } = [];

    /// <summary>The sheets that the rules were read from.</summary>
    private IReadOnlyList<Sheet> RuleSheets { get; init; } = [];

    /// <summary>
    /// Whether the listener has yet to hear of other tables, which may turn out to be rules or a layout.
    /// </summary>
    private bool IsOfferHeld { get; init; }

    /// <summary>Gives a job its known value. That depends on the clearance, which a rule may yet set.</summary>
    private Func<Job, Job>? Catalogue { get; init; }

    private string? WarningOfKnown { get; init; }

    private Action<string>? Listener { get; init; }

    private string[] HeldOffer => IsOfferHeld && Flows.OtherTables?.Warning is { } offer ? [offer] : [];

    /// <param name="flows">The file of flows.</param>
    /// <param name="reading">How to read it.</param>
    /// <param name="listener">Hears each warning as it arises, and so before the error that it may explain.</param>
    public static Job Read(InputFile flows, ReadOptions reading, Action<string>? listener = null)
    {
        var file = InstanceReader.Read(flows, reading);
        var job = new Job(flows.Name, file) { Listener = listener, IsOfferHeld = file.Sheets.Count > 1 };
        job.Tell(file.Warnings.Where(warning => !job.HeldOffer.Contains(warning)));
        return job.WithInput(flows).WithInput(reading.Lengths);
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
        var today = Explained(() => OrderReader.Read(listOrFile, Flows, isToday: true));
        Tell(today.Warnings.Except(Flows.Warnings));
        return WithInput(listOrFile).Using(today.Sheet) with { Today = today };
    }

    /// <summary>With the layout that <see cref="Evaluate()"/> reports on.</summary>
    public Job WithIdea(InputFile listOrFile)
    {
        var idea = Explained(() => OrderReader.Read(listOrFile, Source));
        var job = WithInput(listOrFile).Using(idea.Sheet).WithDoubts(idea.Warnings);
        return job with { Flows = job.Flows.Assuming(idea.AssumedUnit), Idea = idea };
    }

    /// <summary>
    /// The options' rules hold besides the job's, and their start takes the place of today's layout. This comes last,
    /// since it settles the floor.
    /// </summary>
    public Job WithOptions(SolveOptions options)
    {
        Tell(HeldOffer);
        var job = this with
        {
            IsOfferHeld = false,
            Asked = options,
            Constraints = [.. Constraints, .. options.Constraints],
            Today = options.Today is { } start ? GivenLayout.Of(start, "the start") : Today,
        };
        return job.WithFixedOnes().OnItsFloor().WithReminders();
    }

    /// <summary>The same for a program's options, which may be missing or wrong.</summary>
    public Job WithCheckedOptions(SolveOptions? options)
    {
        options ??= new();
        options.Validate(Instance.Count);

        // The callback would keep the caller's objects alive for as long as the report.
        return WithOptions(options with { Progress = null });
    }

    /// <param name="lookUp">Calls <see cref="WithKnown"/>, now and whenever the instance changes.</param>
    public Job WithCatalogue(Func<Job, Job> lookUp) => lookUp(this with { Catalogue = lookUp });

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

    /// <summary>A position or a distance, with the unit of the lengths if they have one.</summary>
    public string WithUnit(decimal length) => $"{Figures.Exact(length)} {Source.LengthUnit}".TrimEnd();

    /// <summary>The flows that are not zero; the two directions of a pair are two.</summary>
    public long CountFlows() => Instance.Directed?.CountFlows() ?? Instance.PairCount;

    private Job WithDoubts(IReadOnlyList<string> more) =>
        WithWarnings(more) with
        {
            DoubtsSoFar = [.. DoubtsSoFar, .. more],
        };

    /// <summary>Refuses the written rules that do not suit the floor, and gives the layouts its rows.</summary>
    private Job OnItsFloor()
    {
        Floor floor = Floor;
        foreach (var written in Written)
            written.Faulted(ObjectionTo(written.Rule, floor)).Checked();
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

    private Job WithReminders()
    {
        Sheet?[] layouts = [Today?.Sheet, Idea?.Sheet];
        var unused = UnusedSheets.Warnings(
            Flows,
            RuleSheets,
            [.. layouts.OfType<Sheet>()],
            hasToday: Today is not null
        );
        string[] reminders = [.. UnappliedFixedColumns(), .. unused];
        Tell(reminders.Except(Reminders));
        return this with { Reminders = reminders };
    }

    /// <summary>A sheet that holds rules or a layout is no rival of the flows.</summary>
    private Job Using(Sheet? sheet) =>
        sheet is not null && Flows.Sheets.Any(sheet.IsSameAs)
            ? this with
            {
                Flows = Flows.WithSheetInUse(sheet.Name!),
            }
            : this;

    /// <summary>Reads another file. If that is refused, the cause may be that the wrong table gave the flows.</summary>
    private T Explained<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (SrflpException)
        {
            Tell(HeldOffer);
            throw;
        }
    }

    private void Tell(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
            Listener?.Invoke(warning);
    }
}
