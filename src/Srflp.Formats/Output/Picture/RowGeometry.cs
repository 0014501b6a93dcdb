namespace Srflp.Formats.Output.Picture;

/// <summary>Where the boxes stand across the picture, one for each group. The row's top edge is at y = 0.</summary>
internal sealed class RowGeometry(FacilityGroups groups, HallPlan hall, double pictureWidth)
{
    public const double FullWidth = 1000;
    public const double PhoneWidth = 380;
    public const double Height = 44;

    public const double FullMargin = 30;
    private const double PhoneMargin = 14;

    /// <summary>Beyond this a box would be under a pixel and a half wide, so neighbours share one.</summary>
    private const int MostBoxes = 600;

    private const int MostBoxesOfLongRow = 125;

    public FacilityGroups Groups => groups;

    public HallPlan Hall => hall;

    public double PictureWidth => pictureWidth;

    public bool IsForPhone => pictureWidth < FullWidth;

    public double Left => IsForPhone ? PhoneMargin : FullMargin;

    public double Width => pictureWidth - 2 * Left;

    public double Right => Left + Width;

    /// <summary>The number of boxes.</summary>
    public int Count => groups.Count;

    public static RowGeometry Of(Layout layout, HallPlan hall) =>
        new(new FacilityGroups(layout, LongRow.Is(layout) ? MostBoxesOfLongRow : MostBoxes), hall, FullWidth);

    public RowGeometry ForPhone() => new(groups, hall, PhoneWidth);

    /// <summary>Where a position along the row is in the picture.</summary>
    public double X(decimal position) =>
        Left + Width * (double)(position - hall.Extent.From) / (double)hall.Extent.Length;

    public double LeftOf(int box) => X(groups.Start(box));

    public double CentreOf(int box) => X((groups.Start(box) + groups.End(box)) / 2);

    public double WidthOf(int box) => X(groups.End(box)) - LeftOf(box);
}
