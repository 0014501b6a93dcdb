using Srflp.Experiments.Runs;

namespace Srflp.Cli;

/// <summary>Puts what a bench has to say on standard error.</summary>
internal sealed class BenchConsole : IBenchConsole
{
    public void Warn(string message) => Messages.Warn(message);

    public void Error(string message) => Messages.Error(message);

    public void ShowProgress(int done, int total, Action<IBenchProgress> work) => BenchProgress.Show(done, total, work);
}
