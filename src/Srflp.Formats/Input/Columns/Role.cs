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
    PerLoad,

    // In a table of lengths.
    Name,
    Length,

    // In a layout.
    Facility,
    Position,
    Row,

    // In either of those two.
    Fixed,
}

internal static class Roles
{
    /// <summary>In the order of <see cref="Role"/>.</summary>
    public static IReadOnlyList<string> Words { get; } =
        Array.ConvertAll(Enum.GetNames<Role>(), name =>
            name == nameof(Role.PerLoad) ? "per-load" : name.ToLowerInvariant()
        );

    public static string Word(this Role role) => Words[(int)role];

    public static bool IsOfFlows(this Role role) =>
        role is not (Role.Name or Role.Length or Role.Facility or Role.Position or Role.Row or Role.Fixed);
}
