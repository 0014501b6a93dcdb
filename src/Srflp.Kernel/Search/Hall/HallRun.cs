using Srflp.Halls;
using Srflp.Runtime;

namespace Srflp.Search.Hall;

/// <summary>What a run under rules in metres fixes before any method starts.</summary>
internal sealed record HallRun(
    HallProblem Hall,
    SolveOptions Options,
    Limits Limits,
    HallIncumbent Incumbent,
    ProgressReporter Progress
)
{
    public int Threads => Options.Threads ?? Environment.ProcessorCount;
}
