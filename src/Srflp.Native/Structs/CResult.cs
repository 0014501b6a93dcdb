using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Srflp.Native.Structs;

/// <summary><c>srflp_result</c>.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct CResult : ISizedStruct
{
    public nuint Size;
    public double Cost;
    public CNumberText CostText;
    public FlowReading Reading;
    public int Optimal;
    public StopReason Stop;
    public Method Method;
    public long Iterations;
    public double Seconds;
    public double SecondsToBest;
    public double LowerBound;
    public CNumberText LowerBoundText;
    public double Gap;
    public int HasLowerBound;
    public int HasPositions;
    public int RowCount;
    public int Reserved;

    public static int FirstSize => 96;

    /// <summary>What a call that fails leaves. A gap of 0 would read as a proof.</summary>
    public static CResult Empty => new() { LowerBound = double.NaN, Gap = double.NaN };

    public static CResult Of(Report report)
    {
        var figures = report.Result is { } run ? Of(run) : Of(report.Layout);
        return figures with { HasPositions = report.GivesPositions ? 1 : 0 };
    }

    public static CResult Of(Layout layout) =>
        Empty with
        {
            Cost = Doubles.Nearest(layout.Cost),
            CostText = CNumberText.Of(layout.Cost),
            Reading = layout.Instance.Reading,
            RowCount = layout.RowCount,
        };

    public readonly CResult WithBound(decimal? bound) =>
        this with
        {
            LowerBound = Doubles.NearestOrNaN(bound),
            LowerBoundText = CNumberText.Of(bound),
            HasLowerBound = bound is null ? 0 : 1,
        };

    private static CResult Of(SolveResult run) =>
        Of(run.Layout).WithBound(run.LowerBound) with
        {
            Optimal = run.IsOptimal ? 1 : 0,
            Stop = run.Stop,
            Method = run.Method,
            Iterations = run.Iterations,
            Seconds = run.Elapsed.TotalSeconds,
            SecondsToBest = run.TimeToBest.TotalSeconds,
            Gap = run.Gap ?? double.NaN,
        };
}

/// <summary>A number with every digit, as a C string. The longest decimal takes 31 bytes.</summary>
[InlineArray(40)]
internal struct CNumberText
{
    private byte first;

    /// <summary>The empty string for null.</summary>
    public static CNumberText Of(decimal? value)
    {
        var text = default(CNumberText);
        if (value is { } number)
            number.TryFormat(text[..^1], out _, provider: CultureInfo.InvariantCulture);
        return text;
    }
}
