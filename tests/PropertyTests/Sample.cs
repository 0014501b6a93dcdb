using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Srflp.Simd;

[assembly: Properties(
    Arbitrary = [typeof(Srflp.Tests.Samples)],
    Replay = "(2008,1)",
    MaxTest = 300,
    QuietOnSuccess = true
)]

namespace Srflp.Tests;

public enum FlowKind
{
    Dense,
    Sparse,
    Zero,
    Mixed,
    Negative,
    Star,
}

/// <summary>How large an instance's numbers are, which decides the arithmetic that the kernel uses.</summary>
public enum Magnitude
{
    Small,

    /// <summary>The most for which insertions use 32-bit lanes.</summary>
    BelowInsertionBound,

    /// <summary>The most for which swaps and 3-cycles do.</summary>
    BelowExchangeBound,

    /// <summary>Just too much for 32-bit lanes.</summary>
    AboveBound,

    /// <summary>Far too much.</summary>
    LongRow,

    /// <summary>Flows past 16 bits.</summary>
    WideFlows,
}

/// <summary>A recipe for an instance and an order. A failure prints it, and it shrinks by its size.</summary>
public sealed record Sample(int Count, FlowKind Kind, Magnitude Magnitude, int Seed)
{
    // A rule's kind is drawn from this list. The first three need only one facility.
    private static readonly ConstraintKind[] RuleKinds =
    [
        ConstraintKind.First,
        ConstraintKind.Last,
        ConstraintKind.At,
        ConstraintKind.Before,
        ConstraintKind.Before,
        ConstraintKind.NextTo,
        ConstraintKind.NextTo,
        ConstraintKind.DirectlyBefore,
        ConstraintKind.DirectlyBefore,
    ];

    internal static Width[] Widths { get; } = Enum.GetValues<Width>();

    internal static Method[] MethodsWithRules { get; } = [Method.Auto, Method.Els, Method.Memetic, Method.Exact];

    internal Sample AtMost(int count) => this with { Count = 1 + (Count - 1) % count };

    internal Plain Make()
    {
        var random = new Random(Seed);
        int largestFlow = DrawLargestFlow(random);
        long[] lengths = [.. Enumerable.Range(0, Count).Select(_ => (long)random.Next(1, 10))];
        long[,] flows = new long[Count, Count];
        for (int a = 0; a < Count; a++)
        {
            for (int b = 0; b < a; b++)
            {
                flows[a, b] = DrawFlow(random, largestFlow, touchesHub: b == 0);
                flows[b, a] = flows[a, b];
            }
        }
        int[] order = [.. Enumerable.Range(0, Count).OrderBy(_ => random.Next())];
        long factor = DrawLengthFactor(random, new Plain(lengths, flows, order));
        return new Plain([.. lengths.Select(length => length * factor)], flows, order);
    }

    /// <summary>Up to so many random rules. If <paramref name="planted"/> is given, that order obeys them.</summary>
    internal Constraint[] Rules(int most, int[]? planted = null)
    {
        var random = new Random(Seed + 1);
        int count = random.Next(most + 1);
        return [.. Enumerable.Range(0, count).Select(_ => DrawRule(random, planted))];
    }

    // The rule of this kind that an order obeys at or near two of its slots.
    private static Constraint PlantedRule(ConstraintKind kind, int[] order, int slot, int otherSlot)
    {
        if (kind is ConstraintKind.NextTo or ConstraintKind.DirectlyBefore)
            otherSlot = slot == 0 ? 1 : slot - 1;
        int left = order[Math.Min(slot, otherSlot)];
        int right = order[Math.Max(slot, otherSlot)];
        return kind switch
        {
            ConstraintKind.First => Constraint.First(order[0]),
            ConstraintKind.Last => Constraint.Last(order[^1]),
            ConstraintKind.At => Constraint.At(order[slot], slot),
            ConstraintKind.Before => Constraint.Before(left, right),
            ConstraintKind.NextTo => Constraint.NextTo(order[slot], order[otherSlot]),
            _ => Constraint.DirectlyBefore(left, right),
        };
    }

    private Constraint DrawRule(Random random, int[]? planted)
    {
        int one = random.Next(Count);
        int other = (one + 1 + random.Next(Math.Max(1, Count - 1))) % Count;
        ConstraintKind kind = RuleKinds[random.Next(Count == 1 ? 3 : RuleKinds.Length)];
        if (planted is not null)
            return PlantedRule(kind, planted, one, other);
        int slot = random.Next(Count);
        return kind switch
        {
            ConstraintKind.First => Constraint.First(one),
            ConstraintKind.Last => Constraint.Last(one),
            ConstraintKind.At => Constraint.At(one, slot),
            ConstraintKind.Before => Constraint.Before(one, other),
            ConstraintKind.NextTo => Constraint.NextTo(one, other),
            _ => Constraint.DirectlyBefore(one, other),
        };
    }

    private int DrawLargestFlow(Random random)
    {
        if (Magnitude == Magnitude.WideFlows)
            return 40_000_000;
        return random.Next(2) == 0 ? 10 : 8000;
    }

    private int DrawFlow(Random random, int largest, bool touchesHub)
    {
        int pairsPerMixedFlow = Seed % 2 == 0 ? 1 : 5;
        return Kind switch
        {
            FlowKind.Dense => random.Next(largest + 1),
            FlowKind.Sparse => random.Next(Count) < 2 ? random.Next(1, largest + 1) : 0,
            FlowKind.Mixed => random.Next(pairsPerMixedFlow) == 0 ? random.Next(-largest, largest + 1) : 0,
            FlowKind.Negative => -random.Next(largest + 1),
            FlowKind.Star => touchesHub ? largest : 0,
            _ => 0,
        };
    }

    // What the lengths are multiplied by, to reach the magnitude.
    private long DrawLengthFactor(Random random, Plain small)
    {
        long room = int.MaxValue / Moves.LaneBounds.Insertion(small.Instance.Problem);
        long factor = Magnitude switch
        {
            Magnitude.BelowInsertionBound => room,
            Magnitude.BelowExchangeBound => room / 3,
            Magnitude.AboveBound => (room + 1) * random.Next(1, 5),
            Magnitude.LongRow => room * 100_000,
            _ => 1,
        };
        return Math.Max(1, factor);
    }
}

public static class Samples
{
    // Up to 36, so that every remainder of every lane count comes twice.
    public static Arbitrary<Sample> Any() =>
        Arb.From(
            from count in Gen.Choose(1, 36)
            from kind in Gen.Elements(Enum.GetValues<FlowKind>())
            from magnitude in Gen.Elements(Enum.GetValues<Magnitude>())
            from seed in Gen.Choose(0, 1_000_000)
            select new Sample(count, kind, magnitude, seed),
            sample => Enumerable.Range(1, sample.Count - 1).Select(count => sample with { Count = count })
        );
}
