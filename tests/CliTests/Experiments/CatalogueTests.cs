using System.Globalization;
using Srflp.Experiments;
using Srflp.Experiments.Values;
using Srflp.Formats.Input;
using Srflp.Formats.Output;

namespace Srflp.Tests;

public sealed class CatalogueTests
{
    private static readonly string Stored = Path.Combine(
        Repository.Root,
        "src",
        "Srflp.Experiments",
        "Values",
        "catalogue.tsv"
    );

    /// <summary>With SRFLP_WRITE_CATALOGUE set, this makes the catalogue again.</summary>
    [SkippableFact]
    public void CatalogueIsThePublishedRows()
    {
        var lines = Rows()
            .Where(row => row["status"] != "baseline")
            .Select(row =>
            {
                var instance = Read(row);
                return string.Join(
                    '\t',
                    instance.Count,
                    instance.Problem.PairCount,
                    Fingerprint.Of(instance),
                    row["clearance"],
                    row["value"],
                    row["status"],
                    row["name"],
                    row["source"]
                );
            });
        string table = string.Join(
            '\n',
            ["n\tpairs\tfingerprint\tclearance\tvalue\tstatus\tname\tsource", .. lines, ""]
        );
        if (Environment.GetEnvironmentVariable("SRFLP_WRITE_CATALOGUE") is not null)
            File.WriteAllText(Stored, table);
        Assert.Equal(table, File.ReadAllText(Stored).ReplaceLineEndings("\n"));
    }

    [SkippableFact]
    public void PublishedValuesAreFoundAndNoOthers()
    {
        foreach (
            var row in Rows()
                .Where(row => row["status"] != "baseline" || int.Parse(row["n"], CultureInfo.InvariantCulture) <= 200)
        )
        {
            var expected =
                row["status"] == "baseline"
                    ? null
                    : new KnownValue(
                        row["name"],
                        decimal.Parse(row["value"], CultureInfo.InvariantCulture),
                        row["status"] == "optimal",
                        row["source"]
                    );
            Assert.Equal(expected, Catalogue.Find(Read(row), [], null));
        }
    }

    [SkippableFact]
    public void AValueHoldsOnlyUnderItsClearanceAndReadingAndWithoutConstraints()
    {
        var row = Rows().Single(row => row["name"] == "Cl5");
        Assert.Equal(1100, Catalogue.Find(Read(row), [], null)?.Value);
        Assert.Null(Catalogue.Find(Read(row, new()), [], null));
        Assert.Null(Catalogue.Find(Read(row, new() { Clearance = 10, Flows = FlowReading.Directed }), [], null));
        Assert.Null(Catalogue.Find(Read(row), [Constraint.First(0)], null));
    }

    private static List<Dictionary<string, string>> Rows() =>
        Repository.Table(Path.Combine(Repository.Instances(), "values.tsv"));

    private static Instance Read(Dictionary<string, string> row, ReadOptions? options = null) =>
        InstanceReader
            .Read(
                Path.Combine(Repository.Instances(), row["file"]),
                options ?? new() { Clearance = double.Parse(row["clearance"], CultureInfo.InvariantCulture) }
            )
            .Instance;
}
