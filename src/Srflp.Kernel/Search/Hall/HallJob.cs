namespace Srflp.Search.Hall;

/// <summary>What a job anneals: a guide as it stands or packed, a random layout, or the child of two.</summary>
internal enum Origin
{
    Followed,
    Packed,
    Fresh,
    Child,
}

/// <summary>One iteration, with the starts of its guide or its parents.</summary>
internal sealed record HallJob(Origin Origin, long[]? First = null, long[]? Second = null) : IEpochJob
{
    public int Epoch { get; set; }

    public Schedule Schedule { get; set; }

    public Found? Result { get; set; }
}
