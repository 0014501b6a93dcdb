namespace Srflp.Cli;

/// <summary>What the process tells a script.</summary>
internal static class ExitStatus
{
    public const int Success = 0,
        BadInput = 2,
        Infeasible = 3,
        NotFound = 4,
        Interrupted = 130;

    public static int Of(Failure failure) =>
        failure switch
        {
            Failure.Infeasible => Infeasible,
            Failure.NotFound => NotFound,
            _ => BadInput,
        };
}
