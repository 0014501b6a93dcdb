namespace Srflp.Formats;

/// <summary>
/// The fixed words of flags and records. Scripts and stored files rely on them. The build adds <see cref="Version"/>.
/// </summary>
internal static partial class Words
{
    /// <summary>The first line of a layout that is written as CSV, by which a reader knows such a file.</summary>
    public const string LayoutHeader = "slot,number,name,length,start,center";

    /// <summary>In the order of <see cref="Method"/>.</summary>
    public static readonly string[] Methods = ["auto", "els", "memetic", "exact", "multilevel"];

    public static string Of(Method method) => Methods[(int)method];

    public static string Of(FlowReading reading) => reading == FlowReading.Directed ? "directed" : "pairs";

    public static string Of(StopReason stop) =>
        stop switch
        {
            StopReason.Completed => "completed",
            StopReason.TimeLimit => "time-limit",
            StopReason.Iterations => "iterations",
            StopReason.Target => "target",
            StopReason.Gap => "gap",
            StopReason.Interrupted => "interrupted",
        };

    /// <summary>
    /// The format of a result or a record. Two rows have their own, so that older readers do not take them for one.
    /// </summary>
    public static int Format(bool hasTwoRows) => hasTwoRows ? 2 : 1;

    /// <summary>What tells a floor from one row, as in "on two rows without gaps".</summary>
    public static string OfTwoRows(Floor floor) => floor.AllowsGaps ? "two rows" : "two rows without gaps";

    public static string Status(bool isOptimal) => isOptimal ? "optimal" : "feasible";
}
