using FsCheck;
using FsCheck.Xunit;
using Srflp.Formats.Input;
using Srflp.Formats.Input.Layouts;
using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

/// <summary>
/// Columns that say nothing of the flows, and the order of the columns, never give another instance in silence.
/// </summary>
[Properties(Replay = "(2026,11)", MaxTest = 400)]
public class ColumnProperties
{
    private static readonly string[] Machines = ["Dock", "Saw", "Mill", "Lathe", "Drill", "Paint", "Ship"];

    private static readonly string[] Forms =
    [
        "moves",
        "moves with no amounts",
        "route cells",
        "route columns",
        "operations",
        "operations with no amounts",
        "step numbers",
        "chart",
    ];

    private static readonly (string[] Headings, Func<Random, string> Value)[] Irrelevant =
    [
        (["Description", "Remarks", "Operation text", "Colour"], random => Pick(random, "rough cut", "by hand", "new")),
        (["Price", "Unit cost", "Purchase price (EUR)", "Sales value"], random => $"{random.Next(100, 9000) / 10m}"),
        (["Time", "Setup time", "run_min_per_unit", "CycleHours", "Rüstzeit"], random => $"{random.Next(1, 60)}"),
        (["X", "Y (m)", "Latitude", "x_coord"], random => $"{random.Next(1, 99)}"),
        (["Date", "Valid from", "Valid to", "Changed on"], random => $"2026-0{random.Next(1, 10)}-1{random.Next(10)}"),
        (["Zq", "Kerroin"], random => $"{random.Next(1, 500)}"),
    ];

    [Property]
    public void OfAnyFormOfFlows(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var products = Products(random);
        foreach (string form in Forms)
        {
            var plain = Write(form, products);
            var expected = Read(plain.ToString());
            var changed = Disturbed(plain, random);
            if (form.StartsWith("operations", StringComparison.Ordinal))
                changed = changed.WithRowsShuffled(random);
            AssertSameOrSaid(expected, changed, () => Read(changed.ToString()));
        }
    }

    [Property]
    public void OfLengths(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var lengths = Disturbed(Grid.Of("Machine,Length\n" + Sizes), random);
        var expected = Read(Chart + "\nMachine,Length\n" + Sizes);
        AssertSameOrSaid(expected, lengths, () =>
            WithFile($"{lengths}", path => Read(Chart, new() { Lengths = path }))
        );
        AssertSameOrSaid(expected, lengths, () => Read(Xlsx.Of(("Flows", Chart), ("Assets", $"{lengths}"))));
    }

    [Property]
    public void OfMachinesWithNoLengths(DoNotSize<int> seed)
    {
        var machines = Disturbed(Grid.Of("Machine\nDock\nSaw\nMill\nShip\n"), new Random(seed.Item));
        AssertSameOrSaid(Read(Chart), machines, () => Read(Xlsx.Of(("Flows", Chart), ("Assets", $"{machines}"))));
    }

    [Property]
    public void OfALayout(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var today = Disturbed(Grid.Of("Machine,Position\nDock,3\nSaw,1\nMill,4\nShip,2\n"), random);
        var layout = WithFile($"{today.WithRowsShuffled(random)}", path => OrderReader.Read(path, Read(Chart)));
        Assert.Equal([1, 3, 0, 2], layout.Placement.Order);
    }

    /// <summary>
    /// Under headings that are known, more holds: the instance is the same, with or without a warning.
    /// </summary>
    [Property]
    public void ListsWithKnownHeadingsAreNotEvenRefused(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var products = Products(random);
        foreach (string form in (string[])["moves", "route cells", "route columns", "operations"])
        {
            var plain = Write(form, products);
            var changed = Disturbed(plain, random);
            Assert.True(Read($"{plain}").Flows() == Read($"{changed}").Flows(), $"{changed}");
        }
    }

    private static void AssertSameOrSaid(InstanceFile expected, Grid changed, Func<InstanceFile> read)
    {
        InstanceFile actual;
        try
        {
            actual = read();
        }
        catch (SrflpException)
        {
            return;
        }
        bool isSame = actual.Flows() == expected.Flows() && actual.Lengths() == expected.Lengths();
        bool isSaid = actual.Warnings.Except(expected.Warnings).Any();
        Assert.True(isSame || isSaid, $"read as {actual.Flows()}; {actual.Lengths()} in silence:\n{changed}");
    }

    private static Grid Disturbed(Grid grid, Random random)
    {
        foreach (var (headings, value) in Irrelevant.Where(_ => random.Next(3) == 0))
            grid = grid.With(random.Next(grid.Width + 1), Pick(random, headings), _ => value(random));
        return random.Next(2) == 0 ? grid.WithColumnsShuffled(random) : grid;
    }

    private static List<Product> Products(Random random) =>
        [
            .. Enumerable
                .Range(1, random.Next(3, 7))
                .Select(number => new Product(
                    $"P{number}",
                    random.Next(2, 400),
                    [.. Machines.OrderBy(_ => random.Next()).Take(random.Next(2, 6))]
                )),
        ];

    private static Grid Write(string form, List<Product> products)
    {
        var moves = products.SelectMany(product => product.Moves).ToList();
        var operations = products.SelectMany(product => product.Operations).ToList();
        string[] used = [.. products.SelectMany(product => product.Route).Distinct()];
        string ChartRow(string from) =>
            string.Join(
                ',',
                used.Select(to => moves.Where(move => (move.From, move.To) == (from, to)).Sum(move => move.Volume))
            );
        string Steps(Product product) =>
            string.Join(
                ',',
                used.Select(machine => Array.IndexOf(product.Route, machine) is >= 0 and int at ? $"{at + 1}" : "")
            );
        Grid Table(string headings, IEnumerable<string> rows) => Grid.Of(string.Join('\n', rows.Prepend(headings)));
        return form switch
        {
            "moves" => Table("From,To,Trips", moves.Select(move => $"{move.From},{move.To},{move.Volume}")),
            "moves with no amounts" => Table("From,To", moves.Select(move => $"{move.From},{move.To}")),
            "route cells" => Table("Part,Volume,Route", products.Select(one => $"{one},{string.Join('>', one.Route)}")),
            "route columns" => Table(
                "Part,Volume,Op 1,Op 2,Op 3,Op 4,Op 5",
                products.Select(one => $"{one},{string.Join(',', one.Route)}")
            ),
            "operations" => Table("Part,Op,Work centre,Qty", operations.Select(op => $"{op.Row},{op.Volume}")),
            "operations with no amounts" => Table("Part,Op,Work centre", operations.Select(op => op.Row)),
            "step numbers" => Table(
                $"Part,Volume,{string.Join(',', used)}",
                products.Select(one => $"{one},{Steps(one)}")
            ),
            "chart" => Table($"From / To,{string.Join(',', used)}", used.Select(from => $"{from},{ChartRow(from)}")),
            _ => throw new ArgumentException($"no writer for the form {form}", nameof(form)),
        };
    }

    private static string Pick(Random random, params string[] choices) => choices[random.Next(choices.Length)];

    private sealed record Product(string Name, int Volume, string[] Route)
    {
        public IEnumerable<(string From, string To, int Volume)> Moves =>
            Route.Zip(Route.Skip(1), (from, to) => (from, to, Volume));

        public IEnumerable<(string Row, int Volume)> Operations =>
            Route.Select((machine, step) => ($"{Name},{10 * (step + 1)},{machine}", Volume));

        public override string ToString() => $"{Name},{Volume}";
    }
}
