using System.Numerics;
using System.Runtime.CompilerServices;
using Srflp.Simd;
using Srflp.Simd.Reals;

namespace Srflp.Proofs.Bounds.Cuts;

/// <summary>
/// One centre's matrix as the search for cuts wants it: in floats, with whole rows, and 0 on the diagonal, in the
/// centre's row and in the padding.
/// </summary>
internal sealed class SideMatrix<TV>
    where TV : unmanaged, IRealLanes<TV>
{
    /// <summary>A facility's number must fit the bits that <see cref="Tag"/> gives it.</summary>
    public const int MostFacilities = 1 << 10;

    private const int TagBits = MostFacilities - 1;

    // The float in which just those bits are set.
    private const float TagMask = TagBits * float.Epsilon;

    private readonly Buffer<float> cells;
    private readonly Buffer<TV> tags;
    private readonly int stride;

    public SideMatrix(int order, Arena arena)
    {
        Order = order;
        stride = Arena.Padded(order);
        cells = arena.Take<float>(order * stride);
        Buffer<int> facilities = arena.Take<int>(stride);
        for (int facility = 0; facility < stride; facility++)
            facilities[facility] = facility;
        tags = facilities.Cast<TV>();
    }

    public int Order { get; }

    public int Centre { get; private set; }

    /// <summary>For each facility, what <see cref="Tag"/> takes.</summary>
    public Buffer<TV> Tags => tags;

    public float this[int a, int b] => cells[a * stride + b];

    /// <summary>The vectors that hold the first <paramref name="count"/> entries of a row.</summary>
    public static int VectorsFor(int count) => (count + TV.Count - 1) / TV.Count;

    /// <summary>
    /// Writes each facility's number over the last bits of its score. One maximum then finds both the best score and
    /// whose it is, and no two scores are equal, so the width never decides.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public static TV Tag(TV scores, TV tags) => TV.AndNot(scores, TV.All(TagMask)) | tags;

    [MethodImpl(Hot.Inline)]
    public static int FacilityOf(float taggedScore) => BitConverter.SingleToInt32Bits(taggedScore) & TagBits;

    [MethodImpl(Hot.Inline)]
    public Buffer<TV> Row(int facility) => cells.Slice(facility * stride, stride).Cast<TV>();

    public void Load<T>(int centre, Buffer<T> pairs)
        where T : unmanaged, INumberBase<T>
    {
        Centre = centre;
        for (int higher = 1; higher < Order; higher++)
        {
            Buffer<T> row = pairs.Slice(Pairs.RowStart(higher), higher);
            for (int lower = 0; lower < higher; lower++)
            {
                float entry = float.CreateTruncating(row[lower]);
                cells[higher * stride + lower] = entry;
                cells[lower * stride + higher] = entry;
            }
        }
        for (int other = 0; other < Order; other++)
        {
            cells[centre * stride + other] = 0;
            cells[other * stride + centre] = 0;
        }
    }
}
