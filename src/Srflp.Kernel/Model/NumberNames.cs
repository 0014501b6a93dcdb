using System.Collections;
using System.Globalization;

namespace Srflp;

/// <summary>Names that are all numbers. Each is spelled when it is asked for, so millions take little memory.</summary>
/// <param name="count">How many there are.</param>
/// <param name="numbers">A list that only ever grows at its end, or null for 1, 2, 3 and so on.</param>
internal sealed class NumberNames(int count, List<int>? numbers = null) : IReadOnlyList<string>
{
    public int Count => count;

    /// <summary>Whether they are known to be 1, 2, 3 and so on.</summary>
    public bool CountFromOne => numbers is null;

    public string this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfNegative(index);
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, count);
            int number = numbers is null ? index + 1 : numbers[index];
            return number.ToString(CultureInfo.InvariantCulture);
        }
    }

    public IEnumerator<string> GetEnumerator()
    {
        for (int index = 0; index < count; index++)
            yield return this[index];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
