using Srflp.Proofs.Certificates;

namespace Srflp.Solving.Hall;

/// <summary>The lower bounds of a floor with positions, apart from that of the proof over all layouts.</summary>
internal interface IHallBounds : IDisposable
{
    /// <summary>False if this instance has none.</summary>
    bool Hold { get; }

    /// <summary>What the bounds leave out of account, if that can make them weak.</summary>
    string? BlindSpot { get; }

    /// <summary>Whether more can be gained after <see cref="RaiseForCertificate"/>.</summary>
    bool GoesOnAfterCertificate { get; }

    void RaiseForCertificate();

    /// <summary>Raises the run's bound, with the work that its goal and its limits allow.</summary>
    void Raise();

    Certificate Certify();

    /// <summary>Why the bound has ended short of its goal.</summary>
    string UnprovedNote();
}
