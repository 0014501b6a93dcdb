namespace Srflp.Formats.Input.Tables;

/// <summary>
/// A table of flows that was found on a sheet. Finding one never fails; its faults show when it is read.
/// </summary>
internal abstract class FlowTable(Sheet sheet)
{
    public Sheet Sheet => sheet;

    /// <summary>Its cells, with the headings.</summary>
    public Area Area { get; protected set; }

    /// <summary>Other cells of its sheet that reading it used.</summary>
    public Area? AlsoRead { get; protected set; }

    /// <summary>The word for it after <c>--format</c>.</summary>
    public abstract string Format { get; }

    public abstract string Form { get; }

    /// <summary>What was guessed in order to recognise it.</summary>
    public string? Guess { get; set; }

    /// <summary>
    /// The row at which the search for more tables ends, so that a long file with none is refused quickly.
    /// </summary>
    public static int Horizon(List<FlowTable> found) =>
        Instance.MaxCount + 100 + (found.Count == 0 ? 0 : found[^1].Area.Bottom);

    /// <summary>Whether a column holds names that repeat, so that it is no list of facilities.</summary>
    public virtual bool RepeatsNamesIn(int column) => false;

    /// <summary>Adds the facilities and flows to the draft. Other sheets may hold what the table refers to.</summary>
    public abstract void Read(Draft draft, IReadOnlyList<Sheet> sheets);
}
