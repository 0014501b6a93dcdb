using System.Runtime.InteropServices;

namespace Srflp.Native.Structs;

/// <summary><c>srflp_hall_rule</c>.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct CHallRule
{
    public ConstraintKind Kind;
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

    /// <summary>The rule, from those fields that its kind has a blank for.</summary>
    public readonly Constraint OfItsForm()
    {
        var form = RuleForm.Of(Kind);
        var rule = new Constraint(Kind, FacilitiesOf(form));
        foreach (var part in form.Parts)
        {
            rule = part switch
            {
                RulePart.Facility or RulePart.Other or RulePart.Group => rule,
                RulePart.Slot => rule with { Slot = Other },
                RulePart.From => rule with { From = Doubles.ToPosition(From) },
                RulePart.To => rule with { To = Doubles.ToPosition(To) },
                RulePart.Distance => rule with { Distance = Doubles.ToPosition(Distance) },
                RulePart.Moves => rule with { Moves = Count },
                RulePart.Row => rule with { Row = Other },
            };
        }
        return rule;
    }

    private readonly int[] FacilitiesOf(RuleForm form)
    {
        if (form.Has(RulePart.Group))
            return Caller.Array(Group, Count, "group").ToArray();
        if (form.Has(RulePart.Other))
            return [Facility, Other];
        return form.Has(RulePart.Facility) ? [Facility] : [];
    }

    private readonly Constraint ToConstraint()
    {
        if (!Enum.IsDefined(Kind) || RuleForm.Of(Kind).Scope == RuleScope.Order)
            throw new SrflpException($"{(int)Kind} is not a kind of rule in metres or on rows");
        return OfItsForm();
    }
}
