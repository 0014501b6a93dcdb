namespace Srflp;

/// <summary>Tells the two directions of a pair that differ only by rounding from those that really differ.</summary>
internal static class RoundingNoise
{
    private const double OfThePair = 1e-6;

    // A sum that should cancel leaves a remainder such as 1e-17, which is large only beside 0.
    private const double OfTheLargest = 1e-12;

    /// <summary>Whether two numbers of a matrix are equal but for rounding. Whole numbers must be equal.</summary>
    /// <param name="there">One number.</param>
    /// <param name="back">The other.</param>
    /// <param name="largest">The largest number of the matrix.</param>
    public static bool Explains(double there, double back, double largest)
    {
        if (double.IsInteger(there) && double.IsInteger(back))
            return there == back;
        double size = Math.Max(Math.Abs(there), Math.Abs(back));
        double allowed = Math.Max(OfThePair * size, OfTheLargest * Math.Abs(largest));
        return Math.Abs(there - back) <= allowed;
    }
}
