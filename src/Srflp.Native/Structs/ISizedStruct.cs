namespace Srflp.Native.Structs;

/// <summary>
/// A struct of srflp.h that begins with its size, and so may grow at its end. Like every struct of this folder, it
/// has the header's fields in the header's order. Methods, readings, stops and kinds of rule have the kernel's
/// values.
/// </summary>
internal interface ISizedStruct
{
    /// <summary>Its bytes in the first release that has it. Later libraries accept a struct that is as short.</summary>
    static abstract int FirstSize { get; }
}
