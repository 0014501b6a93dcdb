using System.Text;
using FsCheck;
using FsCheck.Xunit;
using Srflp.Formats.Input;
using Srflp.Formats.Input.Layouts;
using Srflp.Formats.Input.Rules;
using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

[Properties(Replay = "(2026,7)", MaxTest = 300)]
public class ReadingProperties
{
    private static readonly string[] Splinters =
    [
        "\"",
        ",",
        ";",
        "\t",
        "\n",
        "\n\n",
        " ",
        "-",
        "0",
        "1e999",
        "99999999999999999999",
        "1e-30",
        "NaN",
        "Total",
        "Length",
        "From",
        "To",
        "Op 1",
        "#",
        "{",
        "}",
        "[",
        "]",
        "null",
        "\\ud800",
        "\0",
        ">",
        "é",
    ];

    private static readonly byte[][] Samples = [.. Directory.GetFiles(Sample("")).Order().Select(File.ReadAllBytes)];

    [Property]
    public void EveryFormReadsBackTheSame(DoNotSize<int> seed)
    {
        foreach (string form in Shop.NamedForms.Concat(Shop.NumberedForms))
        {
            var shop = new Shop(seed.Item, numbered: Shop.NumberedForms.Contains(form));
            var file = Read(shop.Write(form));
            Assert.Equal(shop.ExpectedFlows, file.Flows());
            if (form != "mtx")
                Assert.Equal(shop.ExpectedLengths, file.Lengths());
            file.Warns(null);
        }
    }

    [Property]
    public void ClosenessLettersReadBackAsTheirValues(DoNotSize<int> seed)
    {
        var (random, names) = (new Random(seed.Item), new Shop(seed.Item, numbered: true).Names);
        int[] values = [10, 5, 2, 1, 0, -10];
        int[][] ratings =
        [
            .. names.Select((_, a) => names.Select((_, b) => a + b == 1 ? 0 : random.Next(6)).ToArray()),
        ];
        string Letters(int a) => string.Join(',', ratings[a].Select((rating, b) => b > a ? "AEIOUX"[rating] : '-'));
        var instance = Read(
            $",{string.Join(',', names)}\n" + string.Concat(names.Select((name, a) => $"{name},{Letters(a)}\n"))
        ).Instance;
        for (int a = 0; a < names.Length; a++)
        for (int b = a + 1; b < names.Length; b++)
            Assert.Equal(values[ratings[a][b]], instance.PairFlow(a, b));
    }

    [Property(MaxTest = 2000)]
    public void AMutatedFlowFileGivesAResultOrAnErrorThatNamesIt(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        byte[] bytes = random.Next(8) switch
        {
            0 => Xlsx.Zip(
                Xlsx.Parts(("S", Chart))
                    .Select(part =>
                        (
                            part.Path,
                            random.Next(3) > 0
                                ? part.Xml
                                : Encoding.UTF8.GetString(Mutated(Encoding.UTF8.GetBytes(part.Xml), random))
                        )
                    )
            ),
            < 4 => Mutated(Samples[random.Next(Samples.Length)], random),
            _ => Mutated(
                new Shop(seed.Item).Write(random.GetItems<string>([.. Shop.NamedForms, .. Shop.NumberedForms], 1)[0]),
                random
            ),
        };
        var options = new ReadOptions
        {
            Format = random.Next(4) == 0 ? ReadOptions.Formats[random.Next(ReadOptions.Formats.Count)] : null,
            Range = random.Next(10) == 0 ? "B2:F6" : null,
        };
        ReadsOrRefuses("plant", () => Read(bytes, options));
    }

    [Property]
    public void SoDoMutatedLengthsRulesAndOrders(DoNotSize<int> seed)
    {
        var (random, shop) = (new Random(seed.Item), Read(Chart).Instance);
        void Check(Func<string, object> read, params string[] texts) =>
            WithFile(Mutated(Encoding.UTF8.GetBytes(texts[random.Next(texts.Length)]), random), path =>
                ReadsOrRefuses(path, () => read(path))
            );

        Check(
            path => Read(Chart, new() { Lengths = path }),
            "Machine,Length\n" + Sizes,
            Sizes,
            "4 2 3 5",
            "{\"Dock\": 4, \"Saw\": 2, \"Mill\": 3, \"Ship\": 5}"
        );
        Check(
            path => ConstraintReader.Read(path, shop),
            "Dock first # door\nSaw at 2\n\"Mill\" next to Ship\n",
            "1 1 0\n0 1\n2 3\n"
        );
        Check(
            path => OrderReader.Read(path, InstanceFile.Of(shop)),
            "Saw,1,Mill,4",
            "slot,number,name\n1,2,Saw\n2,1,Dock\n3,3,Mill\n4,4,Ship\n",
            "{\"order\": [2, 1, 3, 4], \"facilities\": [{\"name\": \"Saw\"}, {}, {}, {}]}"
        );
    }

    private static bool ReadsOrRefuses(string file, Func<object> read)
    {
        try
        {
            return read() is not null;
        }
        catch (SrflpException error)
        {
            // Lengths too far apart for the arithmetic are a fault of the instance as a whole.
            Assert.Contains(error.Message.Contains("exact arithmetic") ? "unit" : file, error.Message);
            return false;
        }
    }

    private static byte[] Mutated(byte[] original, Random random)
    {
        List<byte> bytes = [.. original];
        for (int edits = random.Next(1, 5); edits > 0; edits--)
        {
            int at = random.Next(bytes.Count + 1),
                length = random.Next(Math.Min(bytes.Count - at, random.Next(2) == 0 ? 4 : 200) + 1);
            switch (random.Next(5))
            {
                case 0:
                    bytes.RemoveRange(at, length);
                    break;
                case 1:
                    bytes.InsertRange(random.Next(bytes.Count + 1), bytes.GetRange(at, length));
                    break;
                case 2:
                    bytes.Insert(at, (byte)random.Next(256));
                    break;
                default:
                    bytes.InsertRange(at, Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)]));
                    break;
            }
        }
        return [.. bytes];
    }
}
