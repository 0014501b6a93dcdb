using System.CommandLine;
using Srflp;
using Srflp.Cli;
using Srflp.Formats.Files;

OutputChannel.TakesOnlyInheritedDescriptors = true;

var root = new Command(
    "srflp",
    "Finds the best order of facilities along one row: the single-row facility layout problem."
)
{
    new SolveCommand(),
    new EvaluateCommand(),
    new VerifyCommand(),
    new GenerateCommand(),
    new BenchCommand(),
    new ReportCommand(),
};

try
{
    return Usage.Run(root, args);
}
catch (SrflpException refusal)
{
    Messages.Error(refusal.Message);
    return ExitStatus.Of(refusal.Failure);
}
catch (OperationCanceledException interruption)
{
    Messages.Error(interruption.Message);
    return ExitStatus.Interrupted;
}
catch (OutOfMemoryException)
{
    Messages.Error("there is not enough memory for this job");
    return ExitStatus.BadInput;
}
catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
{
    Messages.Error(failure.Message);
    return ExitStatus.BadInput;
}
