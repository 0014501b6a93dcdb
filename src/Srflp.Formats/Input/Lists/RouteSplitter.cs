using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Lists;

/// <summary>Cuts a route that is written in one cell into its stations.</summary>
/// <param name="Marks">What stands between stations.</param>
/// <param name="Guess">A warning, where another mark might have been meant.</param>
internal sealed record RouteSplitter(string[] Marks, string? Guess = null)
{
    private static readonly string[] Arrows =
    [
        "-->",
        "->",
        "=>",
        "–>",
        "—>",
        ">>",
        ">",
        "→",
        "⇒",
        "➔",
        "➜",
        "⟶",
        "»",
        "›",
    ];

    // The later a mark, the likelier it is to be part of a name.
    private static readonly string[][] Clear =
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
    private static readonly string[][] Doubtful =
    [
        ["-"],
        ["/"],
        [" "],
    ];

    public bool IsArrows => Marks == Arrows;

    /// <summary>The mark that most of these routes use, or null if they have none.</summary>
    public static RouteSplitter? For(List<Cell> routes)
    {
        bool IsCommon(string[] marks) =>
            2 * routes.Count(route => marks.Any(route.Text.Contains)) >= Math.Max(1, routes.Count);
        if (Array.Find(Clear, IsCommon) is { } clear)
            return new(clear);

        // The right mark gives the same few names again and again.
        var common = Doubtful
            .Where(IsCommon)
            .Select(marks => new RouteSplitter(marks))
            .OrderBy(splitter => routes.SelectMany(route => splitter.Split(route.Key)).Distinct().Count())
            .ToList();
        if (common.Count < 2)
            return common.FirstOrDefault();
        return common[0] with
        {
            Guess =
                $"the routes are cut into stations at {Phrase.Quote(common[0].Marks[0])}; write > between stations to be sure",
        };
    }

    /// <summary>The stations. A route that lacks the usual mark may have been typed with another.</summary>
    public IEnumerable<string> Split(string route) =>
        (route is ['[', .. var inner, ']'] && Marks[0] == "," ? inner.Replace("'", "").Replace("\"", "") : route)
            .Split(
                Marks.Any(route.Contains) ? Marks : Array.Find(Clear, marks => marks.Any(route.Contains)) ?? Marks,
                StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
            )
            .Where(name => name != "-");
}
