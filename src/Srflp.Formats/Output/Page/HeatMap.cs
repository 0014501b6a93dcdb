using Srflp.Formats.Output.Picture;

namespace Srflp.Formats.Output.Page;

/// <summary>The flow matrix in the layout's order. A good layout gathers the dark cells along the diagonal.</summary>
internal sealed class HeatMap
{
    private const int MostRows = 100;
    private const int MostNamedRows = 80;
    private const int MostRowsInAColumn = 28;
    private const int MostCellsWithTitles = 2500;
    private const int RowsBetweenSlotNumbers = 10;
    private const int Shades = 10;
    private const int LightestShadeWithWhiteText = 8;

    private const double SideInAColumn = 380;
    private const double SideAcrossThePage = 760;
    private const double LargestCellAcrossThePage = 15;
    private const double LargestCell = 56;
    private const double CellInset = 0.4;
    private const double LongestName = 110;
    private const double KeyHeight = 34;
    private const double SwatchWidth = 12;

    private const double LargestFont = 12;
    private const double SmallestFontInCell = 9;
    private const double SlotNumberFont = 11;

    private readonly FacilityGroups groups;
    private readonly Markup svg = new();
    private readonly double cellSide;

    // The cells that have a flow, row by row.
    private readonly List<GroupPair> cells;
    private readonly double largestMean;

    private HeatMap(FacilityGroups groups)
    {
        this.groups = groups;
        cellSide = IsBroad
            ? Math.Min(LargestCellAcrossThePage, SideAcrossThePage / groups.Count)
            : Math.Min(LargestCell, SideInAColumn / groups.Count);
        cells = [.. groups.PairsWithFlow()];
        largestMean = cells.Select(MeanSize).DefaultIfEmpty().Max();
    }

    private bool HasNames => groups.Count <= MostNamedRows;

    /// <summary>Whether its names can only be read if it has the page's whole width.</summary>
    private bool IsBroad => HasNames && groups.Count > MostRowsInAColumn;

    public static Markup Section(Layout layout)
    {
        var groups = FacilityGroups.InOrder(layout, MostRows);
        // On two rows, "row" would be taken for one of those.
        string fromTo = layout.RowCount == 1 ? ", from row to column" : ", from those at the left to those on top";
        string direction = groups.IsDirected ? fromTo : "";
        string size = Readable.Number(groups.Size);
        string means = groups.Size > 1 ? $" A cell is the mean of {size} × {size} pairs." : "";
        string order = layout.RowCount == 1 ? "the new order" : "the order of the centres along the aisle";
        string note = $"In {order}{direction}.{means} Large flows belong near the diagonal.";
        var map = new HeatMap(groups);
        return Markup
            .Of($"""<section id="matrix" class="{(map.IsBroad ? "broad" : "")}"><h2>Flow matrix</h2>""")
            .Add($"""<p class="note">{note}</p><div class="scroll">{map.Draw()}</div></section>""");
    }

    private static double Opacity(int shade) => (double)shade / Shades;

    /// <summary>The size of the mean flow over the pairs of facilities that a cell stands for.</summary>
    private double MeanSize(GroupPair cell)
    {
        int partners = cell.From == cell.To ? MembersOf(cell.To) - 1 : MembersOf(cell.To);
        int pairs = MembersOf(cell.From) * partners;
        return Math.Abs((double)groups.Flow(cell) / Math.Max(1, pairs));
    }

    /// <summary>
    /// A long row's last group counts as full. A few neighbours alone have so high a mean that all else would pale.
    /// </summary>
    private int MembersOf(int group) => LongRow.Is(groups.Layout) ? groups.Size : groups.SizeOf(group);

    private int Shade(GroupPair cell) => (int)Math.Ceiling(Shades * MeanSize(cell) / largestMean);

    private Markup Draw()
    {
        double side = cellSide * groups.Count;
        svg.Add($"""<rect width="{side}" height="{side}" fill="{Palette.EmptyCell}" stroke="{Palette.Line}"/>""");
        svg.Line($"""<path d="M0 0L{side} {side}" stroke="{Palette.Line}"/>""");
        if (HasNames && cells.Count <= MostCellsWithTitles)
            DrawCells();
        else
            DrawShades();
        double margin = 8 + DrawRowLabels();
        if (cells.Count > 0)
            DrawKey(y: side + 12);

        double width = margin + Math.Max(side, SideInAColumn) + 2;
        double height = margin + side + KeyHeight;
        return Markup
            .Of($"""<svg viewBox="{-margin} {-margin} {width} {height}" width="{width}" role="img" """)
            .Line($"""aria-label="The flow matrix as a heat map" fill="{Palette.Ink}">""")
            .Add($"{svg}</svg>");
    }

    /// <summary>Each cell with a title of its own, and with its number if all the numbers fit.</summary>
    private void DrawCells()
    {
        double font = Math.Min(LargestFont, cellSide * 0.55);
        bool showsNumbers = font >= SmallestFontInCell && cells.TrueForAll(cell => NumberFits(cell, font));
        double side = cellSide - 2 * CellInset;
        foreach (var cell in cells)
        {
            double x = cell.To * cellSide + CellInset;
            double y = cell.From * cellSide + CellInset;
            svg.Add($"<g><title>{groups.Describe(cell)}</title>");
            svg.Add($"""<rect x="{x}" y="{y}" width="{side}" height="{side}" """);
            svg.Add($"""fill="{groups.Colour(cell)}" fill-opacity="{Opacity(Shade(cell))}"/>""");
            if (showsNumbers)
                DrawNumber(cell, font);
            svg.Line($"</g>");
        }
    }

    private bool NumberFits(GroupPair cell, double font) =>
        Lettering.Width(Readable.Number(groups.Flow(cell)), font) <= cellSide - 2;

    private void DrawNumber(GroupPair cell, double font)
    {
        bool isDark = Shade(cell) >= LightestShadeWithWhiteText && groups.Colour(cell) != Palette.Backward;
        string ink = isDark ? Palette.White : Palette.Ink;
        double x = (cell.To + 0.5) * cellSide;
        svg.Add($"""<text x="{x}" y="{Baseline(cell.From, font)}" font-size="{font}" """);
        svg.Add($"""text-anchor="middle" fill="{ink}">{Readable.Number(groups.Flow(cell))}</text>""");
    }

    /// <summary>Where text stands to look centred in a row.</summary>
    private double Baseline(int row, double font) => (row + 0.5) * cellSide + Lettering.BaselineBelowMiddle * font;

    /// <summary>One path for all cells of a shade, which is a tenth the size of a rectangle each.</summary>
    private void DrawShades()
    {
        // A double would be cut to two places, and that error would add up over the cells.
        decimal scale = (decimal)Math.Round(cellSide, 5);
        svg.Line($"""<g transform="scale({scale})translate(0 .5)" shape-rendering="crispEdges">""");
        foreach (var alike in cells.GroupBy(cell => (groups.Colour(cell), Shade(cell))))
        {
            var (colour, shade) = alike.Key;
            var path = new Markup();
            foreach (var cell in alike)
                path.Add($"M{cell.To} {cell.From}h1");
            svg.Line($"""<path stroke="{colour}" stroke-opacity="{Opacity(shade)}" d="{path}"/>""");
        }
        svg.Line($"</g>");
    }

    /// <summary>Names along two edges, or slot numbers if there are too many. Gives the room that they take.</summary>
    private double DrawRowLabels()
    {
        double font = HasNames ? Math.Min(LargestFont, cellSide * 0.8) : SlotNumberFont;
        int stride = HasNames ? 1 : RowsBetweenSlotNumbers;
        double widest = 0;
        for (int row = 0; row < groups.Count; row += stride)
        {
            string whole = HasNames ? groups.Name(row) : $"slot {row * groups.Size + 1}";
            string shown = Lettering.Fitted(whole, font, LongestName);
            double baseline = Baseline(row, font);
            widest = Math.Max(widest, Lettering.Width(shown, font));
            svg.Add($"""<g font-size="{font}"><title>{whole}</title>""");
            svg.Add($"""<text x="-5" y="{baseline}" text-anchor="end">{shown}</text>""");
            svg.Line($"""<text transform="translate({baseline} -5)rotate(-90)">{shown}</text></g>""");
        }
        return widest;
    }

    private void DrawKey(double y)
    {
        double baseline = y + 9;
        svg.Add($"""<g font-size="11" fill="{Palette.Muted}"><text y="{baseline}">0</text>""");
        for (int shade = 1; shade <= Shades; shade++)
        {
            svg.Add($"""<rect x="{shade * SwatchWidth}" y="{y}" width="{SwatchWidth}" height="10" """);
            svg.Add($"""fill="{Palette.Forward}" fill-opacity="{Opacity(shade)}"/>""");
        }

        var colours = cells.Select(groups.Colour).ToHashSet();
        string backward = colours.Contains(Palette.Backward) ? "; orange runs backwards" : "";
        string negative = colours.Contains(Palette.Apart) ? "; purple is negative" : "";
        double x = (Shades + 1) * SwatchWidth + 5;
        svg.Line($"""<text x="{x}" y="{baseline}">{Readable.Number(DarkestValue())}{backward}{negative}</text></g>""");
    }

    /// <summary>A single flow with every digit, or a mean with about three.</summary>
    private decimal DarkestValue()
    {
        if (groups.Size == 1)
            return cells.Max(cell => Math.Abs(groups.Flow(cell)));
        int powerOfFirstDigit = (int)Math.Floor(Math.Log10(largestMean));
        int places = Math.Clamp(2 - powerOfFirstDigit, 0, 15);
        // A float has seven digits, which keeps a large mean short too.
        return (decimal)(float)Math.Round(largestMean, places);
    }
}
