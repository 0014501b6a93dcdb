using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Charts;

/// <summary>What the cells of a matrix hold.</summary>
internal enum CellValues
{
    Numbers,
    Ratings,
    Ticks,
}

/// <summary>
/// The cells of a matrix, with or without labels, and the facilities that its rows and columns stand for.
/// </summary>
/// <param name="Sheet">The sheet.</param>
/// <param name="Rows">Its rows on the sheet. The first is facility 0, and so on.</param>
/// <param name="Columns">Its columns on the sheet.</param>
/// <param name="FacilityOfColumn">The facility of each column.</param>
internal sealed record MatrixBody(Sheet Sheet, int[] Rows, int[] Columns, int[] FacilityOfColumn)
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

    /// <summary>Adds every flow to the draft. This is the one pass that reads each cell.</summary>
    public void Read(CellValues values, bool rowsAreDestinations, SheetNumbers numbers, Draft draft)
    {
        var unused = values == CellValues.Ticks ? Triangles.None : UnusedTriangle(values, draft);
        for (int facility = 0; facility < Rows.Length; facility++)
        {
            int row = Rows[facility];
            for (int index = 0; index < Columns.Length; index++)
            {
                int other = FacilityOfColumn[index];
                if (facility == other || TriangleOf(facility, other) == unused)
                    continue;
                double flow = values switch
                {
                    CellValues.Numbers => numbers.Flow(row, Columns[index]),
                    CellValues.Ratings => draft.Options.Closeness.Read(Sheet, row, Columns[index]),
                    _ => Tick(row, Columns[index]),
                };
                if (rowsAreDestinations)
                    draft.AddFlow(other, facility, flow);
                else
                    draft.AddFlow(facility, other, flow);
            }
        }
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
        for (int facility = 0; facility < Rows.Length && used != Triangles.Both; facility++)
        {
            for (int index = 0; index < Columns.Length; index++)
            {
                int other = FacilityOfColumn[index];
                var triangle = TriangleOf(facility, other);
                if (
                    facility == other
                    || used.HasFlag(triangle)
                    || Sheet[Rows[facility], Columns[index]] is not { IsNothing: false } cell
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
