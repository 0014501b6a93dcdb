using System.Globalization;

namespace Srflp;

/// <summary>
/// The left edge and the row of each facility, and the exact cost of that. They may be finer than the lengths.
/// </summary>
internal sealed class Positions
{
    /// <summary>No position or distance may reach this size.</summary>
    public const decimal Limit = 1e18m;

    // A decimal holds 28 digits, and halving a doubled number takes one.
    private const int MaxPlaces = 27;
    private const double MaxUnits = 1e27;

    private readonly Instance instance;
    private readonly bool[] isAbsent;

    public Positions(Instance instance, decimal[] starts, int[]? rows, IReadOnlyList<int> absent)
    {
        if (starts.Length != instance.Count)
        {
            throw new SrflpException(
                $"a layout must give the starts of all {instance.Count} facilities, and this one has {starts.Length}"
            );
        }
        if (rows is not null && (rows.Length != instance.Count || rows.Any(row => row is not (1 or 2))))
            throw new SrflpException(
                $"a layout on two rows must give each of {instance.Count} facilities the row 1 or 2"
            );
        this.instance = instance;
        isAbsent = new bool[instance.Count];
        foreach (int facility in absent)
            isAbsent[facility] = true;
        Rows = rows;
        Starts = Array.ConvertAll(starts, Trimmed);
        Cost = SumFlowTimesDistance();
    }

    /// <summary>By facility.</summary>
    public decimal[] Starts { get; }

    /// <summary>By facility, 1 or 2. Null if there is one row.</summary>
    public int[]? Rows { get; }

    /// <summary>It leaves out the flows of a facility that has no place.</summary>
    public decimal Cost { get; }

    private IEnumerable<int> Present => Enumerable.Range(0, Starts.Length).Where(facility => !isAbsent[facility]);

    /// <summary>The decimal places that a number needs.</summary>
    public static int PlacesOf(decimal value) => Trimmed(value).Scale;

    /// <summary>A length as a message gives it, such as <c>2.5 m</c>.</summary>
    public static string Text(decimal length, string? unit)
    {
        string number = Trimmed(length).ToString(CultureInfo.InvariantCulture);
        return string.IsNullOrEmpty(unit) ? number : $"{number} {unit}";
    }

    public decimal Center(int facility) => Trimmed(Starts[facility] + instance.Length(facility) / 2);

    /// <summary>The facilities of two rows by their centres. Among equals, row 1 comes first.</summary>
    public int[] OrderOfCentres() => [.. Present.OrderBy(Center).ThenBy(facility => Rows![facility])];

    private static decimal Trimmed(decimal value)
    {
        while (value.Scale > 0 && decimal.Round(value, value.Scale - 1) == value)
            value = decimal.Round(value, value.Scale - 1);
        return value;
    }

    private decimal SumFlowTimesDistance()
    {
        int places = Math.Max(instance.Scale.LengthPlaces, Starts.Max(PlacesOf));
        RequireExactArithmetic(places);
        decimal unit = Digits.ToDecimal(1, places);
        var twiceCentres = new Int128[Starts.Length];
        for (int facility = 0; facility < Starts.Length; facility++)
            twiceCentres[facility] = (Int128)((2 * Starts[facility] + instance.Length(facility)) / unit);

        // Each centre counts once for every flow to its left, and against every flow to its right.
        Int128 twiceCost = 0;
        foreach (int facility in Present)
        {
            Int128 centre = twiceCentres[facility];
            long pull = 0;
            foreach (var link in instance.Problem.Rows.From(facility))
            {
                if (!isAbsent[link.Other])
                    pull += Math.Sign(centre.CompareTo(twiceCentres[link.Other])) * link.Flow;
            }
            twiceCost += centre * pull;
        }
        return Digits.ToDecimal(twiceCost * 5, places + instance.Scale.FlowPlaces + 1);
    }

    private void RequireExactArithmetic(int places)
    {
        double furthest = (double)Starts.Max(Math.Abs);
        double extent = 2 * furthest + (double)instance.Scale.Length(instance.Problem.RowLength);
        double product = extent * Math.Pow(10, places) * Math.Max(1, instance.Problem.TotalAbsoluteFlow);
        if (furthest < (double)Limit && product < MaxUnits && places + instance.Scale.FlowPlaces <= MaxPlaces)
            return;
        throw new SrflpException(
            $"the starts reach {furthest:G6} and have up to {places} decimal places, which is more than exact "
                + "arithmetic can hold with these flows: round them",
            Failure.LimitExceeded
        );
    }
}
