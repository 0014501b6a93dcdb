namespace Srflp.Experiments.Runs;

/// <summary>Follows the runs of a bench, as a progress bar does.</summary>
internal interface IBenchProgress
{
    /// <summary>A run starts.</summary>
    void Begin(string name, long seed);

    /// <summary>So many more runs are finished or given up.</summary>
    void Advance(int runs);
}
