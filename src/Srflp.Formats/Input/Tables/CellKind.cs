namespace Srflp.Formats.Input.Tables;

/// <summary>What a cell holds. <see cref="Percentage"/> and <see cref="Money"/> are numbers too.</summary>
internal enum CellKind : byte
{
    Blank,
    Text,
    Number,
    Percentage,
    Money,

    /// <summary>A date, a time of day or a duration.</summary>
    Date,
    Boolean,

    /// <summary>Such as #REF!.</summary>
    Error,

    /// <summary>A formula that was saved without its value.</summary>
    Uncalculated,
}
