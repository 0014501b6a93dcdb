using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Readings;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;
using Srflp.Formats.Input.Weighting;

namespace Srflp.Formats.Input.Lists;

/// <summary>
/// Gives each record its amount: from its column, as a number or a closeness letter; from a table of products; or 1.
/// </summary>
internal sealed class Amounts
{
    private readonly ListReading list;
    private readonly Draft draft;
    private readonly ColumnProfile? column;
    private readonly VolumeTable? volumes;
    private readonly LoadSizes? loadSizes;
    private readonly bool holdsRatings;

    public Amounts(ListReading list, Draft draft, IReadOnlyList<Sheet> sheets)
    {
        this.list = list;
        this.draft = draft;
        column = list.Roles[Role.Amount];
        var choices = draft.Options.Choices;
        bool isSettled = choices.IsNone(Role.Amount) || (column is not null && choices.Settles(Role.Amount));
        var ofProducts = new ProductColumns(list, sheets);
        var elsewhere = isSettled ? null : VolumeTable.Find(list, ofProducts, choices);
        if (column is not null)
        {
            holdsRatings = column.HoldsRatings(draft.Options.Closeness);
            Announce(column, elsewhere);
        }
        else if (elsewhere is not null)
        {
            volumes = elsewhere;
            volumes.Read(draft);
        }
        else if (choices[Role.Amount] is { } wanted)
        {
            throw new SrflpException($"{TablePlace}: this table has no column {Phrase.Quote(wanted)}");
        }
        else if (!isSettled)
        {
            draft.Warnings.Add(NoAmountsWarning());
        }

        bool countsPieces = (column?.Heading ?? volumes?.Heading)?.Mentions(Meaning.Trips) == false;
        if (choices[Role.PerLoad] is { } sizes)
            loadSizes = new(list, ofProducts, sizes, draft);
        else if (countsPieces && !choices.IsNone(Role.PerLoad))
            LoadSizes.WarnOfUnused(list, ofProducts, draft);
    }

    private SheetNumbers Numbers => field ??= new(list.Sheet, draft);

    private string TablePlace => list.Sheet.Place(list.Area.Top, column?.Index ?? list.Area.Left);

    /// <summary>Warns of a cell that holds no amount of its own.</summary>
    public static void WarnIfMissing(Sheet sheet, int row, int column, Draft draft)
    {
        if (!sheet[row, column].IsBlank)
            return;
        string warning = sheet.Shown(row, column).IsBlank
            ? "the amount is empty, and is read as 0"
            : "a merged amount counts once, in its first cell, and is 0 here; unmerge it if it holds for each row";
        draft.WarnOnce(sheet, row, column, warning);
    }

    /// <summary>What a record moves: its amount, or the loads that this makes.</summary>
    public double Moved(int row) => InLoads(Of(row), row);

    /// <summary>A volume as it is, or in the loads whose size a row gives.</summary>
    public double InLoads(double volume, int row) => loadSizes?.LoadsOf(volume, row) ?? volume;

    /// <summary>The amount in a row, or that of the product in it.</summary>
    public double Of(int row)
    {
        if (column is null)
            return volumes?.Of(row) ?? 1;
        if (!holdsRatings || list.Sheet.IsCovered(row, column.Index))
            WarnIfMissing(list.Sheet, row, column.Index, draft);
        if (holdsRatings)
            return draft.Options.Closeness.Read(list.Sheet, row, column.Index);
        return Numbers.Flow(row, column.Index, "an amount");
    }

    private void Announce(ColumnProfile amounts, VolumeTable? elsewhere)
    {
        if (holdsRatings)
            draft.Form += $" ({draft.Options.Closeness})";
        if (amounts.Heading.Mentions(Meaning.Distance))
            WeightAdvice.WarnOfDistances(draft, $"the amounts are headed {amounts.Name}");
        if (elsewhere is not null)
        {
            draft.Warnings.Add(
                $"{TablePlace}: the amount is read from {amounts.Name}, and not from {elsewhere.Description}; "
                    + $"{elsewhere.Flag} takes that"
            );
        }
        if (!list.Roles.IsGuess(Role.Amount))
            return;
        var use = list.Roles.Use(Role.Amount)!;
        var equals = list.Roles.Ignored.Where(other => RoleRules.Amount.Judge(other, list.Roles) == use.Fit).ToList();
        if (equals.Count > 0 && list.Roles.Table.HasHeadings)
        {
            var flags = equals.Prepend(amounts).Select(other => ColumnChoices.Flag(Role.Amount, other.NameInFlag));
            throw new SrflpException(
                $"{TablePlace}: no heading tells which column holds the amounts; say which, with one of "
                    + Phrase.List(flags.Take(6).Append(ColumnChoices.Flag(Role.Amount, null)))
            );
        }

        // The warning about a guessed form names this column already.
        if (list.Score.Certainty == Certainty.Marked && list.Roles.Table.HasHeadings)
        {
            draft.Warnings.Add(
                $"{TablePlace}: no heading says Quantity or Flow, so the amounts are read from {amounts.Name}; "
                    + $"{ColumnChoices.Flag(Role.Amount, amounts.NameInFlag)} confirms it, and "
                    + $"{ColumnChoices.Flag(Role.Amount, null)} counts each as 1"
            );
        }
    }

    /// <summary>It offers a column only if its heading leaves that open, and so never a time or a price.</summary>
    private string NoAmountsWarning()
    {
        string warning = $"{list.Sheet.File}: no column holds amounts, so each counts as 1";
        var numbers = list.Roles.Ignored.Where(other => other.Kind == ValueKind.Numbers && !other.CountsRows).ToList();
        if (numbers.Find(other => other.Heading.Mentions(Meaning.Distance)) is { } distances)
        {
            string flag = ColumnChoices.Flag(Role.Amount, distances.NameInFlag);
            return $"{warning}; to bring near things together, give {flag} --weights distances";
        }
        numbers.RemoveAll(other => other.Heading.Mentions(Meaning.OtherMeasure | Meaning.Id));
        if (numbers.Count == 0)
            return $"{warning}; {ColumnChoices.Flag(Role.Amount, null)} confirms it";
        var likeliest = numbers.Find(other => other.Heading.Mentions(Meaning.Amount | Meaning.Batch)) ?? numbers[0];
        return $"{warning}; if {likeliest.Name} is what moves, say so with "
            + ColumnChoices.Flag(Role.Amount, likeliest.NameInFlag);
    }
}
