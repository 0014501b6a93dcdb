using System.Runtime.InteropServices;

namespace Srflp.Native.Structs;

/// <summary><c>srflp_save_options</c>.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct CSaveOptions : ISizedStruct
{
    public nuint Size;
    public nint Title;
    public int DecimalComma;
    public int Reserved;
    public nint FlowUnit;

    public static int FirstSize => 24;

    public static ReportOptions Read(CSaveOptions* options)
    {
        if (options is null)
            return new ReportOptions();
        var given = Caller.ReadOptions(options);
        if (given.Reserved != 0)
            throw new SrflpException("options.reserved must be 0");
        return new ReportOptions
        {
            Title = Caller.Text(given.Title),
            FlowUnit = Caller.Text(given.FlowUnit),
            DecimalComma = given.DecimalComma != 0,
        };
    }
}
