using Srflp.Proofs.Bounds.Cuts;
using Srflp.Proofs.Certificates;

namespace Srflp.Proofs.Bounds;

/// <summary>Doubled costs in the problem's units. They come from floating point, and prove nothing.</summary>
/// <param name="Bound">About what the present multipliers would prove.</param>
/// <param name="PointCost">The cost of the point, which tends to the highest bound that the present cuts allow.</param>
internal readonly record struct Estimate(double Bound, double PointCost);

/// <summary>
/// The semidefinite relaxation and the iteration that solves it, in one precision and one vector width.
/// </summary>
internal interface IRelaxation : IDisposable
{
    bool IsSingle { get; }

    /// <summary>The matrix entries that one sweep over all cuts visits.</summary>
    long CutPlaces { get; }

    /// <summary>Renews the cuts and takes some steps. <see cref="Rebuild"/> must come before and after it.</summary>
    void Round(CutEffort effort);

    /// <summary>Estimates the bound, and prepares the next round for the layouts that have these middles.</summary>
    Estimate Rebuild(Middles middles);

    /// <summary>From the next rebuild on, the iteration keeps a <see cref="Margin"/> for this layout.</summary>
    void KeepMargin(int[] order);

    /// <summary>The present multipliers, rounded to whole numbers.</summary>
    CertificateNode ToLeaf();

    /// <inheritdoc cref="PointReading{T}.NearestOrder"/>
    int[] NearestOrder(int? wall);

    /// <inheritdoc cref="PointReading{T}.MostDoubtfulTriple"/>
    int[]? MostDoubtfulTriple(Middles middles);

    /// <summary>A relaxation that goes on from here in doubles. This one is of no more use.</summary>
    IRelaxation InDoubles();
}
