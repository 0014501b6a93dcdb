using System.IO.Compression;
using System.IO.Hashing;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Workbooks;

/// <summary>The zip file of an .xlsx or .ods workbook, whose parts are XML.</summary>
internal sealed class Package
{
    private readonly Dictionary<string, ZipArchiveEntry> parts = new(StringComparer.OrdinalIgnoreCase);

    public Package(string file, ZipArchive zip)
    {
        File = file;
        double unpackedBytes = 0;
        foreach (var entry in zip.Entries)
        {
            unpackedBytes += (ulong)entry.Length;
            parts[entry.FullName.Replace('\\', '/').TrimStart('/')] = entry;
        }
        if (unpackedBytes > InputLimits.UnpackedBytes)
        {
            throw InputLimits.Exceeded(
                file,
                $"unpacked, the workbook is larger than the limit of {InputLimits.UnpackedMegabytes} MB"
            );
        }
    }

    public string File { get; }

    public bool Has(string part) => parts.ContainsKey(part);

    public XmlPart Open(string part)
    {
        if (!parts.TryGetValue(part, out var entry))
            throw new InvalidDataException($"it lacks its part {Phrase.Quote(part)}");

        // The runtime does not check this, and a changed digit is still good XML.
        if (!MatchesChecksum(entry))
            throw new InvalidDataException($"its part {Phrase.Quote(part)} does not match its checksum");
        return new(entry.Open());
    }

    /// <summary>The parts that a part refers to. Those of the package itself are under the empty name.</summary>
    public List<Relationship> RelationshipsOf(string part)
    {
        int nameStart = part.LastIndexOf('/') + 1;
        string folder = part[..nameStart];
        string listPart = $"{folder}_rels/{part[nameStart..]}.rels";
        if (!Has(listPart))
            return [];
        List<Relationship> relationships = [];
        using var xml = Open(listPart);
        while (xml.NextElement())
        {
            if (xml.Name != "Relationship" || xml["Target"] is not { } target)
                continue;
            string kind = (xml["Type"] ?? "").Split('/')[^1];
            relationships.Add(new(xml["Id"], kind, Resolve(folder, target)));
        }
        return relationships;
    }

    private static bool MatchesChecksum(ZipArchiveEntry entry)
    {
        using var content = entry.Open();
        var checksum = new Crc32();
        checksum.Append(content);
        return checksum.GetCurrentHashAsUInt32() == entry.Crc32;
    }

    private static string Resolve(string folder, string target)
    {
        List<string> steps = [];
        string path = target.StartsWith('/') ? target : folder + target;
        foreach (string step in path.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries))
        {
            if (step == ".." && steps.Count > 0)
                steps.RemoveAt(steps.Count - 1);
            else if (step != ".")
                steps.Add(step);
        }
        return string.Join('/', steps);
    }
}

/// <summary>A reference to a part. Its kind is the last word of its type, which strict OOXML shares.</summary>
internal sealed record Relationship(string? Id, string Kind, string Part);
