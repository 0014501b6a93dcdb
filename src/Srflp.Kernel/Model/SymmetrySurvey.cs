namespace Srflp;

/// <summary>How the two triangles of a matrix differ. The order in which it sees the pairs does not matter.</summary>
/// <param name="largest">The size of the matrix's largest number.</param>
internal struct SymmetrySurvey(double largest)
{
    /// <summary>This many pairs that differ look like slips, and are named.</summary>
    public const int FewPairs = 2;

    // Pairs that all differ by less than this share look like figures that were rounded one by one.
    private const double SmallDifference = 0.01;

    private bool hasUpperOnly;
    private bool hasLowerOnly;
    private bool hasClashingPair;

    // Pairs in later rows cannot be among the examples.
    private int lastRowOfExamples = int.MaxValue;

    /// <summary>The first pairs, row by row, whose two directions differ.</summary>
    public List<(int A, int B)> Examples { get; } = [];

    public long Differing { get; private set; }

    /// <summary>Whether some pair differs, but only by rounding.</summary>
    public bool HasNoise { get; private set; }

    /// <summary>Whether some pair has the same flow, other than 0, in both directions.</summary>
    public bool HasAgreeingPair { get; private set; }

    public bool HasLargeDifference { get; private set; }

    public readonly bool HasPairBothWays => HasAgreeingPair || hasClashingPair;

    public readonly bool HasEmptyTriangle => !HasPairBothWays && !(hasUpperOnly && hasLowerOnly);

    /// <summary>Takes the flows from a to b and back, where a &lt; b.</summary>
    public void Visit(int a, int b, double there, double back)
    {
        if (there == back)
            HasAgreeingPair |= there != 0;
        else
            VisitUnequal(a, b, there, back);
    }

    private void VisitUnequal(int a, int b, double there, double back)
    {
        bool isBothWays = there != 0 && back != 0;
        if (RoundingNoise.Explains(there, back, largest))
        {
            HasNoise = true;
            HasAgreeingPair |= isBothWays;
            return;
        }
        if (a <= lastRowOfExamples)
            OfferExample(a, b);
        Differing++;
        hasUpperOnly |= back == 0;
        hasLowerOnly |= there == 0;
        hasClashingPair |= isBothWays;
        HasLargeDifference |= Math.Abs(there - back) > SmallDifference * Math.Abs(there);
    }

    private void OfferExample(int a, int b)
    {
        int place = Examples.Count;
        while (place > 0 && Examples[place - 1].CompareTo((a, b)) > 0)
            place--;
        Examples.Insert(place, (a, b));
        if (Examples.Count <= FewPairs)
            return;
        Examples.RemoveAt(FewPairs);
        lastRowOfExamples = Examples[^1].A;
    }
}
