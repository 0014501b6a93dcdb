using System.Globalization;

namespace Srflp.Experiments.Tables;

/// <summary>How the figures of a paper's table are rounded.</summary>
internal static class TableFigures
{
    /// <summary>The cell that has no figure.</summary>
    public const string Missing = "-";

    private const int MinPlaces = 2;
    private const int MaxPlaces = 5;

    public static string Whole(long number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>Enough places for two digits of the smallest figure, within reason.</summary>
    public static int PlacesFor(IEnumerable<double?> figures)
    {
        double smallest = figures.OfType<double>().Select(Math.Abs).Where(size => size > 0).DefaultIfEmpty(1).Min();
        int placeOfFirstDigit = -(int)Math.Floor(Math.Log10(smallest));
        return Math.Clamp(placeOfFirstDigit + 1, MinPlaces, MaxPlaces);
    }

    /// <summary>A figure that is not 0 is never shown as 0, but as in <c>&lt;0.01</c>.</summary>
    public static string Nearest(double? figure, int places)
    {
        if (figure is not { } value)
            return Missing;
        double lastPlace = Math.Pow(10, -places);
        bool roundsToZero = value != 0 && Math.Abs(value) < lastPlace / 2;
        if (!roundsToZero)
            return Fixed(value, places);
        return value > 0 ? $"<{Fixed(lastPlace, places)}" : $">{Fixed(-lastPlace, places)}";
    }

    /// <summary>For a figure that is a promise, such as a proved gap: what is shown is never less.</summary>
    public static string RoundedUp(double? figure, int places)
    {
        if (figure is not { } value)
            return Missing;

        // As a decimal it has 15 digits, so that the last bit of a double cannot turn 0.07 into 0.08.
        if (Math.Abs(value) < (double)ExactNumber.CostLimit)
            value = (double)Math.Round((decimal)value, places, MidpointRounding.ToPositiveInfinity);
        return Fixed(value, places);
    }

    /// <summary>A mean has the decimals of its costs, and at least one.</summary>
    public static int PlacesOfMean(Sample sample) => Math.Max(1, sample.Runs.Max(run => (int)run.Cost.Scale));

    public static string Mean(Sample sample) =>
        sample.Mean.ToString($"F{PlacesOfMean(sample)}", CultureInfo.InvariantCulture);

    private static string Fixed(double value, int places) => value.ToString($"F{places}", CultureInfo.InvariantCulture);
}
