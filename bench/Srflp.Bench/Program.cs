using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using Perfolizer.Horology;
using Srflp.Bench;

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
return BenchmarkRunner.Run<MoveBenchmarks>(config, args).HasCriticalValidationErrors ? 1 : 0;
