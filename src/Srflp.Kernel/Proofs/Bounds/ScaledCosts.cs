namespace Srflp.Proofs.Bounds;

/// <summary>
/// The cost as the iteration sees it. Between two facilities with the flow c, a centre of length l costs
/// l x c x (1 - M) / 2, so each matrix entry has the price l x c / 2. Prices are multiplied by <see cref="Step"/>.
/// </summary>
internal sealed class ScaledCosts
{
    // The root mean square of the scaled prices. A larger one moves the point faster, and the multipliers slower.
    private const double TypicalPrice = 3;

    private readonly double touchingCost;

    public ScaledCosts(Problem problem)
    {
        int n = problem.Count;
        Lengths = Array.ConvertAll(problem.Lengths, length => (double)length);
        Flows = new double[Pairs.Count(n)];
        double allSquaredLengths = Lengths.Sum(length => length * length);
        double squaredPrices = 0;
        for (int a = 1; a < n; a++)
        {
            for (int b = 0; b < a; b++)
            {
                double flow = problem.Flows[a, b];
                Flows[Pairs.Index(a, b)] = flow;
                touchingCost += flow * (Lengths[a] + Lengths[b]) / 2;
                double othersSquared = allSquaredLengths - Lengths[a] * Lengths[a] - Lengths[b] * Lengths[b];
                squaredPrices += flow * flow * Math.Max(othersSquared, 1) / 4;
            }
        }
        double entries = Math.Max(1.0, (double)Flows.Length * (n - 2));
        Step = squaredPrices > 0 ? TypicalPrice / Math.Sqrt(squaredPrices / entries) : 1;
    }

    public int Count => Lengths.Length;

    public double[] Lengths { get; }

    /// <summary>In the order of <see cref="Pairs"/>.</summary>
    public double[] Flows { get; }

    /// <summary>The step length of the proximal point method.</summary>
    public double Step { get; }

    /// <summary>What a centre's scaled price is for each unit of flow.</summary>
    public double PricePerFlow(int centre) => Step * Lengths[centre] / 2;

    /// <summary>Twice the cost, in the problem's units, of a sum of scaled prices x (1 - M).</summary>
    public double TwiceCost(double scaledSum) => 2 * (touchingCost + scaledSum / Step);
}
