namespace Srflp.Runtime;

/// <summary>The cost of a run's best layout so far, whether that is an order or has positions.</summary>
internal interface IBestCost
{
    bool Exists { get; }

    long TwiceCost { get; }
}
