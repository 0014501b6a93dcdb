using Srflp.Experiments;
using Srflp.Formats.Input;

namespace Srflp.Tests;

public sealed class FingerprintTests
{
    private const string Small = "49da94aff7f73585";
    private static readonly double[] Lengths = [2, 1.5, 4];
    private static readonly double[] Symmetric = [0, 3, 0, 3, 0, -0.25, 0, -0.25, 0];

    // Users store fingerprints. These were worked out apart from the product, from the definition in the manual: never
    // change them.
    [Fact]
    public void FingerprintsNeverChange()
    {
        Assert.Equal(Small, Of(Lengths, Symmetric));
        Assert.Equal("e7eca035373323d2", Of([1], [0]));

        var facilities = Enumerable.Range(0, 40);
        double[] lengths = [.. facilities.Select(facility => facility + 1.0)];
        double[] flows = [.. from a in facilities from b in facilities select (a * b + a + b) % 7.0];
        Assert.Equal("eb0dae017c1a2493", Of(lengths, flows));
    }

    [Theory]
    [InlineData("3\n2 1.5 4\n0 3 0\n3 0 -0.25\n0 -0.25 0\n")]
    [InlineData("\uFEFF3 99\r\n\r\n2.0,1.50,4\r\n7,3,0\r\n0,7,-0.25\r\n0,0,7")]
    [InlineData("3\n2\t1.5\t4\n0;0;0\n3;0;0\n0;-0.250;0\n")]
    [InlineData("3\n2 1.5 4\n0 1.875 0\n1.125 0 0.75\n0 -1 0\n")]
    [InlineData(",Saw,Mill,Ship,Length\nSaw,,3,,2\nMill,,,-0.25,1.5\nShip,,,,4\n")]
    public void FormsSeparatorsTrianglesAndDirectionsDoNotCount(string text) =>
        Assert.Equal(Small, Fingerprint.Of(Read(text)));

    [Fact]
    public void NamesAndClearanceDoNotCount() =>
        Assert.Equal(Small, Of(Lengths, Symmetric, new() { Names = ["a", "b", "c"], Clearance = 0.125 }));

    [Fact]
    public void WhatChangesACostCounts()
    {
        string[] all =
        [
            Small,
            Of([2, 15, 4], Symmetric),
            Of([4, 1.5, 2], Symmetric),
            Of(Lengths, Symmetric, new() { Reading = FlowReading.Directed }),
            Of(Lengths, [0, 3, 0, 0, 0, 0.25, 0, 0, 0]),
            Of(Lengths, [0, 0, 3, 0, 0, -0.25, 0, 0, 0]),
        ];
        Assert.Distinct(all);
    }

    private static string Of(double[] lengths, double[] flows, InstanceOptions? options = null) =>
        Fingerprint.Of(Instance.FromMatrix(lengths, flows, options));

    private static Instance Read(string text)
    {
        using var folder = new ScratchFolder();
        return InstanceReader.Read(folder.Write("instance", text), new ReadOptions()).Instance;
    }
}
