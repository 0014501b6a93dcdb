using System.Runtime.InteropServices;

namespace Srflp.Native.Structs;

/// <summary><c>srflp_options</c>. A field that is 0 asks for the default.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct COptions : ISizedStruct
{
    // Limits are brought into these ranges, which hold any run and any cost and fit TimeSpan and decimal.
    private const double MinSeconds = 1e-6;
    private const double MaxSeconds = 1e9;
    private const double MaxCost = 1e20;

    public nuint Size;
    public long Seed;
    public Method Method;
    public int Threads;
    public double TimeLimit;
    public long Iterations;
    public long MemoryLimit;
    public double Target;
    public int HasTarget;
    public int ConstraintCount;
    public CConstraint* Constraints;
    public int* Start;
    public delegate* unmanaged<CProgress*, void*, int> Progress;
    public void* Context;
    public int* Cancel;
    public nint Pool;
    public int Starts;
    public int Reserved;
    public double Gap;
    public int HasGap;
    public int Reserved2;
    public double* StartPositions;
    public CHallRule* HallRules;
    public int HallRuleCount;
    public int Reserved3;
    public nint* Report;
    public int Certificate;
    public int MoveWorth;
    public int* StartRows;
    public int* Rows;

    public static int FirstSize => 120;

    /// <summary>The kernel's options for an instance, without the progress callback.</summary>
    public readonly SolveOptions ToSolveOptions(Instance instance)
    {
        if (Reserved != 0)
            throw new SrflpException("options.reserved must be 0");
        if (Reserved2 != 0)
            throw new SrflpException("options.reserved2 must be 0");
        if (Reserved3 != 0)
            throw new SrflpException("options.reserved3 must be 0");
        if (StartPositions is not null && Start is null)
            throw new SrflpException("options.start_positions needs options.start, which says whose they are");
        if (StartRows is not null && StartPositions is null)
            throw new SrflpException("options.start_rows needs options.start_positions");
        if (!Enum.IsDefined(Method))
            throw new SrflpException($"{Method} is not a method");
        var defaults = new SolveOptions();
        return new SolveOptions
        {
            Seed = Seed,
            Method = Method,
            Threads = Threads == 0 ? null : Threads,
            TimeLimit = ReadTimeLimit(),
            Iterations = Iterations == 0 ? null : Iterations,
            MemoryLimit = MemoryLimit == 0 ? null : MemoryLimit,
            Target = ReadTarget(),
            Gap = HasGap == 0 ? null : Gap,
            Constraints =
            [
                .. CConstraint.Read(Constraints, ConstraintCount),
                .. CHallRule.Read(HallRules, HallRuleCount),
            ],
            Start = Start is null || StartPositions is not null ? null : Caller.Array(Start, instance.Count).ToArray(),
            StartPositions = StartPositions is null ? null : CallerLayout.ByFacility(instance, Start, StartPositions),
            StartRows = StartRows is null ? null : CallerLayout.RowsByFacility(instance, Start, StartRows),
            Pool = Caller.Text(Pool) ?? defaults.Pool,
            Starts = Starts == 0 ? defaults.Starts : Starts,
        };
    }

    /// <summary>The plant, asked for what goes into a report besides the layout.</summary>
    public readonly Plant WithExtras(Plant plant)
    {
        if (Certificate != 0)
            plant = plant.WithCertificate();
        return MoveWorth == 0 ? plant : plant.WithMoveWorth(MoveWorth);
    }

    private readonly TimeSpan? ReadTimeLimit()
    {
        if (TimeLimit == 0)
            return null;
        if (TimeLimit < 0 || double.IsNaN(TimeLimit))
            throw new SrflpException($"the time limit must be positive, and is {TimeLimit}");
        return TimeSpan.FromSeconds(Math.Clamp(TimeLimit, MinSeconds, MaxSeconds));
    }

    private readonly decimal? ReadTarget()
    {
        if (HasTarget == 0)
            return null;
        if (double.IsNaN(Target))
            throw new SrflpException("the target is NaN");
        return Doubles.ToDecimal(Math.Clamp(Target, -MaxCost, MaxCost));
    }
}
