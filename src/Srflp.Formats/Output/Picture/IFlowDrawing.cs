namespace Srflp.Formats.Output.Picture;

/// <summary>What stands on a row to show its flows.</summary>
internal interface IFlowDrawing
{
    /// <summary>How far it reaches above the row.</summary>
    double Height { get; }

    void Draw(Markup svg);

    IEnumerable<KeyEntry> KeyEntries();

    IEnumerable<string> KeyNotes();
}
