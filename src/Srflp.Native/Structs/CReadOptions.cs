using System.Runtime.InteropServices;

namespace Srflp.Native.Structs;

/// <summary><c>srflp_read_options</c>. Each field but the size is a C string or NULL.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct CReadOptions : ISizedStruct
{
    public nuint Size;
    public nint Lengths;
    public nint Clearance;
    public nint Flows;
    public nint Weights;
    public nint Format;
    public nint Sheet;
    public nint Range;
    public nint Columns;
    public nint FlowColumn;
    public nint LengthColumn;
    public nint DecimalMark;
    public nint Scale;
    public nint Values;

    public static int FirstSize => 112;

    public static PlantOptions Read(CReadOptions* options)
    {
        if (options is null)
            return new PlantOptions();
        var given = Caller.ReadOptions(options);
        return new PlantOptions
        {
            Lengths = Caller.Text(given.Lengths),
            Clearance = Caller.Text(given.Clearance),
            Flows = Caller.Text(given.Flows),
            Weights = Caller.Text(given.Weights),
            Format = Caller.Text(given.Format),
            Sheet = Caller.Text(given.Sheet),
            Range = Caller.Text(given.Range),
            Columns = Caller.Text(given.Columns),
            FlowColumn = Caller.Text(given.FlowColumn),
            LengthColumn = Caller.Text(given.LengthColumn),
            DecimalMark = Caller.Text(given.DecimalMark),
            Scale = Caller.Text(given.Scale),
            Values = Caller.Text(given.Values),
        };
    }
}
