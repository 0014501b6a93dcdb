namespace Srflp.Proofs.Bounds;

/// <summary>
/// Decides when the multipliers are worth an exact check, which costs as much as a round. Bounds are doubled.
/// </summary>
internal sealed class CheckSchedule(double workOfCheck)
{
    // Checks that only show progress come each time that the work has doubled, but no more often than this, and no
    // less often. Short runs then have none, and long ones spend a few percent on them.
    private const double LeastInterval = 1;
    private const double LeastIntervalInChecks = 3;
    private const double MostIntervalInChecks = 40;

    private double workAtLastCheck;
    private double estimateAtLastCheck = double.NegativeInfinity;

    // How far the last estimate was above what the check proved. The next is likely to be too high by as much.
    private double overestimate;

    public void Record(double estimate, long proved, double work)
    {
        overestimate = Math.Max(0, estimate - proved);
        estimateAtLastCheck = estimate;
        workAtLastCheck = work;
    }

    /// <summary>Earlier estimates say nothing about another case, precision or margin.</summary>
    public void ForgetEstimates()
    {
        estimateAtLastCheck = double.NegativeInfinity;
        overestimate = 0;
    }

    public bool PromisesGain(double estimate) => estimate > estimateAtLastCheck;

    public bool SeemsToPass(double estimate, double threshold) => estimate - overestimate > threshold;

    public bool IsDue(double work)
    {
        double interval = Math.Clamp(
            workAtLastCheck,
            LeastIntervalInChecks * workOfCheck,
            MostIntervalInChecks * workOfCheck
        );
        return work - workAtLastCheck >= Math.Max(interval, LeastInterval);
    }
}
