using System.Text;
using Srflp.Formats.Input;
using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

public class NumericTests
{
    [Theory]
    [InlineData("3\n1 2.5 3\n0 4 5\n4 0 1500\n5 1500 0")]
    [InlineData("\uFEFF\r\n3\r\n\r\n1,2.5,3,\r\n0;4;5\r4\t0\t1.5e3\n5, 1500.0, +0\n\x1A")]
    [InlineData("# made up\n3, 77.5\n1 2.5\n3 0 4 5 4 # wrapped\n0 1500 5 1500 0\n")]
    [InlineData("3 1 2.5 3 0 4 5 4 0 1500 5 1500 0")]
    [InlineData("3;;\n1;2,5;3\n0;4;5\n4;0;1.500\n5;1.500;0\n")]
    [InlineData("3\n1 2,5 3\n0 4 5\n4 0 1500\n5 1500 0\n")]
    [InlineData("\"3\"\n\"1\",\"2.5\",\"3\"\n0,4,5\n4,0,\"1,500\"\n5,\"1,500\",0\n")]
    [InlineData("Made up in 2026\n3\nlengths:\n1 2.5 3\nflows:\n- 4 5\n4 - 1500\n5 1500 -\nEOF\n")]
    [InlineData("3,,\n1,2.5,3\n,4,5\n,,1500\n,,\n")]
    public void ReadsClassicFiles(string text)
    {
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode })
        {
            var file = Read([.. encoding.GetPreamble(), .. encoding.GetBytes(text)]);
            Assert.Equal(
                ("classic format", "1 1, 2 2.5, 3 3", "1-2 4, 1-3 5, 2-3 1500"),
                (file.Form, file.Lengths(), file.Flows())
            );
            Assert.Equal(text.Contains("77.5") ? 77.5m : null, file.StatedValue);
        }
    }

    [Theory]
    [InlineData("2\n1 1\n0 1\n1", "line 4", "row 2, column 2", "the end of the file")]
    [InlineData("2\r1 1\r0 1\r1 0\r\r7", "line 6", "2 x 2", "\"7\"")]
    [InlineData("2\n1 1\n0 1O\n1 0", "line 3", "row 1, column 2", "1O")]
    [InlineData("3\n1 1 1\n0 1 2\n1 3\n2 3 0", "line 5", "3 x 3", "the end of the file")]
    [InlineData("2\n1 0\n0 1\n1 0", "line 2", "positive", "\"0\"")]
    [InlineData("2\n1 1\n0 Infinity\n1 0", "line 3", "flow", "Infinity")]
    [InlineData("2\n1 1\n0 9007199254740993\n1 0", "line 3", "too large", "9007199254740993")]
    [InlineData("2.5\n1 1", "line 1", "number of facilities", "2.5")]
    [InlineData("10001\n1 1", "line 1", "10,000", "10001")]
    [InlineData(" \n", "plant", "is", "empty")]
    [InlineData("%%MatrixMarket matrix coordinate complex general\n", "line 1", "real", "complex")]
    [InlineData("%%MatrixMarket matrix coordinate real general\n2 3 0\n", "line 2", "2 columns", "\"3\"")]
    [InlineData("%%MatrixMarket matrix coordinate real general\n2 2 1\n0 1 5\n", "line 3", "from 1 to 2", "\"0\"")]
    [InlineData(
        "%%MatrixMarket matrix coordinate real general\n2 2 2\n2 1 5\n",
        "line 4",
        "row or column",
        "the end of the file"
    )]
    public void NamesTheFault(string text, string line, string expected, string found) =>
        Refuses(() => Read(text), line, expected, found);

    [Theory]
    [InlineData("coordinate pattern symmetric\n% note\n3 3 3\n1 1\n2 1\n3 2\n", "1-2 1, 2-3 1")]
    [InlineData("coordinate real general\n3 3 3\n1 2 0.5\n2 1 2\n1 2 1e0\n", "1>2 1.5, 2>1 2")]
    [InlineData("Coordinate Integer General\n2 2 2\n1 2 3\n2 1 3\n", "1-2 3")]
    [InlineData("array real general\n2 2\n0\n1\n2\n0\n", "1>2 2, 2>1 1")]
    [InlineData("array integer symmetric\n3 3\n0\n1\n2\n0\n3\n0\n", "1-2 1, 1-3 2, 2-3 3")]
    public void ReadsMatrixMarket(string text, string flows) =>
        Assert.Equal(flows, Read("%%MatrixMarket matrix " + text).Flows());

    [Fact]
    public void NumbersAndLinesSurviveTheBuffersEdges()
    {
        const int N = 200;
        var random = new Random(1);
        string[] gaps = [" ", ",", "\t", "   ", " ; ", new(' ', 70)];
        decimal[] flows =
        [
            .. Enumerable
                .Range(0, N * N)
                .Select(_ =>
                    random.NextInt64((long)Math.Pow(10, random.Next(11))) * (random.Next(20) == 0 ? -0.5m : 1)
                ),
        ];
        string text =
            $"{N}\n{string.Join(' ', Enumerable.Repeat(1, N))}\r\n"
            + string.Concat(
                flows.Select((flow, at) => flow + (at % N == N - 1 ? "\r\n" : gaps[random.Next(gaps.Length)]))
            );

        var instance = Read(text).Instance;
        Assert.Equal(
            flows.Select((flow, at) => at / N == at % N ? 0 : flow),
            flows.Select((_, at) => instance.Scale.Flow(instance.Directed![at / N, at % N]))
        );
        Refuses(() => Read(text + "1"), $"line {N + 3}:");
    }

    [Fact]
    public void TheClassicReaderAllocatesNothingANumber()
    {
        // The matrix and its copy by direction take 4 bytes a number.
        const int N = 1000;
        string row = string.Concat(Enumerable.Repeat("7 12.0 ", N / 2));
        byte[] bytes = Encoding.UTF8.GetBytes($"{N}\n{string.Join('\n', Enumerable.Repeat(row, N + 1))}");
        Read(bytes);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Read(bytes);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 5 * N * N);
    }

    [SkippableFact]
    public void ReadsEveryPublicInstance()
    {
        string folder = Repository.Instances();
        Assert.All(Repository.Table(Path.Combine(folder, "values.tsv")), row =>
        {
            var file = InstanceReader.Read(Path.Combine(folder, row["file"]), new());
            Assert.Equal((row["n"], FlowReading.Pairs), ($"{file.Instance.Count}", file.Instance.Reading));
            Assert.Empty(file.Warnings);
        });
    }
}
