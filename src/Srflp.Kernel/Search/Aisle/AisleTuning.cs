using System.Numerics;
using Srflp.Halls;
using Srflp.Runtime;
using Srflp.Search.Memetic;

namespace Srflp.Search.Aisle;

/// <summary>The tuned numbers of the search on two rows without rules. A beam's level doubles its cells.</summary>
internal sealed class AisleTuning(HallProblem hall)
{
    public const int MostCells = FewestCells << HighestLevel;

    /// <summary>Work is counted as the search for one row counts it.</summary>
    public const int WorkPerLabel = 40;

    private const double WorkPerSecond = 3e8;

    private const int FewestCells = 8;
    private const int HighestUsualLevel = 3;
    private const int HighestLevel = 6;
    private const int MostBands = 64;

    // The bands reach to this many times the largest half width. Longer leads seldom lead anywhere.
    private const float SpanPerReach = 1.7f;
    private const int WaitStepsPerBand = 2;
    private const double ShareWithStrictKeys = 0.65;

    private readonly long reach = hall.Widths.Max() / 2;

    // In some best layout every centre is a multiple of this.
    private readonly long grain = (long)
        hall.Widths.Select(width => (BigInteger)width / 2).Aggregate(BigInteger.GreatestCommonDivisor);

    public Ranks Ranks { get; } = Tuning.RanksOf(hall.Flows!);

    /// <summary>The default stop, in counted seconds of one thread.</summary>
    public double DefaultSeconds => Math.Clamp(hall.Count * (double)hall.Count / 4000, 0.05, 10);

    /// <summary>
    /// The search before a proof takes a small part of the proof's time, which doubles every other facility.
    /// </summary>
    public double FirstSeconds => Math.Min(DefaultSeconds, Math.ScaleB(5e-6, Math.Min(hall.Count, 64) / 2));

    public static long WorkIn(double seconds) => (long)Math.Clamp(WorkPerSecond * seconds, 1, long.MaxValue / 2);

    /// <summary>Narrow beams are quick on easy instances. Every other epoch may take a wider one.</summary>
    public static int UsualLevel(int epoch, ref RandomStream random) =>
        random.NextInt(1 + Math.Min(epoch / 2, HighestUsualLevel));

    /// <summary>The last few parts in a million often take a very wide beam, so winners get one.</summary>
    public static int WinnersLevel(int epoch, ref RandomStream random) =>
        Math.Min(HighestUsualLevel + random.NextInt(1 + epoch), HighestLevel);

    /// <summary>The beam of a job's sweep, which is wider in the job's second and third.</summary>
    public BeamShape Beam(int firstLevel, int sweepsDone, ref RandomStream random)
    {
        int level = Math.Min(firstLevel + Math.Min(sweepsDone, 2), HighestLevel);
        int cells = FewestCells << level;
        float span = SpanPerReach * reach;

        // The bands double until they are as fine as the leads can be, and then the groups do.
        long leadStep = hall.AllowsGaps ? grain : 2 * grain;
        int bands = (int)Math.Min(Math.Min(cells, MostBands), span / leadStep + 2);
        long mostSteps = Math.Min(bands * WaitStepsPerBand, byte.MaxValue / 2);
        long waitStep = grain * (1 + (reach / grain - 1) / mostSteps);
        return new BeamShape(bands, cells / bands, span, waitStep, random.NextDouble() < ShareWithStrictKeys);
    }

    /// <summary>A layout that equals the record is most likely the record itself, which has been swept again.</summary>
    public bool IsWorthSweepingAgain(long twiceCost, long record)
    {
        double likelyGain = Math.Abs((double)twiceCost) / hall.Count / hall.Count;
        return twiceCost != record && twiceCost - likelyGain < record;
    }
}
