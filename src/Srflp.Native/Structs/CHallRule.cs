using System.Runtime.InteropServices;

namespace Srflp.Native.Structs;

/// <summary>The header's constants for the kinds of rule in metres.</summary>
internal enum CHallRuleKind
{
    Hall = 6,
    KeepFree = 7,
    StartsAt = 8,
    Stays = 9,
    Between = 10,
    AtLeastApart = 11,
    AtMostApart = 12,
    Together = 13,
    MoveAtMost = 14,
}

/// <summary><c>srflp_hall_rule</c>.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct CHallRule
{
    public CHallRuleKind Kind;
    public int Facility;
    public int Other;
    public int Count;
    public double From;
    public double To;
    public double Distance;
    public int* Group;

    public static Constraint[] Read(CHallRule* rules, int count)
    {
        var given = Caller.Array(rules, count, "hall_rules").ToArray();
        return Array.ConvertAll(given, rule => rule.ToConstraint());
    }

    private readonly Constraint ToConstraint() =>
        Kind switch
        {
            CHallRuleKind.Hall => Constraint.Hall(Doubles.ToPosition(To)),
            CHallRuleKind.KeepFree => Constraint.KeepFree(Doubles.ToPosition(From), Doubles.ToPosition(To)),
            CHallRuleKind.StartsAt => Constraint.StartsAt(Facility, Doubles.ToPosition(From)),
            CHallRuleKind.Stays => Constraint.Stays(Facility),
            CHallRuleKind.Between => Constraint.Between(Facility, Doubles.ToPosition(From), Doubles.ToPosition(To)),
            CHallRuleKind.AtLeastApart => Constraint.AtLeastApart(Facility, Other, Doubles.ToPosition(Distance)),
            CHallRuleKind.AtMostApart => Constraint.AtMostApart(Facility, Other, Doubles.ToPosition(Distance)),
            CHallRuleKind.Together => Constraint.Together(Caller.Array(Group, Count, "group").ToArray()),
            CHallRuleKind.MoveAtMost => Constraint.MoveAtMost(Count),
            _ => throw new SrflpException($"{(int)Kind} is not a kind of rule in metres"),
        };
}
