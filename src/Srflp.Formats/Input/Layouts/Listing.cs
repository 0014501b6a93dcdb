using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Layouts;

/// <summary>One place in a layout, as a file or a list has it.</summary>
/// <param name="Name">A name, which may be a number if there is no other.</param>
/// <param name="Number">The number from 1 that a result gives beside the name.</param>
/// <param name="Place">Where it stands, for messages.</param>
internal readonly record struct ListedFacility(string? Name, string? Number, Func<string> Place)
{
    /// <summary>Where it stands in the hall, if the layout says so.</summary>
    public ListedPosition? Position { get; init; }

    /// <summary>Its row, 1 or 2, if the layout says so.</summary>
    public int? Row { get; init; }
}

/// <summary>A position as a file has it: a number, its unit, and the point of the facility that it refers to.</summary>
internal readonly record struct ListedPosition(double Value, string? Unit, Anchor Anchor, Func<string> Place);

/// <summary>One way to read a layout: its facilities from left to right, not yet looked up.</summary>
internal sealed class Listing(List<ListedFacility> entries, NameTable names)
{
    private bool? namesAreNumbers;

    public string? Source { get; init; }

    public ColumnAccount? Columns { get; init; }

    /// <summary>Whether a column gives the order, and not the rows.</summary>
    public bool HasPositions { get; init; }

    /// <summary>Whether a heading says which column has the facilities.</summary>
    public bool IsHeaded { get; init; }

    /// <inheritdoc cref="GivenLayout.Fixed"/>
    public FixedColumn? Fixed { get; init; }

    public List<string> Warnings { get; } = [];

    /// <summary>What is wrong with its positions. It counts only if this listing is the one that is chosen.</summary>
    public SrflpException? Fault { get; init; }

    /// <inheritdoc cref="GivenLayout.FaultOfRows"/>
    public SrflpException? FaultOfRows { get; init; }

    /// <inheritdoc cref="GivenLayout.GuessOfRows"/>
    public string? GuessOfRows { get; init; }

    /// <summary>
    /// Ranks the ways to read one file: by the facilities that are found, and then by the count of entries.
    /// </summary>
    public (int Found, int Closeness) Merit => (Facilities.Distinct().Count(), -Math.Abs(entries.Count - names.Count));

    public bool IsComplete => Merit == (names.Count, 0);

    /// <summary>Whether it says where each of its facilities stands, and not only in which order.</summary>
    public bool HasStarts => entries.Count > 0 && entries.TrueForAll(entry => entry.Position is not null);

    /// <summary>
    /// Whether its sheet places more facilities outside it, so that those which it lacks are not new.
    /// </summary>
    public bool IsFragment { get; set; }

    /// <summary>Whether it could be today's layout, which may lack new facilities if it has starts.</summary>
    public bool SuitsToday => IsComplete || (MayLackNewOnes && Merit.Found == entries.Count);

    public IEnumerable<int> Facilities => entries.Select(Find).OfType<int>();

    private bool MayLackNewOnes => HasStarts && !IsFragment;

    /// <summary>Whether it is mostly facilities, and most of them, whatever else is wrong with it.</summary>
    public bool IsLikeLayout => 2 * Merit.Found > Math.Max(names.Count, entries.Count);

    /// <summary>The layout, or the refusal of a name that is unknown, repeated or missing.</summary>
    public GivenLayout Resolve(string file, InstanceFile flows, bool isToday)
    {
        if (Fault is not null)
            throw Fault;
        List<int> order = [];
        var isListed = new bool[names.Count];
        foreach (var entry in entries)
        {
            if (Find(entry) is not { } facility)
                throw new SrflpException($"{entry.Place()}: {names.Unknown(entry.Name ?? entry.Number!)}");
            if (isListed[facility])
                throw new SrflpException($"{entry.Place()}: {Phrase.Quote(names[facility])} comes twice");
            order.Add(facility);
            isListed[facility] = true;
        }
        int[] absent = [.. Enumerable.Range(0, names.Count).Where(facility => !isListed[facility])];
        string missing = Phrase.List(absent.Select(facility => names[facility]));
        if (absent.Length > 0 && !(isToday && MayLackNewOnes))
        {
            string hint = isToday ? "; to leave out what is new, give a table of starts, headed Machine,Start" : "";
            if (IsFragment)
                hint = "; put all of the layout into one table, headed Machine,Start or Machine,Row,Start";
            throw new SrflpException(
                $"{Source ?? file} has {order.Count} of the {names.Count} facilities, and lacks {missing}{hint}"
            );
        }
        if (absent.Length > 0)
            Warnings.Add($"{Source ?? file} has no place for {missing}, {TakenToBeNew(absent.Length)}");
        var layout = new GivenLayout(Placement.Packed(order), Source, Columns, Warnings)
        {
            Name = Source ?? file,
            Rows = RowsByFacility(order),
            FaultOfRows = FaultOfRows,
            GuessOfRows = GuessOfRows,
            Fixed = Fixed,
        };
        return HasStarts ? WithStarts(layout, flows, absent) : layout;
    }

    private static string TakenToBeNew(int count) =>
        count == 1
            ? "so it is taken to be new: to place it is no move, and today's cost leaves out its flows"
            : "so they are taken to be new: to place them is no move, and today's cost leaves out their flows";

    private int[]? RowsByFacility(List<int> order)
    {
        if (entries.Exists(entry => entry.Row is null))
            return null;

        // One that is absent must not bring in a row of its own.
        int[] rows = [.. Enumerable.Repeat(entries[0].Row!.Value, names.Count)];
        foreach (var (entry, facility) in entries.Zip(order))
            rows[facility] = entry.Row!.Value;
        return rows;
    }

    private GivenLayout WithStarts(GivenLayout layout, InstanceFile flows, int[] absent)
    {
        var measure = new Measure(flows, Warnings);
        decimal[] starts = new decimal[names.Count];

        // By row, where a facility would start that has no gap before it.
        decimal[] edges = new decimal[2];
        foreach (var (entry, facility) in entries.Zip(layout.Placement.Order))
        {
            var given = entry.Position!.Value;
            decimal distance = measure.Convert(given.Value, given.Unit, given.Place());
            decimal length = flows.Instance.Length(facility);
            int row = (entry.Row ?? 1) - 1;
            starts[facility] = given.Anchor.Start(distance, length, edges[row]);
            edges[row] = starts[facility] + length + (given.Anchor == Anchor.GapAfter ? distance : 0);
        }
        return layout with { Placement = Placement.At(starts, absent: absent), AssumedUnit = measure.AssumedUnit };
    }

    /// <summary>
    /// Whether either side has no names of its own, so that a result's numbers may stand in for them.
    /// </summary>
    private bool NamesAreNumbers =>
        namesAreNumbers ??=
            entries.TrueForAll(entry => entry.Name == entry.Number)
            || names.All.Index().All(name => name.Item == $"{name.Index + 1}");

    /// <summary>Names come first, since a result outlives a sorting of the flow file's rows.</summary>
    private int? Find(ListedFacility entry)
    {
        if (entry.Name is { } name && (names.Find(name) ?? names.Find(FormulaGuard.Remove(name))) is { } named)
            return named;
        if (entry.Number is null)
            return names.FindOrNumber(entry.Name!);
        bool isInRange = int.TryParse(entry.Number, out int number) && number >= 1 && number <= names.Count;
        return isInRange && (entry.Name is null || NamesAreNumbers) ? number - 1 : null;
    }
}
