using System.Globalization;
using System.IO.Compression;
using System.Security;
using System.Text;
using Srflp.Formats.Files;
using Srflp.Formats.Input;
using Srflp.Formats.Input.Weighting;
using Srflp.Formats.Output;
using Srflp.Formats.Studies;
using Srflp.Tests.Input;
using Xunit.Abstractions;

namespace Srflp.Tests.Fuzzing;

/// <summary>Each parser is given mutations of our own samples, as <see cref="Fuzzer"/> says.</summary>
public class FuzzTests(ITestOutputHelper output)
{
    private static readonly ReadOptions[] Flags =
    [
        new() { Weights = Weights.Absolute },
        new() { Weights = Weights.Pattern },
        new() { Weights = Weights.Distances },
        new() { Flows = FlowReading.Pairs },
        new() { Flows = FlowReading.Directed },
        new() { Decimal = "comma" },
        new() { Range = "B2:F9" },
        new() { Columns = "from=A,to=B,amount=C" },
        new() { Columns = "amount=none,length=none" },
        new() { Columns = "amount=flow,length=length,name=id" },
        new() { Clearance = 0.5, ClearanceUnit = "m" },
        .. ReadOptions.Formats.Select(format => new ReadOptions { Format = format }),
    ];

    [Fact]
    public void Tables()
    {
        var texts = Samples.InTests(typeof(ChartTests), typeof(ListTests), typeof(OperationTests), typeof(ChoiceTests));
        FuzzFlows("tables", 200, Syntax.Lines, [.. Samples.Files("*.csv", "*.tsv", "chart*.txt"), .. Named(texts)]);
    }

    [Fact]
    public void GraphsAndMatrices()
    {
        string[] patterns = ["*.mtx", "*.edgelist", "*.col", "*.graph", "*.dat", "*classic*.txt", "*matrix*.txt"];
        var texts = Samples
            .InTests(typeof(GraphTests), typeof(MatrixTests), typeof(WeightsTests), typeof(ClassicTests))
            .Select(text => text.Split(' ')[0] is "coordinate" or "array" ? $"%%MatrixMarket matrix {text}" : text);
        var manual = Samples.InManual("file-formats.md", "text");
        FuzzFlows("graphs", 500, Syntax.Lines, [.. Samples.Files(patterns), .. manual, .. Named(texts)]);
    }

    [Fact]
    public void Json()
    {
        var texts = Samples.InTests(typeof(JsonTests), typeof(JsonKeyTests)).Select(text => text.Replace('\'', '"'));
        FuzzFlows("json", 500, Syntax.Json, [.. Samples.Files("*.json", "*.jsonl"), .. Named(texts)]);
    }

    [Fact]
    public void Lengths()
    {
        var flows = Samples.At("tests/inputs/moves.csv");
        Sample[] samples = [.. Samples.Files("*lengths*.csv", "chart.csv", "plant.json")];
        Fuzz("lengths", 100, random =>
        {
            var sample = random.Pick(samples);
            byte[] bytes = Mutator.Text(sample.Bytes, random.Pick(samples).Bytes, SyntaxOf(sample), random);
            return new(sample.Name, bytes, () => Job.Read(FileOf(flows), new() { Lengths = FileOf(sample, bytes) }));
        });
    }

    /// <summary>
    /// The zip is packed again, with right checksums, so that the damage reaches the readers of its parts.
    /// </summary>
    [Fact]
    public void XmlOfWorkbooks()
    {
        var books = Samples.Files("*.xlsx", "*.ods").Where(book => book.Name != "wrong-checksum.xlsx");
        var unpacked = books.Select(book => (book.Name, Parts: Unpack(book.Bytes))).ToList();
        Fuzz("workbooks", 100, random =>
        {
            var (name, parts) = random.Pick(unpacked);
            var part = random.Pick([.. parts.SelectMany(part => Enumerable.Repeat(part, Interest(part.Name)))]);
            var donor = random.Pick(unpacked).Parts.Find(other => other.Name == part.Name) ?? part;
            var changed = part with { Bytes = Mutator.Text(part.Bytes, donor.Bytes, Syntax.Xml, random) };
            return OfWorkbook(new(name, Pack(parts.Select(other => other == part ? changed : other))));
        });
    }

    [Fact]
    public void BytesOfArchives() => FuzzBytes("archives", 100, [.. Samples.Files("*.xlsx", "*.ods", "*.gz")]);

    [Fact]
    public void CompoundFiles() => FuzzBytes("compound", 200, [.. Samples.Files("*.xls")]);

    [Fact]
    public void NumberFormats()
    {
        string[] codes =
        [
            "General",
            "0.0 \"m\"",
            "\"about \"#,##0\\ \"mm\";[Red]-0;\"-\";@",
            "[>=1000]0.0,\" m\";[<1]0.00%;0\" mm\"",
            "_-* #,##0.00\\ [$€-407]_-",
            "# ??/??",
            "0.00E+00",
            "[$-F400]dd/mm/yyyy h:mm:ss.0 AM/PM",
            "[h]:mm",
        ];
        Sample[] samples = [.. Named(codes)];
        Fuzz("formats", 200, random =>
        {
            byte[] code = Mutator.Text(
                random.Pick(samples).Bytes,
                random.Pick(samples).Bytes,
                Syntax.NumberFormat,
                random
            );
            string value = random.Pick(["0", "2500", "-1", "0.5", "60", "1e15", "2958466"]);
            return new($"the value {value}", code, () => ReadFormatted(value, Encoding.UTF8.GetString(code)));
        });
    }

    [Fact]
    public void Rules()
    {
        var plants = Plants();
        Sample[] donors = [.. Samples.Files("*rules*.txt")];
        Fuzz("rules", 500, random =>
        {
            var (job, rules, today) = random.Pick(plants);
            byte[] bytes = Mutator.Text(rules.Bytes, random.Pick(donors).Bytes, Syntax.Lines, random);
            return new(rules.Name, bytes, () => Evaluate(job.WithRules(FileOf(rules, bytes)), FileOf(today)));
        });
    }

    [Fact]
    public void Layouts()
    {
        var plants = Plants();
        Sample[] donors = [.. Samples.Files("*today*.csv")];
        Fuzz("layouts", 200, random =>
        {
            var (job, rules, today) = random.Pick(plants);
            job = job.WithRules(FileOf(rules));
            if (random.Next(2) == 0)
                today = Saved(Evaluate(job, FileOf(today)), random.Pick(["result.json", "result.csv"]));
            byte[] donor = SyntaxOf(today) == Syntax.Json ? today.Bytes : random.Pick(donors).Bytes;
            byte[] bytes = Mutator.Text(today.Bytes, donor, SyntaxOf(today), random);
            return new($"{today.Name} with {rules.Name}", bytes, () => Evaluate(job, FileOf(today, bytes)));
        });
    }

    [Fact]
    public void Studies()
    {
        var sample = Samples.At("tests/CliTests/Fixtures/study-1.srflp");
        Fuzz("studies", 100, random =>
        {
            byte[] bytes = Mutator.Text(sample.Bytes, sample.Bytes, random.Pick([Syntax.Json, Syntax.Lines]), random);
            return new(sample.Name, bytes, () =>
            {
                var study = StudyReader.Read(FileOf(sample, bytes));
                study.Complete(study.AddRules(study.ReadFlows(listener: null)), new());
            });
        });
    }

    /// <summary>Whatever a certificate has become, it must not prove more than a layout costs.</summary>
    [Fact]
    public void Certificates()
    {
        string[] rules = ["", "two rows", "hall 9\nkeep 2 to 3 free\n2 before 1\n3 at least 1 from 4"];
        var proofs = rules.Select(Proved).ToList();
        proofs.Add(proofs[0] with { Proof = Samples.At("examples/star-proof.json") });
        Fuzz("certificates", 300, random =>
        {
            var (job, cost, proof) = random.Pick(proofs);
            byte[] bytes = Mutator.Text(proof.Bytes, random.Pick(proofs).Proof.Bytes, Syntax.Json, random);
            string Bound() => job.Verify(FileOf(proof, bytes)).Bound.Text();
            return new(proof.Name, bytes, () =>
                Assert.True(double.Parse(Bound(), CultureInfo.InvariantCulture) <= cost)
            );
        });
    }

    private static IEnumerable<Sample> Named(IEnumerable<string> texts) =>
        texts.Select(text => new Sample("text", text));

    private static InputFile FileOf(Sample sample, byte[]? bytes = null) =>
        new(sample.Name, new MemoryStream(bytes ?? sample.Bytes));

    private static Syntax SyntaxOf(Sample sample) =>
        Path.GetExtension(sample.Name) == ".json" ? Syntax.Json : Syntax.Lines;

    /// <summary>How often a part is changed. Most of a workbook's parts are never read.</summary>
    private static int Interest(string part) =>
        Path.GetFileNameWithoutExtension(part) switch
        {
            "content" or ['s', 'h', 'e', 'e', 't', ..] => 20,
            "styles" or "workbook" or "workbook.xml" or "sharedStrings" => 8,
            _ => 1,
        };

    private static List<Sample> Unpack(byte[] book)
    {
        using var zip = new ZipArchive(new MemoryStream(book));
        return [.. zip.Entries.Select(entry => new Sample(entry.FullName, new StreamReader(entry.Open()).ReadToEnd()))];
    }

    private static byte[] Pack(IEnumerable<Sample> parts) =>
        Xlsx.Zip(parts.Select(part => (part.Name, Encoding.UTF8.GetString(part.Bytes))));

    /// <summary>A workbook may hold today's layout and the rules as well.</summary>
    private static Trial OfWorkbook(Sample book) => new(book.Name, book.Bytes, () =>
        {
            var job = Job.Read(FileOf(book), new());
            if (job.Source.Sheets.Any(sheet => sheet.Name == "Today"))
                Evaluate(job.WithRules(FileOf(book)), FileOf(book));
        });

    /// <summary>The workbook is sound, so to call it damaged would hide a fault in reading the format.</summary>
    private static void ReadFormatted(string value, string code)
    {
        string escaped = SecurityElement.Escape(string.Concat(code.Where(letter => letter is >= ' ' and < '\uFFFE')));
        string styles =
            "<styleSheet xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'><numFmts>"
            + $"<numFmt numFmtId='164' formatCode='{escaped}'/></numFmts>"
            + "<cellXfs><xf numFmtId='0'/><xf numFmtId='164'/></cellXfs></styleSheet>";
        const string Link =
            "<Relationship Id='s' Target='styles.xml' "
            + "Type='http://schemas.openxmlformats.org/officeDocument/2006/relationships/styles'/></Relationships>";
        string Styled(string xml) => xml.Replace("r='D2'", "r='D2' s='1'").Replace("</Relationships>", Link);
        var parts = Xlsx.Parts(("Chart", $",Saw,Mill,Length\nSaw,,3,{value}\nMill,,,2\n"));
        try
        {
            Reading.Read(Xlsx.Zip([.. parts.Select(part => (part.Path, Styled(part.Xml))), ("xl/styles.xml", styles)]));
        }
        catch (SrflpException refusal) when (refusal.Message.Contains("damaged"))
        {
            Assert.Fail(refusal.Message);
        }
    }

    private static List<(Job Job, Sample Rules, Sample Today)> Plants()
    {
        string[] stems =
        [
            "halls/hall6",
            "halls/hall7",
            "halls/hall11",
            "aisles/aisle3",
            "aisles/aisle6",
            "aisles/aisle8",
        ];
        (Job, Sample, Sample) Plant(string flows, string stem) =>
            (
                Job.Read(FileOf(Samples.At(flows)), new()),
                Samples.At($"{stem}-rules.txt"),
                Samples.At($"{stem}-today.csv")
            );
        return
        [
            Plant("examples/workshop.csv", "examples/workshop"),
            .. stems.Select(stem => Plant($"tests/{stem}.json", $"tests/{stem}")),
        ];
    }

    /// <summary>Checks a layout against the rules, and words what it breaks.</summary>
    private static LayoutReport Evaluate(Job job, InputFile layout)
    {
        job = job.WithToday(layout).WithOptions(new());
        var report = job.Evaluate(job.Options.Today!.On(job.Instance));
        Assert.All(report.Broken, Assert.NotEmpty);
        return report;
    }

    private static Sample Saved(LayoutReport report, string name)
    {
        using var stream = new MemoryStream();
        ResultForms.WriterFor(name, new(',', '.'), [])(stream, report);
        return new(name, stream.ToArray());
    }

    private static (Job Job, double Cost, Sample Proof) Proved(string rules)
    {
        var job = Job.Read(FileOf(Samples.At("examples/star.txt")), new()).WithRules(FileOf(new("rules", rules)));
        job = job.WithOptions(new() { Threads = 1, Iterations = 20 }) with { WantsCertificate = true };
        var report = job.Report(job.Search(null, CancellationToken.None));
        using var stream = new MemoryStream();
        ResultForms.WriteCertificate(stream, report);
        return (job, (double)report.Layout.Cost, new($"the star under \"{rules}\"", stream.ToArray()));
    }

    private void FuzzFlows(string parser, int quickInputs, Syntax syntax, Sample[] samples) =>
        Fuzz(parser, quickInputs, random =>
        {
            var sample = random.Pick(samples);
            byte[] bytes = Mutator.Text(sample.Bytes, random.Pick(samples).Bytes, syntax, random);
            int? flag = random.Next(3) == 0 ? random.Next(Flags.Length) : null;
            string name = flag is null ? sample.Name : $"{sample.Name} with {nameof(Flags)}[{flag}]";
            return new(name, bytes, () => Job.Read(FileOf(sample, bytes), flag is { } at ? Flags[at] : new()));
        });

    private void FuzzBytes(string parser, int quickInputs, Sample[] samples) => Fuzz(parser, quickInputs, random =>
        {
            var sample = random.Pick(samples);
            return OfWorkbook(sample with { Bytes = Mutator.Binary(sample.Bytes, random) });
        });

    private void Fuzz(string parser, int quickInputs, Func<Random, Trial> nextTrial) =>
        new Fuzzer(parser, nextTrial).Run(quickInputs, output);
}
