using System.Globalization;
using Srflp.Formats.Input;
using Srflp.Formats.Input.Rules;

namespace Srflp.Tests;

/// <summary>Limits here count iterations, so that the machine's speed plays no part.</summary>
public class PublicInstanceTests
{
    [SkippableFact]
    public void EveryInstanceUpToThirtyIsProvedAtItsValue()
    {
        foreach (var row in Rows("values.tsv").Where(row => Number(row["n"]) <= 30))
        {
            var result = Solver.Solve(Read(row["file"], row["clearance"]), new() { Method = Method.Exact });
            Assert.Equal(
                (row["name"], Number(row["value"]), true),
                (row["name"], result.Layout.Cost, result.IsOptimal)
            );
        }
    }

    [SkippableFact]
    public void TheSearchReachesEveryValueUpToOneHundredAndTenAndEveryTheorem()
    {
        foreach (var row in Rows("values.tsv"))
        {
            bool isTheorem = row["source"] == "theorem" && row["name"] != "grid33";
            if (Number(row["n"]) <= 110 || isTheorem)
                AssertReached(row["name"], Read(row["file"], row["clearance"]), Number(row["value"]), []);
        }
    }

    [SkippableFact]
    public void TwoRowsAreProvedAtTheirValuesAndReachTheirBounds()
    {
        foreach (var row in Rows("aisle/values.tsv").Where(row => Number(row["n"]) <= 16))
        {
            bool isPacked = row["name"].EndsWith("-packed", StringComparison.Ordinal);
            Constraint[] rules = isPacked ? [Constraint.TwoRows(), Constraint.NoGaps()] : [Constraint.TwoRows()];
            Instance instance = Read("aisle/" + row["file"], "0");
            var result = Solver.Solve(instance, new() { Constraints = rules, WantsCertificate = true });
            Assert.Equal(
                (row["name"], Number(row["value"]), true),
                (row["name"], result.Layout.Cost, result.IsOptimal)
            );
            decimal bound = instance.Scale.Cost(
                (long)result.Certificate!.TwiceBound(instance, Floor.Aisle, threads: 1)
            );
            Assert.InRange(bound, Number(row["bound"]), Number(row["value"]));
        }
    }

    [SkippableFact]
    public void EveryConstrainedValueIsReachedAndEveryOptimumProved()
    {
        foreach (var row in Rows("constraints/values.tsv"))
        {
            var instance = Read(row["instance"], "0");
            var rules = ConstraintReader.Read(Path.Combine(Repository.Instances(), row["constraints"]), instance);
            AssertReached(row["constraints"], instance, Number(row["value"]), rules);
            if (row["status"] != "optimal")
                continue;
            var result = Solver.Solve(instance, new() { Method = Method.Exact, Constraints = rules });
            Assert.Equal(
                (row["constraints"], Number(row["value"]), true),
                (row["constraints"], result.Layout.Cost, result.IsOptimal)
            );
        }
    }

    private static void AssertReached(string name, Instance instance, decimal value, IReadOnlyList<Constraint> rules)
    {
        var options = new SolveOptions
        {
            Method = Method.Memetic,
            Target = value,
            Iterations = 100_000,
            Constraints = rules,
            Threads = 1,
        };
        var result = Solver.Solve(instance, options);
        Assert.Equal((name, StopReason.Target), (name, result.Stop));
    }

    private static List<Dictionary<string, string>> Rows(string table) =>
        Repository.Table(Path.Combine(Repository.Instances(), table));

    private static decimal Number(string text) => decimal.Parse(text, CultureInfo.InvariantCulture);

    private static Instance Read(string file, string clearance) =>
        InstanceReader
            .Read(Path.Combine(Repository.Instances(), file), new() { Clearance = (double)Number(clearance) })
            .Instance;
}
