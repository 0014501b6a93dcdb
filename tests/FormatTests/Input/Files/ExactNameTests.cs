using System.Text;
using Srflp.Formats.Files;
using Srflp.Formats.Input;
using Srflp.Formats.Output;
using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

/// <summary>The nodes of a graph stay apart where only their case differs.</summary>
public class ExactNameTests
{
    private const string Edges = "ab Ab 3\nAb c 5\n";

    [Theory]
    [InlineData("g.txt", "a A 3\nA b 5\n")]
    [InlineData("g.txt", "a A 3\na b 5\n")]
    [InlineData("g.txt", "a A 3.125\nA b 5.125\n")]
    [InlineData("g.txt", "a\tA\nA\tb\n")]
    [InlineData("g.txt", "a -> A\nA -> b\n")]
    [InlineData("g.edgelist", "a,A,3\na,b,5\n")]
    [InlineData("g.edgelist", "a A\nb b\n")]
    [InlineData("g.txt", "a A {}\nA b {}\n")]
    [InlineData("g.adjlist", "a A\nA b\nb\n")]
    [InlineData("g.txt", "# a A b\n0 3 0\n3 0 5\n0 5 0\n")]
    [InlineData("g.json", "[['a', 'A', 3], ['A', 'b', 5]]")]
    [InlineData("g.json", "[{'source': 'a', 'target': 'A', 'flow': 3}, {'source': 'A', 'target': 'b', 'flow': 5}]")]
    [InlineData("g.json", "{'a': {'A': 3}, 'A': {'b': 5}}")]
    [InlineData("g.json", "{'a': ['A'], 'A': ['b'], 'b': ['a']}")]
    [InlineData("g.json", "{'source': ['a', 'A'], 'target': ['A', 'b']}")]
    [InlineData("g.json", "{'columns': ['a', 'A', 'b'], 'data': [[0, 3, 0], [3, 0, 5], [0, 5, 0]]}")]
    [InlineData("g.json", "{'nodes': [{'id': 'a'}, {'id': 'A'}, {'id': 'b'}], 'links': [['a', 'A'], ['A', 'b']]}")]
    public void InEveryForm(string name, string text)
    {
        var instance = InstanceReader.Read(FileOf(text, name), new()).Instance;
        Assert.Equal(["a", "A", "b"], instance.Names);
        Assert.NotEqual(0, instance.PairFlow(0, 1));
    }

    [Fact]
    public void AlsoAfterTheManyEdgesOfOneNode()
    {
        string star = string.Concat(Enumerable.Range(0, 50).Select(leaf => $"hub n{leaf} 2\n"));
        Assert.Equal(52, Read(star + "n0 N0 1\n").Instance.Count);
    }

    [Theory]
    [InlineData("Node,Length\nAb,2\nc,3\nab,4\n")]
    [InlineData("Ab 2\nC 3\nab 4\n")]
    [InlineData("{'Ab': 2, 'c': 3, 'ab': 4}")]
    [InlineData("[{'id': 'Ab', 'length': 2}, {'id': 'c', 'length': 3}, {'id': 'ab', 'length': 4}]")]
    public void EachGetsItsOwnLength(string lengths)
    {
        var file = Read(Edges, new() { Lengths = FileOf(lengths), Format = "edges" });
        Assert.Equal([4m, 2, 3], Enumerable.Range(0, 3).Select(file.Instance.Length));
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void SoDoIdsThatDifferOnlyInCase()
    {
        const string Graph = "{'nodes': [{'id': 'a', 'name': 'X'}, {'id': 'A', 'name': 'Y'}], 'links': [['a', 'A']]}";
        Assert.Equal(
            "x 4, y 2",
            InstanceReader.Read(FileOf(Graph), new() { Lengths = FileOf("{'A': 2, 'a': 4}") }).Lengths()
        );
    }

    [Fact]
    public void OneLengthDoesNotServeBoth() =>
        Refuses(() => Read(Edges, new() { Lengths = FileOf("Node,Length\nab,2\nc,3\n") }), "no length for \"Ab\"");

    [Theory]
    [InlineData("Ab,C,ab")]
    [InlineData("Machine,Position\nab,3\nAb,1\nc,2\n")]
    [InlineData("Machine,Start\nab,2\nAb,0\nc,1\n")]
    [InlineData("['Ab', 'c', 'ab']")]
    public void AnOrderNamesEach(string order) =>
        Assert.Equal([1, 2, 0], Graph().WithIdea(FileOf(order)).WithOptions(new()).Evaluate().Layout.Order);

    [Fact]
    public void SoDoesARule() =>
        Assert.Equal([Constraint.Before(1, 0)], Graph().WithRules(FileOf("Ab before ab")).Constraints);

    [Fact]
    public void ASpellingThatFitsBothIsRefused()
    {
        Refuses(() => Graph().WithRules(FileOf("AB first")), "\"ab\" and \"Ab\" are different");
        Refuses(() => Graph().WithIdea(FileOf("AB,Ab,c")), "\"ab\" and \"Ab\" are different");
    }

    private static Job Graph() => Job.Read(FileOf(Edges), new());

    private static InputFile FileOf(string text, string name = "file") =>
        new(name, new MemoryStream(Encoding.UTF8.GetBytes(text.Replace('\'', '"'))));
}
