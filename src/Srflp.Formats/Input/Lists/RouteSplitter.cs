using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Lists;

/// <summary>Cuts a route that is written in one cell into its stations.</summary>
/// <param name="Marks">What stands between stations.</param>
/// <param name="IsInDoubt">Whether another mark might have been meant.</param>
internal sealed record RouteSplitter(string[] Marks, bool IsInDoubt = false)
{
    private static readonly string[] Arrows = "--> -> => –> —> >> > → ⇒ ➔ ➜ ⟶ » ›".Split(' ');

    /// <summary>The later a mark, the likelier it is to be part of a name.</summary>
    private static readonly string[][] ClearMarks =
    [
        Arrows,
        [";"],
        ["|"],
        [","],
        [" - ", " – ", " — "],
        [" / "],
        [" to "],
        ["–", "—"],
    ];

    private static readonly string[] MarksInNames = ["-", "/", " "];

    public bool IsArrows => Marks == Arrows;

    public bool MayBeInNames => MarksInNames.Contains(Marks[0]);

    public static bool IsArrow(string text) => Arrows.Contains(text);

    /// <summary>The mark that most of these routes use, or null if they have none.</summary>
    public static RouteSplitter? For(List<Cell> routes)
    {
        bool IsCommon(params string[] marks) =>
            2 * routes.Count(route => marks.Any(route.Text.Contains)) >= Math.Max(1, routes.Count);
        if (Array.Find(ClearMarks, IsCommon) is { } clear)
            return new(clear);

        // The right mark gives the same few names again and again.
        var splitters = MarksInNames.Where(mark => IsCommon(mark)).Select(mark => new RouteSplitter([mark])).ToList();
        var best = splitters.MinBy(splitter => splitter.StationsOf(routes).Distinct().Count());
        if (best is null)
            return null;

        // Numbers among words are what is left of names such as CNC-1.
        bool cutsNames = best.StationsOf(routes).Select(IsNumber).Distinct().Count() == 2;
        return best with { IsInDoubt = splitters.Count > 1 || cutsNames };
    }

    /// <summary>The stations. A route that lacks the usual mark may have been typed with another.</summary>
    public IEnumerable<string> Split(string route)
    {
        // A list as Python or JSON writes it.
        if (route is ['[', .. var items, ']'] && Marks[0] == ",")
            route = items.Replace("'", "").Replace("\"", "");
        var marks = Marks.Any(route.Contains) ? Marks : Array.Find(ClearMarks, other => other.Any(route.Contains));
        var names = route.Split(marks ?? Marks, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return names.Where(name => name != "-");
    }

    /// <summary>
    /// Whether the cells are codes such as R-100 and 4-K-2, with a number in one place and a word in another, or are
    /// dates such as 01/09/26.
    /// </summary>
    public bool CutsCodes(List<Cell> cells)
    {
        var patterns = cells.Select(cell => string.Concat(Split(cell.Key).Select(part => IsNumber(part) ? '9' : 'A')));
        var (pattern, count) = patterns.CountBy(pattern => pattern).MaxBy(pattern => pattern.Value);
        bool isDate = pattern == "999" && cells.TrueForAll(cell => IsDayAndMonth([.. Split(cell.Key)]));
        return 4 * count >= 3 * cells.Count && ((pattern.Contains('9') && pattern.Contains('A')) || isDate);
    }

    /// <summary>Whether at least half of the stations are on more than one of the different routes.</summary>
    public bool StationsRecur(List<Cell> routes)
    {
        var different = routes.DistinctBy(route => route.Key);
        var routesOfStation = different.SelectMany(route => Split(route.Key).Distinct()).CountBy(name => name).ToList();
        return 2 * routesOfStation.Count(station => station.Value > 1) >= routesOfStation.Count;
    }

    private bool IsDayAndMonth(string[] parts) =>
        Marks[0] == "/" && parts is [{ Length: <= 2 }, { Length: <= 2 }, { Length: 2 }];

    private static bool IsNumber(string part) => part.All(char.IsAsciiDigit);

    private IEnumerable<string> StationsOf(List<Cell> routes) => routes.SelectMany(route => Split(route.Key));
}
