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
    WorkCounter workCounter
)
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    private const int Reach = 8,
        Own = 4;

    // By slot, its mirror image. By facility, how far from that its good place was last found.
    private readonly Buffer<int> mirrors = arena.Take<int>(row.Count),
        offsets = arena.Take<int>(row.Count);

    public void Anneal(double hot, double cold, int sweeps, ref RandomStream random)
    {
        offsets.Span(0, row.Count).Clear();
        for (int sweep = 0; sweep < sweeps && !workCounter.Stopped; sweep++)
            Sweep(hot + (cold - hot) * sweep / sweeps, ref random);
    }

    private void Sweep(double temperature, ref RandomStream random)
    {
        FindMirrors();
        for (int a = 0, n = row.Count; a < n && workCounter.Spend(n / 8 + 16); a++)
        {
            int from = row.SlotOf(a),
                mirror = mirrors[from],
                aim = Math.Clamp(mirror + offsets[a], 0, n - 1);
            var own = Insertion<TV, T, TFlow>.BestAround(
                row,
                from,
                Math.Max(from - Own, 0),
                Math.Min(from + Own, n - 1)
            );
            int low = Math.Max(aim - Reach, from < aim ? from + 1 : 0),
                high = Math.Min(aim + Reach, from < aim ? n - 1 : from - 1);
            if (low <= high)
            {
                var other = Insertion<TV, T, TFlow>.BestAmong(row, from, low, high);
                offsets[a] = other.Slot - mirror;
                // Hotter towards the ends, where more is at stake.
                long below =
                    own.Delta
                    + (long)(temperature * (0.2 + 1.6 * Math.Abs(from - mirror) / n) * random.NextExponential());
                if (other.Delta < below && mover.Insert(from, other, below))
                {
                    offsets[a] = from - mirrors[other.Slot];
                    continue;
                }
            }
            if (own.Delta < 0)
                mover.Insert(from, own);
        }
    }

    // For each slot, the one whose centre is as far from the other end.
    private void FindMirrors()
    {
        long span = 2 * row.Problem.RowLength;
        for (int slot = 0, mirror = row.Count - 1; slot < row.Count; slot++)
        {
            long image = span - row.Centres.Get(row.Order[slot]);
            while (mirror > 0 && row.Centres.Get(row.Order[mirror]) > image)
                mirror--;
            mirrors[slot] = mirror;
        }
    }
}
