using System.Text;
using Srflp.Formats.Input.Weighting;
using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

public class GraphTests
{
    private const string Path = "1-2 1, 2-3 1, 3-4 1";

    [Theory]
    [InlineData("0 3\n3 1\n1 4\n", "0>3 1, 1>4 1, 3>1 1", "--format")]
    [InlineData("1 2\n2 3\n", "1>2 1, 2>3 1", "--format")]
    [InlineData("# nodes: 3\r\n1\t2\t0.5\r\n2\t3\t4\r\n", "1>2 0.5, 2>3 4", "--format")]
    [InlineData("1.0e+00 2.0e+00 5.0e+00\n2.0e+00 3.0e+00 4.0e+00\n", "1>2 5, 2>3 4", "--format")]
    [InlineData("1 2 5\n2 3 4\n1 3 7\n", "1>2 5, 1>3 7, 2>3 4", "--format")]
    [InlineData("saw mill 5\nMill pack 4\n", "mill>pack 4, saw>mill 5", "\"mill\" and \"Mill\" are read as two")]
    [InlineData("0 00\n0 01\n01 1\n", "01>1 1, 0>00 1, 0>01 1", "--format")]
    [InlineData("3 2\n01 02 5\n02 3 4\n", "01>02 5, 02>3 4", "the size of the graph")]
    [InlineData("// loads\na b 5 // most\nb c 4\n", "a>b 5, b>c 4", "--format")]
    [InlineData("x://a x://b 5\nx://b c 4\n", "x://a>x://b 5, x://b>c 4", "--format")]
    [InlineData("a -- b\nb -- c\n", "a>b 1, b>c 1", "--format")]
    [InlineData("a -> b 3\nb -> c 4\n", "a>b 3, b>c 4", "--format")]
    [InlineData("1E3 1000\n1000 2D1\n2D1 20\n", "1000>2d1 1, 1e3>1000 1, 2d1>20 1", "--format")]
    [InlineData("a b 5\n#2 b 4\nb c 1\n", "a>b 5, b>c 1", "line 2: this line is skipped")]
    [InlineData("1 2\n2 1\n2 3\n3 2\n", "1>2 1, 2>1 1, 2>3 1, 3>2 1", "--flows pairs")]
    [InlineData("4 3\n1 2\n2 3\n3 4\n", "1>2 1, 2>3 1, 3>4 1", "the size of the graph")]
    [InlineData("4 3\n1 2\n2 3\n", "1>2 1, 2>3 1, 4>3 1", "--format")]
    [InlineData("4 2\n1 2 5\n2 3 4\n", "1>2 5, 2>3 4", "the size of the graph")]
    [InlineData("4 4 2\n1 2\n2 3\n", "1>2 1, 2>3 1", "the size of the graph")]
    public void ReadsAnEdgeList(string text, string flows, string warning)
    {
        var file = Read(text);
        Assert.Equal(("edge list", flows), (file.Form, file.Flows()));
        file.Warns(warning);
    }

    [Fact]
    public void EdgesWithTheCountOfAClassicFileStayEdges()
    {
        // Each has 1 + n + n x n numbers, or with the size of the graph one more.
        Assert.Equal("edge list", Read("4 1 2\n1 2 3\n2 3 4\n3 5 1\n5 6 2\n6 7 1\n7 1 9\n").Form);
        var pairs = from a in Enumerable.Range(1, 5) from b in Enumerable.Range(1, a - 1) select $"{a} {b} 7\n";
        Assert.Equal("edge list", Read("5 10\n" + string.Concat(pairs)).Form);
    }

    [Fact]
    public void TimesAreNoAmounts()
    {
        const string Messages = "5 6 1082041867\n4 6 1082049995\n5 6 1082056646\n";
        Refuses(() => Read(Messages), "times", "--columns amount=none");
        Assert.Equal("4>6 1, 5>6 2", Read(Messages, new() { Columns = "amount=none" }).Flows());
        Assert.Contains("4>6 1082049995", Read(Messages, new() { Weights = Weights.Values }).Flows());
    }

    [Fact]
    public void EdgesFromBothEndsCanCountOnce() =>
        Assert.Equal("1-2 1, 2-3 1", Read("1 2\n2 1\n2 3\n3 2\n", new() { Flows = FlowReading.Pairs }).Flows());

    [Theory]
    [InlineData("a b {'weight': 4}\nb c {'weight': np.float64(0.5)}\n", "a>b 4, b>c 0.5", null)]
    [InlineData("a,b,{'note': 'x, y: #1}', 'weight': 4}\n", "a>b 4", null)]
    [InlineData("(0, 0) (0, 1) {}\n", "(0, 0)>(0, 1) 1", null)]
    [InlineData("a b {'weight': 4}\nb c {}\n", "a>b 4, b>c 1", "1 of the edges")]
    [InlineData("a b {'capacity': 4}\n", "a>b 1", "--flow-column")]
    [InlineData("#x\n# GMT now\n#\n1 2\n2 3\n3 4\n4\n", "1>2 1, 2>3 1, 3>4 1", null)]
    [InlineData("% path\n4 3\n2\n1 3\n% middle\n2 4\n3\n", Path, null)]
    [InlineData("6 2\n2\n1\n\n5\n4\n", "1-2 1, 4-5 1", null)]
    [InlineData("3 2 011\n9 2 4\n9 1 4 3 5\n9 2 5\n", "1-2 4, 2-3 5", "not read as lengths")]
    [InlineData("3 3\n2 3\n1 3\n1 2\n", "1-2 1, 1-3 1, 2-3 1", "--format edges")]
    [InlineData("c path\np edge 4 3\ne 1 2\ne 3 2\ne 3 4\n", Path, null)]
    [InlineData("p col 4 6\ne 1 2\ne 2 1\ne 2 3\ne 3 2\ne 3 4\ne 4 3\n", Path, null)]
    [InlineData("c-----\ncomment\nC\np edge 4 3\nc=====\ne 1 2\ne 3 2\ne 3 4\nc.\n", Path, null)]
    [InlineData("p edge 4 3\ne 1 2\ne 2 1\ne 2 3\ne 3 2\ne 3 4\ne 4 3\n", Path, null)]
    [InlineData("p edge 4 3\ne 1 2\ne 2 1\ne 2 3\ne 3 4\n", Path, "listed again count once")]
    [InlineData("p edge 4 6\ne 1 2\ne 2 3\ne 3 4\n", Path, "announces 6 edges, and 3 follow; the file is cut short")]
    [InlineData("p tw 4 3\n1 2\n2 3\n3 4\n", Path, null)]
    [InlineData("p sp 3 2\na 1 2 7\na 3 2 8\n", "1>2 7, 3>2 8", "--weights distances")]
    [InlineData("4\n3\n1 2 2 1\n1 0 2 1 3 2 -1\n0 1 3 5 6\n", Path, null)]
    public void ReadsAGraph(string text, string flows, string? warning)
    {
        var file = Read(text);
        Assert.Equal(flows, file.Flows());
        file.Warns(warning);
    }

    [Fact]
    public void AColumnThatIsNamedInVainIsMentioned() =>
        Read("p edge 2 1\ne 1 2 5\n", new() { FlowColumn = "kg" }).Warns("--columns amount=kg has no effect");

    [Theory]
    [InlineData("edges", "1 2 4\n2 3\n", "line 2", "and a weight")]
    [InlineData("edges", "5 3\n1 2 4\n2 3 4\n", "plant", "expected 3 edges, and found 2")]
    [InlineData(null, "goods in saw {'weight': 4}\n", "line 1", "without blanks")]
    [InlineData(null, "a b {'weight': 4}\nb c {'weight': 'many'}\n", "line 2", "many")]
    [InlineData(null, "a b {'weight': 4}\nb c {'wei", "line 2", "attributes")]
    [InlineData("metis", "4 3\n2\n1 3\n2 4\n", "3 edges make 6", "5 are listed")]
    [InlineData("metis", "4 2\n2\n1 3\n4\n\n", "nodes 2 and 3", "both its ends")]
    [InlineData("metis", "2 1\n1\n0\n", "line 2", "other than the node itself")]
    [InlineData(null, "p edge 4 3\ne 1 2\ne 2 3\n", "announces 3", "2 follow")]
    [InlineData(null, "p edge 4 1\ne 1 5\n", "line 2", "\"5\"")]
    [InlineData(null, "p edge 2000001 1\ne 1 5\n", "line 1", "2,000,000")]
    [InlineData(null, "4\n3\n1 2 2 1\n1 0 2 1 3", "line 4", "the end of the file")]
    [InlineData(null, "graph [\n  node [\n", "GML", "list of edges")]
    [InlineData(null, "digraph G {\n a -> b\n}\n", "DOT", "list of edges")]
    [InlineData(null, "*Vertices 2\n1 a\n", "Pajek", "list of edges")]
    public void NamesTheFault(string? format, string text, string place, string found) =>
        Refuses(() => Read(text, new() { Format = format }), place, found);

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void LinesSurviveTheBuffersEdges(string lineEnd)
    {
        const int Edges = 100_000;
        var text = new StringBuilder();
        for (int edge = 0; edge < Edges; edge++)
            text.Append(edge % 50).Append(' ').Append(edge % 50 + 1).Append(lineEnd);
        Assert.Equal(Edges, Read(text.ToString()).Instance.TotalFlow);
        Refuses(() => Read(text + "7"), $"line {Edges + 1}:");
    }
}
