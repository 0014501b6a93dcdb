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
        Cli.Shell(
                Folder.Path,
                $"HOME=$PWD parallel --halt soon,fail=1 -j 2 srflp {Bench} --shard {{}}/3 --output set/part{{}} ::: 1 2 3"
            )
            .Expect();
        Assert.Equal(Layouts("whole"), Layouts("set/part1", "set/part2", "set/part3"));
        Assert.Equal(134, Records("set/part1").Count);

        Cli.Shell(
                Folder.Path,
                $"HOME=$PWD parallel --halt soon,fail=1 -j 4 srflp {Bench} --shard {{}}/4 --output one ::: 1 2 3 4"
            )
            .Expect();
        Assert.Equal(Layouts("whole"), Layouts("one"));

        var merged = Run("report set/part3 one set/part1 --json").Expect();
        Assert.Contains("dropped 267 duplicate runs", merged.Error);
        foreach (string field in "instance runs best mean worst hits".Split(' '))
            Assert.Equal(Column(whole, field), Column(merged, field));
    }

    [Fact]
    public void EveryRunIsInOneShardAndShardsAreEven()
    {
        foreach (var (files, runs, count) in new[] { (1, 1, 1), (5, 1, 3), (3, 10, 4), (2, 3, 9), (7, 6, 6) })
        {
            var shards = Enumerable
                .Range(1, count)
                .Select(index =>
                    Enumerable
                        .Range(0, files)
                        .SelectMany(file => new Shard(index, count).RunsOf(file, runs).Select(run => file * runs + run))
                        .ToList()
                )
                .ToList();
            Assert.Equal(Enumerable.Range(0, files * runs), shards.SelectMany(shard => shard).Order());
            Assert.InRange(shards.Max(shard => shard.Count) - shards.Min(shard => shard.Count), 0, 1);
        }
    }

    [Theory]
    [InlineData("0/4")]
    [InlineData("5/4")]
    [InlineData("2")]
    public void AWrongShardIsRefused(string shard) =>
        Assert.Contains("I from 1 to N", Run($"bench set --shard {shard}").Expect(2).Error);
}
