using System.Text.RegularExpressions;
using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Layouts;

/// <summary>The point of a facility that a position refers to.</summary>
internal enum Anchor
{
    Start,
    Centre,
    End,

    /// <summary>The column has a unit of length, and its heading does not say. It is read as the start.</summary>
    Unstated,

    /// <summary>The number is the room between it and its left neighbour in its row, or the wall.</summary>
    GapBefore,

    /// <summary>The number is the room between it and its right neighbour in its row.</summary>
    GapAfter,
}

/// <summary>Tells a column of positions along the hall from one that only gives an order.</summary>
internal static partial class PositionColumn
{
    /// <summary>What the column measures, or null if it gives no more than an order, or gaps.</summary>
    public static Anchor? AnchorOf(ColumnProfile column)
    {
        if (GapOf(column) is not null)
            return null;
        bool hasUnit = column.Heading.Unit is not null || column.Sample.Exists(HasUnitOfLength);
        bool mustHoldNumbers = hasUnit || column.Title.Key == "start";
        if ((column.Kind != ValueKind.Numbers && !mustHoldNumbers) || IsOfPlainResult(column))
            return null;
        if (!hasUnit && column.Heading.Mentions(Meaning.Position) && NumbersSlots(column))
            return null;
        string title = NameKey.WithoutAccents(column.Title.Key);
        if (StartWord.IsMatch(title))
            return Anchor.Start;
        if (CentreWord.IsMatch(title))
            return Anchor.Centre;
        if (!hasUnit)
            return null;
        if (column.Heading.Mentions(Meaning.From))
            return Anchor.Start;
        return column.Heading.Mentions(Meaning.End | Meaning.To) ? Anchor.End : Anchor.Unstated;
    }

    /// <summary>Which gap the column has, as in "Gap before" or "Distance to next", or null if it has none.</summary>
    public static Anchor? GapOf(ColumnProfile column)
    {
        var heading = column.Heading;
        string title = column.Title.Key;

        // Any further word may make it another measure, as in "Min gap before" or "Travel distance before".
        const Meaning WordsOfGap = Meaning.Gap | Meaning.Before | Meaning.After | Meaning.Facility;
        bool isPlain = heading.Is(Meaning.Gap) && heading.SaysAtMost(WordsOfGap);
        if (!(isPlain || GapPhrase.IsMatch(title)) || column.Kind == ValueKind.Text)
            return null;
        bool isBefore = heading.Mentions(Meaning.Before) || PreviousWord.IsMatch(title);
        bool isAfter = heading.Mentions(Meaning.After) || NextWord.IsMatch(title);
        if (isBefore == isAfter)
            return null;
        return isBefore ? Anchor.GapBefore : Anchor.GapAfter;
    }

    /// <summary>The facility's start, from the column's number. A gap counts from <paramref name="edge"/>.</summary>
    public static decimal Start(this Anchor anchor, decimal position, decimal length, decimal edge) =>
        anchor switch
        {
            Anchor.Centre => position - length / 2,
            Anchor.End => position - length,
            Anchor.GapBefore => edge + position,
            Anchor.GapAfter => edge,
            _ => position,
        };

    [GeneratedRegex(@"(?<![a-z])(starts?|starting|begin[ns]?|anfangs?|debut|inicio|inizio|^left)(pos[a-z]*)?(?![a-z])")]
    private static partial Regex StartWord { get; }

    [GeneratedRegex(@"^(cent(er|re|ro)|middle|mitte)")]
    private static partial Regex CentreWord { get; }

    [GeneratedRegex(@"\b(prev|previous|preceding|left neighbou?r)\b|^gap (to the |on the )?left\b(?! wall)")]
    private static partial Regex PreviousWord { get; }

    [GeneratedRegex(@"\b(next|following|right neighbou?r)\b|^gap (to the |on the )?right\b(?! wall)")]
    private static partial Regex NextWord { get; }

    [GeneratedRegex(
        @"^((gap|space) (before|after|left|right)"
            + @"|(gap|space|distance) (to|from|on) (the )?(prev|previous|preceding|next|following|left|right))"
            + @"( (machine|neighbou?r))? ?([(\[].*[)\]])?$"
    )]
    private static partial Regex GapPhrase { get; }

    private static bool HasUnitOfLength(Cell cell) => Units.Millimetres(cell.Number.Unit) is not null;

    /// <summary>A result that was made without rules in metres has these headings and no others.</summary>
    private static bool IsOfPlainResult(ColumnProfile column)
    {
        var titles = column.Table.Columns.Select(other => other.Title.Key).Where(title => title != "");
        return string.Join(',', titles) == Words.LayoutHeader;
    }

    /// <summary>Whether it has each of 1 to n once.</summary>
    private static bool NumbersSlots(ColumnProfile column) =>
        column.Cells.Select(cell => cell.Number.Roughly).Order().Index().All(slot => slot.Item == slot.Index + 1);
}
