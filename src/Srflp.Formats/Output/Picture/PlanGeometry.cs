namespace Srflp.Formats.Output.Picture;

/// <summary>
/// Where the boxes stand in the picture, one for each group. A single row has its top edge at y = 0, and its flows
/// above it. Of two rows, row 2 stands there, and row 1 is on the far side of the flows.
/// </summary>
internal sealed class PlanGeometry(FacilityGroups groups, HallPlan hall, double pictureWidth)
{
    public const double FullWidth = 1000;
    public const double PhoneWidth = 380;

    public const double FullMargin = 30;
    private const double PhoneMargin = 14;
    private const double PhoneMarginWithRowNumbers = 22;

    // Not to scale: the cost leaves the aisle's width out, so no input gives it.
    private const double FullAisleWidth = 136;
    private const double PhoneAisleWidth = 84;

    /// <summary>Beyond this a box would be under a pixel and a half wide, so neighbours share one.</summary>
    private const int MostBoxes = 600;

    private const int MostBoxesOfLongRow = 125;

    public FacilityGroups Groups => groups;

    public HallPlan Hall => hall;

    public double PictureWidth => pictureWidth;

    public bool IsForPhone => pictureWidth < FullWidth;

    public double Left => IsForPhone ? (HasAisle ? PhoneMarginWithRowNumbers : PhoneMargin) : FullMargin;

    public double Width => pictureWidth - 2 * Left;

    public double Right => Left + Width;

    /// <summary>The number of boxes.</summary>
    public int Count => groups.Count;

    public bool HasAisle => hall.HasTwoRows;

    public double AisleWidth => IsForPhone && !LongRow.Is(groups.Layout) ? PhoneAisleWidth : FullAisleWidth;

    /// <summary>From the top down.</summary>
    public IReadOnlyList<RowGeometry> Rows =>
        field ??= HasAisle ? [RowAt(1, top: -AisleWidth - RowGeometry.Height), RowAt(2, top: 0)] : [RowAt(1, top: 0)];

    /// <summary>The mean width that a box has in the fullest row.</summary>
    public double RoomPerBox => Width / Rows.Max(row => row.Boxes.Length);

    public static PlanGeometry Of(Layout layout, HallPlan hall) =>
        new(FacilityGroups.RowByRow(layout, LongRow.Is(layout) ? MostBoxesOfLongRow : MostBoxes), hall, FullWidth);

    public RowGeometry RowOf(int box) => Rows[groups.Row(box) - 1];

    public PlanGeometry ForPhone() => new(groups, hall, PhoneWidth);

    /// <summary>Where a position along the row is in the picture.</summary>
    public double X(decimal position) =>
        Left + Width * (double)(position - hall.Extent.From) / (double)hall.Extent.Length;

    public double LeftOf(int box) => X(groups.Start(box));

    public double CentreOf(int box) => X(groups.Centre(box));

    public double WidthOf(int box) => X(groups.End(box)) - LeftOf(box);

    private RowGeometry RowAt(int number, double top) =>
        new(number, top, [.. Enumerable.Range(0, Count).Where(box => groups.Row(box) == number).OrderBy(groups.Start)]);
}
