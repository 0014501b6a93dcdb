namespace Srflp.Formats;

/// <summary>Makes refusals for the assemblies to which the kernel's constructor is closed.</summary>
internal static class UserError
{
    public static SrflpException Of(string message, Failure failure = Failure.BadInput) => new(message, failure);
}
