namespace Srflp.Formats.Input.Weighting;

/// <summary>What the numbers of a file mean: the words of <c>--weights</c>, in their order.</summary>
internal enum Weights
{
    /// <summary>The numbers are the flows.</summary>
    Values,

    /// <summary>Their sizes are.</summary>
    Absolute,

    /// <summary>Each pair that has a number other than 0, in either direction, has the flow 1.</summary>
    Pattern,

    /// <summary>A pair's flow is the largest number less its own.</summary>
    Distances,
}
