using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using Perfolizer.Horology;
using Srflp.Bench;

// Short runs are enough, because with tiered compilation off the code is fully optimised at its first call.
var job = Job
    .Default.WithWarmupCount(3)
    .WithIterationCount(7)
    .WithIterationTime(TimeInterval.FromMilliseconds(120))
    .WithEnvironmentVariable("DOTNET_TieredCompilation", "0");
var config = DefaultConfig
    .Instance.AddJob(job)
    .AddDiagnoser(MemoryDiagnoser.Default)
    .AddColumn(new PerMoveColumn())
    .HideColumns(Column.Error, Column.StdDev);
var summary = BenchmarkRunner.Run<MoveBenchmarks>(config, args);
return summary.HasCriticalValidationErrors ? 1 : 0;
