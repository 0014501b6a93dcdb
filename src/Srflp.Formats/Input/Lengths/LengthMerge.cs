using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Lengths;

/// <summary>Gives each facility its length, from <c>--lengths</c> or else from the flow file, in one unit.</summary>
internal static class LengthMerge
{
    public static (double[]? Lengths, string? Unit) Resolve(LengthList? given, Draft draft)
    {
        var (names, main) = (draft.Names, given ?? draft.Lengths!);
        string[] strangers =
        [
            .. main.Entries.Select(entry => entry.Name).Where(name => names.Find(name) is null).DistinctBy(NameKey.Of),
        ];
        Dictionary<int, NamedLength> found = [];
        Add(main);
        int fromMain = found.Count;
        if (given is not null && draft.Lengths is not null)
            Add(draft.Lengths);
        if (found.Count < names.Count)
            throw Missing(main, [.. names.All.Where((_, facility) => !found.ContainsKey(facility))], strangers);
        if (given is not null && (draft.Lengths is not null || draft.BuilderHasLengths))
            draft.Warnings.Add(
                $"the lengths in {given.File} replace those of the flow file{(fromMain < found.Count ? $" for {fromMain} of the {found.Count} facilities" : "")}"
            );

        if (strangers.Length > 0)
        {
            string listed = Phrase.List(strangers.Select(Phrase.Quote), 8);
            draft.Warnings.Add(
                $"{main.File} has a length for what has no flows, which is {(draft.IsOpen ? "given a place all the same" : "left out")}: {listed}"
            );
            foreach (string name in draft.IsOpen ? strangers : [])
                draft.AddFacility(name);
            Add(main);
        }

        NamedLength[] entries = [.. Enumerable.Range(0, names.Count).Select(facility => found[facility])];
        string[] units =
        [
            .. entries
                .Select(entry => entry.Unit)
                .OfType<string>()
                .CountBy(unit => unit)
                .OrderByDescending(unit => unit.Value)
                .Select(unit => unit.Key),
        ];
        if (units.Length > 1)
            draft.Warnings.Add($"{main.File} has lengths in {Phrase.List(units)}; all are converted to {units[0]}");
        return (
            Array.ConvertAll(entries, entry =>
                entry.Unit is null || entry.Unit == units[0]
                    ? entry.Length
                    : entry.Length * Units.Millimetres(entry.Unit)!.Value / Units.Millimetres(units[0])!.Value
            ),
            units.FirstOrDefault()
        );

        void Add(LengthList list)
        {
            foreach (var entry in list.Entries)
                if (names.Find(entry.Name) is { } facility)
                    found.TryAdd(facility, entry);
        }
    }

    private static SrflpException Missing(LengthList list, string[] missing, string[] strangers)
    {
        string hint =
            strangers.Length == 0
                ? ""
                : $"; it has one for {Phrase.Quote(new NameTable(strangers).Nearest(missing[0]))}, which has no flows";
        string where =
            list.Source.Contains(list.File) ? list.Source
            : list.Source == LengthList.InFile ? list.File
            : $"{list.File}, {list.Source}";
        return new($"{where}: there is no length for {Phrase.List(missing.Select(Phrase.Quote), 50)}{hint}");
    }
}
