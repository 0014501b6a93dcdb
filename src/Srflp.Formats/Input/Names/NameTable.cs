using System.Globalization;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Names;

/// <summary>
/// Facilities in order, found by name however it is typed. Names that differ only in such ways, as the nodes a and A of
/// a graph may, are found by their exact spelling alone.
/// </summary>
internal sealed class NameTable
{
    private readonly List<string> names = [];
    private readonly Dictionary<string, int> exact = [];
    private readonly Dictionary<string, int> byKey = [];
    private readonly HashSet<string> sharedKeys = [];

    // Holds the names in place of those above, for as long as they are all plain numbers.
    private NumberTable? numbers = new();

    public NameTable(IEnumerable<string>? names = null)
    {
        if (names is NumberNames { CountFromOne: true } counted)
        {
            numbers = new(counted.Count);
            return;
        }
        foreach (string name in names ?? [])
            Add(name);
    }

    public IReadOnlyList<string> All => numbers is null ? names : numbers.Names;

    public int Count => numbers?.Count ?? names.Count;

    public string this[int facility] => All[facility];

    public int Add(string name)
    {
        if (numbers is not null && NumberTable.Parse(name) is { } number)
        {
            numbers.Add(number);
        }
        else
        {
            SpellOut();
            AddText(name);
        }
        return Count - 1;
    }

    /// <summary>Adds a facility whose name is a number of 0 or more.</summary>
    public void Add(int number)
    {
        if (numbers is null)
            AddText($"{number}");
        else
            numbers.Add(number);
    }

    /// <summary>Lets a facility be found by a second name too, such as its code.</summary>
    public void Alias(string name, int facility)
    {
        string key = NameKey.Of(name);
        if (FindKey(key) is { } owner && (owner == facility || NameKey.Of(this[owner]) == key))
            return;
        SpellOut();
        Index(name, facility);
    }

    public int? Find(string name)
    {
        if (FindExact(name) is { } facility)
            return facility;
        string key = NameKey.Of(name);
        return sharedKeys.Contains(key) ? null : FindKey(key);
    }

    public int? FindExact(string name)
    {
        if (numbers is not null)
            return numbers.Find(name);
        return exact.TryGetValue(name, out int facility) ? facility : null;
    }

    /// <summary>The first facility whose name has this key.</summary>
    public int? FindKey(string key)
    {
        if (numbers is not null)
            return numbers.Find(key);
        return byKey.TryGetValue(key, out int facility) ? facility : null;
    }

    /// <summary>By name, or else by number from 1.</summary>
    public int? FindOrNumber(string text)
    {
        if (Find(text) is { } facility)
            return facility;
        string key = NameKey.Of(text);
        bool isNumber = int.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out int number);
        return isNumber && number >= 1 && number <= Count && !sharedKeys.Contains(key) ? number - 1 : null;
    }

    public string Nearest(string name)
    {
        SpellOut();
        string key = NameKey.Of(name);
        return names[
            byKey
                .MinBy(entry =>
                    NameKey.Distance(key, entry.Key) - (entry.Key.Contains(key) ? entry.Key.Length - key.Length : 0)
                )
                .Value
        ];
    }

    /// <summary>Says that there is no such facility, and what may have been meant.</summary>
    public string Unknown(string name) => $"there is no facility {Phrase.Quote(name)}; {Hint(name)}";

    private string Hint(string unknown)
    {
        string key = NameKey.Of(unknown);
        if (sharedKeys.Contains(key))
        {
            var alike = exact.Keys.Where(name => NameKey.Of(name) == key).Select(Phrase.Quote);
            return $"{Phrase.List(alike)} are different ones, so spell it exactly";
        }
        return unknown.All(char.IsAsciiDigit) || this[Count - 1] == $"{Count}"
            ? $"they are numbered from 1 to {Count}"
            : $"the nearest name is {Phrase.Quote(Nearest(unknown))}";
    }

    private void AddText(string name)
    {
        Index(name, names.Count);
        names.Add(name);
    }

    private void Index(string name, int facility)
    {
        string key = NameKey.Of(name);
        if (exact.TryAdd(name, facility) && !byKey.TryAdd(key, facility))
            sharedKeys.Add(key);
    }

    private void SpellOut()
    {
        if (numbers is null)
            return;
        foreach (string name in numbers.Names)
            AddText(name);
        numbers = null;
    }
}
