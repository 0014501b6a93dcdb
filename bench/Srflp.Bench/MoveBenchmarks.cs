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
    private Action scalarDeltas = null!;
    private Action scanWithOneLane = null!;
    private Action scanWith128Bits = null!;
    private Action scanWith256Bits = null!;
    private Action scanWith512Bits = null!;

    [Params(30, 100, 300, 1000)]
    public int N { get; set; }

    /// <summary>Recomputing judges one move. The others judge every slot for every facility.</summary>
    public static long Moves(string benchmark, int n) => benchmark == nameof(Recompute) ? 1 : n * n;

    // Each case has a process of its own, which frees the arena by ending.
    [GlobalSetup]
    public void SetUp()
    {
        problem = ReadProblem(Files[N]);
        order = new int[N];
        new RandomStream(1).FillPermutation(order);

        var arena = new Arena();
        scanWithOneLane = ScanOfAllFacilities<Lanes1<int>>(arena);
        scanWith128Bits = ScanOfAllFacilities<Lanes128<int>>(arena);
        scanWith256Bits = ScanOfAllFacilities<Lanes256<int>>(arena);
        scanWith512Bits = ScanOfAllFacilities<Lanes512<int>>(arena);
        scalarDeltas = DeltasOfAllFacilities(arena);
    }

    [Benchmark]
    public long Recompute() => problem.TwiceCost(order);

    [Benchmark]
    public void ScalarDelta() => scalarDeltas();

    [Benchmark]
    public void OneLane() => scanWithOneLane();

    [Benchmark]
    public void Vector128() => scanWith128Bits();

    [Benchmark]
    public void Vector256() => scanWith256Bits();

    [Benchmark]
    public void Vector512() => scanWith512Bits();

    private static Problem ReadProblem(string file)
    {
        string? folder = Environment.GetEnvironmentVariable("SRFLP_INSTANCES");
        if (folder is null)
            throw new InvalidOperationException("set SRFLP_INSTANCES to the full path of the public instances");
        return InstanceReader.Read(Path.Combine(folder, file), new()).Instance.Problem;
    }

    private Row<TV, int, short> LoadedRow<TV>(Arena arena)
        where TV : struct, ILanes<TV, int>
    {
        var row = new Row<TV, int, short>(problem, arena);
        row.Load(order, new WorkCounter(() => true));
        return row;
    }

    private Action DeltasOfAllFacilities(Arena arena)
    {
        var row = LoadedRow<Lanes1<int>>(arena);
        var deltas = arena.Take<long>(N);
        return () =>
        {
            for (int slot = 0; slot < N; slot++)
                Insertion<Lanes1<int>, int, short>.Deltas(row, slot, 0, N - 1, deltas);
        };
    }

    private Action ScanOfAllFacilities<TV>(Arena arena)
        where TV : struct, ILanes<TV, int>
    {
        var scan = new InsertionScan<TV, int, short>(LoadedRow<TV>(arena), arena);
        return () =>
        {
            for (int first = 0; first < N; first += InsertionScan<TV, int, short>.GroupSize)
                scan.Scan(first);
        };
    }
}
