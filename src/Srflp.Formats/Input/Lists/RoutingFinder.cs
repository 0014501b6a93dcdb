using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Lists;

/// <summary>Tells from a row of headings which kind of routings stands under it.</summary>
internal static class RoutingFinder
{
    public static ListTable? Under(ListHeader header)
    {
        int product = header.Columns.FirstOrDefault(
            column =>
                header[column].Heading is var words
                && words.Is(Meaning.Product)
                && !words.Mentions(Meaning.Amount | Meaning.Route),
            -1
        );
        bool hasVolume = header.Columns.Any(column =>
            header[column].Heading.Mentions(Meaning.Amount) && header.HoldsNumbers(column)
        );

        // With "Volume" under "Product", the headings run down the side.
        if (
            !hasVolume && (product < 0 || header.Sample(product).Take(2).Any(cell => cell.Heading.Is(Meaning.Quantity)))
        )
            return null;
        return StepColumns(header, product, hasVolume)
            ?? RouteColumn(header, product)
            ?? OperationRows(header, product, hasVolume)
            ?? (hasVolume ? StepNumbers(header, product) : null);
    }

    /// <summary>Headings that differ only by a number, such as Op 1 and Op 2.</summary>
    private static ListTable? StepColumns(ListHeader header, int product, bool hasVolume)
    {
        string Stem(int column) =>
            header[column].Key is [>= '0' and <= '9', .., >= 'a' and <= 'z']
                ? "nth"
                : string.Concat(header[column].Key.Where(char.IsLetter));
        bool AreSteps(int[] columns) =>
            columns.Length >= 2
            && !columns.Any(header.IsChartName)
            && !header[columns[0]].Heading.Mentions(Meaning.Property | Meaning.Amount | Meaning.Note | Meaning.Cost)
            && columns.Count(column => header.Sample(column).Count > 0) >= 2
            && (
                !header.HoldsNumbers(columns[0])
                || (
                    hasVolume
                    && (header[columns[0]].Heading.Is(Meaning.Step) || (product >= 0 && header[columns[0]].IsNumber))
                )
            );
        int[]? steps = header
            .Columns.Where(column => !header[column].IsBlank)
            .GroupBy(Stem)
            .Select(group => group.ToArray())
            .Where(AreSteps)
            .MinBy(columns =>
                (header.HoldsNumbers(columns[0]), !header[columns[0]].Heading.Is(Meaning.Facility), -columns.Length)
            );
        if (steps is null || header.HoldsLetters(steps[0]) && header.HoldsLetters(steps[1]) && !hasVolume)
            return null;
        int Number(int column) =>
            int.TryParse(string.Concat(header[column].Key.Where(char.IsAsciiDigit)), out int number) ? number : 0;
        return new RouteColumnsTable(
            header,
            [.. steps.OrderBy(Number), .. Unheaded(header, steps[^1])],
            product
        ).Measure(product);
    }

    /// <summary>One heading, over routes in one cell or over the first of their stations.</summary>
    private static ListTable? RouteColumn(ListHeader header, int product)
    {
        var candidates = header.Columns.Where(column =>
            header[column].IsText && column != product && !header.IsChartName(column)
        );
        foreach (int column in candidates.OrderBy(column => !header[column].Heading.Mentions(Meaning.Route)))
        {
            bool isRoute =
                header[column].Heading.Mentions(Meaning.Route)
                && !header[column].Heading.Mentions(Meaning.Id | Meaning.Property);
            var splitter = RouteSplitter.For(header.Sample(column));
            int[] spill = [.. Unheaded(header, column)];
            if (
                isRoute
                && spill.Length > 0
                && splitter?.IsArrows != true
                && header.Sample(spill[0]).Count * 2 > header.Sample(column).Count
            )
                return new RouteColumnsTable(header, [column, .. spill], product).Measure(product);
            if (splitter is null || !(splitter.IsArrows || (isRoute && !RepeatsProducts(header, product))))
                continue;
            return new RouteCellTable(header, column, product, splitter) { Guess = splitter.Guess }.Measure(product);
        }
        return null;
    }

    private static ListTable? OperationRows(ListHeader header, int product, bool hasVolume)
    {
        int step = header.Columns.FirstOrDefault(
            column =>
                header[column].Heading is var words
                && words.Is(Meaning.Step)
                && !words.Mentions(Meaning.Property)
                && header.HoldsNumbers(column),
            -1
        );
        int station = header
            .Columns.Where(column =>
                column != product
                && column != step
                && header[column].Heading.Is(Meaning.Facility | Meaning.Step | Meaning.Route)
                && !header[column].Heading.Mentions(Meaning.Product | Meaning.Property | Meaning.Note)
            )
            .OrderBy(column =>
                (
                    !header[column].Heading.Is(Meaning.Facility),
                    header[column].Key == "name",
                    header.HoldsNumbers(column)
                )
            )
            .FirstOrDefault(-1);
        if (product < 0 || station < 0 || (step < 0 && !hasVolume) || !RepeatsProducts(header, product))
            return null;
        return new OperationRowsTable(header, station, product, step).Measure(product, step);
    }

    private static ListTable? StepNumbers(ListHeader header, int product)
    {
        int[] stations =
        [
            .. header.Columns.Where(column =>
                column != product
                && header[column].IsText
                && !header[column].Heading.Is(Meaning.Amount | Meaning.Attribute | Meaning.Total | Meaning.Batch)
            ),
        ];
        bool IsSequence(int row) =>
            stations.SelectMany(column => StepNumbersTable.Steps(header.Sheet[row, column])).Order().ToList()
                is [(1 or 10) and var unit, _, ..] steps
            && steps.Index().All(step => step.Item == (step.Index + 1) * unit);
        return
            product >= 0
            && !stations.Any(header.IsChartName)
            && Enumerable.Range(header.Top + 1, 4).Count(IsSequence) >= 2
            ? new StepNumbersTable(header, stations, product).Measure(product)
            : null;
    }

    /// <summary>Whether products take several rows each.</summary>
    private static bool RepeatsProducts(ListHeader header, int product)
    {
        int[] rows =
        [
            .. Enumerable
                .Range(header.Top + 1, 200)
                .Where(row =>
                    header.Sheet.Row(row).Count(cell => !cell.IsBlank) > (header.Sheet[row, product].IsBlank ? 0 : 1)
                ),
        ];
        return product >= 0
            && rows.Length
                >= 2 * rows.Select(row => header.Sheet[row, product].Key).Where(key => key != "").Distinct().Count()
            && rows.Length > 1;
    }

    /// <summary>The columns after one that have cells but no heading.</summary>
    private static IEnumerable<int> Unheaded(ListHeader header, int column) =>
        Enumerable
            .Range(column + 1, header.Sheet.Width)
            .TakeWhile(next =>
                header[next].IsBlank
                && Enumerable
                    .Range(header.Top + 1, header.Sheet.Height)
                    .Any(row => !header.Sheet[row, next].IsBlank && !header.Sheet[row, next - 1].IsBlank)
            );
}
