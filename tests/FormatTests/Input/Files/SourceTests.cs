using System.IO.Compression;
using System.Text;
using Srflp.Formats.Input;
using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

public class SourceTests
{
    // Longer than the head, and not the first form that is tried.
    private static readonly string LongMatrix =
        "300\n" + string.Concat(Enumerable.Repeat(string.Join(' ', Enumerable.Repeat("2", 300)) + "\n", 300));

    [Theory]
    [InlineData("chart.csv")]
    [InlineData("chart-utf16.txt")]
    [InlineData("classic-decimals.txt")]
    [InlineData("graph.mtx")]
    [InlineData("plant.json")]
    [InlineData("workbook.xlsx")]
    public void AnyFileMayBeGzipped(string name)
    {
        byte[] bytes = File.ReadAllBytes(Sample(name));
        Assert.Equal(Read(bytes).Flows(), Read(Gzip(bytes)).Flows());
    }

    [Fact]
    public void AGzipFileThatIsCutShortIsRefused()
    {
        var edges = Enumerable.Range(0, 5000).Select(edge => $"{edge % 97} {edge * edge % 89}\n");
        byte[] packed = Gzip(Encoding.UTF8.GetBytes(string.Concat(edges)));
        Refuses(() => Read(packed[..(packed.Length / 2)]), "cut short");
    }

    [Fact]
    public void AGzipFilePastTheLimitIsRefusedBeforeItFillsTheMemory()
    {
        byte[] megabyte = Gzip(Encoding.UTF8.GetBytes("From,To,Flow\n".PadRight(1 << 20, '\n')));
        byte[] packed = [.. Enumerable.Repeat(megabyte, InputLimits.FileMegabytes + 1).SelectMany(part => part)];
        long before = GC.GetAllocatedBytesForCurrentThread();
        Refuses(() => Read(packed), "unpacked", "limit of 256 MB");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, InputLimits.FileBytes / 4);
    }

    [Fact]
    public void APipeCanBeReadMoreThanOnce()
    {
        byte[] plain = Encoding.UTF8.GetBytes(LongMatrix);
        byte[] packedWide = Gzip(Encoding.Unicode.GetBytes(LongMatrix));
        foreach (byte[] bytes in new[] { plain, packedWide })
        {
            // A stream that unpacks cannot seek, just like a pipe.
            var pipe = new GZipStream(new MemoryStream(Gzip(bytes)), CompressionMode.Decompress);
            Assert.Equal(300 * 299, InstanceReader.Read(new("pipe", pipe), new()).Instance.TotalFlow);
        }
    }

    [Theory]
    [InlineData("\u0093NUMPY\u0001\0", "numpy.savetxt")]
    [InlineData("BZh91AY&SY", "unpack it first")]
    [InlineData("%PDF-1.7\n1 2\n", "a PDF")]
    [InlineData("<?xml version='1.0'?>", "XML")]
    public void NamesTheKindsThatAreNotRead(string bytes, string advice) =>
        Refuses(() => Read(Encoding.Latin1.GetBytes(bytes)), advice);

    private static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(bytes);
        return packed.ToArray();
    }
}
