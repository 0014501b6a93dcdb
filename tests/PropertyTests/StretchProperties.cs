using FsCheck.Xunit;
using Srflp.Moves;
using Srflp.Proofs.Subsets;

namespace Srflp.Tests;

[Trait("Category", "Asserted")]
public class StretchProperties
{
    [Property(MaxTest = 150)]
    public void EveryReversalAndBlockMoveIsExact(Sample sample) =>
        new Blocks().On(sample.AtMost(13).Make(), LaneBounds.Insertion);

    [Property]
    public void AWindowIsSolvedAsBruteForceSolvesIt(Sample sample) =>
        new SmallWindows(sample.Seed).On(sample.Make(), LaneBounds.Search);

    [Property(MaxTest = 100)]
    public void AWindowOverTheWholeRowFindsTheOptimum(Sample sample) =>
        new WholeWindow().On(sample.AtMost(LaneBounds.MaxWindow).Make(), LaneBounds.Search);

    private sealed class Blocks : KernelCheck
    {
        protected override void Check<TV, T, TFlow>(Row<TV, T, TFlow> row)
        {
            var moves = new StretchMoves<TV, T, TFlow>(row, Arena);
            for (int first = 0; first < N; first++)
            {
                moves.Begin(first);
                for (int last = first; last < N; last++)
                {
                    Verify(moves.Grow());
                    // Lengthening the slide one slot at a time compares the best at every distance.
                    foreach (int limit in Enumerable.Range(0, N).Where(slot => slot < first || slot > last))
                    {
                        var best = new StretchMove { Delta = long.MaxValue };
                        moves.Slide(limit, ref best);
                        Verify(best);
                        Assert.Equal(SlidesUpTo(limit, first, last).Min(move => Plain.Delta(Moved(move))), best.Delta);
                    }
                }
            }

            void Verify(StretchMove move)
            {
                int[] order = [.. Plain.Order];
                moves.Outcome(move, out int start).CopyTo(order.AsSpan(start));
                Assert.Equal(Moved(move), order);
                Assert.Equal(Plain.Delta(order), move.Delta);
            }
        }

        private static IEnumerable<StretchMove> SlidesUpTo(int limit, int first, int last)
        {
            int distance = limit < first ? first - limit : limit - last;
            int direction = limit < first ? -1 : 1;
            for (int passed = 1; passed <= distance; passed++)
            {
                yield return new StretchMove(first, last, direction * passed, Reversed: false, Delta: 0);
                yield return new StretchMove(first, last, direction * passed, Reversed: true, Delta: 0);
            }
        }

        private int[] Moved(StretchMove move)
        {
            List<int> order = [.. Plain.Order];
            List<int> block = order[move.First..(move.Last + 1)];
            if (move.Reversed)
                block.Reverse();
            order.RemoveRange(move.First, block.Count);
            order.InsertRange(move.First + move.Shift, block);
            return [.. order];
        }
    }

    private sealed class SmallWindows(int seed) : KernelCheck
    {
        private long? least;

        protected override void Check<TV, T, TFlow>(Row<TV, T, TFlow> row)
        {
            int width = 1 + seed % Math.Min(N, 6);
            int first = seed / 7 % (N - width + 1);
            int end = first + width;
            int[] order = Plain.Order;
            int[] stretch = order[first..end];
            least ??= Plain
                .Permutations(stretch)
                .Min(inner => Plain.Delta([.. order[..first], .. inner, .. order[end..]]));
            Assert.Equal(least, new Window<TV, T, TFlow>(row, Arena).Solve(first, stretch, Work));
            row.Rearrange(first, stretch, least.Value);
            AssertEqualsRebuilt(row, [.. order[..first], .. stretch, .. order[end..]]);
        }
    }

    private sealed class WholeWindow : KernelCheck
    {
        private long? optimum;

        protected override void Check<TV, T, TFlow>(Row<TV, T, TFlow> row)
        {
            optimum ??= Plain.SubsetOptimum();
            int[] order = [.. Plain.Order];
            long delta = new Window<TV, T, TFlow>(row, Arena).Solve(0, order, Work);
            Assert.Equal(optimum, row.TwiceCost + 2 * delta);
            Assert.Equal(optimum, Plain.TwiceCost(order));
        }
    }
}
