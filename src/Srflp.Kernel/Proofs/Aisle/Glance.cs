using System.Runtime.CompilerServices;
using Srflp.Halls;
using Srflp.Simd;

namespace Srflp.Proofs.Aisle;

/// <summary>
/// A bound like that of an <see cref="Outlook"/>, but as if nothing in the recess were pulled to the right.
/// </summary>
/// <param name="Cut">The flow between a set and the rest.</param>
/// <param name="Most">The doubled bound that is just low enough, less the rest's priced cost on one row.</param>
/// <param name="Flows">The rest's flows to some of the set.</param>
/// <param name="MoreFlows">Their flows to the others of the set.</param>
internal readonly record struct Glance(long Cut, long Most, Knapsack Flows, Knapsack MoreFlows)
{
    /// <summary>The bound is concave in the label's wait, so its two ends decide.</summary>
    [MethodImpl(Hot.Inline)]
    public bool MayLeadOn(in Label label) => IsLowEnough(label) || (label.Play > 0 && IsLowEnough(label.AfterWait));

    [MethodImpl(Hot.Inline)]
    private bool IsLowEnough(in Label label)
    {
        long excess = 2 * label.Cost + Cut * (label.Own + label.Other) - Most;
        if (excess <= 0)
            return true;
        long lead = label.Lead;
        return excess <= Cut * lead && excess <= Flows.Gain(lead) + MoreFlows.Gain(lead);
    }
}
