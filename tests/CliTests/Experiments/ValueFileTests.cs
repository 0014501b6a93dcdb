using System.Text;
using Srflp.Experiments.Values;
using Srflp.Formats.Input;
using Srflp.Formats.Output;

namespace Srflp.Tests;

public sealed class ValueFileTests : IDisposable
{
    private const string Shop = "3\n2 1.5 4\n0 3 0\n3 0 -0.25\n0 -0.25 0\n";
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("name\tn\tfile\tclearance\tvalue\tstatus\tsource\nother\t3\tcopy.dat\t0\t2324.5\tbaseline\t\n")]
    [InlineData("name,file,value\nshop,moved/away.txt,2324.5\n")]
    [InlineData("fingerprint,value\n49DA94AFF7F73585,\"2,324.5\"\n")]
    [InlineData("Table 3\r\n\r\nInstance;Best known;Time\r\nSHOP;2.324,5;7\r\nrest;-;1\r\n")]
    [InlineData("# ours\nshop.txt   2324.5*\nrest 7\n")]
    [InlineData("name,value\nshop,2400\nname,value\nshop,2324.50\n")]
    [InlineData("instance\tconstraints\tvalue\nshop.txt\trules.txt\t1\nshop.txt\t\t2324.5\n")]
    public void TablesAsPeopleWriteThemGiveTheValue(string table) => Assert.Equal(2324.5m, Find(table)?.Value);

    [Fact]
    public void Utf16IsRead()
    {
        string path = folder["wide.txt"];
        File.WriteAllText(path, "name\tvalue\tstatus\tsource\r\nshop\t7\toptimal\tMüller\r\n", Encoding.Unicode);
        Assert.Equal(new KnownValue("shop", 7, true, "Müller"), Assert.Single(ValueFile.Read(path)!.Rows).Known);
    }

    [Fact]
    public void AWorkbookIsRead()
    {
        // Its first sheet holds a remark, and its second the table.
        string path = Path.Combine(Repository.Root, "tests/CliTests/Experiments/Stored/values.xlsx");
        Assert.Equal(2324.5m, Assert.Single(ValueFile.Read(path)!.Rows).Known?.Value);
    }

    [Fact]
    public void EveryDigitIsKept() =>
        Assert.Equal(12345678901234567.5m, Find("name,value\nshop,12345678901234567.5\n")?.Value);

    [Theory]
    [InlineData("name,value,clearance\nshop,5,10\n")]
    [InlineData("name,value,n\nshop,5,4\n")]
    [InlineData("name,value,flows\nshop,5,directed\n")]
    [InlineData("name,value,file\nshop,5,unlike.txt\n")]
    [InlineData("name,value,fingerprint\nshop,5,0000000000000000\n")]
    public void AValueOfAnotherProblemIsNotTaken(string table) => Assert.Null(Find(table));

    [Theory]
    [InlineData("name,value\nshop,5\n")]
    [InlineData("file,value\ncopy.dat,5\n")]
    public void AValueHoldsOnlyForItsReadingAndWithoutConstraints(string table)
    {
        Assert.NotNull(Find(table, new() { Flows = FlowReading.Pairs }));
        Assert.Null(Find(table, new() { Flows = FlowReading.Directed }));
        Assert.Null(Find(table, new() { Clearance = 1 }));
        Assert.Null(Find(table, rules: [Constraint.Last(1)]));
    }

    [Theory]
    [InlineData("name,value\nshop,12O\n", "line 2", "12O")]
    [InlineData("name,value\nshop,2324,5\n", "line 2", "more cells")]
    [InlineData("name;value\nshop;2.324\n", "line 2", "2.324")]
    [InlineData("name,value,flows\nshop,1,both\n", "line 2", "both")]
    [InlineData("fingerprint,value\nxyz,1\n", "line 2", "xyz")]
    [InlineData(Shop, "values.csv", "not a table of values")]
    [InlineData("name,value\n", "values.csv", "no values")]
    [InlineData("", "values.csv", "not a table of values")]
    public void ABadTableIsRefusedWithItsPlace(string table, string place, string cause)
    {
        string message = Assert.Throws<SrflpException>(() => Find(table)).Message;
        Assert.Contains(place, message);
        Assert.Contains(cause, message);
    }

    private KnownValue? Find(string table, ReadOptions? options = null, Constraint[]? rules = null)
    {
        options ??= new();
        string path = folder.Write("shop.txt", Shop);
        folder.Write("copy.dat", Shop.Replace(' ', ','));
        folder.Write("unlike.txt", Shop.Replace('4', '5'));
        var job = Job.Read(path, options).WithOptions(new() { Constraints = rules ?? [] });
        return job.WithKnownValue(folder.Write("values.csv", table)).Known;
    }
}
