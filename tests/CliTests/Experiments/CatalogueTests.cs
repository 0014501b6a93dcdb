using System.Globalization;
using System.Text;
using Srflp.Experiments;
using Srflp.Experiments.Values;
using Srflp.Formats.Input;
using Srflp.Formats.Output;
using Row = System.Collections.Generic.Dictionary<string, string>;

namespace Srflp.Tests;

public sealed class CatalogueTests
{
    private const string Heading = "n\tpairs\tfingerprint\tfloor\tclearance\tvalue\tstatus\tname\tsource\n";

    private static readonly string Stored = Path.Combine(Repository.Root, "src/Srflp.Experiments/Values/catalogue.tsv");

    /// <summary>With SRFLP_WRITE_CATALOGUE set, this makes the catalogue again.</summary>
    [SkippableFact]
    public void CatalogueIsThePublishedRows()
    {
        string table = Heading + string.Concat(Rows().Where(IsCatalogued).Select(CatalogueLine));
        if (Environment.GetEnvironmentVariable("SRFLP_WRITE_CATALOGUE") is not null)
            File.WriteAllText(Stored, table);
        Assert.Equal(table, File.ReadAllText(Stored).ReplaceLineEndings("\n"));
    }

    [SkippableFact]
    public void PublishedValuesAreFoundAndNoOthers()
    {
        foreach (var row in Rows().Where(IsCatalogued))
        {
            var known = KnownOf(Read(row), RulesOf(row["floor"]));
            Assert.NotNull(known);
            Assert.Equal(row["name"], known.Name);
            Assert.Equal(Number(row, "value"), known.Value);
            Assert.Equal(row["status"] != "best-known", known.IsOptimal);
            Assert.StartsWith(row["source"], known.Source);
        }

        // The larger ones take long to read.
        foreach (var row in Rows().Where(row => !IsCatalogued(row) && Number(row, "n") <= 200))
            Assert.Null(KnownOf(Read(row)));
    }

    [SkippableFact]
    public void AValueHoldsOnlyUnderItsClearanceAndReadingAndWithoutConstraints()
    {
        var row = Rows().Single(row => row["name"] == "Cl5");
        Assert.Equal(1100, KnownOf(Read(row))?.Value);
        Assert.Null(KnownOf(Read(row, new())));
        Assert.Null(KnownOf(Read(row, new() { Clearance = 10, Flows = FlowReading.Directed })));
        Assert.Null(KnownOf(Read(row), Constraint.First(0)));
    }

    [SkippableFact]
    public void EachFloorHasItsOwnValue()
    {
        string[] floors = ["row", "aisle", "corridor"];
        decimal?[] ValuesOf(string name)
        {
            var instance = Read(Rows().First(row => row["name"] == name));
            return [.. floors.Select(floor => KnownOf(instance, RulesOf(floor))?.Value)];
        }

        Assert.Equal([2469.5m, 1179, 1181.5m], ValuesOf("S9"));
        Assert.Equal([4618, null, 2302], ValuesOf("N25-1"));
        Assert.Equal([801, null, null], ValuesOf("S8"));
    }

    [Theory]
    [InlineData("best-known", "A paper", false, "A paper")]
    [InlineData("optimal", "A paper", true, "A paper")]
    [InlineData("proved", "A paper", true, "A paper, proved by srflp")]
    [InlineData("proved", "", true, "proved by srflp")]
    public void TheStatusSaysWhoProvedAValue(string status, string source, bool isOptimal, string credit)
    {
        const string Digest = "0123456789abcdef";
        string line = $"3\t2\t{Digest}\trow\t0\t66.5\t{status}\tshop\t{source}\n";
        var table = new PublishedValues(Encoding.UTF8.GetBytes(Heading + line));
        Assert.Equal(new KnownValue("shop", 66.5m, isOptimal, credit), table.Find(Digest, Floor.Row)?.Known);
    }

    /// <summary>The rows of values.tsv, with what the catalogue marks as proved by srflp.</summary>
    private static List<Row> Rows()
    {
        var rows = Repository.Table(Path.Combine(Repository.Instances(), "values.tsv"));
        rows.ForEach(row => row["floor"] = "row");
        rows.AddRange(RowsForTwoRows());
        foreach (var proof in Repository.Table(Stored).Where(row => row["status"] == "proved"))
        {
            var row = rows.Single(row => row["name"] == proof["name"] && row["floor"] == proof["floor"]);
            Assert.True(Number(proof, "value") <= Number(row, "value"), $"{row["name"]} has a better layout");
            row["value"] = proof["value"];
            row["status"] = proof["status"];
            row["source"] = proof["source"];
        }
        return rows;
    }

    /// <summary>The published values of aisle/values.tsv. Its own status is that of our baseline's value.</summary>
    private static IEnumerable<Row> RowsForTwoRows()
    {
        const string Packed = "-packed";
        var table = Repository.Table(Path.Combine(Repository.Instances(), "aisle", "values.tsv"));
        foreach (var row in table.Where(row => row["published"] != ""))
        {
            bool isPacked = row["name"].EndsWith(Packed, StringComparison.Ordinal);
            bool isOptimal = row["status"] == "optimal" && Number(row, "published") == Number(row, "value");
            string source = isPacked ? "corridor allocation papers" : "double-row papers";
            yield return new Row(row)
            {
                ["name"] = row["name"].Replace(Packed, ""),
                ["file"] = Path.Combine("aisle", row["file"]),
                ["floor"] = isPacked ? "corridor" : "aisle",
                ["clearance"] = "0",
                ["value"] = row["published"],
                ["status"] = isOptimal ? "optimal" : "best-known",
                ["source"] = isOptimal ? $"{source}, proved by our baseline" : source,
            };
        }
    }

    private static Constraint[] RulesOf(string floor) =>
        floor switch
        {
            "row" => [],
            "aisle" => [Constraint.TwoRows()],
            _ => [Constraint.TwoRows(), Constraint.NoGaps()],
        };

    // A baseline value is only what one program once found.
    private static bool IsCatalogued(Row row) => row["status"] != "baseline";

    private static string CatalogueLine(Row row)
    {
        var instance = Read(row);
        string content = $"{instance.Count}\t{instance.PairCount}\t{Fingerprint.Of(instance)}";
        string[] copied = ["floor", "clearance", "value", "status", "name", "source"];
        return $"{content}\t{string.Join('\t', copied.Select(column => row[column]))}\n";
    }

    private static decimal Number(Row row, string column) => decimal.Parse(row[column], CultureInfo.InvariantCulture);

    private static KnownValue? KnownOf(Instance instance, params Constraint[] rules) =>
        new Job("", InstanceFile.Of(instance)).WithKnownValue(null).WithOptions(new() { Constraints = rules }).Known;

    private static Instance Read(Row row, ReadOptions? options = null)
    {
        options ??= new ReadOptions { Clearance = (double)Number(row, "clearance") };
        return InstanceReader.Read(Path.Combine(Repository.Instances(), row["file"]), options).Instance;
    }
}
