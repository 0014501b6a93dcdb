using System.Runtime.InteropServices;

namespace Srflp.Native.Structs;

/// <summary><c>srflp_constraint</c>.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct CConstraint
{
    public ConstraintKind Kind;
    public int Facility;
    public int Other;

    public static Constraint[] Read(CConstraint* constraints, int count)
    {
        var given = Caller.Array(constraints, count).ToArray();
        return Array.ConvertAll(given, rule => rule.ToConstraint());
    }

    private readonly Constraint ToConstraint()
    {
        if (!Enum.IsDefined(Kind) || RuleForm.Of(Kind).Scope != RuleScope.Order)
            throw new SrflpException($"{(int)Kind} is not a kind of constraint");
        var wider = new CHallRule
        {
            Kind = Kind,
            Facility = Facility,
            Other = Other,
        };
        return wider.OfItsForm();
    }
}
