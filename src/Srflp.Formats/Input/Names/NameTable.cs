using System.Globalization;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Names;

/// <summary>Facilities in order, found by name however it is typed.</summary>
internal sealed class NameTable
{
    private readonly List<string> names = [];
    private readonly Dictionary<string, int> exact = [],
        byKey = [];

    public NameTable(IEnumerable<string>? names = null)
    {
        foreach (string name in names ?? [])
            Add(name);
    }

    public IReadOnlyList<string> All => names;

    public int Count => names.Count;

    public string this[int facility] => names[facility];

    public int Add(string name)
    {
        exact.TryAdd(name, Count);
        Alias(name, Count);
        names.Add(name);
        return Count - 1;
    }

    /// <summary>Lets a facility be found by a second name too, such as its code.</summary>
    public void Alias(string name, int facility) => byKey.TryAdd(NameKey.Of(name), facility);

    public int? Find(string name) => exact.TryGetValue(name, out int facility) ? facility : FindKey(NameKey.Of(name));

    public int? FindKey(string key) => byKey.TryGetValue(key, out int facility) ? facility : null;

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
            name.All(char.IsAsciiDigit) || names[^1] == $"{Count}"
                ? $"they are numbered from 1 to {Count}"
                : $"the nearest name is {Phrase.Quote(Nearest(name))}"
        );
}
