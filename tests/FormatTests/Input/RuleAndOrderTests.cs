using Srflp.Formats.Input;
using Srflp.Formats.Input.Layouts;
using Srflp.Formats.Input.Rules;
using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

public class RuleAndOrderTests
{
    private static readonly Instance Shop = Instance.FromMatrix(
        [1, 1, 1, 1, 1],
        new double[25],
        new() { Names = ["Goods in", "Mill #2", "Wash before paint", "1", "Saw \"B\", left"] }
    );

    [Theory]
    [InlineData("goods  IN First", "First(0)")]
    [InlineData("\uFEFF# doors\r\n\r\n\"Goods in\"\tlast # for now\r\n", "Last(0)")]
    [InlineData("Mill #2 at 4 # the pit", "At(1, 3)")]
    [InlineData("Wash before paint before Mill #2", "Before(2, 1)")]
    [InlineData("Goods in after 'Wash before paint'", "Before(2, 0)")]
    [InlineData("1 next to 2", "NextTo(3, 1)")]
    [InlineData("\"Saw \"\"B\"\", left\" directly before “Goods in”", "DirectlyBefore(4, 0)")]
    [InlineData("1 1 1\n0 4\n1 2\n\n3 0\n", "At(0, 4) Before(1, 2) DirectlyBefore(3, 0)")]
    [InlineData("# none yet", "")]
    [InlineData("", "")]
    public void ReadsRules(string text, string rules) => Assert.Equal(rules, string.Join(' ', Rules(text)));

    [Theory]
    [InlineData("\nGood in first", "line 2", "the nearest name is \"Goods in\"")]
    [InlineData("Goods in before Mill #3", "\"Mill #3\"", "\"Mill #2\"")]
    [InlineData("Goods in at 6", "from 1 to 5", "\"6\"")]
    [InlineData("9 last", "\"9\"", "from 1 to 5")]
    [InlineData("Goods in near 2", "A next to B", "Goods in near 2")]
    [InlineData("2 before Mill #2", "line 1", "twice")]
    [InlineData("1 1 0\n0 4\n", "2 rules", "1 follow")]
    [InlineData("1 0 0\n0 5\n", "line 2", "from 0 to 4")]
    public void NamesTheFaultOfARule(string text, string place, string found) =>
        Refuses(() => Rules(text), place, found);

    [SkippableFact]
    public void ReadsEveryPublicRuleSet()
    {
        string folder = Repository.Instances();
        Assert.All(Repository.Table(Path.Combine(folder, "constraints", "values.tsv")), row =>
        {
            string path = Path.Combine(folder, row["constraints"]);
            var rules = ConstraintReader.Read(
                path,
                InstanceReader.Read(Path.Combine(folder, row["instance"]), new()).Instance
            );
            Assert.Equal(File.ReadLines(path).First().Split(' ').Sum(int.Parse), rules.Count);
        });
    }

    [Theory]
    [InlineData("mill #2, Goods in,5,1,Wash before paint")]
    [InlineData("2;\"Goods in\";\"Saw \"\"B\"\", left\";4;3")]
    [InlineData("Mill #2 > Goods in -> 5 > 1 > 3")]
    public void ReadsAListInWhichANameWinsOverANumber(string list) =>
        Assert.Equal([1, 0, 4, 3, 2], OrderReader.Read(list, InstanceFile.Of(Shop)).Placement.Order);

    [Theory]
    [InlineData("{\"order\": [2, 1, 5, 4, 3]}")]
    [InlineData(
        """
            {"order": [1, 2, 3, 4, 5], "facilities": [{"name": "Mill #2"}, {"name": "Goods in"},
            {"name": "Saw \"B\", left"}, {"name": "1"}, {"name": "Wash before paint"}]}
            """
    )]
    [InlineData(
        "slot;number;name\n2;1;Goods in\n1;2;Mill #2\n5;3;Wash before paint\n4;4;'1\n3;5;\"Saw \"\"B\"\", left\"\n"
    )]
    [InlineData("slot,number,name\n1,2,2\n2,1,Goods in\n3,5,5\n4,4,1\n5,3,3\n", false)]
    [InlineData("Mill #2\nGoods in\nSaw \"B\", left\n1\nWash before paint\n")]
    public void ReadsAFile(string text, bool fits = true)
    {
        if (fits)
            Assert.Equal(
                [1, 0, 4, 3, 2],
                WithFile(text, path => OrderReader.Read(path, InstanceFile.Of(Shop)).Placement.Order)
            );
        else
            Refuses(
                () => WithFile(text, path => OrderReader.Read(path, InstanceFile.Of(Shop)).Placement.Order),
                "line 2",
                "no facility"
            );
    }

    [Theory]
    [InlineData("2,3,4,5", "lacks Goods in")]
    [InlineData("2,2,3,4,5", "\"Mill #2\" comes twice")]
    [InlineData("Goods,2,3,4,5", "the nearest name is \"Goods in\"")]
    [InlineData("0,2,3,4,5", "from 1 to 5")]
    [InlineData("missing.json", "no such file")]
    public void NamesTheFaultOfAnOrder(string list, string found) =>
        Refuses(() => OrderReader.Read(list, InstanceFile.Of(Shop)).Placement.Order, found);

    [Fact]
    public void ReadsAnOrderFromAWorkbookOfOneSheet()
    {
        const string Today = "Mill #2\nGoods in\n5\n1\nWash before paint\n";
        IReadOnlyList<int> Order(params (string, string)[] sheets) =>
            WithFile(Xlsx.Of(sheets), path => OrderReader.Read(path, InstanceFile.Of(Shop)).Placement.Order);
        Assert.Equal([1, 0, 4, 3, 2], Order(("Today", Today)));
        Assert.Equal([1, 0, 4, 3, 2], Order(("Result", "slot,number\n2,1\n1,2\n5,3\n4,4\n3,5\n")));
        Refuses(() => Order(("Today", "Mill #2\nGood in\n")), "cell A2", "Goods in");
        Refuses(() => Order(("Machines", Today), ("Spare", Today)), "which of the sheets", "#Spare");
    }

    private static IReadOnlyList<Constraint> Rules(string text) =>
        WithFile(text, path => ConstraintReader.Read(path, Shop));
}
