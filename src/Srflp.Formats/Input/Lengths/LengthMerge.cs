using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Lengths;

/// <summary>Gives each facility its length, from <c>--lengths</c> or else from the flow file, in one unit.</summary>
internal static class LengthMerge
{
    public static (double[]? Lengths, string? Unit) Resolve(LengthList? given, Draft draft)
    {
        var names = draft.Names;
        var main = given ?? draft.Lengths!;
        var unknown = main.Entries.Select(entry => entry.Name).Where(name => names.Find(name) is null);
        string[] strangers = [.. unknown.DistinctBy(NameKey.Of)];

        Dictionary<int, NamedLength> found = [];
        Add(main, names, found);
        int fromMain = found.Count;
        if (given is not null && draft.Lengths is not null)
            Add(draft.Lengths, names, found);
        if (found.Count < names.Count)
        {
            string[] missing = [.. names.All.Where((_, facility) => !found.ContainsKey(facility))];
            var (lengths, unit) = InOneUnit([.. found.Values], main, draft);
            var byName = found.Keys.Select(facility => names[facility]).Zip(lengths).ToDictionary();
            throw new PartialLengths(byName, unit).AttachedTo(Missing(main, missing, strangers));
        }
        if (given is not null && (draft.Lengths is not null || draft.BuilderHasLengths))
        {
            string share = fromMain < found.Count ? $" for {fromMain} of the {found.Count} facilities" : "";
            draft.Warnings.Add($"the lengths in {given.File} replace those of the flow file{share}");
        }
        if (strangers.Length > 0)
        {
            PlaceStrangers(main, strangers, draft);
            Add(main, names, found);
        }
        return InOneUnit([.. Enumerable.Range(0, names.Count).Select(facility => found[facility])], main, draft);
    }

    /// <summary>The clearance in the unit of the lengths.</summary>
    public static double Clearance(string? unitOfLengths, Draft draft)
    {
        var options = draft.Options;
        if (options.ClearanceUnit is not { } unit || options.Clearance == 0)
            return options.Clearance;
        if (unitOfLengths is not null)
            return Convert(options.Clearance, unit, unitOfLengths);
        draft.Warnings.Add(
            $"the lengths have no unit, so they are taken to be in {unit} like the clearance; a heading such as "
                + $"\"Length ({unit})\" confirms it"
        );
        return options.Clearance;
    }

    private static double Convert(double length, string from, string to) =>
        from == to ? length : length * Units.Millimetres(from)!.Value / Units.Millimetres(to)!.Value;

    private static void Add(LengthList list, NameTable names, Dictionary<int, NamedLength> found)
    {
        foreach (var entry in list.Entries)
        {
            if (names.Find(entry.Name) is { } facility)
                found.TryAdd(facility, entry);
        }
    }

    /// <summary>A list names only the machines that have flows, so an idle one still needs its place.</summary>
    private static void PlaceStrangers(LengthList list, string[] strangers, Draft draft)
    {
        string fate = draft.IsOpen ? "given a place all the same" : "left out";
        string listed = Phrase.List(strangers.Select(Phrase.Quote), 8);
        draft.Warnings.Add($"{list.File} has a length for what has no flows, which is {fate}: {listed}");
        if (!draft.IsOpen)
            return;
        foreach (string name in strangers)
            draft.AddFacility(name);
    }

    /// <summary>Converts to the commonest unit.</summary>
    private static (double[], string?) InOneUnit(NamedLength[] entries, LengthList list, Draft draft)
    {
        var counts = entries.Select(entry => entry.Unit).OfType<string>().CountBy(unit => unit);
        string[] units = [.. counts.OrderByDescending(unit => unit.Value).Select(unit => unit.Key)];
        if (units.Length > 1)
            draft.Warnings.Add($"{list.File} has lengths in {Phrase.List(units)}; all are converted to {units[0]}");
        if (units.Length > 0 && Array.Find(entries, entry => entry.Unit is null) is { Name: not null } bare)
            draft.Warnings.Add(
                $"{list.File}: the length of {Phrase.Quote(bare.Name)} has no unit, and is read in {units[0]}"
            );
        double[] lengths = Array.ConvertAll(entries, entry =>
            entry.Unit is null ? entry.Length : Convert(entry.Length, entry.Unit, units[0])
        );
        return (lengths, units.FirstOrDefault());
    }

    private static SrflpException Missing(LengthList list, string[] missing, string[] strangers)
    {
        string hint = "";
        if (strangers.Length > 0)
            hint = $"; it has one for {Phrase.Quote(new NameTable(strangers).Nearest(missing[0]))}, which has no flows";
        string where = $"{list.File}, {list.Source}";
        if (list.Source.Contains(list.File))
            where = list.Source;
        else if (list.Source == LengthList.InFile)
            where = list.File;
        return new($"{where}: there is no length for {Phrase.List(missing.Select(Phrase.Quote), 50)}{hint}");
    }
}
