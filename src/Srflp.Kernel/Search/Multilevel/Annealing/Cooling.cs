using Srflp.Runtime;

namespace Srflp.Search.Multilevel.Annealing;

/// <summary>A temperature, in units of cost, that falls in equal ratios from the first sweep to the last.</summary>
internal readonly record struct Cooling(double From, double To, int Sweeps)
{
    public double At(int sweep) => PortableMath.Between(From, To, (double)sweep / Math.Max(1, Sweeps - 1));
}
