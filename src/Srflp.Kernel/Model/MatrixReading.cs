using static Srflp.SymmetrySurvey;

namespace Srflp;

/// <summary>Decides whether a matrix holds pairs or directed flows.</summary>
internal static class MatrixReading
{
    private const string Doubling =
        "so it is read as directed: the two directions add up, which about doubles the cost";

    /// <summary>
    /// Chooses the reading. Where rounding alone keeps the matrix from symmetry, it is made symmetric.
    /// </summary>
    public static FlowReading Decide(
        FlowCells matrix,
        FlowReading asked,
        IReadOnlyList<string> names,
        List<string> notes,
        out bool symmetric
    )
    {
        symmetric = false;
        if (asked == FlowReading.Directed)
            return FlowReading.Directed;

        var survey = new SymmetrySurvey(matrix.LargestFlow);
        matrix.Survey(ref survey);
        symmetric = survey.Differing == 0;
        if (symmetric && survey.HasNoise)
        {
            matrix.Average();
            notes.Add("the matrix is symmetric but for rounding, so each pair has the mean of its two numbers");
        }
        if (symmetric || survey.HasEmptyTriangle)
            return FlowReading.Pairs;
        if (asked == FlowReading.Pairs && !survey.HasPairBothWays)
            return FlowReading.Pairs;

        string pairs = string.Join(" and ", survey.Examples.Select(pair => $"({names[pair.A]}, {names[pair.B]})"));
        if (asked == FlowReading.Pairs)
        {
            string more = survey.Differing > FewPairs ? $" and {survey.Differing - FewPairs} more" : "";
            throw new SrflpException(
                $"the flows cannot be read as pairs: the matrix is not symmetric at {pairs}{more}"
            );
        }
        if (survey.Differing <= FewPairs && survey.HasAgreeingPair)
            notes.Add($"the matrix is symmetric but for {pairs}, {Doubling}");
        else if (!survey.HasLargeDifference)
            notes.Add($"the matrix is symmetric to within 1 %, but not at {pairs}, {Doubling}");
        return FlowReading.Directed;
    }
}
