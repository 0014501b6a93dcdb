using System.Globalization;

namespace Srflp.Formats.Input.Names;

/// <summary>Facilities whose names are plain numbers, as the nodes of most large graphs are.</summary>
/// <param name="count">How many it begins with, which are called 1, 2, 3 and so on.</param>
internal sealed class NumberTable(int count = 0)
{
    private readonly Dictionary<int, int> facilities = [];

    // Null for as long as the names are 1, 2, 3 and so on, which need no memory.
    private List<int>? numbers;

    public int Count { get; private set; } = count;

    public NumberNames Names => new(Count, numbers);

    /// <summary>The number, if spelling it gives the very same text.</summary>
    public static int? Parse(string name)
    {
        bool isPlain = name is "0" or [not '0', ..] && !name.AsSpan().ContainsAnyExceptInRange('0', '9');
        return isPlain && int.TryParse(name, CultureInfo.InvariantCulture, out int number) ? number : null;
    }

    public void Add(int number)
    {
        if (numbers is null && number != Count + 1)
            ListNumbers();
        if (numbers is not null)
        {
            numbers.Add(number);
            facilities.TryAdd(number, Count);
        }
        Count++;
    }

    public int? Find(string name)
    {
        if (Parse(name) is not { } number)
            return null;
        if (numbers is null)
            return number >= 1 && number <= Count ? number - 1 : null;
        return facilities.TryGetValue(number, out int facility) ? facility : null;
    }

    private void ListNumbers()
    {
        numbers = [.. Enumerable.Range(1, Count)];
        for (int facility = 0; facility < Count; facility++)
            facilities.Add(facility + 1, facility);
    }
}
