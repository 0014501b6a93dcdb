using System.Text;
using nietras.SeparatedValues;

namespace Srflp.Formats.Input.Tables;

/// <summary>Reads CSV, TSV and columns of text into a sheet.</summary>
internal static class DelimitedText
{
    // Stands for a quote that is part of a name, as in 6" saw, which Sep would take to open a quoted cell.
    private const char PlainQuote = '\uFDD0';

    /// <summary>The sheet under each separator that the text may have, the likeliest first.</summary>
    public static IEnumerable<Sheet> Readings(string file, string text)
    {
        if (
            text.AsSpan().TrimStart('"')
            is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', ',' or ';' or '\t' or '|', ..] declared
        )
            return [Read(file, text[Math.Max(0, text.IndexOf('\n'))..], declared[4])];

        // Commas come late, since they are also in numbers and in prose.
        string[] lines = text[..Math.Min(text.Length, 1 << 18)].Split('\n');
        var counts = "\t;|,"
            .Select(mark => (Mark: mark, Lines: lines.Count(line => line.Contains(mark))))
            .Where(count => count.Lines > 0)
            .ToList();
        return counts
            .OrderBy(count => count.Lines * 2 <= counts.Max(other => other.Lines))
            .Select(count => count.Mark)
            .Append(' ')
            .Select(mark => Read(file, text, mark))
            .Where(sheet => sheet.Separator != ' ' || counts.Count == 0 || !HoldsSeparators(sheet));
    }

    public static Sheet Read(string file, string text, char separator)
    {
        char mark = separator == ' ' ? '\t' : separator;
        if (separator == ' ')
            text = BlanksToTabs(text);
        var options = new SepReaderOptions(new Sep(mark))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            Unescape = true,
            Trim = SepTrim.Outer,
        };
        var pool = new CellPool(file);
        List<Cell[]> rows = [];
        List<int> lines = [];
        List<Cell> cells = [];
        int line = 1;
        try
        {
            using var reader = options.FromText(MaskPlainQuotes(text, mark));
            foreach (var row in reader)
            {
                for (int column = 0; column < row.ColCount; column++)
                {
                    var cell = row[column].Span;
                    cells.Add(pool.Text(cell.Contains(PlainQuote) ? cell.ToString().Replace(PlainQuote, '"') : cell));
                }
                rows.Add(pool.Row(cells));
                lines.Add(line);
                line += 1 + row.Span.Count('\n');
            }
        }
        catch (NotSupportedException)
        {
            throw InputLimits.Exceeded(
                $"{file}, line {line}",
                "the line is longer than the limit of 16 million characters"
            );
        }
        RestoreCorner(rows);
        return new(file, null, rows) { Separator = separator, Lines = lines };
    }

    private static bool HoldsSeparators(Sheet sheet)
    {
        var rows = Enumerable
            .Range(0, Math.Min(sheet.Height, 200))
            .Select(sheet.Row)
            .Where(row => row.Length > 0)
            .ToList();
        return 3 * rows.Count(row => row.Any(cell => !cell.IsNumber && cell.Text.AsSpan().ContainsAny(',', ';', '|')))
            > rows.Count;
    }

    /// <summary>
    /// R, and columns lined up with blanks, leave out a chart's empty corner, so that its heading is a cell short.
    /// </summary>
    private static void RestoreCorner(List<Cell[]> rows)
    {
        int top = rows.FindIndex(row => row.Length > 1);
        if (
            top < 0
            || rows[top][0].IsBlank
            || rows.Skip(top + 1).Take(rows[top].Length).Any(row => row.Length != rows[top].Length + 1)
        )
            return;
        var labels = rows.Skip(top + 1).Take(rows[top].Length).Select(row => row[0].Key).ToHashSet();
        if (labels.Count == rows[top].Length && labels.SetEquals(rows[top].Select(cell => cell.Key)))
            rows[top] = [Cell.Blank, .. rows[top]];
    }

    private static string BlanksToTabs(string text)
    {
        var tabbed = new StringBuilder(text.Length);
        bool quoted = false;
        foreach (char letter in text)
        {
            quoted = letter != '\n' && quoted ^ (letter == '"');
            if (quoted || letter is not (' ' or '\t'))
                tabbed.Append(letter);
            else if (tabbed.Length > 0 && tabbed[^1] is not ('\t' or '\n'))
                tabbed.Append('\t');
        }
        return tabbed.ToString();
    }

    private static string MaskPlainQuotes(string text, char separator)
    {
        if (!text.Contains('"'))
            return text;
        char[] masked = text.ToCharArray();
        for (int at = text.IndexOf('"'); at >= 0; at = text.IndexOf('"', at + 1))
        {
            var before = text.AsSpan(0, at).TrimEnd(' ');
            int close =
                before.IsEmpty || before[^1] == separator || before[^1] == '\n'
                    ? ClosingQuote(text, at, separator)
                    : -1;
            if (close < 0)
                masked[at] = PlainQuote;
            else
                at = close;
        }
        return new(masked);
    }

    private static int ClosingQuote(string text, int open, char separator)
    {
        for (int at = text.IndexOf('"', open + 1); at >= 0; at = text.IndexOf('"', at + 2))
        {
            if (at + 1 < text.Length && text[at + 1] == '"')
                continue;
            var after = text.AsSpan(at + 1).TrimStart(' ');
            return after.IsEmpty || after[0] == separator || after[0] == '\n' ? at : -1;
        }
        return -1;
    }
}
