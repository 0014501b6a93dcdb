using FsCheck.Xunit;

namespace Srflp.Tests;

[Trait("Category", "Asserted")]
public class ConstraintProperties
{
    [Property(MaxTest = 600)]
    public void EveryMethodAgreesWithBruteForceOnFeasibility(Sample sample)
    {
        sample = sample.AtMost(7);
        var plain = sample.Make();
        var rules = sample.Rules(6);
        long? optimum = plain.BruteForce(rules);
        foreach (var method in Sample.MethodsWithRules)
        {
            var options = new SolveOptions
            {
                Method = method,
                Constraints = rules,
                Iterations = 20,
                Threads = 1,
                Start = sample.Seed % 2 == 0 ? plain.Order : null,
            };
            if (optimum is null)
            {
                var refusal = Assert.Throws<SrflpException>(() => Solver.Solve(plain.Instance, options));
                Assert.Equal(Failure.Infeasible, refusal.Failure);
                if (method == Method.Auto)
                    AssertMinimalConflict(plain, [.. refusal.Conflict], rules);
                continue;
            }
            var result = Solver.Solve(plain.Instance, options);
            Assert.True(Plain.Obeys([.. result.Layout.Order], rules));
            Assert.Equal(method is Method.Auto or Method.Exact, result.IsOptimal);
            if (result.IsOptimal)
                Assert.Equal(optimum / 2m, result.Layout.Cost);
            bool startBreaksRules = options.Start is not null && !Plain.Obeys(plain.Order, rules);
            Assert.Equal(startBreaksRules, result.Notes.Any(note => note.Contains("repaired")));
        }
    }

    [Property]
    public void PlantedRulesAreMetByEverySearch(Sample sample)
    {
        var plain = sample.Make();
        var rules = sample.Rules(sample.Count, plain.Order);
        foreach (var method in new[] { Method.Els, Method.Memetic })
        {
            var options = new SolveOptions
            {
                Method = method,
                Constraints = rules,
                Iterations = method == Method.Els ? 1 : 30,
                Threads = 1,
                Pool = "fi1+bi2,bi1+fi3",
            };
            var result = Solver.Solve(plain.Instance, options);
            Assert.True(Plain.Obeys([.. result.Layout.Order], rules));
        }
    }

    [Fact]
    public void AConflictAmongManyInnocentRulesIsProvedAndNamed()
    {
        // Three pairs cannot share the two gaps of three slots that the pins leave them.
        Constraint[] guilty =
        [
            Constraint.At(0, 92),
            Constraint.At(1, 96),
            .. new[] { 2, 4, 6 }.SelectMany(a => new[] { Constraint.NextTo(a, a + 1), Constraint.Before(0, a) }),
        ];
        var innocent = Enumerable.Range(10, 30).Select(a => Constraint.Before(a, a + 40));
        var instance = new Sample(100, FlowKind.Sparse, Magnitude.Small, 1).Make().Instance;
        var refusal = Assert.Throws<SrflpException>(() =>
            Solver.Solve(instance, new() { Constraints = [.. innocent, .. guilty] })
        );
        Assert.Equal(Failure.Infeasible, refusal.Failure);
        Assert.Equal(guilty.ToHashSet(), [.. refusal.Conflict]);
    }

    [Fact]
    public void EasyRulesAreMetEvenByARunThatIsStoppedBeforeItBegins()
    {
        var instance = new Sample(9, FlowKind.Dense, Magnitude.Small, 1).Make().Instance;
        Constraint[] rules = [Constraint.Before(3, 2)];
        var result = Solver.Solve(instance, new() { Constraints = rules }, new CancellationToken(canceled: true));
        Assert.True(Plain.Obeys([.. result.Layout.Order], rules));
    }

    [Fact]
    public void RulesThatWereNotSolvedInTimeAreNotCalledInfeasible()
    {
        // Fourteen gaps of odd size cannot be filled by pairs alone, which only a long search can show.
        var pins = Enumerable.Range(0, 13).Select(k => Constraint.At(k, 8 * k + 7));
        var pairs = Enumerable.Range(0, 49).Select(k => Constraint.NextTo(13 + 2 * k, 14 + 2 * k));
        var instance = new Sample(111, FlowKind.Zero, Magnitude.Small, 1).Make().Instance;
        var refusal = Assert.Throws<SrflpException>(() =>
            Solver.Solve(instance, new() { Constraints = [.. pins, .. pairs], TimeLimit = TimeSpan.Zero })
        );
        Assert.Equal(Failure.NotFound, refusal.Failure);
    }

    private static void AssertMinimalConflict(Plain plain, Constraint[] conflict, Constraint[] rules)
    {
        Assert.Subset(rules.ToHashSet(), conflict.ToHashSet());
        Assert.Null(plain.BruteForce(conflict));
        foreach (var rule in conflict)
            Assert.NotNull(plain.BruteForce([.. conflict.Except([rule])]));
    }
}
