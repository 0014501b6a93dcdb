using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using System.Text;

namespace Srflp.Experiments.Runs;

/// <summary>The machine that a record's times belong to.</summary>
internal static class Processor
{
    private const uint HighestLeaf = 0x80000000,
        FirstBrandLeaf = 0x80000002,
        LastBrandLeaf = 0x80000004;

    /// <summary>The model, or where the processor does not tell it, the architecture.</summary>
    public static string Name { get; } =
        Brand() is { Length: > 0 } brand ? brand : RuntimeInformation.ProcessArchitecture.ToString();

    private static string? Brand()
    {
        if (!X86Base.IsSupported || (uint)X86Base.CpuId(unchecked((int)HighestLeaf), 0).Eax < LastBrandLeaf)
            return null;
        List<int> words = [];
        for (uint leaf = FirstBrandLeaf; leaf <= LastBrandLeaf; leaf++)
        {
            var (a, b, c, d) = X86Base.CpuId((int)leaf, 0);
            words.AddRange([a, b, c, d]);
        }
        return string.Join(
            ' ',
            Encoding
                .ASCII.GetString(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(words)))
                .Split(['\0', ' '], StringSplitOptions.RemoveEmptyEntries)
        );
    }
}
