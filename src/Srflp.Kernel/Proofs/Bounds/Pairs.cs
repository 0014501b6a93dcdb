using System.Runtime.CompilerServices;
using Srflp.Simd;

namespace Srflp.Proofs.Bounds;

/// <summary>
/// How a symmetric matrix is stored without its diagonal: row after row, each up to the diagonal. So the pairs come as
/// (1,0), (2,0), (2,1), (3,0) and so on, and those of the first k facilities are the first <c>Count(k)</c>.
/// </summary>
internal static class Pairs
{
    [MethodImpl(Hot.Inline)]
    public static int Count(int facilities) => (facilities * (facilities - 1)) >> 1;

    /// <summary><see cref="Count"/>, rounded up to whole vectors of any width.</summary>
    public static int PaddedCount(int facilities) => Arena.Padded(Count(facilities));

    [MethodImpl(Hot.Inline)]
    public static int RowStart(int higher) => Count(higher);

    [MethodImpl(Hot.Inline)]
    public static int Index(int a, int b) => RowStart(Math.Max(a, b)) + Math.Min(a, b);
}
