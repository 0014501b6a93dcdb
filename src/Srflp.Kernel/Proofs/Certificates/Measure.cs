namespace Srflp.Proofs.Certificates;

/// <summary>What is added up along a row: the pieces' lengths, or 1 for each facility.</summary>
internal enum Amount
{
    Length,
    Count,
}

/// <summary>The three parts into which two pieces cut the others.</summary>
internal enum Part
{
    Before,
    Between,
    After,
}

/// <summary>One <see cref="Amount"/> of a <see cref="RuledRow"/>, and the limits that the rules put on it.</summary>
internal sealed class Measure
{
    private readonly Dictionary<(int Lower, int Higher), (long Least, long Most)> distances = [];
    private readonly long[] earliest;
    private readonly long[] latest;
    private readonly int? spare;

    public Measure(long[] sizes, int? spare)
    {
        this.spare = spare;
        Sizes = sizes;
        Total = sizes.Sum();
        earliest = new long[sizes.Length];
        latest = [.. Enumerable.Range(0, sizes.Length).Select(piece => Total - SolidSize(piece))];
    }

    /// <summary>By piece.</summary>
    public IReadOnlyList<long> Sizes { get; }

    public long Total { get; }

    /// <summary>The pairs that a rule keeps apart or close.</summary>
    public IEnumerable<(int Lower, int Higher)> DistancePairs => distances.Keys.Order();

    /// <summary>Every size and every limit.</summary>
    public IEnumerable<long> Numbers =>
        [.. Sizes, .. earliest, .. latest, .. distances.Values.SelectMany(each => new[] { each.Least, each.Most })];

    /// <summary>The least and the most that may lie before a piece.</summary>
    public (long Least, long Most) Starts(int piece) => (earliest[piece], latest[piece]);

    /// <summary>Whether a rule narrows <see cref="Starts"/>.</summary>
    public bool IsConfined(int piece) => earliest[piece] > 0 || latest[piece] < Total - SolidSize(piece);

    /// <summary>The least and the most that a part may hold, if one piece is left of another.</summary>
    public (long Least, long Most) Limits(Part part, int left, int right)
    {
        long others = Total - Sizes[right];
        return part switch
        {
            Part.Before => Starts(left),
            Part.Between => distances.GetValueOrDefault(PairOf(left, right), (0, Total)),
            Part.After => (others - latest[right], others - earliest[right]),
        };
    }

    public void NarrowStarts(int piece, long least, long most)
    {
        earliest[piece] = Math.Max(earliest[piece], least);
        latest[piece] = Math.Min(latest[piece], most);
    }

    public void NarrowDistance(int one, int other, long least, long most)
    {
        var before = Limits(Part.Between, one, other);
        distances[PairOf(one, other)] = (Math.Max(before.Least, least), Math.Min(before.Most, most));
    }

    /// <summary>Whether the limits leave room for three pieces in this order.</summary>
    public bool HasRoomFor(int left, int middle, int right)
    {
        long middleStart = Math.Max(earliest[middle], earliest[left] + SolidSize(left));
        return middleStart <= latest[middle]
            && middleStart + SolidSize(middle) <= latest[right]
            && (distances.Count == 0 || SolidSize(middle) <= Limits(Part.Between, left, right).Most);
    }

    private static (int, int) PairOf(int one, int other) => (Math.Min(one, other), Math.Max(one, other));

    // The spare room stands for gaps of any size, so it fits anywhere.
    private long SolidSize(int piece) => piece == spare ? 0 : Sizes[piece];
}
