namespace Srflp;

/// <summary>Where facilities may stand. The rules decide it, and it decides which solver runs.</summary>
internal sealed class Floor
{
    /// <summary>One row, packed from 0. The order says everything.</summary>
    public static readonly Floor Row = new(allowsGaps: false);

    /// <summary>One row in which each facility has a start of its own.</summary>
    public static readonly Floor Hall = new(allowsGaps: true);

    private Floor(bool allowsGaps) => AllowsGaps = allowsGaps;

    /// <summary>Whether neighbours may be further apart than the clearance.</summary>
    public bool AllowsGaps { get; }

    public static Floor Of(IEnumerable<Constraint> rules) => rules.Any(rule => rule.IsInMetres) ? Hall : Row;

    /// <summary>Where the rules put the right wall, if they do.</summary>
    public static decimal? RightWall(IEnumerable<Constraint> rules) =>
        rules.Where(rule => rule.Kind == ConstraintKind.Hall).Min(rule => (decimal?)rule.To);
}
