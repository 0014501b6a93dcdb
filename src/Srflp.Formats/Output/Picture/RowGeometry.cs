namespace Srflp.Formats.Output.Picture;

/// <summary>Where the boxes stand across the picture, one for each group. The row's top edge is at y = 0.</summary>
internal sealed class RowGeometry(FacilityGroups groups)
{
    public const double PictureWidth = 1000;
    public const double Left = 30;
    public const double Width = PictureWidth - 2 * Left;
    public const double Right = Left + Width;
    public const double Height = 44;

    public FacilityGroups Groups => groups;

    /// <summary>The number of boxes.</summary>
    public int Count => groups.Count;

    /// <summary>The row's length in the user's unit.</summary>
    public decimal Length { get; } = groups.End(groups.Count - 1);

    /// <summary>Where a position along the row is in the picture.</summary>
    public double X(decimal position) => Left + Width * (double)position / (double)Length;

    public double LeftOf(int box) => X(groups.Start(box));

    public double CentreOf(int box) => X((groups.Start(box) + groups.End(box)) / 2);

    public double WidthOf(int box) => X(groups.End(box)) - LeftOf(box);
}
