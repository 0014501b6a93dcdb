using Srflp.Experiments.Runs;

namespace Srflp.Tests;

public sealed class ShardTests : BenchFolder
{
    [SkippableFact]
    public void ShardsUnderParallelEqualTheWhole()
    {
        Repository.Require(Cli.Find("parallel") is not null, "GNU parallel is missing");
        const string Bench = $"bench set {Quick} --runs 200 --seed 7";
        var whole = Run($"{Bench} --output whole --json").Expect();

        // The records land among the instances, where they must not change what the next shard takes.
        InParallel(jobs: 2, shards: 3, $"{Bench} --output set/part{{}}");
        Assert.Equal(Layouts("whole"), Layouts("set/part1", "set/part2", "set/part3"));
        Assert.Equal(134, Records("set/part1").Count);

        InParallel(jobs: 4, shards: 4, $"{Bench} --output one");
        Assert.Equal(Layouts("whole"), Layouts("one"));

        var merged = Run("report set/part3 one set/part1 --json").Expect();
        Assert.Contains("dropped 267 duplicate runs", merged.Error);
        foreach (string field in "instance runs best mean worst hits".Split(' '))
            Assert.Equal(Column(whole, field), Column(merged, field));
    }

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(5, 1, 3)]
    [InlineData(3, 10, 4)]
    [InlineData(2, 3, 9)]
    [InlineData(7, 6, 6)]
    public void EveryRunIsInOneShardAndShardsAreEven(int files, int runs, int count)
    {
        var shards = Enumerable.Range(1, count).Select(index => RunsOf(new Shard(index, count))).ToList();
        Assert.Equal(Enumerable.Range(0, files * runs), shards.SelectMany(shard => shard).Order());
        Assert.InRange(shards.Max(shard => shard.Count) - shards.Min(shard => shard.Count), 0, 1);

        // Numbered through all files.
        List<int> RunsOf(Shard shard) =>
            [.. from file in Enumerable.Range(0, files) from run in shard.RunsOf(file, runs) select file * runs + run];
    }

    [Theory]
    [InlineData("0/4")]
    [InlineData("5/4")]
    [InlineData("2")]
    public void AWrongShardIsRefused(string shard) =>
        Assert.Contains("I from 1 to N", Run($"bench set --shard {shard}").Expect(2).Error);

    private void InParallel(int jobs, int shards, string arguments)
    {
        string parallel = $"HOME=$PWD parallel --halt soon,fail=1 -j {jobs}";
        Cli.Shell(Folder.Path, $"{parallel} srflp {arguments} --shard {{}}/{shards} ::: $(seq {shards})").Expect();
    }
}
