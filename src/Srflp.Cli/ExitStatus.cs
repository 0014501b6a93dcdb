namespace Srflp.Cli;

/// <summary>What the process tells a script.</summary>
internal static class ExitStatus
{
    public const int Success = 0;
    public const int BadInput = 2;
    public const int Infeasible = 3;
    public const int NotFound = 4;

    /// <summary>128 plus the number of SIGINT, as shells report it.</summary>
    public const int Interrupted = 130;

    public static int Of(Failure failure) =>
        failure switch
        {
            Failure.Infeasible => Infeasible,
            Failure.NotFound => NotFound,
            _ => BadInput,
        };
}
