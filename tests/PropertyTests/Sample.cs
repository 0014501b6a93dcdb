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

/// <summary>
/// Small numbers; the most that 32-bit lanes take; just more than that; far more; and flows past 16 bits.
/// </summary>
public enum Magnitude
{
    Small,
    BelowInsertionBound,
    BelowExchangeBound,
    AboveBound,
    LongRow,
    WideFlows,
}

/// <summary>A recipe for an instance and an order. A failure prints it, and it shrinks by its size.</summary>
public sealed record Sample(int Count, FlowKind Kind, Magnitude Magnitude, int Seed)
{
    internal static Width[] Widths { get; } = Enum.GetValues<Width>();

    internal Sample AtMost(int count) => this with { Count = 1 + (Count - 1) % count };

    internal Plain Make()
    {
        var random = new Random(Seed);
        int most =
            Magnitude == Magnitude.WideFlows ? 40_000_000
            : random.Next(2) == 0 ? 10
            : 8000;
        long[] lengths = [.. Enumerable.Range(0, Count).Select(_ => (long)random.Next(1, 10))];
        long[,] flows = new long[Count, Count];
        for (int a = 0; a < Count; a++)
        {
            for (int b = 0; b < a; b++)
            {
                flows[a, b] = flows[b, a] = Kind switch
                {
                    FlowKind.Dense => random.Next(most + 1),
                    FlowKind.Sparse => random.Next(Count) < 2 ? random.Next(1, most + 1) : 0,
                    FlowKind.Mixed => random.Next(Seed % 2 == 0 ? 1 : 5) == 0 ? random.Next(-most, most + 1) : 0,
                    FlowKind.Negative => -random.Next(most + 1),
                    FlowKind.Star => b == 0 ? most : 0,
                    _ => 0,
                };
            }
        }
        var plain = new Plain(lengths, flows, [.. Enumerable.Range(0, Count).OrderBy(_ => random.Next())]);
        long room = int.MaxValue / Moves.LaneBounds.Insertion(plain.Instance.Problem);
        long factor = Math.Max(
            1,
            Magnitude switch
            {
                Magnitude.BelowInsertionBound => room,
                Magnitude.BelowExchangeBound => room / 3,
                Magnitude.AboveBound => (room + 1) * random.Next(1, 5),
                Magnitude.LongRow => room * 100_000,
                _ => 1,
            }
        );
        return new Plain([.. lengths.Select(length => length * factor)], flows, plain.Order);
    }

    /// <summary>Random rules. If <paramref name="planted"/> is given, that order obeys them.</summary>
    internal Constraint[] Rules(int most, int[]? planted = null)
    {
        var random = new Random(Seed + 1);
        return [.. Enumerable.Range(0, random.Next(most + 1)).Select(_ => Rule())];

        Constraint Rule()
        {
            int i = random.Next(Count),
                j = (i + 1 + random.Next(Math.Max(1, Count - 1))) % Count,
                kind = random.Next(Count == 1 ? 3 : 9);
            if (planted is null)
                return Of(kind, i, j, random.Next(Count));
            if (kind > 4)
                j = i == 0 ? 1 : i - 1;
            if (kind is > 2 and not (5 or 6))
                (i, j) = (Math.Min(i, j), Math.Max(i, j));
            if (kind < 2)
                i = kind * (Count - 1);
            return Of(kind, planted[i], planted[j], i);
        }

        static Constraint Of(int kind, int a, int b, int slot) =>
            kind switch
            {
                0 => Constraint.First(a),
                1 => Constraint.Last(a),
                2 => Constraint.At(a, slot),
                3 or 4 => Constraint.Before(a, b),
                5 or 6 => Constraint.NextTo(a, b),
                _ => Constraint.DirectlyBefore(a, b),
            };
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
