using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Lists;

/// <summary>A station's name, and the cell that has it.</summary>
internal readonly record struct Visit(string Name, int Row, int Column);

/// <summary>
/// Refuses routings that offer a choice of machines or of routes. Nothing in them says how much takes which way, so
/// any flows made from them would be invented.
/// </summary>
internal static class Alternatives
{
    private static readonly string[] Words = [" or ", " oder ", " ou "];
    private static readonly string[] Marks = ["/", "|", ";", ",", "+"];

    public static SrflpException Refusal(string place, string what) =>
        new(
            $"{place}: {what}. Alternative machines cannot be read, since nothing says how much goes to each: keep "
                + "one, give both one name, or make two products of it"
        );

    /// <summary>Looks for a choice within one name, such as "Mill 1 or Mill 2" and "Mill/Lathe".</summary>
    public static void CheckNames(Sheet sheet, IEnumerable<Visit> visits, Draft draft)
    {
        var firstVisits = visits.DistinctBy(visit => visit.Name).ToList();
        var stations = firstVisits.Select(visit => NameKey.Of(visit.Name)).ToHashSet();
        foreach (var (name, row, column) in firstVisits)
        {
            string key = NameKey.Of(name);
            string[] parts = key.Split(
                [.. Words, .. Marks],
                StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
            );
            if (parts.Length < 2)
                continue;
            bool areSiblings = parts.DistinctBy(Letters).Count() == 1 && Letters(parts[0]).Length > 0;
            if (Words.Any(key.Contains) || parts.All(stations.Contains) || areSiblings)
                throw Refusal(sheet.Place(row, column), $"{Phrase.Quote(name)} names several machines for one step");
            if (parts.Any(stations.Contains))
            {
                draft.Doubts.Add(
                    $"{sheet.Place(row, column)}: {Phrase.Quote(name)} is read as one station; if it means alternative "
                        + "machines, keep one of them"
                );
            }
        }
    }

    /// <summary>Looks for a column of second machines, or for several versions of a product's route.</summary>
    public static void CheckColumns(ListReading list, Draft draft)
    {
        var roles = list.Roles;
        var station = roles[Role.Station]!;
        foreach (var column in roles.Ignored.Where(column => column.Kind != ValueKind.Empty))
        {
            string place = list.Sheet.Place(list.Area.Top, column.Index);
            if (NamesSecondMachines(column, station) && !roles.Options.Choices.Settles(Role.Station))
            {
                throw new SrflpException(
                    $"{place}: {column.Name} names alternative machines, and nothing says how much goes to each; "
                        + $"{ColumnChoices.Flag(Role.Station, station.NameInFlag)} sends everything to the first"
                );
            }
            if (TellsVersions(column) && !column.IsConstantWithin(OperationRules.Routes(roles)))
            {
                draft.Warnings.Add(
                    $"{place}: {column.Name} changes within a route, and all its rows are read as one route; if they "
                        + "are alternative routes, keep one for each product"
                );
            }
        }
    }

    /// <summary>Says why two rows of one route have the same step, as far as their other cells tell.</summary>
    public static SrflpException StepComesTwice(ListReading list, int first, int second)
    {
        var sheet = list.Sheet;
        var step = list.Roles[Role.Step]!;
        string place = sheet.Place(second, step.Index);
        string twice = $"step {Phrase.Quote(sheet[second, step.Index].Text)} comes twice for one product";
        var routes = OperationRules.Routes(list.Roles);
        var splitter = list
            .Roles.Ignored.OrderBy(column => !TellsVersions(column))
            .FirstOrDefault(column => SplitsIntoRoutes(column, step, routes));
        if (splitter is not null && list.Roles[Role.Order] is null)
        {
            string flag = ColumnChoices.Flag(Role.Order, splitter.NameInFlag);
            return new(
                $"{place}: {twice}, with different values of {splitter.Name}. If these are alternative routes or "
                    + $"machines, keep one. If they are orders or periods whose volumes add up, say so with {flag}"
            );
        }
        var here = list[first, Role.Station];
        var there = list[second, Role.Station];
        if (here.Key != there.Key)
            return Refusal(place, $"{twice}, at {Phrase.Quote(here.Text)} and at {Phrase.Quote(there.Text)}");
        return new(
            $"{place}: {twice}; list each operation once, or name a column that tells work orders apart with "
                + "--columns order=HEADING"
        );
    }

    private static string Letters(string name) => string.Concat(name.Where(char.IsLetter));

    private static bool TellsVersions(ColumnProfile column) => column.Heading.Is(Meaning.Version | Meaning.Alternative);

    private static bool NamesSecondMachines(ColumnProfile column, ColumnProfile station)
    {
        bool isHeadedSo = column.Heading.Mentions(Meaning.Alternative) && column.Heading.Mentions(Meaning.Facility);
        bool isNumberedTwin = column.Title.Key is [.., '2'] && Letters(column.Title.Key) == Letters(station.Title.Key);
        bool holdsMachines =
            column.Heading.Mentions(Meaning.Alternative)
            && column.Kind == ValueKind.Text
            && column.SharesValuesWith(station);
        return isHeadedSo || isNumberedTwin || holdsMachines;
    }

    /// <summary>
    /// Whether the column parts each product's rows into routes of several steps, in which each comes once.
    /// </summary>
    private static bool SplitsIntoRoutes(ColumnProfile column, ColumnProfile step, RowGroups routes)
    {
        var split = routes.SplitBy(column.Groups);
        return column.Kind != ValueKind.Empty && split.MostlyRepeat && step.IsUniqueWithin(split);
    }
}
