using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Readings;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Lists;

/// <summary>
/// A reading of a table with one record a row, in which each column has a role or is ignored. A form says which rows
/// are its records and what routes they hold. The rest is the same for all.
/// </summary>
internal abstract class ListReading : TableReading
{
    protected ListReading(Assignment roles)
        : base(roles.Table.Sheet)
    {
        Roles = roles;
        var table = roles.Table;
        Area = new(Math.Max(table.Top, 0), table.Left, table.Rows[^1], table.Right);
        Score.Add(roles.Points);
    }

    public Assignment Roles { get; }

    public override string Format => "routings";

    public override string Form => "routings";

    public override string Description => $"{Form} ({string.Join(", ", Account.Used.Select(InWords))})";

    public override string Flags => ColumnChoices.Flag(UsesByRole.Select(InFlag));

    /// <summary>
    /// Whether most columns have known headings. Else what looks like headings may be a column of values.
    /// </summary>
    public bool IsFullyHeaded =>
        2 * Roles.Table.Columns.Count(column => column.Heading.IsKnown) > Roles.Table.Columns.Count;

    public bool HasRecords => Roles.Table.Rows.Exists(IsComplete);

    public override bool HasFlows =>
        Roles[Role.Amount] is not { Kind: ValueKind.Numbers } amounts || amounts.Keys.Any(key => key != "0");

    public override IEnumerable<(Role Role, int Column)> Uses => Roles.Uses.Select(use => (use.Role, use.Column.Index));

    /// <summary>The columns that hold the names of facilities.</summary>
    public abstract IEnumerable<ColumnProfile> NameColumns { get; }

    /// <summary>Where messages about a whole row point.</summary>
    public int FirstNameColumn => NameColumns.FirstOrDefault()?.Index ?? Area.Left;

    /// <summary>The rows that are records, and those that were left out.</summary>
    public Records Records => field ??= new(this);

    private IEnumerable<IGrouping<Role, ColumnUse>> UsesByRole =>
        Roles.Uses.GroupBy(use => use.Role).OrderBy(uses => uses.Key == Role.PerLoad);

    protected virtual ColumnAccount Account =>
        new(
            [.. UsesByRole.Select(uses => (uses.Key, NamesOf(uses)))],
            [.. Roles.Ignored.Select(column => column.Name)]
        );

    /// <summary>
    /// A row's cell in a role, which is blank if no column has the role. A merged amount is not repeated.
    /// </summary>
    public Cell this[int row, Role role]
    {
        get
        {
            if (Roles[role] is not { } column)
                return Cell.Blank;
            return role == Role.Amount ? Sheet[row, column.Index] : column[row];
        }
    }

    public override bool RepeatsNamesIn(int column) => NameColumns.Any(names => names.Index == column);

    /// <summary>The names of facilities in a row.</summary>
    public virtual IEnumerable<string> Names(int row) =>
        NameColumns.Select(column => column[row]).Where(cell => !cell.IsNothing).Select(cell => cell.Text);

    /// <summary>Whether a row has all the names that a record needs.</summary>
    public virtual bool IsComplete(int row) => Names(row).Skip(1).Any();

    /// <summary>Whether a row is a record, even a faulty one, and not a note.</summary>
    public virtual bool IsRecord(int row) => IsComplete(row) || (HasAmount(row) && Names(row).Any());

    public bool HasAmount(int row) =>
        this[row, Role.Amount] is var amount
        && (amount.IsNumberLike || Roles.Options.Closeness.Find(amount) is not null);

    public sealed override void Read(Draft draft, IReadOnlyList<Sheet> sheets)
    {
        draft.IsList = true;
        draft.IsOpen = true;
        ListChecks.BeforeReading(this, draft);
        Route? first = null;
        foreach (var route in Routes(new Amounts(this, draft, sheets), draft))
        {
            if (first is null && route.Stations.Count > 1)
                first = route;
            Walk(route, draft.Facility, draft.AddFlow);
        }
        if (first is null)
            throw Sheet.Unexpected(Roles.Table.Rows[0], FirstNameColumn, "a route of two stations or more");
        draft.Columns = Account with { First = first.ToString() };
        ListChecks.AfterReading(this, draft);
    }

    /// <summary>A code and a name for the same machines give the same flows, and so do not differ.</summary>
    public override bool DiffersFrom(TableReading other, IReadOnlyList<Sheet> sheets)
    {
        if (other is not ListReading list)
            return true;
        if (OnTrial(sheets) is not { } mine)
            return false;

        // Other names that cannot be read are no rival. Other amounts may be the right ones, with a broken cell.
        if (list.OnTrial(sheets) is not { } theirs)
            return list.NameColumns.SequenceEqual(NameColumns) && list.Roles[Role.Amount] != Roles[Role.Amount];
        return mine.Count != theirs.Count || mine.Any(flow => theirs.GetValueOrDefault(flow.Key) != flow.Value);
    }

    public override string Contrast(TableReading other)
    {
        if (other.GetType() != GetType())
            return base.Contrast(other);
        var rival = ((ListReading)other).Roles;
        var mine = Roles.Uses.Where(use => rival[use.Role] != Roles[use.Role]).Select(use => use.Role);
        var role = mine.Concat(rival.Uses.Select(use => use.Role)).First();
        string flag = ColumnChoices.Flag(InFlag(rival.Uses.Where(use => use.Role == role), role));
        return $"the {role.Word()} is read from {Roles[role]?.Name ?? "no column"}, and not from "
            + $"{rival[role]?.Name ?? "no column"}; {flag} takes that";
    }

    protected abstract IEnumerable<Route> Routes(Amounts amounts, Draft draft);

    /// <summary>The route of a record that holds a whole one.</summary>
    protected Route RouteIn(int row, Amounts amounts) =>
        new([.. Names(row)], amounts.Moved(row), this[row, Role.Product].Text);

    /// <summary>The cells that name a facility, record by record.</summary>
    protected IEnumerable<Visit> Visits() =>
        from row in Records.Rows
        from column in NameColumns
        select new Visit(column[row].Text, row, column.Index);

    /// <summary>Lowers the score for roles that no heading vouches for, unless the user named the form.</summary>
    protected void GuessedFromValues(string reason)
    {
        if (Roles.Options.Format is null)
            Score.Limit(Certainty.Guessed, reason);
    }

    private static void Walk(Route route, Func<string, int> facility, Action<int, int, double> addFlow)
    {
        int previous = -1;
        foreach (string name in route.Stations)
        {
            int station = facility(name);
            if (previous >= 0)
                addFlow(previous, station, route.Amount);
            previous = station;
        }
    }

    private static string InWords((Role Role, string Column) use) => $"{use.Role.Word()} = {use.Column}";

    private static string NamesOf(IEnumerable<ColumnUse> uses)
    {
        string[] names = [.. uses.Select(use => use.Column.Name)];
        return names.Length > 2 ? $"{names[0]} to {names[^1]}" : Phrase.List(names);
    }

    private (Role, string) InFlag(IGrouping<Role, ColumnUse> uses) => InFlag(uses, uses.Key);

    /// <summary>One column by its heading, and several by their letters, as in C:F or C+E+G.</summary>
    private (Role, string) InFlag(IEnumerable<ColumnUse> uses, Role role)
    {
        var columns = uses.Select(use => use.Column).ToList();
        if (columns.Count < 2)
            return (role, columns.FirstOrDefault()?.NameInFlag ?? "none");
        string[] letters = [.. columns.Select(column => Sheet.Letters(column.Index))];
        bool areNeighbours = columns.Index().All(column => column.Item.Index == columns[0].Index + column.Index);
        return (role, areNeighbours ? $"{letters[0]}:{letters[^1]}" : string.Join('+', letters));
    }

    /// <summary>
    /// The flows that reading would give, by the facilities' numbers, or null if it would be refused.
    /// </summary>
    private Dictionary<(int From, int To), double>? OnTrial(IReadOnlyList<Sheet> sheets)
    {
        var scratch = new Draft(Sheet.File, Roles.Options);
        Dictionary<(int, int), double> flows = [];
        void Add(int from, int to, double amount) => flows[(from, to)] = flows.GetValueOrDefault((from, to)) + amount;
        try
        {
            foreach (var route in Routes(new Amounts(this, scratch, sheets), scratch))
                Walk(route, scratch.Facility, Add);
            return flows;
        }
        catch (SrflpException)
        {
            return null;
        }
    }
}
