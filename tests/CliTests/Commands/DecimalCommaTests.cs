namespace Srflp.Tests;

public sealed class DecimalCommaTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("comma", "slot;number;name;length;start;center\r\n1;2;\"Saw;'=1+1;\";6,25;0;3,125\r\n")]
    [InlineData("point", "slot,number,name,length,start,center\r\n1,2,\"Saw;'=1+1;\",6.25,0,3.125\r\n")]
    public void TheCsvHasTheMarkThatWasAskedForAndReadsBack(string mark, string opening)
    {
        const string Plant = """
            {"names": ["Dock", "Saw;=1+1;", "Mill"], "lengths": [4, 6.25, 3], "c": [[0, 3, 1], [3, 0, 2], [1, 2, 0]]}
            """;
        File.WriteAllText(folder["plant.json"], Plant);
        folder.Run("evaluate", "plant.json", "--order", "2,3,1", "-o", "layout.csv", "--csv-decimal", mark).Expect();
        Assert.StartsWith(opening, folder.Read("layout.csv"), StringComparison.Ordinal);

        var again = folder.Run("evaluate", "plant.json", "--order", "layout.csv", "--json").Expect();
        Assert.Equal([2, 3, 1], again.Order);
    }
}
