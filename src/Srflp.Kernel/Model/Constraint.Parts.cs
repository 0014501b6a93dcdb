using System.Globalization;

namespace Srflp;

// What a rule holds, and all that follows from its form alone.
public sealed partial record Constraint
{
    private readonly FacilityList named;

    /// <summary>A rule of any kind. Set those of its numbers that <see cref="RuleForm.Parts"/> lists.</summary>
    internal Constraint(ConstraintKind kind, params IEnumerable<int> facilities)
    {
        ArgumentNullException.ThrowIfNull(facilities);
        Kind = kind;
        named = new FacilityList([.. facilities]);
    }

    internal ConstraintKind Kind { get; }

    internal RuleForm Form => RuleForm.Of(Kind);

    /// <summary>All facilities that the rule names.</summary>
    internal IReadOnlyList<int> Facilities => named.Members;

    internal int Facility => named.Members[0];

    internal int Other => named.Members[1];

    internal int Slot { get; init; }

    /// <summary>The left end of a stretch, or the position of <see cref="StartsAt"/>.</summary>
    internal decimal From { get; init; }

    /// <summary>The right end of a stretch, or of the hall.</summary>
    internal decimal To { get; init; }

    /// <summary>The least or most distance between the nearer edges of two facilities.</summary>
    internal decimal Distance { get; init; }

    /// <summary>The budget of <see cref="MoveAtMost"/>.</summary>
    internal int Moves { get; init; }

    /// <summary>1 or 2.</summary>
    internal int Row { get; init; }

    /// <summary>Whether it is one of the rules under which one row may have gaps.</summary>
    internal bool IsInMetres => Form.Scope == RuleScope.Metres;

    /// <summary>Whether it refers to the start.</summary>
    internal bool NeedsStart => Form.NeedsStart;

    /// <summary>Whether it fixes the facility's slot.</summary>
    internal bool IsPin => Kind is ConstraintKind.First or ConstraintKind.Last or ConstraintKind.At;

    internal bool IsFreeStretch => Kind is ConstraintKind.KeepFree or ConstraintKind.KeepFreeInRow;

    /// <summary>Whether it keeps a stretch of row 1 or 2 free.</summary>
    internal bool IsFreeStretchIn(int row) => IsFreeStretch && (!Form.Has(RulePart.Row) || Row == row);

    internal bool NamesOneTwice => Facilities.Distinct().Count() < Facilities.Count;

    /// <summary>The rule as the call that makes it.</summary>
    public override string ToString()
    {
        var numbers = Form.Parts.Select(NumberOf).OfType<decimal>();
        var arguments = Facilities.Select(facility => (decimal)facility).Concat(numbers);
        return $"{Kind}({string.Join(", ", arguments.Select(number => Positions.Text(number, unit: null)))})";
    }

    /// <summary>The number that fills a blank, or null if it is facilities that do.</summary>
    internal decimal? NumberOf(RulePart part) =>
        part switch
        {
            RulePart.Facility or RulePart.Other or RulePart.Group => null,
            RulePart.Slot => Slot,
            RulePart.From => From,
            RulePart.To => To,
            RulePart.Distance => Distance,
            RulePart.Moves => Moves,
            RulePart.Row => Row,
        };

    /// <summary>The rule as a line of a constraints file.</summary>
    internal string Describe(IReadOnlyList<string> names, string? unit = null) =>
        Form.Fill(part =>
            part switch
            {
                RulePart.Facility => names[Facility],
                RulePart.Other => names[Other],
                RulePart.Group => string.Join(", ", Facilities.Select(member => names[member])),
                RulePart.Slot => (Slot + 1).ToString(CultureInfo.InvariantCulture),
                RulePart.From or RulePart.To or RulePart.Distance => Positions.Text(NumberOf(part)!.Value, unit),
                RulePart.Moves or RulePart.Row => Positions.Text(NumberOf(part)!.Value, unit: null),
            }
        );

    /// <summary>Some rules as a message lists them.</summary>
    internal static string Describe(IReadOnlyList<Constraint> rules, IReadOnlyList<string> names, string? unit)
    {
        const int MostNamed = 40;
        string list = string.Join("; ", rules.Take(MostNamed).Select(rule => rule.Describe(names, unit)));
        return rules.Count > MostNamed ? $"{list}; and {rules.Count - MostNamed} more" : list;
    }

    internal void Validate(int count)
    {
        if (Facilities.Append(Slot).Any(number => number < 0 || number >= count))
        {
            throw new SrflpException(
                $"the constraint {this} is out of range: facilities and slots run from 0 to {count - 1}"
            );
        }
        if (Flaw() is { } flaw)
            throw new SrflpException($"the constraint {this} is wrong: {flaw}");
    }

    /// <summary>Why the rule makes no sense if today's layout lacks these facilities, or null if it does.</summary>
    internal string? ObjectionTo(IReadOnlyList<int> absent, IReadOnlyList<string> names)
    {
        if (!NeedsStart || Facilities.Where(absent.Contains).ToList() is not [var facility, ..])
            return null;
        return $"today's layout has no place for {names[facility]}; add it there, or say where it starts";
    }

    /// <summary>What is wrong with the rule in any instance, or null.</summary>
    internal string? Flaw()
    {
        if (Kind == ConstraintKind.Hall && To <= 0)
            return "a hall's length must be above 0";
        if (From < 0)
            return "positions count from the left wall, at 0, and cannot be negative";
        if (Form.Has(RulePart.From) && Form.Has(RulePart.To) && To <= From)
            return "a stretch must end after it begins";
        if (Distance < 0)
            return "a distance cannot be negative";
        if (Moves < 0)
            return "the number of moves cannot be negative";
        if (Math.Max(Math.Max(From, To), Distance) >= Positions.Limit)
            return "its number is too large";
        if (Form.Has(RulePart.Group) && Facilities.Count < 2)
            return "a group needs at least two facilities";
        if (Form.Has(RulePart.Row) && Row is not (1 or 2))
            return "a row is 1 or 2";

        // A rule on the order that does this cannot hold, and is reported as a conflict.
        return Form.Scope != RuleScope.Order && NamesOneTwice ? "it names a facility twice" : null;
    }

    // Compared by its members, so that equal rules are equal.
    private readonly record struct FacilityList(int[] Members)
    {
        public bool Equals(FacilityList other) => Members.SequenceEqual(other.Members);

        public override int GetHashCode() => Members.Aggregate(0, HashCode.Combine);
    }
}
