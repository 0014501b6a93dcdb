namespace Srflp.Formats.Output.Picture;

/// <summary>
/// The colours of every drawing. Blue, orange and purple stay apart for colour-blind readers, and purple is dashed too.
/// </summary>
internal static class Palette
{
    public const string Ink = "#1c2733",
        Muted = "#5d6b7a",
        Line = "#c3ccd6";
    public const string Box = "#dfe7f0",
        OtherBox = "#cbd7e4",
        Moved = "#fbe7b2",
        OtherMoved = "#f5d88b";
    public const string Forward = "#2166ac",
        Backward = "#e0731d",
        Apart = "#8e3b9c";
    public const string Font = "system-ui, 'Segoe UI', Helvetica, Arial, sans-serif";
}
