using Srflp.Moves;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Memetic.Dense;

/// <summary>
/// Anneals the sides on the real row, so that a facility finds a new rank as it crosses and every rule holds
/// throughout. Its good place on the other side is near its mirror image, so one probe and a short walk replace a scan
/// of all targets.
/// </summary>
internal sealed class FlipAnnealer<TV, T, TFlow>(
    Row<TV, T, TFlow> row,
    Mover<TV, T, TFlow> mover,
    Arena arena,
    WorkCounter work
)
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    // How many slots a facility looks each way: from its own slot, and from its aim on the other side.
    private const int OwnSideReach = 4;
    private const int OtherSideReach = 8;

    // More is at stake towards the ends, so the share of the temperature rises from the middle to there.
    private const double MiddleShare = 0.2;
    private const double RiseToEnds = 1.6;

    // By slot, the one whose centre was as far from the other end when the sweep began.
    private readonly Buffer<int> mirrorSlots = arena.Take<int>(row.Count);

    // By facility, how far from its mirror slot its good place on the other side was last found.
    private readonly Buffer<int> aimOffsets = arena.Take<int>(row.Count);

    /// <summary>Cools linearly from one temperature towards another.</summary>
    public void Anneal(double hot, double cold, int sweeps, ref RandomStream random)
    {
        aimOffsets.Span(0, row.Count).Clear();
        for (int sweep = 0; sweep < sweeps && !work.Stopped; sweep++)
        {
            double temperature = hot + (cold - hot) * sweep / sweeps;
            Sweep(temperature, ref random);
        }
    }

    // Each facility chooses between its best place nearby and its best place on the other side.
    private void Sweep(double temperature, ref RandomStream random)
    {
        FindMirrorSlots();
        int count = row.Count;
        int workPerFacility = count / 8 + 2 * OtherSideReach;
        for (int facility = 0; facility < count && work.Spend(workPerFacility); facility++)
        {
            int from = row.SlotOf(facility);
            int low = Math.Max(from - OwnSideReach, 0);
            int high = Math.Min(from + OwnSideReach, count - 1);
            Target nearby = Insertion<TV, T, TFlow>.BestAround(row, from, low, high);
            bool crossed = TryCrossing(facility, nearby.Delta, temperature, ref random);
            if (!crossed && nearby.Delta < 0)
                mover.Insert(from, nearby);
        }
    }

    private bool TryCrossing(int facility, long deltaOfStaying, double temperature, ref RandomStream random)
    {
        int count = row.Count;
        int from = row.SlotOf(facility);
        int mirror = mirrorSlots[from];
        int aim = Math.Clamp(mirror + aimOffsets[facility], 0, count - 1);

        // The targets around the aim, as far as they lie on the aim's side of the facility.
        bool goesRight = from < aim;
        int low = Math.Max(aim - OtherSideReach, goesRight ? from + 1 : 0);
        int high = Math.Min(aim + OtherSideReach, goesRight ? count - 1 : from - 1);
        if (low > high)
            return false;
        Target across = Insertion<TV, T, TFlow>.BestAmong(row, from, low, high);
        aimOffsets[facility] = across.Slot - mirror;

        double share = MiddleShare + RiseToEnds * Math.Abs(from - mirror) / count;
        long allowedLoss = (long)(temperature * share * random.NextExponential());
        long deltaLimit = deltaOfStaying + allowedLoss;
        if (across.Delta >= deltaLimit || !mover.Insert(from, across, deltaLimit))
            return false;

        // Its next aim is the place that it came from.
        aimOffsets[facility] = from - mirrorSlots[across.Slot];
        return true;
    }

    private void FindMirrorSlots()
    {
        long twiceRowLength = 2 * row.Problem.RowLength;
        int mirror = row.Count - 1;
        for (int slot = 0; slot < row.Count; slot++)
        {
            long mirroredCentre = twiceRowLength - row.Centres.Get(row.Order[slot]);
            while (mirror > 0 && row.Centres.Get(row.Order[mirror]) > mirroredCentre)
                mirror--;
            mirrorSlots[slot] = mirror;
        }
    }
}
