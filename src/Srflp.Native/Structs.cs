using System.Globalization;
using System.Runtime.InteropServices;

namespace Srflp.Native;

// The structs of srflp.h, field for field. Its constants have the values of the kernel's enums.

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct CInstanceOptions
{
    public nuint Size;
    public nint* Names;
    public double Clearance;
    public FlowReading Reading;
    public int Reserved;

    public static InstanceOptions Read(CInstanceOptions* options, int count)
    {
        if (options is null)
            return new();
        var given = Caller.Options(options);
        if (given.Reserved != 0)
            throw new SrflpException("options.reserved must be 0");
        return new()
        {
            Names = given.Names is null
                ? null
                :
                [
                    .. Caller
                        .Array(given.Names, count)
                        .ToArray()
                        .Select(name => Caller.Text(name) ?? throw new SrflpException("a name is NULL")),
                ],
            Clearance = given.Clearance,
            Reading = given.Reading,
        };
    }
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct CConstraint
{
    public int Kind,
        Facility,
        Other;

    public static Constraint[] Read(CConstraint* constraints, int count) =>
        Array.ConvertAll(Caller.Array(constraints, count).ToArray(), rule => rule.Kind switch
            {
                0 => Constraint.First(rule.Facility),
                1 => Constraint.Last(rule.Facility),
                2 => Constraint.At(rule.Facility, rule.Other),
                3 => Constraint.Before(rule.Facility, rule.Other),
                4 => Constraint.NextTo(rule.Facility, rule.Other),
                5 => Constraint.DirectlyBefore(rule.Facility, rule.Other),
                _ => throw new SrflpException($"{rule.Kind} is not a kind of constraint"),
            });
}

[StructLayout(LayoutKind.Sequential)]
internal struct CProgress(SolveProgress progress)
{
    public double Seconds = progress.Elapsed.TotalSeconds;
    public double SecondsToBest = progress.TimeToBest.TotalSeconds;
    public double Cost = Caller.Nearest(progress.Cost);
    public double ProofFraction = progress.ProofFraction ?? -1;
    public int Improved = progress.Improved ? 1 : 0;
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct COptions
{
    // Beyond any run and any cost, and within TimeSpan and decimal.
    private const double MostSeconds = 1e9,
        MostCost = 1e20;

    public nuint Size;
    public long Seed;
    public Method Method;
    public int Threads;
    public double TimeLimit;
    public long Iterations,
        MemoryLimit;
    public double Target;
    public int HasTarget,
        ConstraintCount;
    public CConstraint* Constraints;
    public int* Start;
    public delegate* unmanaged<CProgress*, void*, int> Progress;
    public void* Context;
    public int* Cancel;
    public nint Pool;
    public int Starts,
        Reserved;

    public readonly SolveOptions ToSolveOptions(int count)
    {
        if (Reserved != 0)
            throw new SrflpException("options.reserved must be 0");
        if (!Enum.IsDefined(Method))
            throw new SrflpException($"{Method} is not a method");
        if (!(TimeLimit >= 0))
            throw new SrflpException($"the time limit must be positive, and is {TimeLimit}");
        if (HasTarget != 0 && double.IsNaN(Target))
            throw new SrflpException("the target is NaN");
        var defaults = new SolveOptions();
        return new()
        {
            Seed = Seed,
            Method = Method,
            Threads = Threads == 0 ? null : Threads,
            TimeLimit = TimeLimit == 0 ? null : TimeSpan.FromSeconds(Math.Clamp(TimeLimit, 1e-6, MostSeconds)),
            Iterations = Iterations == 0 ? null : Iterations,
            MemoryLimit = MemoryLimit == 0 ? null : MemoryLimit,
            // By way of text, since a cast keeps only 15 digits.
            Target =
                HasTarget == 0
                    ? null
                    : decimal.Parse(
                        $"{Math.Clamp(Target, -MostCost, MostCost):R}",
                        NumberStyles.Float,
                        CultureInfo.InvariantCulture
                    ),
            Constraints = CConstraint.Read(Constraints, ConstraintCount),
            Start = Start is null ? null : Caller.Array(Start, count).ToArray(),
            Pool = Caller.Text(Pool) ?? defaults.Pool,
            Starts = Starts == 0 ? defaults.Starts : Starts,
        };
    }
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct CResult
{
    private const int TextSize = 40;

    public nuint Size;
    public double Cost;
    public fixed byte CostText[TextSize];
    public FlowReading Reading;
    public int Optimal;
    public StopReason Stop;
    public Method Method;
    public long Iterations;
    public double Seconds,
        SecondsToBest;

    public static void Clear(CResult* result)
    {
        Caller.Surplus(result).Clear();
        *result = new() { Size = result->Size };
    }

    public static void Fill(CResult* result, Layout layout)
    {
        (result->Cost, result->Reading) = (Caller.Nearest(layout.Cost), layout.Instance.Reading);
        layout.Cost.TryFormat(
            new Span<byte>(result->CostText, TextSize - 1),
            out _,
            provider: CultureInfo.InvariantCulture
        );
    }

    public static void Fill(CResult* result, SolveResult run)
    {
        Fill(result, run.Layout);
        (result->Optimal, result->Stop, result->Method) = (run.IsOptimal ? 1 : 0, run.Stop, run.Method);
        (result->Iterations, result->Seconds, result->SecondsToBest) = (
            run.Iterations,
            run.Elapsed.TotalSeconds,
            run.TimeToBest.TotalSeconds
        );
    }
}
