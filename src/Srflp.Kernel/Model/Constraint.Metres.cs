using System.Globalization;

namespace Srflp;

// The rules in metres. With any of them a layout may have gaps.
public sealed partial record Constraint
{
    /// <summary>Whether it is one of the rules under which a layout may have gaps.</summary>
    internal bool IsInMetres => Kind >= ConstraintKind.Hall;

    /// <summary>Whether it refers to the start.</summary>
    internal bool NeedsStart => Kind is ConstraintKind.Stays or ConstraintKind.MoveAtMost;

    /// <summary>The left end of a stretch, or the position of <see cref="StartsAt"/>.</summary>
    internal decimal From { get; private init; }

    /// <summary>The right end of a stretch, or of the hall.</summary>
    internal decimal To { get; private init; }

    /// <summary>The least or most distance between the nearer edges of two facilities.</summary>
    internal decimal Distance { get; private init; }

    /// <summary>The budget of <see cref="MoveAtMost"/>.</summary>
    internal int Moves { get; private init; }

    /// <summary>All facilities that the rule names.</summary>
    internal IReadOnlyList<int> Facilities =>
        Kind switch
        {
            ConstraintKind.Hall or ConstraintKind.KeepFree or ConstraintKind.MoveAtMost => [],
            ConstraintKind.Together => Group!.Members,
            ConstraintKind.First or ConstraintKind.Last or ConstraintKind.At => [Facility],
            ConstraintKind.StartsAt or ConstraintKind.Stays or ConstraintKind.Between => [Facility],
            _ => [Facility, Other],
        };

    private FacilityGroup? Group { get; init; }

    /// <summary>Every facility lies between 0 and <paramref name="length"/>.</summary>
    public static Constraint Hall(decimal length) => new(ConstraintKind.Hall, 0, 0) { To = length };

    /// <summary>No facility reaches into this stretch. One may touch it.</summary>
    public static Constraint KeepFree(decimal from, decimal to) =>
        new(ConstraintKind.KeepFree, 0, 0) { From = from, To = to };

    /// <summary>The facility's left edge is at this position.</summary>
    public static Constraint StartsAt(int facility, decimal position) =>
        new(ConstraintKind.StartsAt, facility, 0) { From = position };

    /// <summary>The facility starts where the start has it.</summary>
    public static Constraint Stays(int facility) => new(ConstraintKind.Stays, facility, 0);

    /// <summary>All of the facility lies in this stretch.</summary>
    public static Constraint Between(int facility, decimal from, decimal to) =>
        new(ConstraintKind.Between, facility, 0) { From = from, To = to };

    /// <summary>The nearer edges of the two are at least this far apart, on either side.</summary>
    public static Constraint AtLeastApart(int facility, int other, decimal distance) =>
        new(ConstraintKind.AtLeastApart, facility, other) { Distance = distance };

    /// <summary>The nearer edges of the two are at most this far apart.</summary>
    public static Constraint AtMostApart(int facility, int other, decimal distance) =>
        new(ConstraintKind.AtMostApart, facility, other) { Distance = distance };

    /// <summary>No other facility is between these.</summary>
    public static Constraint Together(params IEnumerable<int> facilities)
    {
        ArgumentNullException.ThrowIfNull(facilities);
        return new(ConstraintKind.Together, 0, 0) { Group = new FacilityGroup([.. facilities]) };
    }

    /// <summary>All but this many facilities start where the start has them.</summary>
    public static Constraint MoveAtMost(int moves) => new(ConstraintKind.MoveAtMost, 0, 0) { Moves = moves };

    /// <summary>What is wrong with the rule in any instance, or null.</summary>
    internal string? Flaw() =>
        Kind switch
        {
            ConstraintKind.Hall when To <= 0 => "a hall's length must be above 0",
            _ when From < 0 => "positions count from the left wall, at 0, and cannot be negative",
            ConstraintKind.KeepFree or ConstraintKind.Between when To <= From => "a stretch must end after it begins",
            _ when Distance < 0 => "a distance cannot be negative",
            _ when Moves < 0 => "the number of moves cannot be negative",
            _ when Math.Max(Math.Max(From, To), Distance) >= Positions.Limit => "its number is too large",
            ConstraintKind.Together when Facilities.Count < 2 => "a group needs at least two facilities",
            _ when IsInMetres && Facilities.Distinct().Count() < Facilities.Count => "it names a facility twice",
            _ => null,
        };

    private IEnumerable<string> Arguments()
    {
        decimal[] numbers = Kind switch
        {
            ConstraintKind.At => [Other],
            ConstraintKind.Hall => [To],
            ConstraintKind.KeepFree or ConstraintKind.Between => [From, To],
            ConstraintKind.StartsAt => [From],
            ConstraintKind.AtLeastApart or ConstraintKind.AtMostApart => [Distance],
            ConstraintKind.MoveAtMost => [Moves],
            _ => [],
        };
        var facilities = Facilities.Select(facility => facility.ToString(CultureInfo.InvariantCulture));
        return facilities.Concat(numbers.Select(number => Positions.Text(number, unit: null)));
    }

    private string DescribeInMetres(IReadOnlyList<string> names, string? unit)
    {
        string from = Positions.Text(From, unit);
        string to = Positions.Text(To, unit);
        string distance = Positions.Text(Distance, unit);
        return Kind switch
        {
            ConstraintKind.Hall => $"hall {to}",
            ConstraintKind.KeepFree => $"keep {from} to {to} free",
            ConstraintKind.StartsAt => $"{names[Facility]} starts at {from}",
            ConstraintKind.Stays => $"{names[Facility]} stays",
            ConstraintKind.Between => $"{names[Facility]} between {from} and {to}",
            ConstraintKind.AtLeastApart => $"{names[Facility]} at least {distance} from {names[Other]}",
            ConstraintKind.AtMostApart => $"{names[Facility]} at most {distance} from {names[Other]}",
            ConstraintKind.Together => $"together {string.Join(", ", Facilities.Select(member => names[member]))}",
            _ => $"move at most {Moves}",
        };
    }

    // Compared by its members, so that equal rules are equal.
    private sealed record FacilityGroup(int[] Members)
    {
        public bool Equals(FacilityGroup? other) => other is not null && Members.SequenceEqual(other.Members);

        public override int GetHashCode() => Members.Aggregate(0, HashCode.Combine);
    }
}
