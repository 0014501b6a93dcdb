namespace Srflp.Proofs.Certificates;

/// <summary>
/// Which facilities of each triple may stand between the other two, under the rules and in one case of a proof.
/// It never excludes a middle that such a layout has, and it always leaves at least one. Immutable.
/// </summary>
internal sealed class Middles
{
    /// <summary>The bits of <see cref="Allowed"/> for the lowest, the second and the highest facility.</summary>
    public const int First = 1;
    public const int Second = 2;
    public const int Third = 4;
    public const int All = First | Second | Third;

    // What the rules allow: by the highest of a triple, and then by the pair of the other two.
    private readonly Lazy<byte[][]>? byRules;
    private readonly Dictionary<(int, int, int), int> chosen;

    // Whether a facility is in some triple of `chosen`. This spares nearly all triples the look-up.
    private readonly bool[] isInChosen;

    private Middles(RuledRow? row, Lazy<byte[][]>? byRules, Dictionary<(int, int, int), int> chosen, bool[] isInChosen)
    {
        Row = row;
        this.byRules = byRules;
        this.chosen = chosen;
        this.isInChosen = isInChosen;
        IsAny = row is null && chosen.Count == 0;
    }

    /// <summary>Nothing is excluded.</summary>
    public static Middles Any { get; } = new(null, null, [], []);

    /// <summary>If true, nothing is excluded.</summary>
    public bool IsAny { get; }

    /// <summary>
    /// The pieces and limits of the rules, if there are any. The facilities here are then its pieces.
    /// </summary>
    public RuledRow? Row { get; }

    /// <summary>Excludes what the rules exclude, as far as reasoning without search shows.</summary>
    public static Middles Under(RuledRow row, RuleOrders orders) =>
        new(row, new(() => [.. Enumerable.Range(0, row.Count).Select(highest => Tabulate(orders, highest))]), [], []);

    /// <summary>The case of a split in which <paramref name="middle"/> is between the other two.</summary>
    public Middles With(int middle, int a, int b)
    {
        var (i, j, k) = Sorted(middle, a, b);
        if (i < 0 || i == j || j == k)
            throw new ArgumentException("a split needs three different facilities");
        if (k == Row?.Spare)
            throw new ArgumentException("a split must not name the spare room");

        bool[] marks = new bool[Math.Max(isInChosen.Length, k + 1)];
        isInChosen.CopyTo(marks, 0);
        marks[i] = true;
        marks[j] = true;
        marks[k] = true;
        return new Middles(Row, byRules, new(chosen) { [(i, j, k)] = BitOf(middle, i, j) }, marks);
    }

    /// <summary>For i &lt; j &lt; k, the bits of those that may be the middle one. Never 0.</summary>
    public int Allowed(int i, int j, int k)
    {
        bool mayBeChosen = k < isInChosen.Length && isInChosen[i] && isInChosen[j] && isInChosen[k];
        if (mayBeChosen && chosen.TryGetValue((i, j, k), out int only))
            return only;
        return byRules is null ? All : byRules.Value[k][Choose.Two(j) + i];
    }

    /// <summary>Whether <paramref name="middle"/> may be between the other two, which may come in any order.</summary>
    public bool Allows(int middle, int a, int b)
    {
        var (i, j, k) = Sorted(middle, a, b);
        return (Allowed(i, j, k) & BitOf(middle, i, j)) != 0;
    }

    private static byte[] Tabulate(RuleOrders orders, int k)
    {
        byte[] byPair = new byte[Choose.Two(k)];
        for (int j = 1; j < k; j++)
        {
            for (int i = 0; i < j; i++)
            {
                int allowed = 0;
                if (orders.MayBeBetween(i, j, k))
                    allowed |= First;
                if (orders.MayBeBetween(j, i, k))
                    allowed |= Second;
                if (orders.MayBeBetween(k, i, j))
                    allowed |= Third;
                // With no middle left the rules cannot be met, and any answer is true.
                byPair[Choose.Two(j) + i] = (byte)(allowed == 0 ? All : allowed);
            }
        }
        return byPair;
    }

    private static int BitOf(int middle, int lowest, int second)
    {
        if (middle == lowest)
            return First;
        return middle == second ? Second : Third;
    }

    private static (int, int, int) Sorted(int a, int b, int c)
    {
        int lowest = Math.Min(a, Math.Min(b, c));
        int highest = Math.Max(a, Math.Max(b, c));
        return (lowest, a + b + c - lowest - highest, highest);
    }
}
