using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Lists;

/// <summary>
/// A table with one record a row, under a row of headings: where its rows end, and what their amounts are.
/// </summary>
internal abstract class ListTable(ListHeader header, int[] nameColumns) : FlowTable(header.Sheet)
{
    private readonly List<int> notes = [];
    private int[] others = [];

    protected ListHeader Header => header;

    protected int[] NameColumns => nameColumns;

    protected List<int> Rows { get; } = [];

    /// <summary>The column of amounts, or -1.</summary>
    protected int Amounts { get; private set; } = -1;

    public override bool RepeatsNamesIn(int column) => nameColumns.Contains(column);

    /// <summary>Finds the amounts and the rows, and returns the table if it has any rows.</summary>
    public ListTable? Measure(params int[] otherColumns)
    {
        Amounts = header.AmountColumns([.. nameColumns, .. otherColumns]).FirstOrDefault(-1);
        int[] used = [.. nameColumns.Concat(otherColumns).Append(Amounts).Where(column => column >= 0)];
        var (left, right) = header.Span(used.Min(), used.Max());
        HashSet<string> known = [];
        int bottom = header.Top;
        bool gap = false,
            titled = false;
        for (int row = header.Top + 1; row < Sheet.Height; row++)
        {
            var amount = Sheet[row, Amounts];
            bool hasAmount = amount.IsNumberLike || (Amounts >= 0 && header.Scale.Find(amount) is not null);
            if (header.Top >= 0 && used.All(column => Sheet[row, column].Key == Sheet[header.Top, column].Key))
            {
                // A page break repeats the headings, and a second list has a title.
                if (titled)
                    break;
            }
            else if (IsTotal(row, left, right))
            {
                bottom = row;
            }
            else if (!hasAmount && Rows.Count > 0 && IsHeading(row, left, right, known))
            {
                break;
            }
            else if (!IsRecord(row, hasAmount))
            {
                // An amount with nothing beside it is a sum.
                if (hasAmount && !Sheet.Row(row).Take(right + 1).Any(cell => cell.IsText) && !titled)
                    bottom = row;
                else
                    titled |= Rows.Count > 0 && used.Any(column => !Sheet[row, column].IsBlank);
                gap = true;
            }
            else if (
                !hasAmount
                && Rows.Count > 0
                && gap
                && !Names(row).Take(2).Any(name => known.Contains(NameKey.Of(name)))
            )
            {
                break;
            }
            else
            {
                Rows.Add(bottom = row);
                if (known.Count < 1000)
                    known.UnionWith(Names(row).Select(NameKey.Of));
                gap = titled = false;
            }
        }
        DropNotes(ref bottom);
        Area = new(Math.Max(header.Top, 0), left, bottom, right);
        others = otherColumns;
        return Rows.Count > 0 ? this : null;
    }

    public sealed override void Read(Draft draft, IReadOnlyList<Sheet> sheets)
    {
        draft.IsList = draft.IsOpen = true;
        var candidates = header.AmountColumns([.. nameColumns, .. others]);
        if (draft.Options.FlowColumn is { } wanted && Amounts < 0)
            throw new SrflpException(
                $"{Sheet.Place(Area.Top, Area.Left)}: this table has no column {Phrase.Quote(wanted)}"
            );
        if (candidates.Count > 1 && draft.Options.FlowColumn is null)
            draft.Warnings.Add(
                $"{Sheet.Place(Area.Top, Amounts)}: the amounts are read from {header.Name(Amounts)}, and not from {Phrase.List(candidates.Skip(1).Select(header.Name), 4)}; --flow-column names the column"
            );
        else if (draft.Options.FlowColumn is null && header[Amounts].Heading.Mentions(Meaning.Cost))
            draft.Warnings.Add(
                $"{Sheet.Place(Area.Top, Amounts)}: the amounts are read from {header.Name(Amounts)}; --flow-column names the column"
            );
        foreach (int row in notes)
            draft.Warnings.Add(
                $"{Sheet.Place(row, nameColumns[0])}: the row of {Phrase.Quote(Sheet[row, nameColumns[0]].Text)} shares no name with the others, and is read as a note"
            );
        ReadRows(draft, sheets);
        if (draft.Names.Count == 0)
            throw Sheet.Unexpected(Rows[0], nameColumns[0], "the name of a facility");

        string[] keys = draft.Names.Count <= 500 ? [.. draft.Names.All.Select(NameKey.Of)] : [];
        var alike = keys.Index()
            .SelectMany(a =>
                keys.Index().Take(a.Index).Where(b => NameKey.LookAlike(a.Item, b.Item)).Select(b => (a.Index, b.Index))
            );
        foreach (var (a, b) in alike.Take(3))
            draft.Doubts.Add(
                $"{Sheet.File}: {Phrase.Quote(draft.Names[b])} and {Phrase.Quote(draft.Names[a])} are read as two facilities; spell them alike if they are one"
            );
    }

    /// <summary>Whether a row is a record, even a faulty one, and not a note.</summary>
    protected abstract bool IsRecord(int row, bool hasAmount);

    /// <summary>The names in a row.</summary>
    protected virtual IEnumerable<string> Names(int row) =>
        nameColumns.Select(column => Sheet[row, column]).Where(cell => !cell.IsNothing).Select(cell => cell.Text);

    protected abstract void ReadRows(Draft draft, IReadOnlyList<Sheet> sheets);

    /// <summary>What reads a row's amount: a number, a closeness letter, or 1 where the table has no amounts.</summary>
    protected Func<int, double> AmountReader(Draft draft)
    {
        if (Amounts < 0)
        {
            draft.Warnings.Add($"{Sheet.File}: no column holds amounts, so each counts as 1; --flow-column names one");
            return _ => 1;
        }
        if (header.HoldsLetters(Amounts))
        {
            draft.Form += $" ({header.Scale})";
            return row => header.Scale.Read(Sheet, row, Amounts);
        }
        var numbers = new SheetNumbers(Sheet, draft);
        bool warned = false;
        return row =>
        {
            if (Sheet[row, Amounts].IsBlank && !warned)
                draft.Warnings.Add(
                    $"{Sheet.Place(row, Amounts)}: the amount is empty, and is read as 0, here and wherever else it is"
                );
            warned |= Sheet[row, Amounts].IsBlank;
            return numbers.Flow(row, Amounts, "an amount");
        };
    }

    /// <summary>
    /// A first or last row that shares no name with the rest is a note, such as the units, if it has no amount or
    /// stands apart.
    /// </summary>
    private void DropNotes(ref int bottom)
    {
        if (Amounts < 0 || Rows.Count < 4)
            return;
        bool IsStranger(int row) =>
            Names(row).Select(NameKey.Of).ToHashSet() is var names
            && !Rows.Exists(other => other != row && Names(other).Any(name => names.Contains(NameKey.Of(name))));
        bool HasAmount(int row) =>
            Sheet[row, Amounts].IsNumberLike || header.Scale.Find(Sheet[row, Amounts]) is not null;
        if (!HasAmount(Rows[0]) && IsStranger(Rows[0]))
            Drop(Rows[0]);
        if ((HasAmount(Rows[^1]) && (Rows[^1] == Rows[^2] + 1 || Rows[^2] > Rows[^3] + 1)) || !IsStranger(Rows[^1]))
            return;
        Drop(Rows[^1]);
        bottom = Rows[^1];

        void Drop(int row)
        {
            Rows.Remove(row);
            notes.Add(row);
        }
    }

    private bool IsTotal(int row, int left, int right)
    {
        if (
            Sheet[row, nameColumns[0]].Heading.Is(Meaning.Total)
            || (nameColumns.Length == 2 && Sheet[row, nameColumns[1]].Heading.Is(Meaning.Total))
        )
            return true;
        for (int column = left; column <= right; column++)
            if (Sheet[row, column].Heading.Mentions(Meaning.Total | Meaning.Statistic))
                return Names(row).Count() < 2;
        return false;
    }

    private bool IsHeading(int row, int left, int right, HashSet<string> known) =>
        (Amounts >= 0 || !Names(row).Any(name => known.Contains(NameKey.Of(name))))
        && Sheet
            .Row(row)
            .Take(right + 1)
            .Skip(left)
            .Count(cell =>
                cell.Text.Length > 1
                && cell.Heading.IsKnown
                && !known.Contains(cell.Key)
                && !cell.Text.Any(char.IsDigit)
            ) >= 2;
}
