using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Readings;

/// <summary>
/// One way to understand some cells of a sheet as flows. Proposing a reading never fails. Faults in the cells show only
/// when the chosen one is read.
/// </summary>
internal abstract class TableReading(Sheet sheet)
{
    public Sheet Sheet => sheet;

    /// <summary>Its cells, with the headings.</summary>
    public Area Area { get; protected set; }

    /// <summary>Other cells of its sheet that reading it used.</summary>
    public HashSet<Area> AlsoRead { get; } = [];

    public Score Score { get; } = new();

    /// <summary>The word for it after <c>--format</c>.</summary>
    public abstract string Format { get; }

    /// <summary>The form in words, such as "from-to chart".</summary>
    public abstract string Form { get; }

    /// <summary>How it takes the cells, to follow "read as".</summary>
    public virtual string Description => $"a {Form}";

    /// <summary>The flags with which a user asks for just this reading.</summary>
    public virtual string Flags => $"--format {Format}";

    public abstract bool HasFlows { get; }

    /// <summary>The columns that have a role.</summary>
    public virtual IEnumerable<(Role Role, int Column)> Uses => [];

    /// <summary>Whether it looks like a side table, such as which machines can make which part.</summary>
    public virtual bool IsSketchy => Area.Bottom - Area.Top < 3;

    /// <summary>Whether a word after <c>--format</c> asks for this reading.</summary>
    public virtual bool IsCalled(string format) => format == Format;

    /// <summary>Whether a column holds names that repeat, so that it is no list of facilities.</summary>
    public virtual bool RepeatsNamesIn(int column) => false;

    /// <summary>Whether another reading of the same cells would give other flows, and so is worth a warning.</summary>
    public virtual bool DiffersFrom(TableReading other, IReadOnlyList<Sheet> sheets) => true;

    /// <summary>What to tell the user about a close second.</summary>
    public virtual string Contrast(TableReading other) =>
        $"cells {Sheet.InFile(Area)} are read as {Description}, and might be {other.Description}; "
        + $"{other.Flags} reads them so";

    /// <summary>Adds the facilities and flows to the draft. Other sheets may hold what the table refers to.</summary>
    public abstract void Read(Draft draft, IReadOnlyList<Sheet> sheets);

    public bool Overlaps(TableReading other)
    {
        var mine = Sheet.InFile(Area);
        var theirs = other.Sheet.InFile(other.Area);
        bool shareRows = mine.Top <= theirs.Bottom && theirs.Top <= mine.Bottom;
        bool shareColumns = mine.Left <= theirs.Right && theirs.Left <= mine.Right;
        return Sheet.Name == other.Sheet.Name && shareRows && shareColumns;
    }
}
