namespace Srflp.Formats.Output.Picture;

/// <summary>Where the bands stand across the picture. The row's top edge is at y = 0.</summary>
internal sealed class Row(Bands bands)
{
    public const double PictureWidth = 1000,
        Left = 30,
        Width = PictureWidth - 2 * Left,
        Height = 44;

    public Bands Bands => bands;

    public int Count => bands.Count;

    public decimal Length { get; } = bands.End(bands.Count - 1);

    public double X(decimal position) => Left + Width * (double)position / (double)Length;

    public double Centre(int band) => X((bands.Start(band) + bands.End(band)) / 2);

    public double WidthOf(int band) => X(bands.End(band)) - X(bands.Start(band));
}
