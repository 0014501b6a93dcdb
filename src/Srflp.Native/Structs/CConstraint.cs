using System.Runtime.InteropServices;

namespace Srflp.Native.Structs;

/// <summary>The header's constants for the kinds of constraint.</summary>
internal enum CConstraintKind
{
    First = 0,
    Last = 1,
    At = 2,
    Before = 3,
    NextTo = 4,
    DirectlyBefore = 5,
}

/// <summary><c>srflp_constraint</c>.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct CConstraint
{
    public CConstraintKind Kind;
    public int Facility;
    public int Other;

    public static Constraint[] Read(CConstraint* constraints, int count)
    {
        var given = Caller.Array(constraints, count).ToArray();
        return Array.ConvertAll(given, rule => rule.ToConstraint());
    }

    private readonly Constraint ToConstraint() =>
        Kind switch
        {
            CConstraintKind.First => Constraint.First(Facility),
            CConstraintKind.Last => Constraint.Last(Facility),
            CConstraintKind.At => Constraint.At(Facility, Other),
            CConstraintKind.Before => Constraint.Before(Facility, Other),
            CConstraintKind.NextTo => Constraint.NextTo(Facility, Other),
            CConstraintKind.DirectlyBefore => Constraint.DirectlyBefore(Facility, Other),
            _ => throw new SrflpException($"{(int)Kind} is not a kind of constraint"),
        };
}
