namespace Srflp;

/// <summary>
/// The cells of a flow matrix while an instance is built. There are two ways to hold them, and both give the same
/// instance. The methods are called in the order in which they stand here.
/// </summary>
internal abstract class FlowCells
{
    /// <summary>The size of the largest flow. Small whole numbers need not count.</summary>
    public double LargestFlow { get; protected set; }

    /// <summary>The most decimal places that a flow has.</summary>
    public int Places { get; private set; }

    /// <summary>Whether some flow was too small to have any digits.</summary>
    public bool HasUnderflow { get; private set; }

    /// <summary>Shows the survey each pair that has a flow, and perhaps those that have none.</summary>
    public abstract void Survey(ref SymmetrySurvey survey);

    /// <summary>Gives both cells of each pair their mean.</summary>
    public abstract void Average();

    /// <summary>The sum of the cells' sizes, added row by row.</summary>
    public abstract double TotalAbsoluteFlow(bool bothTriangles);

    /// <summary>Turns each cell into whole units of <c>10^-places</c>, and counts those that this makes 0.</summary>
    public abstract long ToUnits(int places);

    /// <summary>A copy of the cells as they stand.</summary>
    public abstract FlowRows CopyDirections();

    /// <summary>Makes the matrix symmetric, each cell holding its pair's whole flow.</summary>
    public abstract void Fold();

    /// <summary>Hands the cells, which must be symmetric by now, over to a problem.</summary>
    public abstract Problem ToProblem(long[] lengths);

    /// <summary>Adds in decimal, so that 0.1 and 0.2 make 0.3.</summary>
    protected static double Sum(double earlier, double flow) =>
        earlier == 0 ? flow : (double)(ExactDecimal.Of(earlier) + ExactDecimal.Of(flow));

    /// <summary>The digits with which a flow is stored.</summary>
    protected Digits Admit(double flow)
    {
        var digits = Digits.Of(Digits.Checked(flow));
        HasUnderflow |= digits.Mantissa == 0 && flow != 0;
        Places = Math.Max(Places, digits.Places);
        LargestFlow = Math.Max(LargestFlow, Math.Abs(flow));
        return digits;
    }
}
