using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using System.Text;

namespace Srflp.Experiments.Runs;

/// <summary>The machine that a record's times belong to.</summary>
internal static class Processor
{
    // The CPUID instruction gives the model's name in three pieces, which it calls leaves.
    private const uint LeafOfHighestLeaf = 0x80000000;
    private const uint FirstBrandLeaf = 0x80000002;
    private const uint LastBrandLeaf = 0x80000004;

    /// <summary>The model, or where the processor does not tell it, the architecture.</summary>
    public static string Name { get; } =
        Brand() is { Length: > 0 } brand ? brand : RuntimeInformation.ProcessArchitecture.ToString();

    private static string? Brand()
    {
        if (!X86Base.IsSupported)
            return null;
        uint highestLeaf = (uint)Registers(LeafOfHighestLeaf)[0];
        if (highestLeaf < LastBrandLeaf)
            return null;

        List<int> registers = [];
        for (uint leaf = FirstBrandLeaf; leaf <= LastBrandLeaf; leaf++)
            registers.AddRange(Registers(leaf));
        string padded = Encoding.ASCII.GetString(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(registers)));
        string[] words = padded.Split(['\0', ' '], StringSplitOptions.RemoveEmptyEntries);
        return string.Join(' ', words);
    }

    private static int[] Registers(uint leaf)
    {
        var answer = X86Base.CpuId((int)leaf, 0);
        return [answer.Eax, answer.Ebx, answer.Ecx, answer.Edx];
    }
}
