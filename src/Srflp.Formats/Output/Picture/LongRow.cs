namespace Srflp.Formats.Output.Picture;

/// <summary>A long row is shown in outline, so that its picture and its page stay small at any size.</summary>
internal static class LongRow
{
    private const int MostInDetail = 1000;

    public static bool Is(Layout layout) => layout.Instance.Count > MostInDetail;
}
