using System.Text;
using Srflp.Formats.Input;
using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

public class ClassicTests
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
    [InlineData("2\n1 1\n0 1\n1 0 x", "line 4", "the end of the file", "\"x\"")]
    [InlineData("3\n0 1 2\n1 0 1\n2 1 0\n\n0 5 6\n5 0 7\n6 7 0\n", "plant", "two 3 x 3 matrices", "QAPLIB")]
    public void NamesTheFault(string text, string line, string expected, string found) =>
        Refuses(() => Read(text), line, expected, found);

    [Fact]
    public void AnAppendixIsLeftOutWithAWarning()
    {
        var file = Read("2\n1 3\n0 4\n4 0\n\n=== as a list ===\n1 2\n");
        Assert.Equal("1-2 4", file.Flows());
        file.Warns("line 6: what follows the matrix");
    }

    [Fact]
    public void TheDiagonalMayHoldAnything() => Assert.Equal("1-2 4", Read("2\n1 3\ninf 4\n4 NaN\n").Flows());

    [Fact]
    public void TwoFacilitiesWithAKnownValueAreNoEdges() => Assert.Equal(8, Read("2 8\n1 3\n0 4\n4 0\n").StatedValue);

    [Fact]
    public void NumbersAndLinesSurviveTheBuffersEdges()
    {
        const int N = 200;
        var random = new Random(1);
        string[] gaps = [" ", ",", "\t", "   ", " ; ", new(' ', 70)];
        var text = new StringBuilder($"{N}\n{string.Join(' ', Enumerable.Repeat(1, N))}\r\n");
        decimal[,] flows = new decimal[N, N];
        for (int row = 0; row < N; row++)
        {
            for (int column = 0; column < N; column++)
            {
                long whole = random.NextInt64((long)Math.Pow(10, random.Next(11)));
                decimal flow = random.Next(20) == 0 ? -0.5m * whole : whole;
                string gap = column == N - 1 ? "\r\n" : gaps[random.Next(gaps.Length)];
                text.Append(flow).Append(gap);
                flows[row, column] = row == column ? 0 : flow;
            }
        }

        var instance = Read(text.ToString()).Instance;
        for (int row = 0; row < N; row++)
        {
            for (int column = 0; column < N; column++)
                Assert.Equal(flows[row, column], instance.Scale.Flow(instance.Directed![row, column]));
        }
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
