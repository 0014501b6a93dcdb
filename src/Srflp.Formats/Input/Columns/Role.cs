namespace Srflp.Formats.Input.Columns;

/// <summary>What a column is for. Each is a word of <c>--columns</c>.</summary>
internal enum Role
{
    // In a table of flows.
    From,
    To,
    Amount,
    Product,
    Order,
    Step,
    Station,
    Route,

    // In a table of lengths.
    Name,
    Length,

    // In a layout.
    Facility,
    Position,
}

internal static class Roles
{
    /// <summary>In the order of <see cref="Role"/>.</summary>
    public static IReadOnlyList<string> Words { get; } =
        "from to amount product order step station route name length facility position".Split(' ');

    public static string Word(this Role role) => Words[(int)role];

    public static bool IsOfFlows(this Role role) => role <= Role.Route;
}
