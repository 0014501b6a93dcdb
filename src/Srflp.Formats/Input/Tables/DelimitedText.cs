using System.Buffers;
using System.Text;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Tables;

/// <summary>Reads CSV, TSV and columns of text into a sheet.</summary>
internal static class DelimitedText
{
    // Commas come late, since they are also in numbers and in prose.
    private const string Separators = "\t;|,";
    private const int SampledBytes = 256 * 1024;
    private const int SampledRows = 200;

    private static readonly SearchValues<char> MarksOfRoutes = SearchValues.Create(">→⇒➔➜⟶»›-–—/");

    /// <summary>The sheet under each separator that the text may have, the likeliest first.</summary>
    public static IEnumerable<Sheet> Readings(Source source, List<string>? warnings) =>
        Readings(source.Name, () => TextDecoder.ToUtf8(source.Name, source.ReadAll(), warnings));

    /// <inheritdoc cref="Readings(Source, List{string})"/>
    public static IEnumerable<Sheet> Readings(string file, string text) =>
        Readings(file, () => Encoding.UTF8.GetBytes(text));

    /// <summary>The sheet under one separator. A blank stands for any run of blanks and tabs.</summary>
    public static Sheet Read(string file, string text, char separator) =>
        Read(file, Encoding.UTF8.GetBytes(text), separator);

    /// <summary>
    /// The text is loaded afresh for each separator. The first is nearly always right, and the text of a large chart
    /// need then not be kept beside its sheet.
    /// </summary>
    private static IEnumerable<Sheet> Readings(string file, Func<ReadOnlyMemory<byte>> load)
    {
        var (likeliest, otherSeparators) = ReadLikeliest(file, load);
        yield return likeliest;
        foreach (char separator in otherSeparators)
        {
            var sheet = Read(file, load().Span, separator);
            if (separator != ' ' || !HoldsSeparators(sheet))
                yield return sheet;
        }
    }

    private static (Sheet Sheet, char[] OtherSeparators) ReadLikeliest(string file, Func<ReadOnlyMemory<byte>> load)
    {
        var text = load().Span;
        if (DeclaredSeparator(text) is { } declared)
        {
            // The declaration's line is kept as an empty one, so that the others keep their numbers.
            int lineEnd = text.IndexOf((byte)'\n');
            return (Read(file, lineEnd < 0 ? [] : text[lineEnd..], declared), []);
        }
        var sample = text[..Math.Min(text.Length, SampledBytes)];
        if (RowNames.IsPrintedMatrix(sample))
            return (Read(file, RowNames.WithPlainIndexes(text), ' '), []);
        char[] separators = [.. LikelySeparators(sample), ' '];
        if (IsColumnOfRoutes(sample))
            separators = ['\t', ' '];
        return (Read(file, text, separators[0]), separators[1..]);
    }

    /// <summary>Whether a lone heading such as Route stands over routes, in which blanks part no fields.</summary>
    private static bool IsColumnOfRoutes(ReadOnlySpan<byte> sample)
    {
        const int TitleLines = 10;
        string[] lines = Encoding
            .UTF8.GetString(sample)
            .Split('\n', TitleLines + 2, StringSplitOptions.RemoveEmptyEntries);
        bool HeadsRoutes(int line) =>
            new Heading(lines[line]).IsRoute
            && lines[line + 1].AsSpan().ContainsAny(MarksOfRoutes)
            && !lines.Skip(line).Any(rest => Separators.Any(rest.Contains));
        return Enumerable.Range(0, Math.Clamp(lines.Length - 1, 0, TitleLines)).Any(HeadsRoutes);
    }

    /// <summary>Excel takes the separator from a first line such as sep=;</summary>
    private static char? DeclaredSeparator(ReadOnlySpan<byte> text)
    {
        const string Opening = "sep=";
        text = text.TrimStart((byte)'"');
        if (text.Length <= Opening.Length || !Ascii.EqualsIgnoreCase(text[..Opening.Length], Opening))
            return null;
        char separator = (char)text[Opening.Length];
        return Separators.Contains(separator) ? separator : null;
    }

    /// <summary>The separators that occur. Those on half as many lines as the commonest, or fewer, come last.</summary>
    private static char[] LikelySeparators(ReadOnlySpan<byte> sample)
    {
        int[] lineCounts = new int[Separators.Length];
        foreach (var line in sample.Split((byte)'\n'))
        {
            for (int index = 0; index < Separators.Length; index++)
                lineCounts[index] += sample[line].Contains((byte)Separators[index]) ? 1 : 0;
        }
        int most = lineCounts.Max();
        var common = Separators.Where((_, index) => 2 * lineCounts[index] > most);
        var rare = Separators.Where((_, index) => lineCounts[index] > 0 && 2 * lineCounts[index] <= most);
        return [.. common, .. rare];
    }

    private static Sheet Read(string file, ReadOnlySpan<byte> text, char separator)
    {
        var pool = new CellPool(file);
        var splitter = new FieldSplitter(text, separator);
        int mostRows = Math.Min(text.Count((byte)'\n') + 1, InputLimits.Cells);
        List<SheetRow> rows = new(mostRows);
        List<int> lines = new(mostRows);
        List<StoredCell> cells = [];
        while (!splitter.AtEnd)
        {
            lines.Add(splitter.Line);
            bool endsRow = false;
            while (!endsRow)
            {
                if (cells.Count == InputLimits.Cells)
                    throw CellPool.TooManyCells(file);
                cells.Add(pool.Field(splitter.Next(out endsRow), cells.Count));
            }
            rows.Add(pool.Row(cells));
        }
        RowNames.Restore(file, text, separator, rows, lines);
        return new(file, null, rows) { Separator = separator, Lines = lines };
    }

    /// <summary>Whether a third of the rows still have a separator in their text, so that blanks are not it.</summary>
    private static bool HoldsSeparators(Sheet sheet)
    {
        static bool HasSeparator(Cell cell) => !cell.IsNumber && cell.Text.AsSpan().ContainsAny(',', ';', '|');
        var rows = Enumerable.Range(0, SampledRows).Where(row => sheet.RowLength(row) > 0).ToList();
        return 3 * rows.Count(row => sheet.Row(row).Any(HasSeparator)) > rows.Count;
    }
}
