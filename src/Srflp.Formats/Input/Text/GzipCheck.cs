using System.Buffers.Binary;
using System.IO.Compression;

namespace Srflp.Formats.Input.Text;

/// <summary>
/// Unless a switch of the whole process is on, .NET lets a gzip file that is cut short just end early.
/// Directory.Build.props turns it on, but a program that uses the NuGet package has switches of its own.
/// </summary>
internal static class GzipCheck
{
    private const string StrictSwitch = "System.IO.Compression.UseStrictValidation";
    private const int BlockBytes = 64 * 1024;

    public static bool IsDoneByRuntime => AppContext.TryGetSwitch(StrictSwitch, out bool isOn) && isOn;

    /// <summary>Whether the file ends with the size of its content, as a whole one of a single part does.</summary>
    public static bool EndsWithItsSize(Stream stored)
    {
        stored.Position = 0;
        using var content = new GZipStream(stored, CompressionMode.Decompress, leaveOpen: true);
        byte[] block = new byte[BlockBytes];
        long size = 0;
        try
        {
            for (int count = content.Read(block); count > 0; count = content.Read(block))
                size += count;
        }
        catch (InvalidDataException)
        {
            return false;
        }

        Span<byte> stated = stackalloc byte[sizeof(uint)];
        if (stored.Length < stated.Length)
            return false;
        stored.Position = stored.Length - stated.Length;
        stored.ReadExactly(stated);
        return BinaryPrimitives.ReadUInt32LittleEndian(stated) == unchecked((uint)size);
    }
}
