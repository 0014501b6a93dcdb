namespace Srflp.Experiments.Runs;

/// <summary>How a bench speaks to its user.</summary>
internal interface IBenchConsole
{
    void Warn(string message);

    void Error(string message);

    /// <summary>Does the work under a progress bar that starts at so many runs of the total.</summary>
    void ShowProgress(int done, int total, Action<IBenchProgress> work);
}
