namespace Srflp.Formats.Input.Lengths;

/// <summary>
/// The lengths that a file has, where it is refused for those that it lacks. They travel with the refusal, so that the
/// app can ask for the missing ones alone.
/// </summary>
internal sealed record PartialLengths(Dictionary<string, double> ByName, string? Unit)
{
    public static PartialLengths? Of(SrflpException? refusal) =>
        refusal?.Data[nameof(PartialLengths)] as PartialLengths;

    public SrflpException AttachedTo(SrflpException refusal)
    {
        refusal.Data[nameof(PartialLengths)] = this;
        return refusal;
    }
}
