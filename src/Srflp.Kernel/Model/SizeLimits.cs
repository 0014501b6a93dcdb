namespace Srflp;

/// <summary>How large an instance may be, and what cannot be done with one that is too large for a matrix.</summary>
internal static class SizeLimits
{
    /// <summary>The most flows that may be listed for more facilities than a matrix holds.</summary>
    public const int MaxFlows = 20_000_000;

    public const string TooManyFlows = "there are more flows than the limit of 20,000,000";

    private const string UseAuto = "the method auto works at this size";

    public static string TooManyFacilities(string count) => $"{count} facilities are more than the limit of 2,000,000";

    public static string TooManyForMatrix(string count) =>
        $"{count} facilities are more than the limit of 10,000 for a full matrix; "
        + "a list of flows or a sparse matrix may have 2,000,000";

    /// <summary>Whether so many listed flows are past the limit. Those that fill a matrix never are.</summary>
    public static bool AreTooManyFlows(long flows, int facilities) =>
        flows > MaxFlows && facilities > FlowMatrix.MaxCount;

    /// <summary>Refuses a run that asks for something that needs the matrix, if there can be none.</summary>
    public static void RequireRunnable(int count, SolveOptions options)
    {
        if (count <= FlowMatrix.MaxCount)
            return;
        if (options.Method is Method.Els or Method.Memetic or Method.Exact)
            RequireMatrix(count, $"the method {options.Method.ToString().ToLowerInvariant()}", UseAuto);
        if (options.WantsCertificate)
            RequireMatrixForCertificate(count);
        if (options.Gap is not null)
            RequireMatrix(count, "a proved gap", "leave it out, and give a time limit");
        if (options.Floor.HasTwoRows)
            RequireMatrix(count, "a search on two rows", "one row may have more");
        if (options.Constraints.Count > 0)
            RequireMatrix(count, "a search under rules", "leave them out; evaluate can still check a layout by them");
    }

    public static void RequireMatrixForCertificate(int count) =>
        RequireMatrix(count, "a certificate", "no lower bound can be proved at this size");

    public static void RequireMatrixForMoveWorth(int count) =>
        RequireMatrix(count, "finding what each move is worth", "leave it out");

    public static void RequireMatrixForDistances(int count) =>
        RequireMatrix(count, "--weights distances", "it would give nearly every pair a flow");

    private static void RequireMatrix(int count, string what, string advice)
    {
        if (count <= FlowMatrix.MaxCount)
            return;
        throw new SrflpException(
            $"{what} is limited to 10,000 facilities, and there are {count}: {advice}",
            Failure.LimitExceeded
        );
    }
}
