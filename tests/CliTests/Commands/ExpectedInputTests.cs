using System.Globalization;

namespace Srflp.Tests;

public class ExpectedInputTests
{
    public static TheoryData<string, string, string> Rows()
    {
        TheoryData<string, string, string> rows = [];
        foreach (var row in Repository.Table(Samples.Input("expected.tsv")))
            rows.Add(row["arguments"], row["cost"], row.GetValueOrDefault("must mention", ""));
        return rows;
    }

    [Theory]
    [MemberData(nameof(Rows))]
    public void EachSampleGivesItsCostOrItsRefusal(string arguments, string cost, string mention)
    {
        var plain = Cli.RunIn(Samples.Folder, ["solve", .. arguments.Split(' ')]);
        if (cost.Split(' ') is ["exit", var status])
        {
            plain.Expect(int.Parse(status, CultureInfo.InvariantCulture));
            Assert.Contains("error: ", plain.Error);
            Assert.Contains(mention, plain.Error, StringComparison.OrdinalIgnoreCase);
            return;
        }
        Assert.Contains($"Cost      {cost}, proved optimal", plain.Expect().Output);
        Assert.Contains(mention, plain.Output + plain.Error, StringComparison.OrdinalIgnoreCase);
    }
}
