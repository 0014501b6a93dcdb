namespace Srflp.Formats.Output.Picture;

/// <summary>
/// The colours of every drawing. Blue, orange and purple stay apart for colour-blind readers, and purple is dashed too.
/// </summary>
internal static class Palette
{
    public const string Font = "system-ui, 'Segoe UI', Helvetica, Arial, sans-serif";

    // Text, lines and grounds.
    public const string Ink = "#1c2733";
    public const string Muted = "#5d6b7a";
    public const string Line = "#c3ccd6";
    public const string EmptyCell = "#f7f9fb";
    public const string Aisle = "#f5f7fa";
    public const string White = "#fff";

    // Boxes. Where they have no outline, every second one has the other shade.
    public const string Box = "#dfe7f0";
    public const string OtherBox = "#cbd7e4";
    public const string Moved = "#fbe7b2";
    public const string OtherMoved = "#f5d88b";
    public const string Fixed = "#b9c4d0";
    public const string New = "#c5ebe6";
    public const string MovedBadge = "#8a5a00";
    public const string NewBadge = "#0b6e68";

    // A stretch that is kept free, whatever breaks a rule, and the bars of a chart.
    public const string Free = "#6fae8b";
    public const string FreeGround = "#e7f4ec";
    public const string FreeInk = "#25714a";
    public const string Fault = "#c0281c";
    public const string Bar = "#b5d1ec";
    public const string ChosenGround = "#fdf3d7";

    // Flows: left to right in blue, right to left in orange, and negative ones in purple.
    public const string Forward = "#2166ac";
    public const string Backward = "#e0731d";
    public const string Apart = "#8e3b9c";

    /// <summary>A lower bound, beside a cost in blue.</summary>
    public const string Bound = Backward;
}
