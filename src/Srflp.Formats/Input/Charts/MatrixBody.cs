using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Charts;

/// <summary>What the cells of a matrix hold.</summary>
internal enum CellValues
{
    Numbers,
    Ratings,
    Ticks,
}

/// <summary>A row or a column of a matrix.</summary>
/// <param name="Index">Its place on the sheet.</param>
/// <param name="Facility">The facility that it stands for.</param>
/// <param name="IsFurther">Whether the line before it has the same label, which is merged over both.</param>
internal readonly record struct MatrixLine(int Index, int Facility, bool IsFurther = false);

/// <summary>
/// The cells of a matrix, with or without labels, and the facilities that its rows and columns stand for.
/// </summary>
internal sealed record MatrixBody(Sheet Sheet, MatrixLine[] Rows, MatrixLine[] Columns)
{
    /// <summary>So many cells tell what a matrix holds.</summary>
    public const int SampleSize = 10_000;

    [Flags]
    private enum Triangles
    {
        None = 0,
        Upper = 1,
        Lower = 2,
        Both = Upper | Lower,
    }

    /// <summary>Tells what a matrix holds from some of its cells, none of them on the diagonal.</summary>
    public static CellValues ValuesIn(List<Cell> sample, ReadOptions options)
    {
        int ratings = sample.Count(options.Closeness.Marks);
        int numbers = sample.Count(cell => cell.Number.Roughly != 0);
        if (ratings > 0 ? 2 * ratings >= numbers : numbers == 0 && options.Format == "closeness")
            return CellValues.Ratings;
        return numbers == 0 && sample.Exists(Marks.IsTick) ? CellValues.Ticks : CellValues.Numbers;
    }

    /// <summary>Whether a cell is a flow other than 0, or a fault that reading will point at.</summary>
    public static bool MayBeFlow(Cell cell, CellValues values, ReadOptions options)
    {
        if (!cell.IsText)
            return cell.Number.Roughly != 0;
        return values switch
        {
            CellValues.Ratings => options.Closeness.Find(cell) != 0,
            CellValues.Ticks => !Marks.IsUnticked(cell),
            _ => !Marks.IsFiller(cell) && !Marks.IsUnticked(cell),
        };
    }

    /// <summary>Adds every flow to the draft. This is the one pass that reads each cell.</summary>
    public void Read(CellValues values, bool rowsAreDestinations, SheetNumbers numbers, Draft draft)
    {
        var unused = values == CellValues.Ticks ? Triangles.None : UnusedTriangle(values, draft);
        foreach (var row in Rows)
        {
            foreach (var column in Columns)
            {
                if (row.Facility == column.Facility || TriangleOf(row.Facility, column.Facility) == unused)
                    continue;
                if (Sheet.HasMerges && !CountsAmongMerges(row, column, values, draft))
                    continue;
                double flow = values switch
                {
                    CellValues.Numbers => numbers.Flow(row.Index, column.Index),
                    CellValues.Ratings => draft.Options.Closeness.Read(Sheet, row.Index, column.Index),
                    _ => Tick(row.Index, column.Index),
                };
                if (rowsAreDestinations)
                    draft.AddFlow(column.Facility, row.Facility, flow);
                else
                    draft.AddFlow(row.Facility, column.Facility, flow);
            }
        }
    }

    /// <summary>Whether a cell is to be read. It warns where a merge leaves open what its user meant.</summary>
    private bool CountsAmongMerges(MatrixLine row, MatrixLine column, CellValues values, Draft draft)
    {
        var cell = Sheet[row.Index, column.Index];
        if (!row.IsFurther && !column.IsFurther)
        {
            const string NotRepeated = "a merged flow counts once, in its first cell; unmerge it if it holds for each";
            var shown = Sheet.Shown(row.Index, column.Index);
            if (cell.IsBlank && MayBeFlow(shown, values, draft.Options))
                draft.WarnOnce(Sheet, row.Index, column.Index, NotRepeated);
            return true;
        }

        // Below a closeness letter stand the codes of its reasons.
        if (cell.IsNothing || (values == CellValues.Ratings && char.IsAsciiDigit(cell.Text[0])))
            return false;
        const string AddedUp = "a merged name gives its facility several rows or columns, whose flows add up";
        draft.WarnOnce(Sheet, row.Index, column.Index, AddedUp);
        return true;
    }

    private static Triangles TriangleOf(int facility, int other) =>
        facility < other ? Triangles.Upper : Triangles.Lower;

    private double Tick(int row, int column)
    {
        if (Marks.IsTick(Sheet[row, column]))
            return 1;
        return Marks.IsUnticked(Sheet[row, column]) ? 0 : throw Sheet.Unexpected(row, column, "a tick, or nothing");
    }

    /// <summary>One triangle may be crossed out, or in a closeness chart hold the codes of the reasons.</summary>
    private Triangles UnusedTriangle(CellValues values, Draft draft)
    {
        var filled = Triangles.None;
        var used = Triangles.None;
        foreach (var row in Rows.TakeWhile(_ => used != Triangles.Both))
        {
            foreach (var column in Columns)
            {
                var triangle = TriangleOf(row.Facility, column.Facility);
                if (
                    row.Facility == column.Facility
                    || used.HasFlag(triangle)
                    || Sheet[row.Index, column.Index] is not { IsNothing: false } cell
                )
                    continue;
                bool isFiller = values == CellValues.Ratings ? char.IsAsciiDigit(cell.Text[0]) : Marks.IsFiller(cell);
                if (isFiller)
                    filled |= triangle;
                else
                    used |= triangle;
            }
        }
        var unused = used == Triangles.None ? Triangles.None : filled & ~used;
        if (unused != Triangles.None && values == CellValues.Ratings)
        {
            draft.Warnings.Add(
                $"{Sheet.File}: the numbers in one triangle of the closeness chart are read as the codes of reasons, "
                    + "and left out"
            );
        }
        return unused;
    }
}
