using System.Globalization;
using System.Text;
using System.Xml.Linq;
using Srflp.Formats.Input;
using Srflp.Formats.Output;
using Srflp.Formats.Output.Page;
using Srflp.Formats.Output.Picture;

namespace Srflp.Tests;

public class OutputTests
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    [InlineData(30)]
    [InlineData(300)]
    [InlineData(1000)]
    public void EveryNameIsWholeInATitle(int count)
    {
        var layout = Chain(count, facility =>
            $"<Machine> & \"cell\" with a name that is far too long for its box, number {facility};"
        );
        string titles = string.Concat(Boxes(layout).Select(box => box.Element(Svg + "title")!.Value));
        Assert.All(layout.Instance.Names, name => Assert.Contains(name, titles));
    }

    [Fact]
    public void BoxesAreToScaleAndArcsAsThickAsTheirFlows()
    {
        var layout = Instance
            .FromFlows([1, 2, 5], [new(0, 1, 10), new(2, 0, 5), new(1, 2, -2.5)], new() { Clearance = 1 })
            .Evaluate([0, 1, 2]);
        var boxes = Boxes(layout).Select(box => box.Element(Svg + "rect")!).ToList();
        double unit = Number(boxes[0], "width");
        double left = Number(boxes[0], "x");
        Assert.Equal(
            [(0, 1), (2, 2), (5, 5)],
            boxes.Select(box => ((Number(box, "x") - left) / unit, Number(box, "width") / unit))
        );

        var arcs = Picture(layout)
            .Descendants(Svg + "path")
            .Where(path => path.HasElements)
            .ToDictionary(path => path.Value);
        Assert.Equal(
            [1, 0.5, 0.25],
            new[] { "1 → 2: 10", "3 → 1: 5", "2 → 3: -2.5" }.Select(arc =>
                Number(arcs[arc], "stroke-width") / Number(arcs["1 → 2: 10"], "stroke-width")
            )
        );
        Assert.Equal(3, arcs.Values.Select(arc => arc.Attribute("stroke")?.Value).Distinct().Count());
    }

    [Theory]
    [InlineData(1e-12, 0)]
    [InlineData(1e-9, 1e-9)]
    [InlineData(0.3, -7)]
    [InlineData(1e15, 1)]
    [InlineData(1, 1e15)]
    public void ExtremeNumbersAreDrawnInAnyLocale(double length, double flow)
    {
        var layout = Instance.FromFlows([length, 2 * length], [new(0, 1, flow)]).Evaluate([1, 0]);
        string page = HtmlPage.Render(Report(layout, layout), []);
        string before = SvgPicture.Render(layout);
        Assert.DoesNotMatch("NaN|Infinity|∞", page);
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = commas;
        string after = SvgPicture.Render(layout);
        CultureInfo.CurrentCulture = culture;
        Assert.Equal(before, after);
    }

    [Theory]
    [InlineData(1001)]
    [InlineData(30_000)]
    public void ALongRowGivesSmallOutputs(int count)
    {
        // A shuffled order has flows between all boxes, which is the most that there is to draw.
        var before = Chain(count, facility => $"machine {facility + 1}");
        int[] order = [.. before.Order];
        new Random(1).Shuffle(order);
        var report = Report(before.Instance.Evaluate(order), before);
        Assert.InRange(Encoding.UTF8.GetByteCount(SvgPicture.Render(report)), 1, 60_000);
        Assert.InRange(Encoding.UTF8.GetByteCount(HtmlPage.Render(report, [])), 1, 300_000);
        Assert.InRange(ResultText.Result(report, false).Count('\n'), 1, 40);
    }

    [Fact]
    public void ALongRowShowsTheFlowThatPassesAndHowFarItGoes()
    {
        const int Count = 2000;
        Flow[] flows = [new(0, 1500, 2), new(1999, 999, 5), new(3, 4, 2000)];
        var layout = Instance.FromFlows([.. Enumerable.Repeat(1.0, Count)], flows).Evaluate(Enumerable.Range(0, Count));
        Assert.Contains(">7 at the highest<", SvgPicture.Render(layout));
        Assert.StartsWith("slots 17 to 32:", Boxes(layout).ElementAt(1).Element(Svg + "title")!.Value);

        var rows = XElement.Parse($"{FlowReach.Section(layout)}").Descendants("tr").Skip(1);
        Assert.Equal(
            ["1 to 10|1|20 %", "101 to 1 000|1|50 %", "1 001 to 10 000|1|30 %"],
            rows.Select(row => string.Join('|', row.Elements().Select(cell => cell.Value.Replace('\u202F', ' '))))
        );
    }

    [Fact]
    public void NamesStayText()
    {
        string[] names = ["=1+1", "@A1", "a,\"b\"", "\u001b[31mred\nline", "</script><b>", "{0} [bold]"];
        var report = Report(Chain(names.Length, facility => names[facility]));
        Assert.DoesNotContain('\u001b', ResultText.Result(report, false));
        Assert.DoesNotContain("<b>", HtmlPage.Render(report, ["<b>"]));
        Assert.Equal(names.Length, Boxes(report.Layout).Count());

        using var csv = new MemoryStream();
        ResultCsv.Write(csv, report);
        Assert.StartsWith(
            "\uFEFFslot,number,name,length,start,center\r\n"
                + "1,1,'=1+1,1,0,0.5\r\n2,2,'@A1,2,1,2\r\n3,3,\"a,\"\"b\"\"\",3,3,4.5\r\n",
            Encoding.UTF8.GetString(csv.ToArray()),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void WideLettersKeepTheColumnsStraight()
    {
        string text = ResultText.Result(Report(Chain(2, facility => facility == 0 ? "焊接机" : "Fra\u0308se")), false);
        Assert.EndsWith(
            "slot  name    start  centre  length\n"
                + "   1  焊接机      0     0.5       1\n"
                + "   2  Fra\u0308se       1     2.0       2\n",
            text,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void OnlyThoseThatStandElsewhereMove()
    {
        var before = Chain(4, facility => $"{(char)('A' + facility)}");
        var comparison = Report(before.Instance.Evaluate([0, 2, 1, 3]), before).Before!;
        Assert.Equal([2, 1], comparison.Moved);
        Assert.Equal((-2, 3, -14), (comparison.Shift(2), comparison.Shift(1), comparison.Saving));
    }

    [Fact]
    public void TheCostliestPairComesFirst()
    {
        var layout = Instance.FromFlows([1, 1, 1], [new(0, 1, 3), new(2, 0, 2), new(1, 2, 1)]).Evaluate([0, 1, 2]);
        var rows = XElement.Parse(CostliestPairs.Section(Report(layout)).ToString()).Descendants("tr").Skip(1);
        Assert.Equal(
            ["1 – 3|2|2|4|50 %", "1 – 2|3|1|3|37.5 %", "2 – 3|1|1|1|12.5 %"],
            rows.Select(row => string.Join('|', row.Elements().Select(cell => cell.Value)))
        );
    }

    [Fact]
    public void AWriteThatFailsLeavesTheOldFile()
    {
        var folder = Directory.CreateTempSubdirectory();
        string path = Path.Combine(folder.FullName, "layout.csv");
        AtomicFile.Write(path, "old");
        var refusal = Assert.Throws<SrflpException>(() => AtomicFile.Write(path, WriteHalf));
        Assert.Equal($"cannot write {path}: no space left", refusal.Message);
        Assert.Equal("old", File.ReadAllText(Assert.Single(folder.GetFiles()).FullName));
        folder.Delete(recursive: true);

        static void WriteHalf(Stream stream)
        {
            stream.WriteText("half");
            throw new IOException("no space left");
        }
    }

    private static Layout Chain(int count, Func<int, string> name)
    {
        var all = Enumerable.Range(0, count);
        var flows = all.Skip(1).Select(facility => new Flow(facility - 1, facility, 1 + facility % 7));
        return Instance
            .FromFlows([.. all.Select(facility => 1.0 + facility % 5)], flows, new() { Names = [.. all.Select(name)] })
            .Evaluate(all);
    }

    private static LayoutReport Report(Layout layout, Layout? before = null) =>
        new(
            new Job("plant.csv", new InstanceFile(layout.Instance, "list of moves", null, "the file", [])),
            layout,
            before,
            null
        );

    private static XElement Picture(Layout layout) => XElement.Parse(SvgPicture.Render(layout));

    private static IEnumerable<XElement> Boxes(Layout layout) =>
        Picture(layout).Descendants(Svg + "g").Where(group => group.Attribute("class")?.Value == "box");

    private static double Number(XElement element, string attribute) => (double)element.Attribute(attribute)!;
}
