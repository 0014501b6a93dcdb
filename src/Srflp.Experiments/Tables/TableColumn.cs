namespace Srflp.Experiments.Tables;

/// <summary>
/// What a column of a paper's table shows. Each setting has its own column of all but the first three.
/// </summary>
internal enum TableColumn
{
    Instance,
    Size,
    Known,
    Best,
    Mean,
    Worst,
    Deviation,
    BestGap,
    MeanGap,
    Bound,
    ProvedGap,
    Hits,
    TimeToBest,
    RunTime,
}
