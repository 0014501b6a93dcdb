using System.Runtime.InteropServices;
using System.Text;

namespace Srflp.Native;

/// <summary>What the handle of an instance stands for: a plant, and its names as C strings once asked for.</summary>
internal sealed class LivePlant(Plant plant)
{
    private readonly Lock gate = new();

    // Both are pinned, and the pointers lead into the text. They last as long as this object.
    private byte[]? text;
    private nint[]? pointers;

    public Plant Plant => plant;

    /// <summary>The address of an array with one C string for each facility.</summary>
    public nint Names()
    {
        lock (gate)
        {
            pointers ??= PinNames();
            return Marshal.UnsafeAddrOfPinnedArrayElement(pointers, 0);
        }
    }

    private nint[] PinNames()
    {
        var names = plant.Instance.Names;
        text = GC.AllocateArray<byte>(names.Sum(name => Encoding.UTF8.GetByteCount(name) + 1), pinned: true);
        nint[] starts = GC.AllocateArray<nint>(names.Count, pinned: true);
        int used = 0;
        foreach (var (facility, name) in names.Index())
        {
            starts[facility] = Marshal.UnsafeAddrOfPinnedArrayElement(text, used);
            used += Encoding.UTF8.GetBytes(name, text.AsSpan(used)) + 1;
        }
        return starts;
    }
}
