using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input;

/// <summary>
/// Limits on what is held in memory. Classic and Matrix Market files are streamed, and may have any size.
/// </summary>
internal static class InputLimits
{
    public const int FileMegabytes = 128;
    public const int UnpackedMegabytes = 512;
    public const int Cells = 25_000_000;
    public const int Depth = 64;

    public static SrflpException Exceeded(string place, string what) => new($"{place}: {what}", Failure.LimitExceeded);

    public static SrflpException TooManyFacilities(string place, string count) =>
        Exceeded(place, $"{count} facilities are more than the limit of 10,000");

    public static SrflpException TooLarge(string place, string text) =>
        Exceeded(place, $"{Phrase.Quote(text)} is too large for exact arithmetic: use a larger unit");
}
