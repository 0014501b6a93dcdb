using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Lists;

/// <summary>Sorts the rows of a list into records, totals and notes.</summary>
internal sealed class Records
{
    /// <summary>With fewer rows, one that shares no name with the others is nothing unusual.</summary>
    private const int FewestForNotes = 4;

    private readonly ListReading list;
    private readonly Dictionary<string, bool> passedThrough = [];

    public Records(ListReading list)
    {
        this.list = list;
        foreach (int row in list.Roles.Table.Rows.Where(row => !OnlyGoesOn(row)))
        {
            if (MentionsTotal(row) && IsTotal(row))
                Totals.Add(row);
            else if (list.IsRecord(row))
                Rows.Add(row);
            else
                Incomplete.Add(row);
        }
        if (list.Roles[Role.Amount] is not null && Rows.Count >= FewestForNotes)
            SetNotesAside();
    }

    public List<int> Rows { get; } = [];

    public List<int> Totals { get; } = [];

    /// <summary>Rows with too few names to be records: remarks, subtitles, products with no route.</summary>
    public List<int> Incomplete { get; } = [];

    /// <summary>Rows that could be records, but share no name with the others.</summary>
    public List<int> Notes { get; } = [];

    /// <summary>The label for which a row that has all its names is taken for a total, if there is one.</summary>
    public ColumnProfile? LabelOfTotal(int row)
    {
        // An operation that has a number is no sum, whatever its station is called.
        if (list.Roles[Role.Station] is not null && list[row, Role.Step].IsNumber)
            return null;

        // Nor is the whole route of a product that has a name.
        bool isNamedRoute = list.Roles[Role.Route] is not null && !list[row, Role.Product].IsNothing;
        var names = isNamedRoute ? [] : list.NameColumns.Take(2);
        var labels = names.Append(list.Roles[Role.Product]).OfType<ColumnProfile>();
        return labels.FirstOrDefault(column => column[row].Heading.IsTotal && !IsPassedThrough(column[row]));
    }

    /// <summary>Whether moves go both to it and from it, and its name says more than a margin's would.</summary>
    private bool IsPassedThrough(Cell label)
    {
        if (!label.Heading.Mentions(Meaning.Facility | Meaning.Product | Meaning.Step))
            return false;
        if (passedThrough.TryGetValue(label.Key, out bool known))
            return known;
        bool HasLabel(ColumnProfile column) =>
            list.Roles.Table.Rows.Exists(row => column[row].Key == label.Key && list.IsComplete(row));
        return passedThrough[label.Key] = list.NameColumns.Count(HasLabel) > 1;
    }

    /// <summary>Whether a row is only the lower part of a record whose cells are merged over several.</summary>
    private bool OnlyGoesOn(int row)
    {
        // An amount that a merge hides is read, as one in a hidden row is. An operation's would only repeat its
        // route's.
        if (!list.Sheet.HasMerges || (list.Roles[Role.Station] is null && list.HasAmount(row)))
            return false;
        var view = list.Roles.Table.View;
        var columns = list.Roles.Uses.Select(use => use.Column).ToList();
        return columns.Exists(column => view.GoesOn(row, column.Index))
            && columns.TrueForAll(column => view.GoesOn(row, column.Index) || column.HasNothingIn(row));
    }

    private bool MentionsTotal(int row)
    {
        const Meaning Sums = Meaning.Total | Meaning.Statistic;
        var table = list.Roles.Table;
        for (int column = table.Left; column <= table.Right; column++)
        {
            if (table.Sheet.HasTextAt(row, column) && table.Sheet[row, column].Heading.Mentions(Sums))
                return true;
        }
        return false;
    }

    private bool IsTotal(int row) => !list.IsComplete(row) || LabelOfTotal(row) is not null;

    /// <summary>
    /// Such a row is a note if it comes first with no amount, as the units do, or if it comes last and has no amount or
    /// stands apart, as a signature does.
    /// </summary>
    private void SetNotesAside()
    {
        if (!list.HasAmount(Rows[0]) && IsStranger(Rows[0]))
            SetAside(Rows[0]);
        while (Rows.Count > 2 && (!list.HasAmount(Rows[^1]) || LastStandsApart()) && IsStranger(Rows[^1]))
            SetAside(Rows[^1]);
    }

    private bool LastStandsApart() => Rows[^1] > Rows[^2] + 1 && Rows[^2] == Rows[^3] + 1;

    private bool IsStranger(int row)
    {
        // An operation belongs to its product, even if no other uses its machine.
        if (list.Roles[Role.Station] is not null && (list[row, Role.Step].IsNumber || list.Roles[Role.Step] is null))
            return false;
        var names = list.Names(row).Select(NameKey.Of).ToHashSet();
        return !Rows.Exists(other => other != row && names.Overlaps(list.Names(other).Select(NameKey.Of)));
    }

    private void SetAside(int row)
    {
        Rows.Remove(row);
        Notes.Add(row);
    }
}
