namespace Srflp.Tests.Input;

/// <summary>A table of texts, with its headings in the first row, whose columns can be added to and shuffled.</summary>
internal sealed record Grid(List<string[]> Rows)
{
    public int Width => Rows.Max(row => row.Length);

    public static Grid Of(string csv) =>
        new([.. csv.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(','))]);

    /// <summary>With one more column, whose value in each row of records is given by the row's number from 0.</summary>
    public Grid With(int place, string heading, Func<int, string> value)
    {
        string[] Widened(string[] row, int index)
        {
            string[] cells = Padded(row);
            return [.. cells[..place], index == 0 ? heading : value(index - 1), .. cells[place..]];
        }

        return new([.. Rows.Select(Widened)]);
    }

    public Grid WithColumnsShuffled(Random random, int keep = 0)
    {
        int[] order = [.. Enumerable.Range(0, Width)];
        random.Shuffle(order.AsSpan(keep));
        return new([.. Rows.Select(Padded).Select(row => Array.ConvertAll(order, column => row[column]))]);
    }

    public Grid WithRowsShuffled(Random random) => new([Rows[0], .. Rows.Skip(1).OrderBy(_ => random.Next())]);

    public override string ToString() => string.Concat(Rows.Select(row => string.Join(',', row) + "\n"));

    private string[] Padded(string[] row) => [.. row, .. Enumerable.Repeat("", Width - row.Length)];
}
