using System.Numerics;
using Srflp.Runtime;

namespace Srflp.Proofs.Certificates;

/// <summary>
/// The bound of one leaf, in numbers of type <typeparamref name="T"/>:
/// <code>
/// price of m between a and b = scale x length[m] x flow[a,b] + the charges of the squares and conditions
/// scale x bound              = sum over triples of the cheapest price - their allowances
/// </code>
/// A centre's prices are worked out together, and each triple keeps the cheapest that it has seen.
/// </summary>
/// <remarks>
/// Triples are numbered by their highest facility first. To limit the memory they are taken in batches, each a range
/// of highest facilities. A price belongs to one triple, so none is computed twice.
/// </remarks>
internal sealed class LeafCheck<T>
    where T : struct, IBinaryInteger<T>
{
    public const int BatchBytes = 32 << 20;

    // For 128-bit numbers.
    private const int DefaultBatchSize = BatchBytes / 16;

    // With fewer facilities a check is over before a thread has started.
    private const int LeastCountForThreads = 32;

    private readonly Problem problem;
    private readonly CertificateLeaf leaf;
    private readonly Middles middles;
    private readonly T scale;
    private readonly T weightFactor;
    private readonly T aboveAnyPrice;
    private readonly T[] cheapest;

    // Each guards the triples that have one highest facility.
    private readonly Lock[] locks;

    /// <summary>
    /// <paramref name="sizeLimit"/> must pass the size of every number that arises, and fit <typeparamref name="T"/>.
    /// </summary>
    public LeafCheck(
        Problem problem,
        CertificateLeaf leaf,
        Middles middles,
        BigInteger sizeLimit,
        int batchSize = DefaultBatchSize
    )
    {
        this.problem = problem;
        this.leaf = leaf;
        this.middles = middles;
        scale = T.CreateChecked(leaf.Scale);
        weightFactor = T.CreateChecked(leaf.WeightFactor);
        aboveAnyPrice = T.CreateChecked(sizeLimit);
        cheapest = new T[TriplesKept(problem.Count, batchSize)];
        locks = [.. Enumerable.Range(0, problem.Count).Select(_ => new Lock())];
    }

    public BigInteger ScaledBound(int threads, CancellationToken cancellation = default)
    {
        int count = problem.Count;
        Charges<T>[] chargesByThread =
        [
            .. Enumerable.Range(0, ThreadsFor(count, threads)).Select(_ => new Charges<T>(count)),
        ];
        var allowances = new T[count];
        BigInteger sum = 0;
        for (var batch = BatchFrom(0); batch.First < count; batch = BatchFrom(batch.End))
            sum += BigInteger.CreateChecked(SumOfCheapest(batch, chargesByThread, allowances, cancellation));
        foreach (T allowance in allowances)
            sum -= leaf.WeightFactor * BigInteger.CreateChecked(allowance);
        if (middles.Row is { } row)
            sum -= ConditionCharges<T>.Allowance(row, leaf.Conditions);
        return sum;
    }

    private static int ThreadsFor(int count, int threads) =>
        count < LeastCountForThreads ? 1 : Math.Clamp(threads, 1, count);

    // A batch holds at least the triples of one highest facility.
    private static long TriplesKept(int count, int batchSize) =>
        Math.Min(Choose.Three(count), Math.Max(batchSize, Choose.Two(count)));

    private Batch BatchFrom(int first)
    {
        int end = first;
        while (end < problem.Count && new Batch(first, end + 1).Size <= cheapest.Length)
            end++;
        return new Batch(first, end);
    }

    /// <summary>Also fills in the allowances of the centres in the batch's range.</summary>
    private T SumOfCheapest(Batch batch, Charges<T>[] chargesByThread, T[] allowances, CancellationToken cancellation)
    {
        Array.Fill(cheapest, aboveAnyPrice);
        int centresLeft = batch.End;

        // In a browser, only a direct call is compiled ahead of time.
        if (chargesByThread.Length == 1)
            PriceCentres(thread: 0);
        else
            WorkerThreads.Run(chargesByThread.Length, PriceCentres, abort: () => Volatile.Write(ref centresLeft, 0));

        T sum = T.Zero;
        foreach (T price in cheapest.AsSpan(0, (int)batch.Size))
            sum += price;
        return sum;

        int NextCentre() => Interlocked.Decrement(ref centresLeft);

        void PriceCentres(int thread)
        {
            var charges = chargesByThread[thread];
            var ofRules = middles.Row is { } row ? new ConditionCharges<T>(row, leaf.Conditions) : null;
            for (int centre = NextCentre(); centre >= 0; centre = NextCentre())
            {
                cancellation.ThrowIfCancellationRequested();

                // A centre below the batch's range is in its triples only with a facility of that range.
                bool isInRange = centre >= batch.First;
                int firstRow = isInRange ? 0 : batch.First;
                var squares = leaf.ByCentre[centre];
                charges.Compute(squares, firstRow, batch.End);
                ofRules?.Compute(centre);
                for (int b = firstRow; b < batch.End; b++)
                {
                    if (b != centre)
                        OfferPrices(batch, centre, b, charges.Row(b), ofRules is null ? [] : ofRules.Row(b));
                }
                if (isInRange && squares is not null)
                    allowances[centre] = Charges<T>.Allowance(squares);
            }
        }
    }

    /// <summary>Offers the centre as the middle between b and each facility below b.</summary>
    private void OfferPrices(Batch batch, int centre, int b, ReadOnlySpan<T> charges, ReadOnlySpan<T> chargesOfRules)
    {
        T scaledLength = scale * T.CreateChecked(problem.Lengths[centre]);
        int highest = Math.Max(centre, b);
        int other = Math.Min(centre, b);
        var triples = cheapest.AsSpan(batch.StartOf(highest));
        lock (locks[highest])
        {
            for (int a = 0; a < b; a++)
            {
                if (a == centre || !(middles.IsAny || middles.Allows(centre, a, b)))
                    continue;
                T price = scaledLength * T.CreateChecked(problem.Flows[b, a]) + weightFactor * charges[a];
                if (!chargesOfRules.IsEmpty)
                    price += chargesOfRules[a];
                int triple = Choose.Two(Math.Max(a, other)) + Math.Min(a, other);
                triples[triple] = T.Min(triples[triple], price);
            }
        }
    }

    /// <summary>The triples whose highest facility is at least <c>First</c> and below <c>End</c>.</summary>
    private readonly record struct Batch(int First, int End)
    {
        public long Size => Choose.Three(End) - Choose.Three(First);

        public int StartOf(int highest) => (int)(Choose.Three(highest) - Choose.Three(First));
    }
}
