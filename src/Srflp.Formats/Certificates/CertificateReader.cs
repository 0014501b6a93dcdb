using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Srflp.Formats.Files;
using Srflp.Proofs.Certificates;

namespace Srflp.Formats.Certificates;

/// <summary>
/// Reads a certificate for an instance. Fields may come in any order, and unknown ones are passed over. Whatever is
/// malformed, or could be read in two ways, is refused with its place.
/// </summary>
internal ref partial struct CertificateReader
{
    private const int MaxSplitDepth = 300;
    private const int MaxJsonDepth = 1000;
    private const int MaxDigits = 100_000;
    private const int MostDigitsShown = 30;

    private readonly string name;
    private readonly Instance instance;
    private readonly Func<RuledRow?> rowOfRules;
    private readonly BigInteger unitsPerFlow;
    private JsonTokens json;

    // These are set once the proof turns out to be one under rules.
    private bool isUnderRules;
    private RuledRow? row;

    // The place that is being read, counted from 1: the case of each split above, and any square or condition.
    private readonly List<int> cases = [];
    private int squareNumber;
    private int conditionNumber;

    // The terms of the square that is being read.
    private readonly List<int> facilities = [];
    private readonly List<BigInteger> coefficients = [];
    private bool[] isInSquare;

    private CertificateReader(string name, Stream stream, Instance instance, Func<RuledRow?> rowOfRules)
    {
        this.name = name;
        this.instance = instance;
        this.rowOfRules = rowOfRules;
        unitsPerFlow = CertificateFormat.UnitsPerFlow(instance);
        json = new JsonTokens(stream, MaxJsonDepth);
        isInSquare = new bool[instance.Count];
    }

    /// <summary>The facilities, or under rules the pieces.</summary>
    private readonly int Count => row?.Count ?? instance.Count;

    /// <param name="file">The certificate.</param>
    /// <param name="instance">What it is checked against.</param>
    /// <param name="options">The user's rules and start, which a proof under rules needs.</param>
    public static Certificate Read(InputFile file, Instance instance, SolveOptions options)
    {
        string name = file.Title;
        var stream = file.Open();
        using var owned = file.Content is null ? stream : null;
        var reader = new CertificateReader(name, stream, instance, () => RowOf(name, instance, options));
        try
        {
            return reader.ReadCertificate();
        }
        catch (JsonException error)
        {
            throw new SrflpException(
                $"{name} is not a valid certificate: at line {error.LineNumber + 1}, column "
                    + $"{error.BytePositionInLine + 1}, it is not JSON, is cut short, or is nested too deeply"
            );
        }
        catch (InvalidDataException error)
        {
            throw reader.Refusal(error.Message);
        }
    }

    private Certificate ReadCertificate()
    {
        if (json.Next() != JsonTokenType.StartObject)
            throw Refusal("it must be a JSON object with \"format\" and \"proof\"");
        BigInteger? format = null;
        CertificateNode? proof = null;
        FacingPrices? prices = null;
        while (json.Next() == JsonTokenType.PropertyName)
        {
            if (IsField("format"u8, format is not null))
                format = ReadFormat();
            else if (IsField("proof"u8, proof is not null && !isUnderRules))
                proof = isUnderRules ? throw TwoProofs() : ReadNode(json.Next());
            else if (format != CertificateFormat.Plain && IsField("under_rules"u8, isUnderRules))
                proof = proof is null ? ReadUnderRules() : throw TwoProofs();
            else if (format != CertificateFormat.Plain && IsField("facing"u8, prices is not null))
                prices = ReadFacing();
            else
                json.SkipValue();
        }
        // This refuses anything after the end.
        json.Next();

        if (proof is null || format is null)
            throw Missing(proof is null ? "proof" : "format");
        if (isUnderRules && format == CertificateFormat.Plain)
            throw Missing("proof");
        RefuseRepeatedSplits(proof, []);
        return new Certificate(proof)
        {
            Prices = format == CertificateFormat.Plain ? null : prices,
            Row = row,
            LacksItsRules = isUnderRules && row is null,
        };
    }

    private BigInteger ReadFormat()
    {
        BigInteger format = ReadWhole("\"format\"");
        if (format != CertificateFormat.Plain && format != CertificateFormat.WithParts)
            throw Refusal($"its format is {Found()}, and this version reads formats 1 and 2");
        return format;
    }

    private FacingPrices ReadFacing()
    {
        Expect(JsonTokenType.StartObject, "\"facing\" must be an object with \"scale\" and \"prices\"");
        BigInteger? scale = null;
        BigInteger[]? prices = null;
        while (json.Next() == JsonTokenType.PropertyName)
        {
            if (IsField("scale"u8, scale is not null))
                scale = ReadAtLeast(1, "the \"scale\" of the prices");
            else if (IsField("prices"u8, prices is not null))
                prices = ReadPrices();
            else
                json.SkipValue();
        }
        return new FacingPrices(scale ?? throw Missing("scale"), prices ?? throw Missing("prices"));
    }

    /// <summary>The answer is in the problem's units of flow.</summary>
    private BigInteger[] ReadPrices()
    {
        string rule = $"\"prices\" must list one price for each of the {instance.Count} facilities";
        Expect(JsonTokenType.StartArray, rule);
        var prices = new BigInteger[instance.Count];
        for (int facility = 0; facility < prices.Length; facility++)
            prices[facility] = unitsPerFlow * ReadAtLeast(0, $"the price of facility {facility + 1}");
        Expect(JsonTokenType.EndArray, rule);
        return prices;
    }

    private CertificateNode ReadNode(JsonTokenType first)
    {
        if (first != JsonTokenType.StartObject)
            throw Refusal($"a proof must be an object, not {Found()}");
        BigInteger? scale = null;
        Squares?[]? squares = null;
        List<Condition>? conditions = null;
        int[]? triple = null;
        CertificateNode[]? proofs = null;
        while (json.Next() == JsonTokenType.PropertyName)
        {
            if (IsField("scale"u8, scale is not null))
                scale = ReadAtLeast(1, "\"scale\"");
            else if (IsField("squares"u8, squares is not null))
                squares = ReadSquares();
            else if (row is not null && IsField("conditions"u8, conditions is not null))
                conditions = ReadConditions();
            else if (IsField("split"u8, triple is not null))
                triple = ReadTriple();
            else if (IsField("cases"u8, proofs is not null))
                proofs = ReadCases();
            else
                json.SkipValue();
        }

        if (triple is null && proofs is null)
            return Leaf(scale ?? throw Missing("scale"), squares ?? throw Missing("squares"), conditions ?? []);
        if (scale is not null || squares is not null || conditions is not null)
            throw Refusal("a proof has fields of both a leaf and a split");
        return CertificateNode.Split(triple ?? throw Missing("split"), proofs ?? throw Missing("cases"));
    }

    /// <summary>The kernel's scale is a fraction here. Its denominator goes to the weights.</summary>
    private readonly CertificateLeaf Leaf(BigInteger scaleInFile, Squares?[] squares, List<Condition> conditions)
    {
        Scale units = row?.Scale ?? instance.Scale;
        BigInteger unitsPerCost = CertificateFormat.UnitsPerCost(units);
        BigInteger WholeWeight(Condition condition) =>
            condition.Weight * unitsPerCost / CertificateFormat.UnitsPer(condition.Amount, units);

        var common = BigInteger.GreatestCommonDivisor(scaleInFile, unitsPerCost);
        common = conditions.Select(WholeWeight).Aggregate(common, BigInteger.GreatestCommonDivisor);
        return new CertificateLeaf(scaleInFile / common, squares, weightFactor: unitsPerCost / common)
        {
            Conditions =
            [
                .. conditions.Select(condition => condition with { Weight = WholeWeight(condition) / common }),
            ],
        };
    }

    private int[] ReadTriple()
    {
        const string Rule = "\"split\" must list three different facilities";
        Expect(JsonTokenType.StartArray, Rule);
        int[] triple = [ReadFacility(), ReadFacility(), ReadFacility()];
        Expect(JsonTokenType.EndArray, Rule);
        if (row?.Spare is { } spare && triple.Contains(spare))
            throw Refusal($"a split must not name the spare room, which is piece {spare + 1} under these rules");
        return triple.Distinct().Count() == 3 ? triple : throw Refusal(Rule);
    }

    private CertificateNode[] ReadCases()
    {
        const string Rule = "\"cases\" must list three proofs";
        if (cases.Count == MaxSplitDepth)
            throw new SrflpException($"{name}: its splits are nested more than {MaxSplitDepth} deep, the limit");
        Expect(JsonTokenType.StartArray, Rule);
        var proofs = new CertificateNode[3];
        for (int index = 0; index < proofs.Length; index++)
        {
            if (json.Next() == JsonTokenType.EndArray)
                throw Refusal(Rule);
            cases.Add(index + 1);
            proofs[index] = ReadNode(json.Type);
            cases.RemoveAt(cases.Count - 1);
        }
        Expect(JsonTokenType.EndArray, Rule);
        return proofs;
    }

    private Squares?[] ReadSquares()
    {
        Expect(JsonTokenType.StartArray, "\"squares\" must be a list");
        var byCentre = new Squares?[Count];
        while (json.Next() != JsonTokenType.EndArray)
        {
            squareNumber++;
            ReadSquare(byCentre);
        }
        squareNumber = 0;
        return byCentre;
    }

    private void ReadSquare(Squares?[] byCentre)
    {
        if (json.Type != JsonTokenType.StartObject)
            throw Refusal($"a square must be an object, not {Found()}");
        int? givenCentre = null;
        BigInteger? weight = null;
        bool hasTerms = false;
        while (json.Next() == JsonTokenType.PropertyName)
        {
            if (IsField("center"u8, givenCentre is not null))
            {
                givenCentre = ReadFacility();
            }
            else if (IsField("weight"u8, weight is not null))
            {
                weight = ReadAtLeast(0, "\"weight\"");
            }
            else if (IsField("terms"u8, hasTerms))
            {
                ReadTerms();
                hasTerms = true;
            }
            else
            {
                json.SkipValue();
            }
        }

        int centre = givenCentre ?? throw Missing("center");
        if (weight is null || !hasTerms)
            throw Missing(hasTerms ? "weight" : "terms");
        if (isInSquare[centre])
            throw Refusal($"facility {centre + 1} is both the centre and in a term");
        byCentre[centre] ??= new Squares(Count, centre);
        byCentre[centre]!.Add(
            weight.Value,
            CollectionsMarshal.AsSpan(facilities),
            CollectionsMarshal.AsSpan(coefficients)
        );
    }

    private void ReadTerms()
    {
        const string Rule = "\"terms\" must be a list of pairs [facility, coefficient]";
        foreach (int facility in facilities)
            isInSquare[facility] = false;
        facilities.Clear();
        coefficients.Clear();

        Expect(JsonTokenType.StartArray, Rule);
        while (json.Next() != JsonTokenType.EndArray)
        {
            if (json.Type != JsonTokenType.StartArray)
                throw Refusal(Rule);
            int facility = ReadFacility();
            if (isInSquare[facility])
                throw Refusal($"facility {facility + 1} is in two terms");
            isInSquare[facility] = true;
            facilities.Add(facility);
            coefficients.Add(ReadWhole("a coefficient"));
            Expect(JsonTokenType.EndArray, Rule);
        }
    }

    /// <summary>The file counts from 1, and the answer from 0.</summary>
    private int ReadFacility()
    {
        BigInteger number = ReadWhole("a facility");
        if (number < 1 || number > Count)
        {
            throw Refusal(
                row is null
                    ? $"it names facility {Found()}, and the instance's facilities run from 1 to {Count}"
                    : $"it names piece {Found()}, and these rules give {Count}: are they those of its run?"
            );
        }
        return (int)number - 1;
    }

    private BigInteger ReadAtLeast(int least, string what)
    {
        BigInteger number = ReadWhole(what);
        return number >= least ? number : throw Refusal($"{what} must be at least {least}, not {Found()}");
    }

    private BigInteger ReadWhole(string what)
    {
        const NumberStyles Style = NumberStyles.AllowLeadingSign;
        if (json.Next() != JsonTokenType.Number || json.Text.ContainsAny(".eE"u8))
            throw Refusal($"{what} must be a whole number in plain digits, not {Found()}");
        if (long.TryParse(json.Text, Style, CultureInfo.InvariantCulture, out long small))
            return small;
        if (json.Text.Length > MaxDigits)
            throw Refusal($"{what} has more than {MaxDigits} digits, the limit");
        return BigInteger.Parse(Encoding.ASCII.GetString(json.Text), Style, CultureInfo.InvariantCulture);
    }

    // A split's fields may come in either order, so this waits until all is read.
    private readonly void RefuseRepeatedSplits(CertificateNode node, HashSet<string> above)
    {
        if (node is not CertificateSplit split)
            return;
        string triple = string.Join(", ", split.Triple.Order().Select(facility => facility + 1));
        if (!above.Add(triple))
            throw Refusal($"the facilities {triple} are split a second time");
        foreach (var (index, proof) in split.Cases.Index())
        {
            cases.Add(index + 1);
            RefuseRepeatedSplits(proof, above);
            cases.RemoveAt(cases.Count - 1);
        }
        above.Remove(triple);
    }

    private readonly bool IsField(scoped ReadOnlySpan<byte> field, bool wasRead)
    {
        if (!json.NameIs(field))
            return false;
        return wasRead ? throw Refusal($"\"{Encoding.UTF8.GetString(field)}\" is given twice") : true;
    }

    private void Expect(JsonTokenType type, string rule)
    {
        if (json.Next() != type)
            throw Refusal(rule);
    }

    /// <summary>The present token, for a message.</summary>
    private readonly string Found() =>
        json.Type switch
        {
            JsonTokenType.String => "text",
            JsonTokenType.StartObject => "an object",
            JsonTokenType.StartArray => "a list",
            JsonTokenType.EndArray => "the end of a list",
            _ when json.Text.Length > MostDigitsShown => Encoding.ASCII.GetString(json.Text[..MostDigitsShown]) + "...",
            _ => Encoding.ASCII.GetString(json.Text),
        };

    private readonly SrflpException Missing(string field) => Refusal($"\"{field}\" is missing");

    private readonly SrflpException Refusal(string fault)
    {
        List<string> places = [];
        if (squareNumber > 0)
            places.Add($"square {squareNumber}");
        if (conditionNumber > 0)
            places.Add($"condition {conditionNumber}");
        if (cases.Count > 0)
            places.Add($"case {string.Join('.', cases)}");
        string place = places.Count == 0 ? "" : $"in {string.Join(" of ", places)}, ";
        return new SrflpException($"{name} is not a valid certificate: {place}{fault}");
    }
}
