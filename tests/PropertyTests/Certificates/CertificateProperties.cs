using System.Numerics;
using FsCheck.Xunit;
using Srflp.Proofs.Certificates;

namespace Srflp.Tests;

[Trait("Category", "Asserted")]
public class CertificateProperties
{
    [Property(MaxTest = 600)]
    public void AnyMultipliersGiveTheBoundOfTheDefinitionWhichNeverPassesTheOptimum(Sample sample)
    {
        sample = sample.AtMost(6);
        var plain = sample.Make();
        var multipliers = new Multipliers(plain, sample.Seed);
        var certificate = multipliers.Tree(depth: 2, multipliers.Arbitrary);
        AssertTrueBound(plain, sample.Rules(4, plain.Order), certificate);
    }

    [Property(MaxTest = 200)]
    public void NearlyTightMultipliersNeverPassTheOptimum(Sample sample)
    {
        sample = sample.AtMost(6);
        var plain = sample.Make();
        var multipliers = new Multipliers(plain, sample.Seed);
        var leaf = multipliers.NearlyTight(plain.SubsetOptimum());
        AssertTrueBound(plain, [], leaf);
        AssertTrueBound(plain, sample.Rules(3, plain.Order), multipliers.Tree(depth: 3, () => leaf));
    }

    [Fact]
    public void NearlyTightMultipliersOftenProveTheOptimumWhereNoneDoNot()
    {
        const int Instances = 20;
        int provedByWeights = 0;
        for (int seed = 0; seed < Instances; seed++)
        {
            var plain = new Sample(5, FlowKind.Dense, Magnitude.Small, seed).Make();
            long optimum = plain.SubsetOptimum();
            var leaf = new Multipliers(plain, seed).NearlyTight(optimum);
            if (Bound(plain, leaf) == optimum && Bound(plain, new PlainLeaf(1, [])) < optimum)
                provedByWeights++;
        }
        Assert.InRange(provedByWeights, Instances / 2, Instances);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void ACheckCanBeInterrupted(int threads)
    {
        var problem = new Sample(40, FlowKind.Dense, Magnitude.Small, 1).Make().Instance.Problem;
        var leaf = CertificateNode.Leaf(scale: 1, new Squares?[problem.Count]);
        var interrupted = new CancellationToken(canceled: true);
        Assert.Throws<OperationCanceledException>(() =>
            CertificateCheck.TwiceBound(problem, leaf, Middles.Any, threads, interrupted)
        );
    }

    [Property(MaxTest = 150)]
    public void ThreadsBatchesAndNumberTypesAllAgreeWithTheDefinition(Sample sample)
    {
        var plain = sample.Make();
        var problem = plain.Instance.Problem;
        var certificate = new Multipliers(plain, sample.Seed).Arbitrary();
        var leaf = (CertificateLeaf)certificate.ToNode(plain.Count);
        BigInteger expected = certificate.TwiceBound(plain, (_, _) => true);
        Assert.Equal(expected, CertificateCheck.TwiceBound(plain.Instance, leaf, threads: 3));

        BigInteger aboveAll = BigInteger.One << 1000;
        BigInteger whole = new LeafCheck<BigInteger>(problem, leaf, Middles.Any, aboveAll).ScaledBound(threads: 1);
        var inBatches = new LeafCheck<BigInteger>(problem, leaf, Middles.Any, aboveAll, batchSize: 1);
        Assert.Equal(whole, inBatches.ScaledBound(threads: 3));
        if (CertificateCheck.FitsInt128(problem, leaf))
        {
            var narrow = new LeafCheck<Int128>(problem, leaf, Middles.Any, Int128.MaxValue, batchSize: 1000);
            Assert.Equal(whole, narrow.ScaledBound(threads: 2));
        }
    }

    [Fact]
    public void EverySizeAroundTheLimitOf128BitsIsExact()
    {
        var plain = new Sample(6, FlowKind.Mixed, Magnitude.Small, Seed: 2).Make();
        HashSet<bool> fits = [];
        for (int bits = 100; bits <= 132; bits++)
        {
            BigInteger large = (BigInteger.One << bits) - 1;
            BigInteger root = (BigInteger.One << (bits / 2)) - 1;
            PlainLeaf[] leaves =
            [
                new(large, []),
                new(1, [new(0, large, [1, 2, 3, 4, 5], [1, 1, 1, 1, 1])]),
                new(1, [new(0, 1, [1, 2, 3, 4, 5], [root, root, -root, root, -root])]),
                new(1, [.. Enumerable.Repeat(new PlainSquare(3, large, [1, 2], [1, -1]), 100)]),
            ];
            foreach (var leaf in leaves)
            {
                var node = (CertificateLeaf)leaf.ToNode(plain.Count);
                fits.Add(CertificateCheck.FitsInt128(plain.Instance.Problem, node));
                Assert.Equal(leaf.TwiceBound(plain, (_, _) => true), Bound(plain, leaf));
            }
        }
        Assert.Equal(2, fits.Count);
    }

    [Fact]
    public void DenseSquaresThatWouldOverflowALaneAreSummedAnotherWay()
    {
        var plain = new Sample(4, FlowKind.Dense, Magnitude.Small, Seed: 1).Make();
        var square = new PlainSquare(0, 1, [1, 2, 3], [int.MinValue, int.MinValue, int.MaxValue]);
        var leaf = new PlainLeaf(1, [.. Enumerable.Repeat(square, 5)]);
        var squares = ((CertificateLeaf)leaf.ToNode(plain.Count)).ByCentre[0]!;
        Assert.Single(squares.Dense);
        Assert.Equal(4, squares.Sparse.Count);
        Assert.Equal(leaf.TwiceBound(plain, (_, _) => true), Bound(plain, leaf));
    }

    [Property(MaxTest = 1000)]
    public void NoMiddleOfALayoutThatObeysTheRulesIsExcluded(Sample sample)
    {
        sample = sample.AtMost(6);
        int[] planted = sample.Make().Order;
        var rules = sample.Seed % 2 == 0 ? sample.Rules(6, planted) : sample.Rules(4);
        var middles = MiddlesOf(sample.Count, rules);
        foreach (int[] order in Plain.Permutations(planted).Where(order => Plain.Obeys(order, rules)))
        {
            foreach (int[] slots in PlainCertificate.Triples(sample.Count))
                Assert.True(middles.Allows(order[slots[1]], order[slots[0]], order[slots[2]]));
        }
    }

    [Fact]
    public void EachKindOfRuleExcludesMiddles()
    {
        const int NotFirst = Middles.Second | Middles.Third;
        Assert.Equal(NotFirst, MiddlesOf(9, Constraint.First(0)).Allowed(0, 1, 2));
        Assert.Equal(NotFirst, MiddlesOf(9, Constraint.Last(0)).Allowed(0, 1, 2));
        Assert.Equal(NotFirst, MiddlesOf(9, Constraint.NextTo(1, 2)).Allowed(0, 1, 2));
        Assert.Equal(Middles.All, MiddlesOf(9, Constraint.NextTo(1, 2)).Allowed(0, 1, 3));

        var pinned = MiddlesOf(9, Constraint.At(0, 2), Constraint.At(1, 6), Constraint.At(2, 4));
        Assert.Equal(Middles.Third, pinned.Allowed(0, 1, 2));
        var inTurn = MiddlesOf(9, [.. Enumerable.Range(0, 4).Select(left => Constraint.Before(left, left + 1))]);
        Assert.Equal(Middles.Second, inTurn.Allowed(0, 2, 4));
        const int Wall = 9;
        Assert.Equal(Middles.First, MiddlesOf(9, Constraint.Before(0, 1)).Allowed(0, 1, Wall));

        Assert.Equal(Middles.Third, Middles.Any.With(7, 5, 2).Allowed(2, 5, 7));
        Assert.Equal(Middles.All, Middles.Any.With(7, 5, 2).Allowed(2, 5, 8));
    }

    [Fact]
    public void WhatWouldProveNothingIsRefused()
    {
        var squares = new Squares(facilityCount: 4, centre: 0);
        Assert.ThrowsAny<ArgumentException>(() => squares.AddSparse(-1, [1, 2], [1, 1]));
        Assert.ThrowsAny<ArgumentException>(() => squares.AddSparse(1, [1, 2, 1], [1, 1, 1]));
        Assert.ThrowsAny<ArgumentException>(() => squares.AddSparse(1, [0, 1], [1, 1]));
        Assert.ThrowsAny<ArgumentException>(() => squares.AddSparse(1, [1, 4], [1, 1]));
        Assert.ThrowsAny<ArgumentException>(() => squares.Add(1, [1, 2, 2], [1, 1, 1]));
        Assert.ThrowsAny<ArgumentException>(() => squares.AddDense([1, 1, 1, 1]));
        Assert.ThrowsAny<ArgumentException>(() => CertificateNode.Leaf(0, [squares, null, null, null]));
        Assert.ThrowsAny<ArgumentException>(() => CertificateNode.Leaf(1, [null, squares, null, null]));

        squares.AddSparse(7, [3, 1], [5, -6]);
        Assert.Equal(1, squares.Sparse.Count);
        Assert.Equal([1, 3], squares.Sparse.Facilities(0).ToArray());
        Assert.Equal([-6, 5], squares.Sparse.Coefficients(0).ToArray());
    }

    private static Middles MiddlesOf(int count, params Constraint[] rules) =>
        new RuledRow(Instance.FromFlows([.. Enumerable.Repeat(1.0, count)], []), rules, start: null).Middles;

    private static BigInteger Bound(Plain plain, PlainCertificate certificate) =>
        CertificateCheck.TwiceBound(plain.Instance, certificate.ToNode(plain.Count), threads: 1);

    private static void AssertTrueBound(Plain plain, Constraint[] rules, PlainCertificate certificate)
    {
        var row = new RuledRow(plain.Instance, rules, start: null);
        var middles = row.Middles;
        long underRules = CertificateCheck.TwiceBound(row.Problem, certificate.ToNode(row.Count), middles, threads: 1);
        BigInteger free = Bound(plain, certificate);
        Assert.True(underRules <= plain.BruteForce(rules), "the bound passes the optimum under the rules");
        Assert.True(free <= plain.SubsetOptimum(), "the bound passes the optimum");

        Assert.Equal(certificate.TwiceBound(plain, (_, _) => true), free);
        Assert.Equal(BigInteger.Max(-(1L << 62), certificate.TwiceBound(plain, MayBeMiddle)), underRules);

        bool MayBeMiddle(int[] triple, int middle)
        {
            int bit = 1 << Array.IndexOf(triple, middle);
            return (middles.Allowed(triple[0], triple[1], triple[2]) & bit) != 0;
        }
    }
}
