using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

public class JsonTests
{
    private const string Named = "'facilities': [{'name': 'P', 'length': 2}, {'name': 'Q', 'length': 3.5}]";

    [Theory]
    [InlineData(
        "{"
            + Named
            + ", 'flows': [{'from': 'P', 'to': 'q', 'flow': 1}, {'from': 'P', 'to': 'Q', 'flow': 3}, {'from': 2, 'to': 1, 'flow': '5'}]}",
        null
    )]
    [InlineData("// note\n{'format': 1, 'data': {" + Named + ", 'Flows': [['P', 'Q', 4], ['Q', 'P', 5],]}}", null)]
    [InlineData("{" + Named + ", 'flows': [[0, 4], [5, null]]}", null)]
    [InlineData("{'facilities': {'P': 2, 'Q': 3.5}, 'flows': {'P': {'Q': 4}, 'Q': {'P': 5}}}", null)]
    [InlineData("{'n': 2, 'names': ['P', 'Q'], 'lengths': [2, 3.5], 'anything': [[0, 4], [5, 0]]}", null)]
    [InlineData(
        "{'nodes': [{'id': 7, 'label': 'P', 'length': 2}, {'id': 1, 'label': 'Q', 'length': 3.5}], 'links': [{'source': 7, 'target': 1, 'weight': 4}, {'source': 1, 'target': 7, 'weight': 5}]}",
        null
    )]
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
    [InlineData("{'\\ud800': 1}", "plant", "JSON")]
    public void NamesTheFault(string json, string place, string found) =>
        Refuses(() => Read(json.Replace('\'', '"')), place, found);

    [Fact]
    public void RefusesDeepNesting() => Refuses(() => Read(new string('[', 100_000)), "deeper than the limit of 64");
}
