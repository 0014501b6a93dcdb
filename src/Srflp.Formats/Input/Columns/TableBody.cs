using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Columns;

/// <summary>Finds where the rows under some headings end, with no knowledge of what the columns are for.</summary>
internal sealed class TableBody(Sheet sheet, int top, int left, int right)
{
    private const int MostValuesRemembered = 5000;

    /// <summary>How many rows the head of a printed page may have above its headings.</summary>
    private const int PageHeadRows = 10;

    private readonly List<int> rows = [];
    private readonly HashSet<string> values = [];

    private IEnumerable<int> Columns => Enumerable.Range(left, right - left + 1);

    /// <summary>The rows that hold anything, without those that a page break repeats.</summary>
    public List<int> FindRows()
    {
        for (int row = top + 1; row < sheet.Height; row++)
        {
            if (Filled(row) == 0)
                continue;
            if (IsSame(row, top))
            {
                DropPageHead();

                // A page break only repeats the headings, while a second list has a title of its own.
                if (DropTitle())
                    break;
            }
            else if (rows.Count > 0 && BeginsAnotherTable(row))
            {
                break;
            }
            else
            {
                rows.Add(row);
                if (values.Count < MostValuesRemembered && rows.Count < MostValuesRemembered)
                    values.UnionWith(Texts(row).Select(cell => cell.Key));
            }
        }
        DropPageHead();
        return rows;
    }

    private int Filled(int row)
    {
        int count = 0;
        for (int column = left; column <= right; column++)
            count += sheet.HasNothingAt(row, column) ? 0 : 1;
        return count;
    }

    private IEnumerable<Cell> Texts(int row) => Columns.Select(column => sheet[row, column]).Where(cell => cell.IsText);

    private bool IsSame(int row, int other)
    {
        // Amounts tend to come last. They tell rows apart without a key being made for each name of a long list.
        for (int column = right; column >= left; column--)
        {
            if (sheet[row, column].Key != sheet[other, column].Key)
                return false;
        }
        return true;
    }

    private void DropPageHead()
    {
        while (rows.Count > 1 && IsPageHead(rows[^1]))
            rows.RemoveAt(rows.Count - 1);
    }

    private bool IsPageHead(int row)
    {
        if (Filled(row) >= Filled(rows[0]))
            return false;
        bool countsPages = Texts(row).Any(cell => cell.Heading.Is(Meaning.Page));
        return countsPages || Enumerable.Range(top - PageHeadRows, PageHeadRows).Any(above => IsSame(row, above));
    }

    private bool DropTitle()
    {
        if (rows.Count < 2)
            return false;
        int last = rows[^1];
        bool standsApart = last > rows[^2] + 1 && Filled(last) < Filled(rows[0]);
        bool isTitle = Texts(last).Any() && (Filled(last) == 1 || standsApart);
        if (isTitle)
            rows.RemoveAt(rows.Count - 1);
        return isTitle;
    }

    /// <summary>A row of new words, where numbers were or after a gap, that are the words of headings.</summary>
    private bool BeginsAnotherTable(int row)
    {
        bool hasWordsForNumbers = false;
        for (int column = left; column <= right; column++)
        {
            var cell = sheet[row, column];
            if (cell.IsNumberLike)
                return false;
            hasWordsForNumbers |= cell.IsText && sheet[rows[^1], column].IsNumber;
        }
        bool followsGap = row > rows[^1] + 1;
        bool isShorter = Filled(row) < Filled(rows[^1]) && Columns.Any(column => sheet[rows[^1], column].IsNumber);
        if (!followsGap && !hasWordsForNumbers && !isShorter)
            return false;
        return Texts(row).Count(IsNewHeading) >= 2;
    }

    private bool IsNewHeading(Cell cell) =>
        cell.Heading.IsKnown && !values.Contains(cell.Key) && !cell.Text.Any(char.IsDigit) && !EndsInLetter(cell.Text);

    /// <summary>As "Part B" and "Machine A" do, which are values.</summary>
    private static bool EndsInLetter(string text) => text is [_] or [.., ' ', >= 'A' and <= 'Z'];
}
