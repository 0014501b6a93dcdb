using System.Text;

namespace Srflp;

/// <summary>The kinds of rule. The numbers are those of the C header, so a new kind goes at the end.</summary>
internal enum ConstraintKind
{
    First,
    Last,
    At,
    Before,
    NextTo,
    DirectlyBefore,
    Hall,
    KeepFree,
    StartsAt,
    Stays,
    Between,
    AtLeastApart,
    AtMostApart,
    Together,
    MoveAtMost,
    TwoRows,
    NoGaps,
    InRow,
    SameRow,
    DifferentRows,
    KeepFreeInRow,
}

/// <summary>What a rule speaks of.</summary>
internal enum RuleScope
{
    /// <summary>The order alone.</summary>
    Order,

    /// <summary>Positions. Under such a rule a layout may have gaps.</summary>
    Metres,

    /// <summary>The two rows of an aisle.</summary>
    Rows,

    /// <summary>The floor itself.</summary>
    Floor,
}

/// <summary>The blanks in a sentence, each named after the property of a rule that fills it.</summary>
internal enum RulePart
{
    Facility,
    Other,
    Group,
    Slot,
    From,
    To,
    Distance,
    Moves,
    Row,
}

/// <summary>
/// What all rules of one kind have in common. A rule's words, its arguments and the checks on them all come from the
/// table in <see cref="Define"/>.
/// </summary>
internal sealed class RuleForm
{
    private static readonly RuleForm[] ByKind = Array.ConvertAll(Enum.GetValues<ConstraintKind>(), Define);

    // The sentence, cut at its braces: words and the names of blanks take turns.
    private readonly string[] pieces;

    private RuleForm(RuleScope scope, string sentence)
    {
        Scope = scope;
        pieces = sentence.Split('{', '}');
        Parts = [.. Enum.GetValues<RulePart>().Where(part => pieces.Contains(part.ToString()))];
    }

    public RuleScope Scope { get; }

    /// <summary>The blanks that it has, in the order of <see cref="RulePart"/>.</summary>
    public RulePart[] Parts { get; }

    /// <summary>Whether it refers to today's layout.</summary>
    public bool NeedsStart { get; private init; }

    /// <summary>
    /// Whether its <see cref="RulePart.To"/> only keeps facilities to the left, and never pushes one right.
    /// </summary>
    public bool ToOnlyCaps { get; private init; }

    /// <summary>Whether its <see cref="RulePart.Distance"/> only keeps facilities near, and never apart.</summary>
    public bool DistanceOnlyCaps { get; private init; }

    /// <summary>Whether it names a position or a distance, or refers to those of today.</summary>
    public bool SpeaksOfPositions => NeedsStart || Has(RulePart.From) || Has(RulePart.To) || Has(RulePart.Distance);

    public static RuleForm Of(ConstraintKind kind) => ByKind[(int)kind];

    public bool Has(RulePart part) => Array.IndexOf(Parts, part) >= 0;

    /// <summary>The sentence with its blanks filled.</summary>
    public string Fill(Func<RulePart, string> textOf)
    {
        var sentence = new StringBuilder();
        foreach (var (index, piece) in pieces.Index())
        {
            bool isBlank = index % 2 == 1;
            sentence.Append(isBlank ? textOf(Enum.Parse<RulePart>(piece)) : piece);
        }
        return sentence.ToString();
    }

    private static RuleForm Define(ConstraintKind kind) =>
        kind switch
        {
            ConstraintKind.First => new(RuleScope.Order, "{Facility} first"),
            ConstraintKind.Last => new(RuleScope.Order, "{Facility} last"),
            ConstraintKind.At => new(RuleScope.Order, "{Facility} at {Slot}"),
            ConstraintKind.Before => new(RuleScope.Order, "{Facility} before {Other}"),
            ConstraintKind.NextTo => new(RuleScope.Order, "{Facility} next to {Other}"),
            ConstraintKind.DirectlyBefore => new(RuleScope.Order, "{Facility} directly before {Other}"),
            ConstraintKind.Hall => new(RuleScope.Metres, "hall {To}") { ToOnlyCaps = true },
            ConstraintKind.KeepFree => new(RuleScope.Metres, "keep {From} to {To} free"),
            ConstraintKind.StartsAt => new(RuleScope.Metres, "{Facility} starts at {From}"),
            ConstraintKind.Stays => new(RuleScope.Metres, "{Facility} stays") { NeedsStart = true },
            ConstraintKind.Between => new(RuleScope.Metres, "{Facility} between {From} and {To}") { ToOnlyCaps = true },
            ConstraintKind.AtLeastApart => new(RuleScope.Metres, "{Facility} at least {Distance} from {Other}"),
            ConstraintKind.AtMostApart => new(RuleScope.Metres, "{Facility} at most {Distance} from {Other}")
            {
                DistanceOnlyCaps = true,
            },
            ConstraintKind.Together => new(RuleScope.Metres, "together {Group}"),
            ConstraintKind.MoveAtMost => new(RuleScope.Metres, "move at most {Moves}") { NeedsStart = true },
            ConstraintKind.TwoRows => new(RuleScope.Floor, "two rows"),
            ConstraintKind.NoGaps => new(RuleScope.Floor, "no gaps"),
            ConstraintKind.InRow => new(RuleScope.Rows, "{Facility} in row {Row}"),
            ConstraintKind.SameRow => new(RuleScope.Rows, "same row {Group}"),
            ConstraintKind.DifferentRows => new(RuleScope.Rows, "different rows {Facility}, {Other}"),
            ConstraintKind.KeepFreeInRow => new(RuleScope.Rows, "keep {From} to {To} free in row {Row}"),
        };
}
