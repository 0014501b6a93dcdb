using System.Globalization;

namespace Srflp;

/// <summary>
/// Sets the thread's culture until it is disposed. The readers and writers count on the invariant one, which is the
/// only one that the command has. Under a German one, a picture would have commas in its coordinates.
/// </summary>
internal readonly struct CultureScope : IDisposable
{
    public CultureScope(CultureInfo culture)
    {
        Outer = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = culture;
    }

    public CultureInfo Outer { get; }

    public static CultureScope Invariant() => new(CultureInfo.InvariantCulture);

    /// <summary>Does some work under the invariant culture.</summary>
    public static T Run<T>(Func<T> work)
    {
        using var culture = Invariant();
        return work();
    }

    public void Dispose() => CultureInfo.CurrentCulture = Outer;
}
