using Srflp.Formats.Input.Lists;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Readings;

/// <summary>The tables that may be flows and are not read. It keeps only words, and none of their cells.</summary>
/// <param name="File">The file.</param>
/// <param name="Best">The table that is read.</param>
/// <param name="Rivals">The others, the likeliest first.</param>
internal sealed record OtherTables(string File, OtherTables.Table Best, List<OtherTables.Table> Rivals)
{
    /// <summary>Null if there is no rival.</summary>
    public string? Warning
    {
        get
        {
            if (Rivals is not [var next, ..])
                return null;
            bool sharesSheet = Rivals.Append(Best).Count(other => other.Sheet == next.Sheet) > 1;
            string sheet = next.Sheet == Best.Sheet ? "" : SheetNames.Flag(next.Sheet);
            string range = sharesSheet ? $"--range {next.Area} " : "";
            return $"{File} holds {Rivals.Count + 1} tables that may be flows; {Best.Words} is read, and not "
                + $"{Phrase.List(Rivals.Select(rival => rival.Words), 3)}; {sheet}{range}takes the next";
        }
    }

    public static OtherTables Of(TableReading best, IEnumerable<TableReading> rivals) =>
        new(best.Sheet.File, Describe(best), [.. rivals.Select(Describe)]);

    /// <summary>Without the lists on a sheet that turned out to hold something else.</summary>
    public OtherTables Without(string sheet) =>
        this with
        {
            Rivals = Rivals.FindAll(rival => !(rival.IsList && rival.Sheet == sheet)),
        };

    private static Table Describe(TableReading reading) =>
        new(
            reading.Sheet.Name,
            reading.Sheet.InFile(reading.Area),
            $"the {reading.Form} in {reading.Sheet.Describe(reading.Area)}",
            reading is ListReading
        );

    internal sealed record Table(string? Sheet, Area Area, string Words, bool IsList);
}
