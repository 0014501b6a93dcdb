namespace Srflp.Search.Ruled;

/// <summary>
/// The price of breaking one kind of rule. It rises while the search breaks such rules most of the time, and falls
/// while it seldom does, so that the search keeps to the edge of what is allowed and can cut across.
/// </summary>
internal struct Penalty(double price)
{
    private const double Step = 1.25;
    private const double Range = 1e9;

    private readonly double least = price / Range;
    private readonly double most = price * Range;
    private int steps;
    private int stepsInBreach;

    public double Price { get; private set; } = price;

    public void Count(bool isInBreach)
    {
        steps++;
        stepsInBreach += isInBreach ? 1 : 0;
    }

    public void Adapt(double wantedShareInBreach)
    {
        bool isTooLow = stepsInBreach > wantedShareInBreach * steps;
        Price = Math.Clamp(isTooLow ? Price * Step : Price / Step, least, most);
        steps = 0;
        stepsInBreach = 0;
    }
}
