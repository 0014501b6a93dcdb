using System.Text;
using Srflp.Formats.Input;
using Srflp.Formats.Input.Layouts;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Weighting;
using Srflp.Formats.Output;
using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

/// <summary>Rows that are too long for a matrix. Each is a path, in which facility i has a flow to the next.</summary>
public class LargeGraphTests
{
    private const int Count = FlowMatrix.MaxCount + 1;
    private const string Market = "%%MatrixMarket matrix coordinate pattern symmetric\n";

    private static readonly int[] Backwards = [.. Enumerable.Range(0, Count).Reverse()];

    [Theory]
    [InlineData("Matrix Market")]
    [InlineData("METIS")]
    [InlineData("DIMACS")]
    [InlineData("edges")]
    [InlineData("CSV")]
    [InlineData("JSON")]
    public void EveryListOfFlowsMayBeLong(string form)
    {
        var instance = Read(PathAs(form)).Instance;
        Assert.Equal(Count - 1, instance.Evaluate(Backwards).Cost);
        Assert.EndsWith($"{Count}", instance.Names[^1]);
        Assert.Equal(form != "CSV", instance.Names is NumberNames);
    }

    [Theory]
    [InlineData(Market + "2000001 2000001 1\n2 1\n", "limit of 2,000,000")]
    [InlineData(Market + "20000 20000 30000000\n2 1\n", "line 2: there are more flows than the limit of 20,000,000")]
    [InlineData("%%MatrixMarket matrix array real general\n10001 10001\n", "10,000 for a full matrix")]
    public void ASizePastALimitIsRefusedWhereItIsStated(string text, string message)
    {
        var refusal = Assert.Throws<SrflpException>(() => Read(text));
        Assert.Equal(Failure.LimitExceeded, refusal.Failure);
        Assert.Contains(message, refusal.Message);
    }

    [Fact]
    public void DistancesNeedTheMatrix()
    {
        var refusal = Assert.Throws<SrflpException>(() => Read(PathAs("edges"), new() { Weights = Weights.Distances }));
        Assert.Equal(Failure.LimitExceeded, refusal.Failure);
        Assert.Contains("--weights distances is limited to 10,000 facilities", refusal.Message);
    }

    [Theory]
    [InlineData("edges", "json")]
    [InlineData("CSV", "json")]
    [InlineData("edges", "csv")]
    [InlineData("CSV", "csv")]
    public void AResultGivesItsOrderBack(string form, string ending)
    {
        var file = Read(PathAs(form));
        byte[] result = ResultOf(file, ending);
        Assert.Equal(Backwards, LongResult.TryRead(result, new(file.Instance.Names)));
        Assert.Equal(Backwards, WithFile(result, path => OrderReader.Read(path, file)).Placement.Order);
    }

    [Theory]
    [InlineData("json")]
    [InlineData("csv")]
    public void NamesComeFirstInTheResultOfAFileThatHasBeenSorted(string ending)
    {
        byte[] result = ResultOf(Read(PathAs("edges")), ending);
        var sorted = Read(string.Join('\n', PathAs("edges").Split('\n').Reverse()));
        var order = WithFile(result, path => OrderReader.Read(path, sorted)).Placement.Order;
        var names = order.Select(facility => sorted.Instance.Names[facility]);
        Assert.Equal(Backwards.Select(facility => $"{facility + 1}"), names);
    }

    [Theory]
    [InlineData("\r\n")]
    [InlineData(", ")]
    public void ALongListOfNumbersIsAListOfNames(string separator)
    {
        var file = Read(string.Join('\n', PathAs("edges").Split('\n').Reverse()));
        string[] names = [.. Enumerable.Range(1, Count).Select(number => $"{number}")];
        int[]? order = LongResult.TryRead(
            Encoding.UTF8.GetBytes(string.Join(separator, names)),
            new(file.Instance.Names)
        );
        Assert.Equal(names, order!.Select(facility => file.Instance.Names[facility]));
    }

    [Fact]
    public void AFaultInALongOrderIsNamed()
    {
        var file = Read(PathAs("METIS"));
        string order = "7\n" + Lines(node => $"{node}");
        var refusal = Assert.Throws<SrflpException>(() => WithFile(order, path => OrderReader.Read(path, file)));
        Assert.Contains("line 8: \"7\" comes twice", refusal.Message);
    }

    [Theory]
    [InlineData("1 2 3", "03", 2)]
    [InlineData("1 2 3", "4", null)]
    [InlineData("1 2 0", "0.0", 2)]
    [InlineData("9 5 9", "9", 0)]
    [InlineData("7 07 saw", "07", 1)]
    [InlineData("7 8 saw", " 8", 1)]
    [InlineData("1 99999999999", "99999999999", 1)]
    public void NumbersAreFoundAsOtherNamesAre(string names, string wanted, int? facility)
    {
        var table = new NameTable(names.Split(' '));
        Assert.Equal(names.Split(' '), table.All);
        Assert.Equal(facility, table.Find(wanted));
    }

    private static byte[] ResultOf(InstanceFile file, string ending)
    {
        var report = new LayoutReport(new Job("path", file), file.Instance.Evaluate(Backwards), null, null);
        using var bytes = new MemoryStream();
        if (ending == "json")
            ResultJson.Write(bytes, report);
        else
            ResultCsv.Write(bytes, report);
        return bytes.ToArray();
    }

    private static string PathAs(string form) =>
        form switch
        {
            "Matrix Market" => $"{Market}{Count} {Count} {Count - 1}\n{Lines(node => $"{node + 1} {node}")}",
            "METIS" => $"{Count} {Count - 1}\n{Lines(node => node == 1 ? "2" : $"{node - 1} {node + 1}")}{Count - 1}\n",
            "DIMACS" => $"p edge {Count} {Count - 1}\n{Lines(node => $"e {node} {node + 1}")}",
            "edges" => Lines(node => $"{node} {node + 1}"),
            "CSV" => "From,To,Trips\n" + Lines(node => $"M{node},M{node + 1},1"),
            _ => $$"""{"flows":[{{Lines(node => $$"""{"from":{{node}},"to":{{node + 1}},"flow":1},""")}}]}""",
        };

    /// <summary>A line for each facility but the last, counted from 1.</summary>
    private static string Lines(Func<int, string> line)
    {
        var text = new StringBuilder();
        for (int node = 1; node < Count; node++)
            text.Append(line(node)).Append('\n');
        return text.ToString();
    }
}
