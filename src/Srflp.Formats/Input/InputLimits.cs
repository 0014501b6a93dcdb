using Srflp.Formats.Input.Text;
using Srflp.Formats.Input.Weighting;

namespace Srflp.Formats.Input;

/// <summary>
/// Limits on what is held in memory. Classic files, plain matrices and graphs are streamed, and may have any size.
/// </summary>
internal static class InputLimits
{
    /// <summary>The most facilities of a full matrix.</summary>
    public const int MatrixFacilities = FlowMatrix.MaxCount;

    public const int FileMegabytes = 256;
    public const long FileBytes = (long)FileMegabytes << 20;
    public const int UnpackedMegabytes = 512;
    public const long UnpackedBytes = (long)UnpackedMegabytes << 20;
    public const int Cells = 25_000_000;
    public const int Depth = 64;

    /// <summary>The most copies that the runs of an .ods file may stand for. A whole column stays below it.</summary>
    public const int RepeatedCells = 1_100_000;

    private const int MatrixCells = FlowMatrix.MaxCount * FlowMatrix.MaxCount;

    /// <summary>What a file must state where it states its size.</summary>
    public const string FacilityCount = "the number of facilities, a whole number from 1 to 2,000,000";

    /// <summary>The same for a file that has a full matrix.</summary>
    public const string MatrixSize = "the number of facilities, a whole number from 1 to 10,000";

    public static SrflpException Exceeded(string place, string what) => new($"{place}: {what}", Failure.LimitExceeded);

    public static SrflpException TooManyFacilities(string place, string count) =>
        Exceeded(place, SizeLimits.TooManyFacilities(count));

    public static SrflpException TooManyForMatrix(string place, string count) =>
        Exceeded(place, SizeLimits.TooManyForMatrix(count));

    /// <summary>Refuses more flows than so many facilities may have, be they announced or already read.</summary>
    public static void RequireRoom(string place, int facilities, long flows)
    {
        if (SizeLimits.AreTooManyFlows(flows, facilities))
            throw Exceeded(place, SizeLimits.TooManyFlows);
        if (flows > MatrixCells)
            throw Exceeded(place, $"there are more flows than the limit of {MatrixCells:N0}");
    }

    /// <summary>Whether a flow is past exact arithmetic. For a pattern its size does not matter.</summary>
    public static bool IsTooLarge(double flow, ReadOptions options) =>
        Math.Abs(flow) >= Digits.Limit && options.Weights != Weights.Pattern;

    public static SrflpException TooLarge(string place, string text) =>
        Exceeded(place, $"{Phrase.Quote(text)} is too large for exact arithmetic: use a larger unit");
}
