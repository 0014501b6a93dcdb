using System.Runtime.InteropServices;

namespace Srflp.Native.Structs;

/// <summary><c>srflp_instance_options</c>.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct CInstanceOptions : ISizedStruct
{
    public nuint Size;
    public nint* Names;
    public double Clearance;
    public FlowReading Reading;
    public int Reserved;

    public static int FirstSize => 32;

    public static InstanceOptions Read(CInstanceOptions* options, int count)
    {
        if (options is null)
            return new InstanceOptions();
        var given = Caller.ReadOptions(options);
        if (given.Reserved != 0)
            throw new SrflpException("options.reserved must be 0");
        return new InstanceOptions
        {
            Names = given.Names is null ? null : ReadNames(given.Names, count),
            Clearance = given.Clearance,
            Reading = given.Reading,
        };
    }

    private static List<string> ReadNames(nint* names, int count)
    {
        List<string> texts = [];
        foreach (nint name in Caller.Array(names, count))
            texts.Add(Caller.Text(name) ?? throw new SrflpException("a name is NULL"));
        return texts;
    }
}
