using System.Globalization;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;

namespace Srflp.Bench;

/// <summary>A benchmark's mean time over the number of moves that it judges.</summary>
internal sealed class PerMoveColumn : IColumn
{
    public string Id => nameof(PerMoveColumn);

    public string ColumnName => "ns a move";

    public string Legend => "Mean, divided by the moves that one call judges";

    public bool AlwaysShow => true;

    public bool IsNumeric => true;

    public int PriorityInCategory => 1;

    public ColumnCategory Category => ColumnCategory.Statistics;

    public UnitType UnitType => UnitType.Dimensionless;

    public bool IsAvailable(Summary summary) => true;

    public bool IsDefault(Summary summary, BenchmarkCase benchmarkCase) => false;

    public string GetValue(Summary summary, BenchmarkCase benchmarkCase, SummaryStyle style) =>
        GetValue(summary, benchmarkCase);

    public string GetValue(Summary summary, BenchmarkCase benchmarkCase)
    {
        var statistics = summary[benchmarkCase]?.ResultStatistics;
        if (statistics is null)
            return "-";

        string benchmark = benchmarkCase.Descriptor.WorkloadMethod.Name;
        int size = (int)benchmarkCase.Parameters[nameof(MoveBenchmarks.N)];
        double nanosecondsPerMove = statistics.Mean / MoveBenchmarks.Moves(benchmark, size);
        return nanosecondsPerMove.ToString("F3", CultureInfo.InvariantCulture);
    }
}
