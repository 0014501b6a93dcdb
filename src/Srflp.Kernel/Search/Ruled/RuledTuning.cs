using Srflp.Runtime;

namespace Srflp.Search.Ruled;

/// <summary>One annealing.</summary>
/// <param name="Work">The work of all its stages.</param>
/// <param name="FirstTemperature">In the units of <see cref="CentreOrder.Cost"/>.</param>
/// <param name="Cooling">The factor on the temperature after each stage.</param>
/// <param name="FirstPrice">The first price of an extra move, or of missing a rule by half a mean width.</param>
internal readonly record struct Course(long Work, double FirstTemperature, double Cooling, double FirstPrice);

/// <summary>The tuned numbers of the search. Temperatures and prices are in typical changes of cost.</summary>
internal sealed class RuledTuning(Site site)
{
    public const int Stages = 100;
    public const int StepWork = 40;
    public const int WorkPerPiece = 6;

    // The shares of the time for which each kind of rule should be broken.
    public const double ShareInOverlap = 0.6;
    public const double ShareInBreach = 0.3;
    public const double ShareOverBudget = 0.4;

    private const double WorkPerSecond = 1.5e8;
    private const double MostJobWork = 5e7;
    private const double LeastJobWork = 1e5;
    private const double FreshWorkPerPair = 2000;
    private const double ChildWorkPerPair = 1000;
    private const double FreshHeat = 2;
    private const double LeastChildHeat = 0.03;
    private const double MostChildHeat = 0.5;
    private const double LastHeat = 0.01;
    private const double Price = 1;

    // The cost of taking a mean facility one mean width away from all its partners.
    private readonly double typicalChange =
        4.0 * Math.Max(1, site.Flows.TotalAbsoluteFlow) / site.Count * site.MeanWidth;

    public const int Population = 10;

    /// <summary>An epoch ends after so many jobs in a row that give no new member.</summary>
    public const int StalledJobs = 20;

    /// <summary>The default stop, in counted seconds of one thread.</summary>
    public double DefaultSeconds => Math.Min(Pairs / 1000, 10);

    /// <summary>Whether a job is long enough to make a good layout from a random one.</summary>
    public bool AffordsFreshStarts => FreshWorkPerPair * Pairs <= 4 * MostJobWork;

    public Course Fresh => CourseOf(FreshWorkPerPair, FreshHeat);

    private double Pairs => (double)site.Count * site.Count;

    public static long WorkIn(double seconds) => (long)Math.Min(WorkPerSecond * seconds, long.MaxValue / 2);

    /// <summary>An annealing that cares far more for the rules than for the cost.</summary>
    public Course Repair(long mostWork) =>
        Fresh with
        {
            Work = Math.Min(Fresh.Work, mostWork),
            FirstPrice = Fresh.FirstPrice * site.Count,
        };

    /// <summary>No one temperature suits all instances, so each child draws its own.</summary>
    public Course Child(ref RandomStream random) =>
        CourseOf(ChildWorkPerPair, PortableMath.Between(LeastChildHeat, MostChildHeat, random.NextDouble()));

    private Course CourseOf(double workPerPair, double heat)
    {
        long work = (long)Math.Clamp(workPerPair * Pairs, LeastJobWork, MostJobWork);
        double cooling = PortableMath.Between(1, LastHeat / heat, 1.0 / Stages);
        return new Course(work, heat * typicalChange, cooling, Price * typicalChange);
    }
}
