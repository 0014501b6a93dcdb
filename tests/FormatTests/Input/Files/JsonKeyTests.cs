using System.Text;
using Srflp.Formats.Input;
using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

/// <summary>JSON under keys of its author's choosing. Single quotes stand for double ones.</summary>
public class JsonKeyTests
{
    private const string Unvouched = "call it \"facilities\" to be sure";
    private const string Moves = "[{'from': 'P', 'to': 'Q', 'flow': 4}, {'from': 'Q', 'to': 'R', 'flow': 5}]";
    private const string Flows = "'flows': " + Moves;
    private const string ByName = "{'P': {'Q': 4}, 'Q': {'R': 5}}";
    private const string Machines = "[{'id': 'R', 'length': 1}, {'id': 'P', 'length': 2}, {'id': 'Q', 'length': 3}]";
    private const string Coded =
        "[{'tag': 'R', 'extent': 1, 'kw': 9}, {'tag': 'P', 'extent': 2, 'kw': 9}, {'tag': 'Q', 'extent': 3, 'kw': 9}]";
    private const string InOrder =
        "[{'name': 'P', 'length': 2}, {'name': 'Q', 'length': 3}, {'name': 'R', 'length': 1}]";
    private const string Matrix = "[[0, 4, 0], [0, 0, 5], [0, 0, 0]]";

    [Theory]
    [InlineData("{'equipment': " + Machines + ", " + Flows + "}", null, null)]
    [InlineData("{'zzz': " + Machines + ", 'yyy': " + Moves + ", 'length': 60}", null, Unvouched)]
    [InlineData("{'plant': {'kit': " + Machines + "}, 'data': {" + Flows + "}}", null, Unvouched)]
    [InlineData("{'plant': {'machines': " + Machines + "}, 'traffic': {'moves': " + Moves + "}}", null, null)]
    [InlineData("{'plant': {'machines': " + Machines + "}, 'zzz': " + ByName + "}", null, null)]
    [InlineData(
        "{'kit': " + Machines + ", 'zzz': {'from': ['P', 'Q'], 'to': ['Q', 'R'], 'flow': [4, 5]}}",
        null,
        Unvouched
    )]
    [InlineData("{'nodes': ['P', 'Q', 'R'], 'kit': " + Machines + ", " + Flows + "}", null, Unvouched)]
    [InlineData("{'kit': {'P': {'length': 2}, 'Q': {'length': 3}, 'R': {'length': 1}}, " + Flows + "}", null, null)]
    [InlineData(
        "{'equipment': {'P': 2, 'Q': 3, 'R': 1}, 'power': {'P': 7, 'Q': 7, 'R': 7}, " + Flows + "}",
        null,
        null
    )]
    [InlineData("{'cables': [{'id': 'C', 'length': 9}], 'kit': " + Machines + ", " + Flows + "}", null, Unvouched)]
    [InlineData("{'kit': " + InOrder + ", 'old': " + Machines + ", " + Flows + "}", null, "not from \"old\"")]
    [InlineData("{'equipment': " + InOrder + ", 'c': " + Matrix + "}", null, null)]
    [InlineData("{'zzz': " + InOrder + ", 'flows': " + Matrix + "}", null, "\"zzz\" is read as the facilities")]
    [InlineData("{'equipment': " + InOrder + ", 'links': [[0, 1, 4], [1, 2, 5]]}", null, "counted from 0")]
    [InlineData("{'zzz': {'names': ['P', 'Q', 'R'], 'size_m': [2, 3, 1], 'c': " + Matrix + "}}", null, null)]
    [InlineData(
        "{'kit': [{'no': 7, 'name': 'P', 'Länge': 2}, {'no': 3, 'name': 'Q', 'size': {'length': 3}}, "
            + "{'no': 9, 'name': 'R', 'len': '1'}], 'flows': [[7, 3, 4], [3, 9, 5]]}",
        null,
        Unvouched
    )]
    [InlineData("{'kit': " + Coded + ", " + Flows + "}", "length=extent", null)]
    [InlineData("{'machines': " + Coded + ", " + Flows + "}", "length=extent", null)]
    [InlineData("{'machines': " + Coded + ", 'lengths': [8, 8, 8], " + Flows + "}", "name=tag,length=extent", null)]
    [InlineData("{'zzz': {'P': 2, 'Q': 3, 'R': 1}, " + Flows + "}", "length=zzz", null)]
    [InlineData("{'u': ['P', 'Q', 'R'], 'h': [2, 3, 1], 'g': [7, 7, 7], 'c': " + Matrix + "}", "name=u,length=h", null)]
    public void FindsTheMachines(string json, string? columns, string? warning)
    {
        var file = ReadJson(json, columns);
        Assert.Equal(("p 2, q 3, r 1", "p-q 4, q-r 5"), (file.Lengths(), file.Flows().Replace('>', '-')));
        Assert.DoesNotContain(file.Warnings, given => given.Contains("has no lengths"));
        file.Warns(warning);
    }

    [Theory]
    [InlineData("{'cables': [{'id': 'C', 'length': 9}], " + Flows + "}", null, "has no lengths")]
    [InlineData("{'products': " + Machines + ", " + Flows + "}", null, "has no lengths")]
    [InlineData("{'power': {'P': 7, 'Q': 7, 'R': 7}, " + Flows + "}", null, "has no lengths")]
    [InlineData("{'equipment': " + Coded + ", " + Flows + "}", null, "from a key such as \"extent\"")]
    [InlineData("{'kit': " + Machines + ", " + Flows + "}", "length=none", "has no lengths")]
    [InlineData("{'lengths': {'P': 7, 'Q': 7, 'R': 7}, " + Flows + "}", "length=none", "has no lengths")]
    public void TakesNoOtherNumbersForLengths(string json, string? columns, string warning)
    {
        var file = ReadJson(json, columns);
        Assert.Equal("p 1, q 1, r 1", file.Lengths());
        file.Warns(warning);
    }

    [Fact]
    public void AKeyMayHaveTheUnit()
    {
        var file = ReadJson(
            "{'kit': [{'id': 'P', 'length_mm': 20}, {'id': 'Q', 'lengthMm': 30}], 'flows': [['P', 'Q', 1]]}"
        );
        Assert.Equal(("p 20, q 30", "mm"), (file.Lengths(), file.LengthUnit));
    }

    [Theory]
    [InlineData("{'about': 'x', 'equipment': " + Machines + "}", null)]
    [InlineData("{'id': 'R', 'length': 1}\n{'id': 'P', 'length': 2}\n{'id': 'Q', 'length': 3}\n", null)]
    [InlineData(Coded, "length=extent")]
    public void SoDoesAFileOfLengths(string lengths, string? columns)
    {
        var stream = new MemoryStream(Encoding.UTF8.GetBytes(lengths.Replace('\'', '"')));
        var file = Read("From,To,Flow\nP,Q,4\nQ,R,5\n", new() { Lengths = new("lengths", stream), Columns = columns });
        Assert.Equal("p 2, q 3, r 1", file.Lengths());
    }

    [Theory]
    [InlineData("{'src': 'P', 'dest': 'Q', 'flow': 4}", null, null)]
    [InlineData("{'from_station': 'P', 'toStation': 'Q', 'valid_from': 2020, 'qty': 4}", null, null)]
    [InlineData("{'von': 'P', 'nach': 'Q', 'Menge': 4}", null, null)]
    [InlineData("{'from': 'P', 'to': 'Q', 'trips_per_shift': 4}", null, null)]
    [InlineData("{'from': 'P', 'to': 'Q', 'trip_id': 9, 'distance_m': 9, 'palletsPerHour': '4'}", null, null)]
    [InlineData("{'from': 'P', 'to': 'Q', 'pieces_per_pallet': 9, 'pallets': 4}", null, null)]
    [InlineData("{'source': 'P', 'target': 'Q', 'attributes': {'weight': 4}}", null, null)]
    [InlineData("{'from': 'P', 'to': 'Q', 'id': 9, 'year': 2020, 'zzz': 4}", null, "\"zzz\" is read as the amount")]
    [InlineData("{'from': 'P', 'to': 'Q', 'week': 9, 'weekly': 4}", null, "\"weekly\" is read as the amount")]
    [InlineData("{'from': 'P', 'to': 'Q', 'v': 4}", null, "\"v\" is read as the amount")]
    [InlineData("{'from': 'P', 'to': 'Q', 'weight_kg': 9, 'trips_a_day': 4}", null, "and not \"weight_kg\"")]
    [InlineData("{'one': 'P', 'other': 'Q', 'x': 9, 'y': 4}", "from=one,to=Other,amount=y", null)]
    [InlineData("{'from': 'Q', 'to': 'P', 'flow': 9, 'id': 4}", "from=to,to=from,amount=id", null)]
    [InlineData("['x', 'Q', 'P', 9, 4]", "from=C,to=B,amount=E", null)]
    [InlineData("['P', 'Q', 9, 4]", "amount=D", null)]
    public void FindsTheEndsAndTheAmount(string flow, string? columns, string? warning)
    {
        foreach (string json in new[] { $"[{flow}]", $"{{'flows': [{flow}]}}", $"{{'zzz': {{'yyy': [{flow}]}}}}" })
        {
            var file = ReadJson(json, columns);
            Assert.Equal("p>q 4", file.Flows());
            file.Warns(warning);
        }
    }

    [Theory]
    [InlineData("{'about': {'tool': 'x'}, 'payload': " + ByName + "}", null, null)]
    [InlineData("{'about': {'edition': 2}, 'payload': " + ByName + "}", null, null)]
    [InlineData("{'zzz': {'yyy': " + ByName + "}}", null, null)]
    [InlineData("{'about': {'edition': 2}, 'zzz': {'yyy': " + Moves + "}}", null, null)]
    [InlineData("{'source': 'planner', 'zzz': [['P', 'Q', 4], ['Q', 'R', 5]]}", null, null)]
    [InlineData("{'flows': {'count': 2, 'items': " + Moves + "}}", null, null)]
    [InlineData("{'edges': {'source': ['P', 'Q'], 'target': ['Q', 'R'], 'weight': [4, 5]}}", null, null)]
    [InlineData("{'zzz': {'columns': ['from', 'dest', 'trips'], 'data': [['P', 'Q', 4], ['Q', 'R', 5]]}}", null, null)]
    [InlineData("{'one': ['P', 'Q'], 'other': ['Q', 'R'], 'n': [4, 5]}", "from=one,to=other,amount=n", null)]
    [InlineData("{'distances': " + Moves + ", 'zzz': " + ByName + "}", null, "and not \"distances\"")]
    [InlineData("{'may': {'P': {'Q': 9}, 'Q': {}}, 'june': " + ByName + "}", "amount=june", null)]
    [InlineData("{'flows': [], 'june': " + Moves + "}", "amount=june", null)]
    [InlineData(ByName, "from=x", "--columns from=x has no effect")]
    [InlineData("['P', 'Q', 4]\r\n\r\n['Q', 'R', 5]", null, null)]
    [InlineData("['from', 'to', 'trips']\n['P', 'Q', 4]\n['Q', 'R', 5]\n// end", null, null)]
    [InlineData("{\n'from': 'P', 'to': 'Q', 'flow': 4\n}\n{\n'from': 'Q', 'to': 'R', 'flow': 5\n}\n", null, null)]
    public void FindsTheFlows(string json, string? columns, string? warning)
    {
        var file = ReadJson(json, columns);
        Assert.Equal("p-q 4, q-r 5", file.Flows().Replace('>', '-'));
        file.Warns(warning);
    }

    [Theory]
    [InlineData("['P', 'Q', 4]\n", null, "p>q 4")]
    [InlineData("{'from': 'P', 'to': 'Q', 'flow': 4}\n", null, "p>q 4")]
    [InlineData("[null, 4, 0]\n[4, null, 5]\n[0, 5, null]\n", null, "1-2 4, 2-3 5")]
    [InlineData("[['Source', 'Sink'], ['Sink', 'P']]", null, "sink>p 1, source>sink 1")]
    [InlineData("{'a': ['b', 'c'], 'b': ['a', 'c'], 'c': ['a', 'b']}", null, "a-b 1, a-c 1, b-c 1")]
    [InlineData("{'source': [1, 2], 'target': [2.0, 3.0], 'weight': [4, 5]}", null, "1>2.0 4, 2.0>3.0 5")]
    [InlineData("[['P', 'Q', 4]]", "amount=none", "p>q 1")]
    [InlineData("[{'from': 'P', 'to': 'Q', 'distance': 4}]", null, "p>q 1")]
    [InlineData("[{'from': 'P', 'to': 'Q', 'zzz': 4, 'yyy': 5}]", null, "p>q 1")]
    public void ReadsWhatOnlyLooksLikeSomethingElse(string json, string? columns, string flows) =>
        Assert.Equal(flows, ReadJson(json, columns).Flows());

    [Theory]
    [InlineData("['P', 'Q', 4]\n['Q', 'R', 5]\n['R', 'P' 6]\n", null, "line 3", "not valid JSON")]
    [InlineData("['P', 'Q', 4]\n['Q', 'R', 'many']\n", null, "line 2", "many")]
    [InlineData("['P', 'Q', 4]\n['Q', 'R', 5]\n7\n", null, "line 3", "not valid JSON")]
    [InlineData("[['P', 'Q', 4, 9]]", null, "line 1", "--columns from=A")]
    [InlineData("[{'one': 'P', 'other': 'Q'}]", null, "line 1", "--columns from=KEY")]
    [InlineData("{'zzz': [{'one': 'P', 'other': 'Q'}]}", null, "line 1", "--columns from=KEY")]
    [InlineData("{'may': " + Moves + ", 'june': " + Moves + "}", null, "\"june\"", "--flow-column")]
    [InlineData(Moves, "from=one", "line 1", "\"one\"")]
    [InlineData("{'machines': " + Machines + ", " + Flows + "}", "length=zzz", "no facility has", "\"zzz\"")]
    [InlineData("{'machines': " + Machines + ", " + Flows + "}", "name=zzz", "no facility has", "\"zzz\"")]
    [InlineData(
        "{'kit': [{'id': 'P', 'length': 2}, {'id': 'Q', 'length': 3}], " + Flows + "}",
        null,
        "no length",
        "\"R\""
    )]
    public void NamesTheFault(string json, string? columns, string place, string found) =>
        Refuses(() => ReadJson(json, columns), place, found);

    private static InstanceFile ReadJson(string json, string? columns = null) =>
        Read(json.Replace('\'', '"'), new() { Columns = columns });
}
