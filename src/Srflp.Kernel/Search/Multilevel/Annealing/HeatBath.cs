using System.Runtime.CompilerServices;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Multilevel.Annealing;

/// <summary>
/// The heat-bath rule picks one of several places with a chance in proportion to exp(-cost / temperature). The same
/// comes of adding the temperature times a Gumbel number to each cost, and taking the least, which needs no branch.
/// </summary>
internal static class HeatBath
{
    /// <summary>The most numbers that one choice may use.</summary>
    public const int MostPlaces = 32;

    // Drawing the numbers would cost more than the choice, so they are read from one of this many places in a table.
    public const int Offsets = 4096;

    private static readonly float[] Table = NewTable();

    [MethodImpl(Hot.Inline)]
    public static Buffer<float> Noise() => Buffer<float>.AlignedIn(Table);

    private static float[] NewTable()
    {
        const double Tiny = 1e-12;
        float[] table = GC.AllocateArray<float>(Offsets + MostPlaces + Arena.CacheLine, pinned: true);
        var random = new RandomStream(0);
        foreach (ref float number in Buffer<float>.AlignedIn(table).All[..(Offsets + MostPlaces)])
        {
            double exponential = -PortableMath.Log(Math.Max(Tiny, random.NextDouble()));
            number = (float)PortableMath.Log(Math.Max(Tiny, exponential));
        }
        return table;
    }
}
