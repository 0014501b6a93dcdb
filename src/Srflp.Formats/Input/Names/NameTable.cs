using System.Globalization;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Names;

/// <summary>Facilities in order, found by name however it is typed.</summary>
internal sealed class NameTable
{
    private readonly List<string> names = [];
    private readonly Dictionary<string, int> exact = [];
    private readonly Dictionary<string, int> byKey = [];

    // Holds the names in place of the three above, for as long as they are all plain numbers.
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
        if (FindKey(key) is not null)
            return;
        SpellOut();
        byKey.Add(key, facility);
    }

    public int? Find(string name) => FindExact(name) ?? FindKey(NameKey.Of(name));

    public int? FindExact(string name)
    {
        if (numbers is not null)
            return numbers.Find(name);
        return exact.TryGetValue(name, out int facility) ? facility : null;
    }

    public int? FindKey(string key)
    {
        if (numbers is not null)
            return numbers.Find(key);
        return byKey.TryGetValue(key, out int facility) ? facility : null;
    }

    /// <summary>By name, or else by number from 1.</summary>
    public int? FindOrNumber(string text) =>
        Find(text)
        ?? (
            int.TryParse(NameKey.Of(text), NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            && number >= 1
            && number <= Count
                ? number - 1
                : null
        );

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
    public string Unknown(string name) =>
        $"there is no facility {Phrase.Quote(name)}; "
        + (
            name.All(char.IsAsciiDigit) || this[Count - 1] == $"{Count}"
                ? $"they are numbered from 1 to {Count}"
                : $"the nearest name is {Phrase.Quote(Nearest(name))}"
        );

    private void AddText(string name)
    {
        exact.TryAdd(name, names.Count);
        byKey.TryAdd(NameKey.Of(name), names.Count);
        names.Add(name);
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
