namespace Srflp.Formats.Output.Picture;

/// <summary>One row of a picture. Its boxes are drawn with their top edge at y = 0, and then shifted.</summary>
/// <param name="Number">1 or 2.</param>
/// <param name="Top">Where its top edge is in the picture.</param>
/// <param name="Boxes">From left to right.</param>
internal sealed record RowGeometry(int Number, double Top, int[] Boxes)
{
    public const double Height = 44;

    /// <summary>Whether it stands above the aisle, so that its flows are below it and its names above.</summary>
    public bool IsUpper => Top < 0;

    /// <summary>The edge at which its flows end.</summary>
    public double Front => IsUpper ? Top + Height : Top;

    /// <summary>The edge that is away from the flows.</summary>
    public double Back => IsUpper ? Top : Top + Height;

    /// <summary>The attribute that takes a group of marks to this row.</summary>
    public Markup? Shift => IsUpper ? Markup.Of($" transform=\"translate(0 {Top})\"") : null;

    /// <summary>The y of a point behind the row, before the row is shifted.</summary>
    public double Behind(double distance) => IsUpper ? -distance : Height + distance;
}
