using System.Buffers.Binary;
using System.Text;

namespace Srflp.Formats.Input.Workbooks;

/// <summary>
/// Takes a stream out of a compound file, the container of an .xls workbook. It is a small file system: a stream is a
/// chain of sectors, and a table gives each sector's successor. Short streams share one stream of smaller sectors.
/// </summary>
internal sealed class CompoundFile
{
    // Places in the header.
    private const int SectorShiftAt = 30;
    private const int TableSectorCountAt = 44;
    private const int DirectoryAt = 48;
    private const int MiniTableAt = 60;
    private const int MoreTableSectorsAt = 68;
    private const int TableSectorsAt = 76;
    private const int HeaderSize = 512;

    // Places in an entry of the directory.
    private const int NameSizeAt = 64;
    private const int FirstSectorAt = 116;
    private const int SizeAt = 120;
    private const int EntrySize = 128;

    private const int MiniSectorSize = 64;
    private const int LeastOrdinarySize = 4096;

    private readonly byte[] file;
    private readonly int sectorSize;
    private readonly byte[] successors;

    public CompoundFile(byte[] file)
    {
        this.file = file;
        sectorSize = SectorSizeOf(file);
        successors = ReadSuccessors();
    }

    /// <exception cref="InvalidDataException">It is not one of the two sizes that the format has.</exception>
    public static int SectorSizeOf(byte[] file)
    {
        int shift = file.Length < HeaderSize ? 0 : BinaryPrimitives.ReadUInt16LittleEndian(file.AsSpan(SectorShiftAt));
        return shift is 9 or 12 ? 1 << shift : throw new InvalidDataException("its header has no valid sector size");
    }

    /// <summary>All that follows the header, which takes the room of one sector.</summary>
    private ReadOnlySpan<byte> Sectors => file.AsSpan(sectorSize);

    /// <summary>The first stream of this name, or null.</summary>
    public byte[]? Stream(string name)
    {
        byte[][] entries = [.. Chain(NumberAt(file, DirectoryAt)).Chunk(EntrySize)];
        byte[]? entry = Array.Find(entries, entry => NameOf(entry).Equals(name, StringComparison.OrdinalIgnoreCase));
        if (entry is null)
            return null;
        int first = NumberAt(entry, FirstSectorAt);
        if (NumberAt(entry, SizeAt) >= LeastOrdinarySize)
            return Chain(first);

        byte[] miniSectors = Chain(NumberAt(entries[0], FirstSectorAt));
        byte[] miniSuccessors = Chain(NumberAt(file, MiniTableAt));
        return Chain(first, miniSectors, MiniSectorSize, miniSuccessors);
    }

    private static int NumberAt(ReadOnlySpan<byte> bytes, int at) =>
        BinaryPrimitives.ReadInt32LittleEndian(bytes[at..]);

    private static string NameOf(byte[] entry) => Encoding.Unicode.GetString(entry, 0, NameSizeAt).Split('\0')[0];

    /// <summary>The last sector of a file may be cut short.</summary>
    private static ReadOnlySpan<byte> Sector(ReadOnlySpan<byte> sectors, int size, int number)
    {
        var rest = sectors[checked(number * size)..];
        return rest[..Math.Min(size, rest.Length)];
    }

    /// <summary>The sectors from the first one on. A negative successor ends the chain.</summary>
    private static byte[] Chain(int first, ReadOnlySpan<byte> sectors, int size, byte[] successors)
    {
        using var chain = new MemoryStream();
        for (int sector = first; sector >= 0; sector = NumberAt(successors, sector * sizeof(int)))
        {
            var content = Sector(sectors, size, sector);
            chain.Write(content);
            if (content.IsEmpty || chain.Length > sectors.Length)
                throw new InvalidDataException("its sectors do not form a chain");
        }
        return chain.ToArray();
    }

    private byte[] Chain(int first) => Chain(first, Sectors, sectorSize, successors);

    /// <summary>
    /// The header lists the table's first sectors. Further lists each end with the place of the next.
    /// </summary>
    private byte[] ReadSuccessors()
    {
        int count = NumberAt(file, TableSectorCountAt);
        if (count > file.Length / sectorSize)
            throw new InvalidDataException("its table of sectors is larger than the file");
        using var table = new MemoryStream();
        ReadOnlySpan<byte> list = file.AsSpan(TableSectorsAt..HeaderSize);
        int nextList = NumberAt(file, MoreTableSectorsAt);
        for (int done = 0; done < count; done++)
        {
            if (list.IsEmpty)
            {
                var sector = Sector(Sectors, sectorSize, nextList);
                list = sector[..^sizeof(int)];
                nextList = NumberAt(sector, list.Length);
            }
            table.Write(Sector(Sectors, sectorSize, NumberAt(list, 0)));
            list = list[sizeof(int)..];
        }
        return table.ToArray();
    }
}
