namespace Srflp.Search.Aisle;

/// <summary>
/// Which cell of the beam a label competes in. Merits are fair only among labels of about one lead, so each band of
/// leads has cells of its own. A wider beam has more bands, and deals the sets into several groups too.
/// </summary>
/// <param name="Bands">They divide the leads up to the span equally. The last takes all longer ones too.</param>
/// <param name="Groups">Each has a cell for every band.</param>
/// <param name="Span">In the hall's units.</param>
/// <param name="WaitStep">A long wait competes anew after each such step.</param>
/// <param name="HasStrictKeys">
/// Whether labels of one set and one lead are kept apart if their fronts or the rates of their waits differ. That
/// crowds the beam. But the better of two may have the later front, which bars a short facility from the shorter row,
/// or may lack a wait that pays much later.
/// </param>
internal readonly record struct BeamShape(int Bands, int Groups, float Span, long WaitStep, bool HasStrictKeys)
{
    public int Cells => Bands * Groups;

    public float BandsPerLead => Bands / Span;

    public int FirstCellOf(ulong hash) => Bands * (int)((hash >> 32) * (ulong)Groups >> 32);
}
