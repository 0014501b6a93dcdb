using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Lengths;
using Srflp.Formats.Input.Lists;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Readings;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;
using Srflp.Formats.Input.Weighting;

namespace Srflp.Formats.Input;

/// <summary>What a reader has found so far. <see cref="Finish"/> settles the lengths and makes the instance.</summary>
internal sealed class Draft(string file, ReadOptions options)
{
    private string[] codes = [];

    public string File => file;

    public ReadOptions Options => options;

    public string Form { get; set; } = "";

    public string? Place { get; set; }

    public decimal? StatedValue { get; set; }

    /// <summary>Empty where facilities have only numbers.</summary>
    public NameTable Names { get; } = new();

    /// <summary>
    /// The numbers that <see cref="AddFlow"/> was given, before <c>--weights</c> makes flows of them.
    /// </summary>
    public FlowList Flows { get; } = new();

    /// <summary>The number of facilities.</summary>
    public int Count => Builder?.Count ?? Names.Count;

    /// <summary>The matrix of a reader that streams a full one.</summary>
    public InstanceBuilder? Builder { get; set; }

    /// <summary>Whether <see cref="Builder"/> has every length already.</summary>
    public bool BuilderHasLengths { get; set; }

    /// <summary>Whether the flows are a list, which is directed, and not a matrix.</summary>
    public bool IsList { get; set; }

    /// <summary>Whether only its flows tell that a facility exists, so that the lengths may name more.</summary>
    public bool IsOpen { get; set; }

    /// <summary>Whether the volumes were divided by the column that <c>--columns per-load</c> names.</summary>
    public bool CountsLoads { get; set; }

    /// <summary>The lengths that the flow file itself holds.</summary>
    public LengthList? Lengths { get; set; }

    public List<string> Warnings { get; } = [];

    /// <summary>
    /// Doubts about which names are facilities. They are warnings unless every facility turns out to have a length.
    /// </summary>
    public List<string> Doubts { get; } = [];

    /// <summary>What became of the columns of the table of flows.</summary>
    public ColumnAccount? Columns { get; set; }

    /// <summary>The sheets, if the file is a workbook.</summary>
    public IReadOnlyList<Sheet> Sheets { get; set; } = [];

    /// <summary>The name of the sheet that has the flows.</summary>
    public string? FlowSheet { get; set; }

    /// <summary>
    /// The sheets of a workbook or of a text as the file has them, unless they are too large to keep.
    /// </summary>
    public List<Sheet> Grids { get; set; } = [];

    public UsedTable? FlowTable { get; set; }

    public OtherTables? OtherTables { get; set; }

    private RepeatedWarnings Repeated => field ??= new(Warnings);

    /// <summary>Warns of a cell, or only counts it if an earlier one got the same warning.</summary>
    public void WarnOnce(Sheet sheet, int row, int column, string warning) => Repeated.Add(sheet, row, column, warning);

    /// <summary>Warns if cells that are read are hidden.</summary>
    public void WarnOfHidden(Sheet sheet, Area area) =>
        Warnings.AddRange([.. sheet.UnseenWarnings(area).Except(Warnings)]);

    /// <summary>The facility of this name, which is added if it is new.</summary>
    public int Facility(string name) => Names.Find(name) ?? AddFacility(name);

    public int AddFacility(string name) =>
        Names.Count < Instance.MaxCount
            ? Names.Add(name)
            : throw InputLimits.Exceeded(
                file,
                $"there are more facilities than the limit of 2,000,000, from {Phrase.Quote(name)} on"
            );

    /// <summary>Lets lengths, rules and layouts call the first facilities by these codes as well.</summary>
    public void KeepCodes(string[] given)
    {
        codes = given;
        foreach (var (facility, code) in codes.Index())
            Names.Alias(code, facility);
    }

    public void AddNumbered(int count)
    {
        for (int number = 1; number <= count; number++)
            Names.Add(number);
    }

    public void AddFlow(int from, int to, double amount)
    {
        // A distance of 0 is not the same as no distance.
        if (from == to || (amount == 0 && options.Weights != Weights.Distances))
            return;
        InputLimits.RequireRoom(file, Count, Flows.Count + 1);
        Flows.Add(from, to, amount);
    }

    public InstanceFile Finish()
    {
        if (options.Choices[Role.PerLoad] is { } sizes && !CountsLoads)
            throw LoadSizes.NoColumn(file, sizes);
        if (Builder is not null && Names.Count == 0 && options.Lengths is not null)
            AddNumbered(Builder.Count);
        var given = options.Lengths is null ? null : LengthFile.Read(options.Lengths, this);
        var list = given ?? Lengths;
        var (lengths, unit) = list is null ? default : LengthMerge.Resolve(given, this);
        if (lengths is null && !BuilderHasLengths)
            Warnings.AddRange([.. Doubts, $"{file} has no lengths, so every length is 1; --lengths FILE gives them"]);
        Repeated.Count();

        var instance = Build(lengths ?? [], LengthMerge.Clearance(unit, this));
        Warnings.AddRange(instance.Notes);
        WeightAdvice.Warn(this, instance);
        string source = list?.Source ?? (BuilderHasLengths ? LengthList.InFile : "none found, so every length is 1");
        return new(instance, Form, Place, source, Warnings)
        {
            LengthUnit = unit ?? options.ClearanceUnit,
            StatedValue = StatedValue,
            Codes = codes,
            Options = options,
            Columns = Columns,
            LengthColumns = list?.Columns,
            Sheets = Sheets,
            FlowSheet = FlowSheet,
            FlowTable = FlowTable,
            LengthTable = list?.Table,
            HasLengths = lengths is not null || BuilderHasLengths,
            Fixed = FixedFacilities(given?.Fixed ?? Lengths?.Fixed),
            OtherTables = OtherTables,
        };
    }

    /// <summary>With the names that the instance has, since a table may call a facility by its code.</summary>
    private FixedColumn? FixedFacilities(FixedColumn? column)
    {
        if (column is null)
            return null;
        var facilities = column.Facilities.Select(Names.Find).OfType<int>().Distinct();
        return column with { Facilities = [.. facilities.Select(facility => Names[facility])] };
    }

    private Instance Build(double[] lengths, double clearance)
    {
        bool isDirected = IsList && !WeightedFlows.ArePairs(options.Weights);
        if (isDirected && options.Flows == FlowReading.Pairs)
            Warnings.Add("--flows pairs is for matrices: the moves of a list always add up");
        try
        {
            var builder = Builder ?? new InstanceBuilder(Names.Count);
            for (int facility = 0; facility < lengths.Length; facility++)
                builder.SetLength(facility, lengths[facility]);
            foreach (var flow in WeightedFlows.Of(this))
                builder.AddFlow(flow.From, flow.To, flow.Amount);
            return builder.Build(
                new()
                {
                    Names = Names.Count > 0 ? Names.All : null,
                    Clearance = clearance,
                    Reading = isDirected ? FlowReading.Directed : options.Flows,
                }
            );
        }
        catch (SrflpException error)
        {
            throw new SrflpException($"{file}: {error.Message}{WeightAdvice.For(error, this)}", error.Failure);
        }
    }
}
