using System.Globalization;

namespace Srflp.Experiments.Runs;

/// <summary>
/// Part <paramref name="Index"/>, from 1, of <paramref name="Count"/>. Runs are dealt out like cards, so each part gets
/// its share of the large instances.
/// </summary>
internal readonly record struct Shard(int Index, int Count)
{
    public static Shard All => new(1, 1);

    /// <summary>Reads "3/8". Null if the text names no part.</summary>
    public static Shard? Parse(string text)
    {
        if (text.Split('/') is not [var left, var right])
            return null;
        if (Whole(left) is not { } index || Whole(right) is not { } count)
            return null;
        return index >= 1 && index <= count ? new Shard(index, count) : null;
    }

    /// <summary>This part's runs, counted from 0, of the file at that place in the list.</summary>
    public IEnumerable<int> RunsOf(int place, int runsPerFile)
    {
        long dealtBefore = (long)place * runsPerFile;
        long shardOfFirstRun = dealtBefore % Count;
        long firstOwnRun = (Index - 1 - shardOfFirstRun + Count) % Count;
        for (long run = firstOwnRun; run < runsPerFile; run += Count)
            yield return (int)run;
    }

    private static int? Whole(string text) =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int value) ? value : null;
}
