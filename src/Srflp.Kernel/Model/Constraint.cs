namespace Srflp;

internal enum ConstraintKind
{
    First,
    Last,
    At,
    Before,
    NextTo,
    DirectlyBefore,

    // The rules in metres.
    Hall,
    KeepFree,
    StartsAt,
    Stays,
    Between,
    AtLeastApart,
    AtMostApart,
    Together,
    MoveAtMost,
}

/// <summary>
/// A rule that a layout must obey. Facilities and slots are numbered from 0. Positions count from the hall's left wall,
/// in the unit of the lengths.
/// </summary>
public sealed partial record Constraint
{
    private Constraint(ConstraintKind kind, int facility, int other)
    {
        Kind = kind;
        Facility = facility;
        Other = other;
    }

    internal ConstraintKind Kind { get; }

    internal int Facility { get; }

    /// <summary>The second facility, or the slot of <see cref="At"/>.</summary>
    internal int Other { get; }

    /// <summary>Whether it fixes the facility's slot.</summary>
    internal bool IsPin => Kind is ConstraintKind.First or ConstraintKind.Last or ConstraintKind.At;

    /// <summary>The facility is leftmost.</summary>
    public static Constraint First(int facility) => new(ConstraintKind.First, facility, 0);

    /// <summary>The facility is rightmost.</summary>
    public static Constraint Last(int facility) => new(ConstraintKind.Last, facility, 0);

    /// <summary>The facility has <paramref name="slot"/> others to its left.</summary>
    public static Constraint At(int facility, int slot) => new(ConstraintKind.At, facility, slot);

    /// <summary><paramref name="left"/> is anywhere to the left of <paramref name="right"/>.</summary>
    public static Constraint Before(int left, int right) => new(ConstraintKind.Before, left, right);

    /// <summary>The two are neighbours, either way round.</summary>
    public static Constraint NextTo(int facility, int other) => new(ConstraintKind.NextTo, facility, other);

    /// <summary><paramref name="left"/> is the left neighbour of <paramref name="right"/>.</summary>
    public static Constraint DirectlyBefore(int left, int right) => new(ConstraintKind.DirectlyBefore, left, right);

    /// <summary>The rule as the call that makes it.</summary>
    public override string ToString() => $"{Kind}({string.Join(", ", Arguments())})";

    /// <summary>The rule as a line of a constraints file.</summary>
    internal string Describe(IReadOnlyList<string> names, string? unit = null)
    {
        if (IsInMetres)
            return DescribeInMetres(names, unit);
        string condition = Kind switch
        {
            ConstraintKind.First => "first",
            ConstraintKind.Last => "last",
            ConstraintKind.At => $"at {Other + 1}",
            ConstraintKind.Before => $"before {names[Other]}",
            ConstraintKind.NextTo => $"next to {names[Other]}",
            _ => $"directly before {names[Other]}",
        };
        return $"{names[Facility]} {condition}";
    }

    internal void Validate(int count)
    {
        bool isSlotOutOfRange = Kind == ConstraintKind.At && (Other < 0 || Other >= count);
        if (isSlotOutOfRange || Facilities.Any(facility => facility < 0 || facility >= count))
        {
            throw new SrflpException(
                $"the constraint {this} is out of range: facilities and slots run from 0 to {count - 1}"
            );
        }
        if (Flaw() is { } flaw)
            throw new SrflpException($"the constraint {this} is wrong: {flaw}");
    }

    /// <summary>The final check of every result. No method searches with it, so that it stays independent.</summary>
    internal bool HoldsIn(ReadOnlySpan<int> slotOf) =>
        Kind switch
        {
            ConstraintKind.First => slotOf[Facility] == 0,
            ConstraintKind.Last => slotOf[Facility] == slotOf.Length - 1,
            ConstraintKind.At => slotOf[Facility] == Other,
            ConstraintKind.Before => slotOf[Facility] < slotOf[Other],
            ConstraintKind.NextTo => Math.Abs(slotOf[Facility] - slotOf[Other]) == 1,
            _ => slotOf[Facility] + 1 == slotOf[Other],
        };
}
