using Srflp.Formats.Input;
using Srflp.Formats.Input.Weighting;
using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

public class MatrixTests
{
    private const string Market = "%%MatrixMarket matrix ";

    [Theory]
    [InlineData("0 4 5\n4 0 6\n5 6 0\n", "3 x 3")]
    [InlineData("# flows\n1,4,5\n4,1,6\n5,6,1\n", "3 x 3")]
    [InlineData("inf 4.0e+00 5.0e+00\n4.0e+00 inf 6.0e+00\n5.0e+00 6.0e+00 inf\n", "3 x 3")]
    [InlineData("3\n0 4 5\n0 0 6\n0 0 0\n", null)]
    [InlineData("3\n9 4 5\n4 8 6\n5 6 7\n", null)]
    [InlineData("3\n9 0 0\n4 8 0\n5 6 7\n", null)]
    [InlineData("3\n0 4\n5\n4 0\n6\n5 6\n0\n", null)]
    [InlineData("3 3\n0 4 5\n4 0 6\n5 6 0\n", null)]
    [InlineData("// loads [a day] {all}\n0,4,5 //Saw\n4,0,6//Mill\n5,6,0\t\t// Pack\n", "3 x 3")]
    [InlineData("// loads\n3 // size\n0 4 5//Saw\n// 1 2 3\n4 0 6\n5 6 0\n", null)]
    [InlineData("// a classic file\n3 // size\n1 1 1 // lengths\n0 4 5\n4 0 6\n5 6 0//end", null)]
    [InlineData("0.000 4.000 5.000 // Saw\n4.000 0.000 6.000\n5.000 6.000 0.000\n", "3 x 3")]
    [InlineData("nan 4.000 5.000\nnan nan 6.000\nnan nan nan\n", "is read as no flow")]
    [InlineData("NA 4 5\nNA NA 6\nNA NA NA\n", "line 2: \"NA\" in row 2, column 1 is read as no flow (3 times")]
    [InlineData("3\n0 4 5\nnan 0 6\n-nan NaN 0\n", "line 3: \"nan\" in row 2, column 1 is read as no flow (3 times")]
    public void ReadsASquare(string text, string? warning)
    {
        var file = Read(text);
        Assert.Equal("1-2 4, 1-3 5, 2-3 6", file.Flows());
        file.Warns(warning);
    }

    [Theory]
    [InlineData("0 4 5\n4 0 6\n5 6 0\n", null)]
    [InlineData("0;4;5\n4;0;6\n5;6;0\n", null)]
    [InlineData(",4,5\n4,,6\n5,6,\n", null)]
    [InlineData("0\t4,0\t5,0\n4,0\t0\t6,0\n5,0\t6,0\t0\n", "comma")]
    [InlineData("3\n0 4 5 4 0 6 5 6 0\n", null)]
    public void NamingTheFormSettlesIt(string text, string? mark)
    {
        var file = Read(text, new() { Format = "matrix", Decimal = mark });
        Assert.Equal("1-2 4, 1-3 5, 2-3 6", file.Flows());
        file.Warns(null);
    }

    [Fact]
    public void AMissingDistanceIsNotZero()
    {
        var file = Read("0 1 nan\n1 0 3\nnan 3 0\n", new() { Weights = Weights.Distances });
        Assert.Equal("1-2 2", file.Flows());
        file.Warns("have no distance");
    }

    [Theory]
    [InlineData("0 4 inf\n4 0 6\n5 6 0\n", "matrix", "inf")]
    [InlineData("2\n1 1\n0 nan\n1 0\n", null, "nan")]
    public void OtherCellsMustBeNumbers(string text, string? format, string found) =>
        Refuses(() => Read(text, new() { Format = format }), "line", found);

    [Theory]
    [InlineData("real general\n3 3 3\n2 1 40\n3 1 5\n2 1 -10\n", "absolute", "1-2 30, 1-3 5")]
    [InlineData("real general\n3 3 2\n2 1 1000.1\n2 1 -1000\n", "absolute", "1-2 0.1")]
    [InlineData("real general\n3 3 4\n2 1 0.1\n2 1 0.2\n2 1 -0.3\n3 1 5\n", "pattern", "1-3 1")]
    [InlineData("real general\n3 3 4\n2 1 1\n2 1 2\n3 1 5\n3 2 4\n", "distances", "1-2 2, 2-3 1")]
    [InlineData("real symmetric\n2 2 2\n2 1 40\n1 2 -10\n", "absolute", "1-2 30")]
    [InlineData("real skew-symmetric\n2 2 2\n2 1 40\n1 2 10\n", "absolute", "1-2 30")]
    [InlineData("complex general\n2 2 2\n2 1 3 0\n2 1 0 4\n", "absolute", "1-2 5")]
    [InlineData("complex hermitian\n2 2 2\n2 1 1 6\n1 2 2 2\n", "absolute", "1-2 5")]
    public void RepeatedEntriesAddUpBeforeTheyAreWeighted(string text, string weights, string flows) =>
        Assert.Equal(
            flows,
            Read($"{Market}coordinate {text}", new ReadOptions().WithWords(null, null, weights)).Flows()
        );

    [Fact]
    public void NumPysHeaderMayHoldTheNames()
    {
        const string Matrix = "# Dock,Saw,Paint booth\n0,4,5\n4,0,6\n5,6,0\n";
        var file = WithFile("Machine,Length\nSaw,2\nDock,3\nPaint booth,4\n", path =>
            Read(Matrix, new() { Lengths = path })
        );
        Assert.Equal("dock-paint booth 5, dock-saw 4, paint booth-saw 6", file.Flows());
        Assert.Equal("dock 3, paint booth 4, saw 2", file.Lengths());
    }

    [Theory]
    [InlineData("3\n2 3 4\n0 4 5\n4 0 6\n")]
    [InlineData("3\n2 3 4\n0 4 5\n0 0 6\n")]
    [InlineData("2\n1 1\n0 1\n")]
    public void AClassicFileWithoutItsLastRowIsNoMatrix(string text)
    {
        Refuses(() => Read(text), "the end of the file", "--format matrix");
        Assert.Equal(text[0] - '0', Read(text, new() { Format = "matrix" }).Instance.Count);
    }

    [Theory]
    [InlineData("coordinate pattern symmetric\n% note\n3 3 3\n1 1\n2 1\n3 2\n", "1-2 1, 2-3 1")]
    [InlineData("coordinate real general\n3 3 3\n1 2 0.5\n2 1 2\n1 2 1e0\n", "1>2 1.5, 2>1 2")]
    [InlineData("Coordinate Integer General\n2 2 2\n1 2 3\n2 1 3\n", "1-2 3")]
    [InlineData("coordinate unsigned-integer symmetric\n%\n2 2 1\n2 1 30\n", "1-2 30")]
    [InlineData("coordinate real symmetric\n3 3 3\n2 1 3.0D+01\n3 1 .12E+02\n3 2 2.0+001\n", "1-2 30, 1-3 12, 2-3 20")]
    [InlineData("coordinate real symmetric\n2 2 2\n1 1 1e30\n2 1 3\n", "1-2 3")]
    [InlineData("array real general\n2 2\n0\n1\n2\n0\n", "1>2 2, 2>1 1")]
    [InlineData("array integer symmetric\n3 3\n0\n1\n2\n0\n3\n0\n", "1-2 1, 1-3 2, 2-3 3")]
    public void ReadsMatrixMarket(string text, string flows) => Assert.Equal(flows, Read(Market + text).Flows());

    [Theory]
    [InlineData("coordinate complex general\n", "line 1", "complex", "--weights absolute")]
    [InlineData("coordinate quaternion general\n", "line 1", "real", "quaternion")]
    [InlineData("coordinate real general\n2 3 0\n", "line 2", "2 columns", "\"3\"")]
    [InlineData("coordinate real general\n2 2 1\n0 1 5\n", "line 3", "from 1 to 2", "\"0\"")]
    [InlineData("coordinate real general\n2 2 2\n2 1 5\n", "line 4", "row or column", "the end of the file")]
    [InlineData("coordinate real general\n2 2 1\n2 1 5e20\n", "line 3", "too large", "--weights pattern")]
    public void NamesTheFaultOfMatrixMarket(string text, string line, string expected, string found) =>
        Refuses(() => Read(Market + text), line, expected, found);
}
