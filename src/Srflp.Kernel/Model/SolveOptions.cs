namespace Srflp;

/// <summary>The ways to find a layout.</summary>
public enum Method
{
    /// <summary>Proves small instances and searches the rest.</summary>
    Auto,

    /// <summary>Amaral's enhanced local search of 2008.</summary>
    Els,

    /// <summary>A population search, polished by exact windows.</summary>
    Memetic,

    /// <summary>Goes on until it has proved a layout optimal, or meets a limit.</summary>
    Exact,

    /// <summary>The search for large sparse instances. It takes no constraints, and gives no lower bound.</summary>
    Multilevel,
}

/// <summary>
/// How to solve. A run stops at the first limit that is met, or with a proof. Unless a time limit, a target or
/// a cancellation ends it, the instance and the options fix the layout, whatever the threads and the processor.
/// </summary>
public sealed record SolveOptions
{
    internal const string DefaultPool = "bi2+fi3,fi2+fi3,fi3+bi2";
    internal const int MaxThreads = 4096;

    /// <summary>The method; <see cref="Method.Auto"/> by default.</summary>
    public Method Method { get; init; }

    /// <summary>The seed of the random numbers; 1 by default.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>How many threads to use; by default the processors that the process may use.</summary>
    public int? Threads { get; init; }

    /// <summary>
    /// The longest that the run may take. A search uses all of it unless <see cref="Iterations"/> is set.
    /// </summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The most starts and children, counted over all threads.</summary>
    public long? Iterations { get; init; }

    /// <summary>Stop at any cost at or below this one.</summary>
    public decimal? Target { get; init; }

    /// <summary>
    /// Stop once <see cref="SolveResult.Gap"/> is proved to be at most this share: 0.001 is 0.1 %. It may be 0. With
    /// it, every method computes a lower bound.
    /// </summary>
    public double? Gap { get; init; }

    /// <summary>
    /// An order to begin from. The result is never worse, if it obeys the constraints; else it is repaired.
    /// </summary>
    public IReadOnlyList<int>? Start { get; init; }

    /// <summary>
    /// A layout to begin from, in place of <see cref="Start"/>: the left edge of each facility, by its number. Without
    /// rules in metres only its order counts.
    /// </summary>
    public IReadOnlyList<decimal>? StartPositions { get; init; }

    /// <summary>On two rows, the row of each facility of <see cref="StartPositions"/>: 1 or 2.</summary>
    public IReadOnlyList<int>? StartRows { get; init; }

    /// <summary>The rules that the layout must obey.</summary>
    public IReadOnlyList<Constraint> Constraints { get; init; } = [];

    /// <summary>The bytes that a method's tables may take; by default most of what the process may still use.</summary>
    public long? MemoryLimit { get; init; }

    /// <summary>For <see cref="Method.Els"/>, the number of random starts; 10 by default.</summary>
    public int Starts { get; init; } = 10;

    /// <summary>
    /// For <see cref="Method.Els"/>, the chains, with commas between them. A chain joins local searches with plus
    /// signs: <c>bi2</c>, <c>fi2</c>, <c>bi3</c>, <c>fi3</c>, <c>bi1</c>, <c>fi1</c>. An ending such as <c>@0.5</c>
    /// cuts that chain off after so many seconds in each start. The default is <c>bi2+fi3,fi2+fi3,fi3+bi2</c>.
    /// </summary>
    public string Pool { get; init; } = DefaultPool;

    /// <summary>
    /// Called when the cost falls or the lower bound rises, and about ten times a second in between: from any of the
    /// run's threads, never from two at once. An exception from it stops the run and reaches the caller.
    /// </summary>
    public Action<SolveProgress>? Progress { get; init; }

    /// <summary>The facilities that <see cref="StartPositions"/> has no place for. To place one is no move.</summary>
    internal IReadOnlyList<int> NewFacilities { get; init; } = [];

    /// <summary>Whether the result must have a <see cref="SolveResult.Certificate"/>, however the run stops.</summary>
    internal bool WantsCertificate { get; init; }

    /// <summary>Whether rules in metres that cannot hold are narrowed down to those that are to blame.</summary>
    internal bool WantsSmallConflict { get; init; } = true;

    /// <summary>A layout with positions that obeys the rules. It takes the start's place as the one to beat.</summary>
    internal Layout? Known { get; init; }

    /// <summary>The unit of the lengths, for messages.</summary>
    internal string? LengthUnit { get; init; }

    internal Floor Floor => Floor.Of(Constraints);

    /// <summary>The start as the user gave it, if there is one.</summary>
    internal Placement? Today
    {
        get
        {
            if (StartPositions is not null)
                return Placement.At(StartPositions, StartRows, NewFacilities);
            return Start is null ? null : Placement.Packed(Start);
        }
    }

    /// <summary>These options with another start, or with none.</summary>
    internal SolveOptions StartingFrom(Placement? start) =>
        this with
        {
            Start = start?.Starts is null ? start?.Order : null,
            StartPositions = start?.Starts,
            StartRows = start?.Rows,
            NewFacilities = start?.Absent ?? [],
        };

    /// <exception cref="SrflpException">A rule or the start makes no sense on the floor.</exception>
    internal void RequireFitting(Instance instance)
    {
        Floor floor = Floor;
        floor.RequireFitting(Constraints, instance.Names, LengthUnit);
        if (floor.HasTwoRows && Start is not null)
            throw new SrflpException("an order alone is no start for two rows: give each facility's row and position");
        if (!floor.HasTwoRows && StartRows?.Any(row => row != 1) == true)
            throw new SrflpException("the start has two rows, so add the rule 'two rows'");
        foreach (var rule in Constraints)
        {
            if (rule.ObjectionTo(NewFacilities, instance.Names) is { } objection)
                throw new SrflpException($"the rule '{rule.Describe(instance.Names)}' cannot be used: {objection}");
        }
    }

    internal void Validate(int count)
    {
        Require(Enum.IsDefined(Method), $"{Method} is not a method");
        Require(Threads is null or (>= 1 and <= MaxThreads), $"the threads must number from 1 to {MaxThreads}");
        Require(!(TimeLimit < TimeSpan.Zero), "the time limit must not be negative");
        Require(!(Iterations < 1), "the iterations must number at least 1");
        Require(Gap is null or (>= 0 and <= double.MaxValue), "the gap must be a share of 0 or more, such as 0.001");
        Require(!(MemoryLimit < 1), "the memory limit must be positive");
        Require(Starts >= 1, "the starts must number at least 1");
        Require(
            Pool is not null && Constraints is not null && !Constraints.Contains(null),
            "the pool and the constraints must not be null"
        );
        Require(Start is null || StartPositions is null, "give the start as an order or by positions, and not both");
        Require(StartRows is null || StartPositions is not null, "the start has rows, so it needs positions too");
        Require(
            Method is not (Method.Els or Method.Multilevel) || !Floor.HasTwoRows,
            $"the method {Method.ToString().ToLowerInvariant()} knows only one row: use auto, memetic or exact for two"
        );
        Require(
            Method != Method.Multilevel || (Constraints!.Count == 0 && Gap is null && !WantsCertificate),
            "the method multilevel takes no rules, and proves no gap or certificate: use the method auto for those"
        );
        foreach (var constraint in Constraints!)
            constraint.Validate(count);

        static void Require(bool condition, string message)
        {
            if (!condition)
                throw new SrflpException(message);
        }
    }
}
