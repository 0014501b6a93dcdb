using System.CommandLine;
using System.Globalization;

namespace Srflp.Cli;

/// <summary>
/// Part <paramref name="Index"/>, from 1, of <paramref name="Count"/>. Runs are dealt out like cards, so each part gets
/// its share of the large instances.
/// </summary>
internal readonly record struct Shard(int Index, int Count)
{
    public static Shard Read(ParseResult parsed, Option<string> flag)
    {
        if (parsed.GetValue(flag) is not { } text)
            return new(1, 1);
        return
            text.Split('/') is [var left, var right]
            && Whole(left) is > 0 and int index
            && Whole(right) is int count
            && index <= count
            ? new(index, count)
            : throw Flag.Refusal(flag, text, "I/N with I from 1 to N, such as 3/8");

        static int? Whole(string text) =>
            int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int value) ? value : null;
    }

    /// <summary>This part's runs, counted from 0, of the file at that place in the list.</summary>
    public IEnumerable<int> RunsOf(int place, int runs)
    {
        long first = (Index - 1 - (long)place * runs % Count + Count) % Count;
        for (long run = first; run < runs; run += Count)
            yield return (int)run;
    }
}
