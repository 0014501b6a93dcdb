namespace Srflp;

/// <summary>
/// Where facilities may stand. The rules decide it, and it decides which solver runs. On every floor a distance is
/// measured along the row, and only facilities of one row can collide.
/// </summary>
internal sealed class Floor
{
    /// <summary>One row, packed from 0. The order says everything.</summary>
    public static readonly Floor Row = new(rowCount: 1, allowsGaps: false);

    /// <summary>One row in which each facility has a start of its own.</summary>
    public static readonly Floor Hall = new(rowCount: 1, allowsGaps: true);

    /// <summary>Two rows that face each other, in which each facility has a start of its own.</summary>
    public static readonly Floor Aisle = new(rowCount: 2, allowsGaps: true);

    /// <summary>Two rows that face each other, both packed from 0.</summary>
    public static readonly Floor Corridor = new(rowCount: 2, allowsGaps: false);

    private Floor(int rowCount, bool allowsGaps)
    {
        RowCount = rowCount;
        AllowsGaps = allowsGaps;
    }

    public int RowCount { get; }

    /// <summary>Whether neighbours may be further apart than the clearance.</summary>
    public bool AllowsGaps { get; }

    public bool HasTwoRows => RowCount == 2;

    /// <summary>
    /// Whether a layout needs the start of each facility, since an order does not say where they are.
    /// </summary>
    public bool HasPositions => this != Row;

    public static Floor Of(IEnumerable<Constraint> rules)
    {
        if (rules.Any(rule => rule.Kind == ConstraintKind.TwoRows))
            return Of(hasTwoRows: true, isPacked: rules.Any(rule => rule.Kind == ConstraintKind.NoGaps));
        return rules.Any(rule => rule.IsInMetres) ? Hall : Row;
    }

    /// <summary>The floor that has no rules but its own.</summary>
    public static Floor Of(bool hasTwoRows, bool isPacked)
    {
        if (!hasTwoRows)
            return Row;
        return isPacked ? Corridor : Aisle;
    }

    /// <summary>Where the rules put the right wall, if they do.</summary>
    public static decimal? RightWall(IEnumerable<Constraint> rules) =>
        rules.Where(rule => rule.Kind == ConstraintKind.Hall).Min(rule => (decimal?)rule.To);

    /// <summary>Why a rule makes no sense on this floor, or null if it does.</summary>
    public string? Objection(Constraint rule)
    {
        if (!HasTwoRows)
        {
            bool needsTwoRows = rule.Form.Scope is RuleScope.Rows or RuleScope.Floor;
            return needsTwoRows ? "it is for two rows, so add the rule 'two rows' or --rows 2" : null;
        }
        if (rule.Kind == ConstraintKind.At)
            return "two rows have no slots, so use 'first', 'last', 'before' or a position";
        if (!AllowsGaps && rule.Form.SpeaksOfPositions)
            return "two rows without gaps take only 'together' and the rules on rows and on the order";
        return rule.NamesOneTwice ? "it names a facility twice" : null;
    }

    /// <exception cref="SrflpException">A rule makes no sense on this floor.</exception>
    public void RequireFitting(IEnumerable<Constraint> rules, IReadOnlyList<string> names, string? unit)
    {
        foreach (var rule in rules)
        {
            if (Objection(rule) is { } objection)
                throw new SrflpException($"the rule '{rule.Describe(names, unit)}' cannot be used: {objection}");
        }
    }
}
