using Srflp.Formats.Input.Json;
using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

public class JsonTests
{
    private const string Named = "'facilities': [{'name': 'P', 'length': 2}, {'name': 'Q', 'length': 3.5}]";
    private const string ThreeFlows =
        "{'from': 'P', 'to': 'q', 'flow': 1}, {'from': 'P', 'to': 'Q', 'flow': 3}, {'from': 2, 'to': 1, 'flow': '5'}";
    private const string NodesWithIds =
        "'nodes': [{'id': 7, 'label': 'P', 'length': 2}, {'id': 1, 'label': 'Q', 'length': 3.5}]";
    private const string LinksByIds =
        "'links': [{'source': 7, 'target': 1, 'weight': 4}, {'source': 1, 'target': 7, 'weight': 5}]";
    private const string Nodes = "'nodes': [{'id': 'a'}, {'id': 'b'}, {'id': 'c'}]";

    [Theory]
    [InlineData("{" + Named + ", 'flows': [" + ThreeFlows + "]}", null)]
    [InlineData("// note\n{'format': 1, 'data': {" + Named + ", 'Flows': [['P', 'Q', 4], ['Q', 'P', 5],]}}", null)]
    [InlineData("{" + Named + ", 'flows': [[0, 4], [5, null]]}", null)]
    [InlineData("{'facilities': {'P': 2, 'Q': 3.5}, 'flows': {'P': {'Q': 4}, 'Q': {'P': 5}}}", null)]
    [InlineData("{'n': 2, 'names': ['P', 'Q'], 'lengths': [2, 3.5], 'anything': [[0, 4], [5, 0]]}", null)]
    [InlineData("{" + NodesWithIds + ", " + LinksByIds + "}", null)]
    [InlineData("{" + Named + ", 'flows': [[0, 1, 4], [1, 0, 5]]}", "counted from 0")]
    [InlineData("{'names': ['P', 'Q'], 'h': [2, 3.5], 'c': [[0, 4], [5, 0]]}", "\"h\" is read as the lengths")]
    [InlineData("{" + Named + ", 'distance': [[0, 1], [1, 0]], 'c': [[0, 4], [5, 0]]}", "not \"distance\"")]
    public void Reads(string json, string? warning)
    {
        var file = Read(json.Replace('\'', '"'));
        Assert.Equal(("p 2, q 3.5", "p>q 4, q>p 5"), (file.Lengths(), file.Flows()));
        file.Warns(warning);
    }

    [Theory]
    [InlineData(
        "{" + Named + ",\n'flows': [{'from': 'P', 'to': 'Qq', 'flow': 1}]}",
        "line 2",
        "the nearest name is \"Q\""
    )]
    [InlineData("{" + Named + ",\n'flows': [{'from': 'P', 'to': 'Q', 'flow': 'many'}]}", "line 2", "many")]
    [InlineData("{'facilities': [{'name': 'P', 'length': 2}, {'name': 'Q'}], 'flows': []}", "no length", "\"Q\"")]
    [InlineData("{'facilities': ['P',\n'P'], 'flows': []}", "line 2", "twice")]
    [InlineData("{'lengths': [1, -2], 'c': [[0, 1], [1, 0]]}", "positive", "-2")]
    [InlineData("{'lengths': [1, 2], 'c': [[0, 1],\n[1]]}", "line 2", "a row of 2")]
    [InlineData("{'lengths': [1, 2, 3], 'flows': [[0, 1, 2], [1, 0, 3]]}", "3 rows", "found 2")]
    [InlineData("{'lengths': [1, 2], 'c': [[0, 1], [1, 0]], 'd': [[0, 2], [2, 0]]}", "\"c\"", "\"d\"")]
    [InlineData("{'lengths': [1, 2],\n'c': [[0, NaN], [1, 0]]}", "line 2", "NaN")]
    [InlineData("{'lengths': [1], 'lengths': [2], 'c': [[0]]}", "not valid JSON", "lengths")]
    [InlineData("{'format': 2, 'lengths': [1], 'c': [[0]]}", "format 1", "\"2\"")]
    [InlineData("{'srflp_study': 1, 'flows': {'name': 'a.csv', 'text': ''}}", "is a study", ".srflp")]
    [InlineData("{'\\ud800': 1}", "plant", "JSON")]
    public void NamesTheFault(string json, string place, string found) =>
        Refuses(() => Read(json.Replace('\'', '"')), place, found);

    [Theory]
    [InlineData("[['a', 'b', 4], ['b', 'c', 5]]", "a>b 4, b>c 5", null)]
    [InlineData("[['a', 'b', {'weight': 4}], ['b', 'c', {'weight': 5, 'year': 9}]]", "a>b 4, b>c 5", null)]
    [InlineData("[[0, 1], [1, 2], [2, 3]]", "0>1 1, 1>2 1, 2>3 1", "each counts as 1")]
    [InlineData("[[0, 1, 4], [1, 2, 5], [0, 2, 6]]", "0>1 4, 0>2 6, 1>2 5", "read as edges")]
    [InlineData("{'edges': [[1, 2, 4], [2, 3, 5], [1, 3, 6]]}", "1>2 4, 1>3 6, 2>3 5", null)]
    [InlineData("[[1, 4, 6], [4, 1, 5], [6, 5, 1]]", "1-2 4, 1-3 6, 2-3 5", "read as a matrix")]
    [InlineData("```json\n// edges\n[['a', 'b', 4]]\n```\n", "a>b 4", null)]
    [InlineData("[['dock', 'b', 4], ['dock.', 'c', 5]]", "dock.>c 5, dock>b 4", "spell them alike")]
    [InlineData("{'from': 'a', 'to': 'b', 'flow': 4}\n{'from': 'b', 'to': 'c', 'flow': 5}\n", "a>b 4, b>c 5", null)]
    [InlineData(
        "{'schema': {'primaryKey': ['i']}, 'data': [{'i': 'p', 'p': 0, 'q': 4}, {'i': 'q', 'p': 4, 'q': 0}]}",
        "p-q 4",
        null
    )]
    [InlineData("[[NaN, 4], [4, Infinity]]", "1-2 4", null)]
    [InlineData("[[false, true], [true, false]]", "1-2 1", null)]
    [InlineData("{'a': {'b': 4}, 'b': {'c': 5}}", "a-b 4, b-c 5", null)]
    [InlineData("{'a': {'b': {'weight': 4}}, 'b': {'a': {'weight': 4}}}", "a-b 4", null)]
    [InlineData("{'a': ['b'], 'b': ['a', 'c'], 'c': ['b']}", "a-b 1, b-c 1", null)]
    [InlineData("{'p': {'x': 4}, 'q': {'y': 5}}", "p-x 4, q-y 5", "no name is both")]
    [InlineData("{'columns': ['a', 'b'], 'index': ['b', 'a'], 'data': [[5, 0], [0, 4]]}", "a>b 4, b>a 5", null)]
    [InlineData("{'columns': [0, 1], 'index': [0, 1], 'data': [[0, 4], [4, 0]]}", "0-1 4", null)]
    [InlineData("{'columns': ['source', 'target', 'weight'], 'data': [['a', 'b', 4]]}", "a>b 4", null)]
    [InlineData("{'source': {'7': 'a'}, 'target': {'7': 'b'}, 'weight': {'7': 4}}", "a>b 4", null)]
    [InlineData("{'source': [1, 2], 'target': [2, 3], 'weight': [4, 5]}", "1>2 4, 2>3 5", null)]
    [InlineData(
        "{'0': {'source': 1, 'target': 2, 'weight': 4}, '1': {'source': 2, 'target': 3, 'weight': 0}}",
        "1>2 4",
        null
    )]
    [InlineData("{'schema': {}, 'data': [{'index': 0, 'source': 'a', 'target': 'b', 'weight': 4}]}", "a>b 4", null)]
    [InlineData("{'a': {'0': 0, '1': 4}, 'b': {'0': 4, '1': 0}}", "a-b 4", null)]
    [InlineData("[{'a': 0, 'b': 4}, {'a': 4, 'b': 0}]", "a-b 4", null)]
    [InlineData("{" + Nodes + ", 'edges': [{'source': 'a', 'target': 'c', 'key': 0}]}", "a>c 1", null)]
    [InlineData("{" + Nodes + ", 'edges': [{'source': 'a', 'target': 'c', 'cost': 7}]}", "a>c 1", "one of \"cost\"")]
    [InlineData("{" + Nodes + ", 'links': [['a', 'b', {'weight': 4}], ['b', 'c', {}]]}", "a>b 4, b>c 1", "1 of the")]
    [InlineData("{" + Nodes + ", 'links': [{'source': 1, 'target': 2, 'value': 4}]}", "a>b 4", "counted from 1")]
    [InlineData("{" + Nodes + ", 'adjacency': [[{'id': 'b'}], [{'id': 'a'}], []]}", "a-b 1", null)]
    [InlineData("{'elements': {'edges': [{'data': {'source': 'a', 'target': 'b', 'weight': 4}}]}}", "a>b 4", null)]
    [InlineData("{'nodes': [{'id': 1, 'name': '2'}, {'id': 2, 'name': '1'}], 'links': [[1, 2, 4]]}", "2>1 4", null)]
    [InlineData("{'nodes': [{'id': 1, 'label': 'x'}, {'id': 2, 'label': 'x'}], 'links': [[1, 2, 4]]}", "1>2 4", null)]
    [InlineData("{'nodes': [{'id': 1, 'size': 9}, {'id': 2, 'size': 9}], 'links': [[1, 2, 4]]}", "1>2 4", "size")]
    [InlineData("{'distances': [[0, 4], [4, 0]]}", "1-2 4", "--weights distances")]
    public void ReadsWhatOtherProgramsWrite(string json, string flows, string? warning)
    {
        var file = Read(json.Replace('\'', '"'));
        Assert.Equal(flows, file.Flows());
        file.Warns(warning);
    }

    [Fact]
    public void TheAmountCanBeNamed()
    {
        const string Json = """[{"from": "a", "to": "b", "trips": 4, "weight": 70}]""";
        Read(Json).Warns("--flow-column \"weight\"");
        Assert.Equal("a>b 70", Read(Json, new() { FlowColumn = "weight" }).Flows());
        Refuses(() => Read(Json, new() { FlowColumn = "kg" }), "no edge has \"kg\"", "\"trips\"");
    }

    [Fact]
    public void RefusesAKeyThatIsNotUtf8() =>
        Refuses(() => new JsonFile("study", (byte[])[.. "{\""u8, 0xFF, .. "\": 1}"u8], warnings: null), "UTF-8");

    [Fact]
    public void RefusesDeepNesting() => Refuses(() => Read(new string('[', 100_000)), "deeper than the limit of 64");
}
