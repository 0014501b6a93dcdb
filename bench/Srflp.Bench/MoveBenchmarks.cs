using BenchmarkDotNet.Attributes;
using Srflp.Formats.Input;
using Srflp.Moves;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Bench;

/// <summary>The time to judge the insertions of a random layout, in each way that there is.</summary>
public class MoveBenchmarks
{
    private static readonly Dictionary<int, string> Files = new()
    {
        [30] = "classic/H30.txt",
        [100] = "classic/sko100_2.txt",
        [300] = "large/p300.txt",
        [1000] = "large/p1000.txt",
    };

    private Problem problem = null!;
    private int[] order = [];
    private Action deltas = null!,
        lanes1 = null!,
        lanes128 = null!,
        lanes256 = null!,
        lanes512 = null!;

    [Params(30, 100, 300, 1000)]
    public int N { get; set; }

    /// <summary>Recomputing judges one move. The others judge every slot for every facility.</summary>
    public static long Moves(string benchmark, int n) => benchmark == nameof(Recompute) ? 1 : n * n;

    // Each case has a process of its own, which frees the arena by ending.
    [GlobalSetup]
    public void SetUp()
    {
        string folder = Environment.GetEnvironmentVariable("SRFLP_INSTANCES")
            ?? throw new InvalidOperationException("set SRFLP_INSTANCES to the full path of the public instances");
        problem = InstanceReader.Read(Path.Combine(folder, Files[N]), new()).Instance.Problem;
        new RandomStream(1).FillPermutation(order = new int[N]);
        var arena = new Arena();
        (lanes1, lanes128, lanes256, lanes512) = (
            Scan<Lanes1<int>>(arena),
            Scan<Lanes128<int>>(arena),
            Scan<Lanes256<int>>(arena),
            Scan<Lanes512<int>>(arena)
        );
        var (row, targets) = (Loaded<Lanes1<int>>(arena), arena.Take<long>(N));
        deltas = () =>
        {
            for (int slot = 0; slot < N; slot++)
                Insertion<Lanes1<int>, int, short>.Deltas(row, slot, 0, N - 1, targets);
        };
    }

    [Benchmark]
    public long Recompute() => problem.TwiceCost(order);

    [Benchmark]
    public void ScalarDelta() => deltas();

    [Benchmark]
    public void OneLane() => lanes1();

    [Benchmark]
    public void Vector128() => lanes128();

    [Benchmark]
    public void Vector256() => lanes256();

    [Benchmark]
    public void Vector512() => lanes512();

    private Row<TV, int, short> Loaded<TV>(Arena arena)
        where TV : struct, ILanes<TV, int>
    {
        var row = new Row<TV, int, short>(problem, arena);
        row.Load(order, new WorkCounter(() => true));
        return row;
    }

    private Action Scan<TV>(Arena arena)
        where TV : struct, ILanes<TV, int>
    {
        var scan = new InsertionScan<TV, int, short>(Loaded<TV>(arena), arena);
        return () =>
        {
            for (int first = 0; first < N; first += InsertionScan<TV, int, short>.Group)
                scan.Scan(first);
        };
    }
}
