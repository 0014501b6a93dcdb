using Srflp.Halls;
using Srflp.Runtime;
using Srflp.Search.Ruled.Sweeping;

namespace Srflp.Search.Ruled;

/// <summary>One annealing.</summary>
/// <param name="Work">The work of all its stages.</param>
/// <param name="FirstTemperature">In the units of <see cref="CentreOrder.Cost"/>.</param>
/// <param name="Factor">The factor on the temperature after each stage.</param>
/// <param name="FirstPrice">The first price of an extra move, or of an overlap of half a mean width.</param>
internal readonly record struct Cooling(long Work, double FirstTemperature, double Factor, double FirstPrice)
{
    /// <summary>The same for the rules of <see cref="Breaches"/>.</summary>
    public double FirstRulePrice { get; init; } = FirstPrice;
}

/// <summary>What a job does: it anneals the whole hall, and then perhaps some windows of it in turn.</summary>
internal readonly record struct Course(Cooling Whole, int Windows = 0, Cooling Window = default)
{
    public long Work => Whole.Work + Windows * Window.Work;
}

/// <summary>The tuned numbers of the search.</summary>
/// <param name="site">The hall.</param>
/// <param name="isBrief">Whether other searches give it good layouts, so that short jobs and few members pay.</param>
internal sealed class RuledTuning(Site site, bool isBrief = false)
{
    /// <summary>An epoch ends after so many jobs in a row that give no new member.</summary>
    public const int StalledJobs = 20;

    /// <summary>
    /// Where sweeps do the work, the share of the children that have one parent, and are shaken instead.
    /// </summary>
    public const int MutantPercent = 50;

    public const int Stages = 100;
    public const int StepWork = 40;
    public const int WorkPerPiece = 6;

    // The shares of the time for which each kind of rule should be broken.
    public const double ShareInBreach = 0.3;
    public const double ShareOverBudget = 0.4;
    private const double FirstShareInOverlap = 0.95;
    private const double LastShareInOverlap = 0.45;

    /// <summary>The facilities in a window.</summary>
    public const int WindowCount = 30;

    /// <summary>With more facilities the placer takes long, and gains next to nothing.</summary>
    public const int MostToPolish = 150;

    private const int Members = 10;
    private const int BriefMembers = 2;
    private const double BriefShareOfWork = 0.5;
    private const int SweptMembers = 6;
    private const int AnnealingPercent = 10;
    private const int SweptFounders = 2;
    private const double SweptShareOfSeconds = 0.5;
    private const double SweptShareOfWork = 0.2;

    private const int FewestForWindows = 100;
    private const double ShareOfWindows = 0.6;
    private const double WindowWork = 1.5e6;

    private const double WorkPerSecond = 1.5e8;
    private const double MostJobWork = 3e7;
    private const double LeastJobWork = 1e5;
    private const double FreshWorkPerPair = 2000;
    private const double ChildWorkPerPair = 1000;

    // Temperatures and prices in large changes of cost.
    private const double FreshHeat = 2;
    private const double MostChildHeat = 0.35;
    private const double FreshPrice = 1;
    private const double ChildPricePerFacility = 0.12;

    // Temperatures in small changes of cost.
    private const double WindowHeat = 0.7;
    private const double LeastChildHeat = 0.1;
    private const double MendingHeat = 0.02;
    private const double LastHeat = 0.02;

    // The cost of taking a mean facility one mean width away from all its partners.
    private readonly double largeChange = 4.0 * Math.Max(1, site.Flows.TotalAbsoluteFlow) / site.Count * site.MeanWidth;

    // The same if the partners are on either side at random, so that many small flows nearly cancel.
    private readonly double smallChange = 2.0 * MeanNormOfFlows(site.Hall) * site.MeanWidth;

    /// <summary>Whether each job ends with sweeps, and most do nothing else.</summary>
    public bool Sweeps { get; } = Route.Suits(site.Hall);

    public int Population => Sweeps ? SweptMembers : Founders;

    /// <summary>The fresh layouts with which an epoch begins.</summary>
    public int Founders =>
        (Sweeps, isBrief) switch
        {
            (true, _) => SweptFounders,
            (_, true) => BriefMembers,
            _ => Members,
        };

    public double SmallChange => smallChange;

    /// <summary>The default stop, in counted seconds of one thread.</summary>
    public double DefaultSeconds => Math.Min(Pairs / 1000 * (Sweeps ? SweptShareOfSeconds : 1), 10);

    /// <summary>Whether a job is long enough to make a good layout from a random one.</summary>
    public bool AffordsFreshStarts => FreshWorkPerPair * Pairs <= 2 * MostJobWork;

    public Course Fresh => new(CoolingOf(JobWork(FreshWorkPerPair), FreshHeat * largeChange, FreshPrice * largeChange));

    /// <summary>
    /// For a guide that may be excellent but for a few rules. Their price rises from next to nothing, so that the
    /// cheapest repairs come first.
    /// </summary>
    public Course Mending
    {
        get
        {
            Course cold = CourseFrom(MendingHeat * smallChange);
            return cold with { Whole = cold.Whole with { FirstRulePrice = cold.Whole.FirstTemperature } };
        }
    }

    private double Pairs => (double)site.Count * site.Count;

    // At a lower price, overlap would pay so well that a good layout collapses.
    private double ChildPrice => (FreshPrice + ChildPricePerFacility * site.Count) * largeChange;

    // Packed rows cannot be held still outside a window, and a budget confines the changes by itself.
    private bool UsesWindows => site.Count >= FewestForWindows && site.Hall is { AllowsGaps: true, HasBudget: false };

    public static long WorkIn(double seconds) => (long)Math.Min(WorkPerSecond * seconds, long.MaxValue / 2);

    /// <summary>Overlap lets facilities pass through a full hall at first, and must be gone in the end.</summary>
    public static double ShareInOverlap(int stage) =>
        FirstShareInOverlap + (LastShareInOverlap - FirstShareInOverlap) * stage / Stages;

    /// <summary>The annealing that is left of a course before sweeps: mostly none, and otherwise a short one.</summary>
    public static Course BeforeSweeps(Course course, ref RandomStream random)
    {
        bool anneals = random.NextInt(100) < AnnealingPercent;
        return anneals ? new(course.Whole with { Work = (long)(SweptShareOfWork * course.Work) }) : default;
    }

    /// <summary>An annealing that cares far more for the rules than for the cost.</summary>
    public Course Repair(long mostWork) =>
        new(CoolingOf(Math.Min(Fresh.Work, mostWork), FreshHeat * largeChange, ChildPrice * site.Count));

    /// <summary>No one temperature suits all instances, so each child draws its own.</summary>
    public Course Child(ref RandomStream random) =>
        CourseFrom(
            PortableMath.Between(LeastChildHeat * smallChange, MostChildHeat * largeChange, random.NextDouble())
        );

    private static double MeanNormOfFlows(HallProblem hall)
    {
        double sum = 0;
        for (int facility = 0; facility < hall.Count; facility++)
        {
            double squares = 0;
            for (int other = 0; other < hall.Count; other++)
                squares += (double)hall.Flow(facility, other) * hall.Flow(facility, other);
            sum += Math.Sqrt(squares);
        }
        return Math.Max(1, sum) / hall.Count;
    }

    private Course CourseFrom(double temperature)
    {
        double work = JobWork(ChildWorkPerPair);
        if (!UsesWindows)
            return new(CoolingOf(work, temperature, ChildPrice));
        Cooling whole = CoolingOf((1 - ShareOfWindows) * work, temperature, ChildPrice);
        Cooling window = CoolingOf(WindowWork, WindowHeat * smallChange, ChildPrice);
        return new(whole, Windows: (int)(ShareOfWindows * work / WindowWork), window);
    }

    private double JobWork(double perPair) =>
        Math.Clamp(perPair * Pairs, LeastJobWork, MostJobWork) * (isBrief ? BriefShareOfWork : 1);

    private Cooling CoolingOf(double work, double temperature, double price)
    {
        const double LeastFall = 10;
        double last = Math.Min(LastHeat * smallChange, temperature / LeastFall);
        return new Cooling((long)work, temperature, PortableMath.Between(1, last / temperature, 1.0 / Stages), price);
    }
}
