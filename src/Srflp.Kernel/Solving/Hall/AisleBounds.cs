using Srflp.Halls;
using Srflp.Proofs.Certificates;
using Srflp.Runtime;

namespace Srflp.Solving.Hall;

/// <summary>The bound for two rows, which is carried over from one row and sees no rules.</summary>
internal sealed class AisleBounds(RunContext<Spot> run, HallProblem hall, RelaxedRuns relaxed) : IHallBounds
{
    // The share of the time left that the bound may take.
    private const double TimeShare = 0.5;

    private Certificate? certificate;
    private long twiceCertified;

    public bool Hold => !hall.Flows!.HasNegativeFlow;

    public string? BlindSpot => hall.IsFreeAisle ? null : "the lower bound for two rows does not see the rules";

    public bool GoesOnAfterCertificate => false;

    public void Dispose() { }

    public void RaiseForCertificate()
    {
        // An exact run on two rows would go on to a proof that gives no certificate.
        bool wantsBestBound = run.Goal is { WantsOptimum: true, WantsGap: false } && hall.IsFreeAisle;
        (certificate, twiceCertified) = relaxed.Certify(wantsBestBound ? Method.Exact : Method.Memetic, TimeShare);
    }

    public void Raise()
    {
        if (Hold)
            relaxed.Bound(TimeShare);
    }

    public Certificate Certify()
    {
        if (twiceCertified < run.TwiceBound)
            run.Notes.Add("the certificate proves less than this run did: the proof for two rows has no certificate");
        return certificate!;
    }

    public string UnprovedNote()
    {
        if (!Hold)
            return UnprovedNotes.Because("with a negative flow there is no lower bound for so large a hall");
        return UnprovedNotes.Because(BlindSpot ?? "the lower bound for two rows can rise no further");
    }
}
