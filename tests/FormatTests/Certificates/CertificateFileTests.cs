using System.Numerics;
using System.Text;
using Srflp.Formats.Certificates;
using Srflp.Proofs.Certificates;

namespace Srflp.Tests;

/// <summary>Certificates are written here with single quotes, which stand for double ones.</summary>
public class CertificateFileTests
{
    private const string Empty = "{'scale':1,'squares':[]}";

    // Facility 1 has a flow with each of three others. Without squares the bound is 3, and the optimum is 4.
    private const string ThreeSquares =
        "{'center':1,'weight':1,'terms':[[2,1],[3,1],[4,1]]},"
        + "{'center':2,'weight':0,'terms':[]},"
        + "{'center':1,'weight':0,'terms':[[4,-7]]}";

    private static readonly Instance Star = StarOf(length: 1, flow: 1);

    [Theory]
    [InlineData("{'format':1,'proof':" + Empty + "}", "3")]
    [InlineData("{'format':1,'proof':{'scale':2,'squares':[" + ThreeSquares + "]}}", "4")]
    [InlineData("\uFEFF { 'note':{'proof':[[1.5]]}, 'proof':{'squares':[],'\\ud800':0,'scale':1}, 'format':1 }\n", "3")]
    [InlineData("{'format':1,'proof':{'squares':[{'terms':[[2,1]],'weight':-0,'center':1}],'sc\\u0061le':1}}", "3")]
    [InlineData("{'format':1,'proof':{'cases':[" + Empty + "," + Empty + "," + Empty + "],'split':[3,1,2]}}", "3")]
    public void AWellFormedCertificateGivesItsBound(string text, string bound) =>
        Assert.Equal(bound, Bound(text, Star));

    [Theory]
    [InlineData("", "is not JSON")]
    [InlineData("[]", "must be a JSON object")]
    [InlineData("{'format':1}", "\"proof\" is missing")]
    [InlineData("{'proof':" + Empty + "}", "\"format\" is missing")]
    [InlineData("{'format':3,'proof':{}}", "its format is 3")]
    [InlineData("{'format':2,'facing':[]}", "\"facing\" must be an object")]
    [InlineData("{'format':2,'facing':{'scale':0}}", "must be at least 1")]
    [InlineData("{'format':2,'facing':{'scale':1}}", "\"prices\" is missing")]
    [InlineData("{'format':2,'facing':{'prices':[1]}}", "the price of facility 2")]
    [InlineData("{'format':2,'facing':{'prices':[-1]}}", "must be at least 0")]
    [InlineData("{'format':2,'facing':{'prices':[1,1,1,1,1,1,1]}}", "one price for each")]
    [InlineData("{'format':1,\n'proof':{'scale':1,'squares':[", "at line 2")]
    [InlineData("{'format':1,'proof':" + Empty + "} {}", "is not JSON")]
    [InlineData("{'format':1,'proof':" + Empty + ",'proof':" + Empty + "}", "\"proof\" is given twice")]
    public void AMalformedFileIsRefused(string text, string mention) => Assert.Contains(mention, Refusal(text));

    [Theory]
    [InlineData("null", "must be an object, not null")]
    [InlineData("{'squares':[]}", "\"scale\" is missing")]
    [InlineData("{'scale':0,'squares':[]}", "\"scale\" must be at least 1, not 0")]
    [InlineData("{'scale':1e3,'squares':[]}", "whole number in plain digits, not 1e3")]
    [InlineData("{'scale':1,'scale':2,'squares':[]}", "\"scale\" is given twice")]
    [InlineData("{'scale':1,'squares':{}}", "\"squares\" must be a list")]
    [InlineData("{'split':[1,2,2],'cases':[]}", "three different facilities")]
    [InlineData("{'split':[1,2,3,4],'cases':[]}", "three different facilities")]
    [InlineData("{'split':[1,2,3]}", "\"cases\" is missing")]
    [InlineData("{'split':[1,2,3],'cases':[" + Empty + "," + Empty + "]}", "three proofs")]
    [InlineData("{'split':[1,2,3],'cases':[" + Empty + ",{}]}", "in case 2, \"scale\" is missing")]
    [InlineData("{'split':[1,2,3],'scale':1,'squares':[]}", "both a leaf and a split")]
    public void AMalformedProofIsRefused(string proof, string mention) =>
        Assert.Contains(mention, Refusal(File(proof)));

    [Theory]
    [InlineData("7", "a square must be an object")]
    [InlineData("{'center':1,'weight':-1,'terms':[]}", "\"weight\" must be at least 0, not -1")]
    [InlineData("{'center':1,'weight':true,'terms':[]}", "\"weight\" must be a whole number in plain digits, not true")]
    [InlineData("{'center':0,'weight':1,'terms':[]}", "it names facility 0")]
    [InlineData("{'center':1,'weight':1,'terms':[[5,1]]}", "it names facility 5")]
    [InlineData("{'center':1,'weight':1,'terms':[[4294967298,1]]}", "it names facility 4294967298")]
    [InlineData("{'center':1,'weight':1,'terms':[[2,1],[3,1],[2,1]]}", "facility 2 is in two terms")]
    [InlineData("{'terms':[[1,1]],'center':1,'weight':1}", "facility 1 is both the centre and in a term")]
    [InlineData("{'center':1,'weight':1,'terms':[[2,0.5]]}", "a coefficient must be a whole number")]
    [InlineData("{'center':1,'weight':1,'terms':[[2,1,1]]}", "\"terms\" must be a list of pairs")]
    [InlineData("{'center':1,'weight':1}", "\"terms\" is missing")]
    public void AMalformedSquareIsRefusedWithItsPlace(string square, string mention) =>
        Assert.Contains($"in square 4, {mention}", Refusal(File($"{{'scale':1,'squares':[{ThreeSquares},{square}]}}")));

    [Fact]
    public void NestingHasLimits()
    {
        Assert.Contains("in case 1, the facilities 1, 2, 3 are split a second time", Refusal(NestedSplits(2)));
        Assert.Contains("nested more than 300 deep", Refusal(NestedSplits(100_000)));
        Assert.Contains("nested too deeply", Refusal("{'note':" + new string('[', 100_000)));

        static string NestedSplits(int depth) =>
            File(Repeated("{'split':[1,2,3],'cases':[", depth) + Empty + Repeated($",{Empty},{Empty}]}}", depth));
    }

    [Fact]
    public void NumbersAndFilesMayBeLongerThanAnyBuffer()
    {
        // With the weight w, this square lifts one triple by 1 and has the allowance 2 w, so the bound is 4 - 2 w.
        string zeros = new('0', 70_000);
        string square = $"{{'center':1,'weight':1{zeros},'terms':[[2,1],[3,1]]}}";
        Assert.Equal($"-1{new string('9', 69_999)}6", Bound(File($"{{'scale':1,'squares':[{square}]}}"), Star));
        Assert.Contains("more than 100000 digits", Refusal(File($"{{'scale':1{zeros}{zeros},'squares':[]}}")));

        string many = Repeated(ThreeSquares + ",", 10_000) + ThreeSquares;
        Assert.Equal("4", Bound(File($"{{'scale':20002,'squares':[{many}]}}"), Star));
    }

    [Fact]
    public void AScaleIsInTheFilesUnits()
    {
        var tenths = StarOf(length: 0.5, flow: 0.3);
        Assert.Equal("0.45", Bound(File(Empty), tenths));
        Assert.Equal("-3", Bound(File($"{{'scale':1,'squares':[{ThreeSquares}]}}"), tenths));
    }

    [Fact]
    public void WhatIsWrittenProvesTheSameWhenItIsReadBack()
    {
        var instance = StarOf(length: 0.5, flow: 0.03);
        var squares = new Squares(facilityCount: 4, centre: 1);
        squares.AddDense([30, 0, 0, -20]);
        squares.AddSparse(long.MaxValue, [3, 0, 2], [1, -1, 1]);
        squares.Add(BigInteger.One << 100, [0, 2], [long.MinValue, 3]);
        squares.Add(BigInteger.One << 200, [0, 3], [BigInteger.One << 70, 3]);
        var leaf = CertificateNode.Leaf(7, [null, squares, null, null]);
        var proof = CertificateNode.Split([2, 0, 1], [leaf, CertificateNode.Leaf(1, new Squares?[4]), leaf]);

        using var stream = new MemoryStream();
        CertificateWriter.Write(stream, new(proof), instance.Evaluate([0, 1, 2, 3]));
        stream.Position = 0;
        var again = CertificateReader.Read(new("proof.json", stream), instance, new()).Proof;
        Assert.Equal(CertificateCheck.TwiceBound(instance, proof, 1), CertificateCheck.TwiceBound(instance, again, 1));
        string text = Encoding.UTF8.GetString(stream.ToArray());
        Assert.Contains("""{"scale":7000,"squares":[""", text);
        Assert.Contains("""{"center":2,"weight":1,"terms":[[1,30],[4,-20]]}""", text);
    }

    private static Instance StarOf(double length, double flow) =>
        Instance.FromFlows([length, length, length, length], [new(0, 1, flow), new(0, 2, flow), new(0, 3, flow)]);

    private static string File(string proof) => $"{{'format':1,'proof':{proof}}}";

    private static string Repeated(string text, int times) => string.Concat(Enumerable.Repeat(text, times));

    private static string Bound(string text, Instance instance)
    {
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(text.Replace('\'', '"')));
        var proof = CertificateReader.Read(new("proof.json", stream), instance, new()).Proof;
        return new CertifiedBound(CertificateCheck.TwiceBound(instance, proof, threads: 1), instance.Scale).Text();
    }

    private static string Refusal(string text) => Assert.Throws<SrflpException>(() => Bound(text, Star)).Message;
}
