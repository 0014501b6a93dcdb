using System.Numerics;
using System.Text;
using System.Text.Json;
using Srflp.Proofs.Certificates;

namespace Srflp.Formats.Certificates;

// What only a proof under rules has. The rules themselves are the user's: the file has no say in them.
internal ref partial struct CertificateReader
{
    private static RuledRow? RowOf(string name, Instance instance, SolveOptions options)
    {
        if (options.Floor.HasTwoRows)
            throw new SrflpException($"{name} is a proof for one row under rules, and proves nothing for two rows");
        if (options.Constraints.Count == 0)
            return null;
        return new RuledRow(instance, options.Constraints, options.Today?.On(instance));
    }

    /// <summary>If the user gives no rules, the proof says nothing, and an empty one takes its place.</summary>
    private CertificateNode ReadUnderRules()
    {
        isUnderRules = true;
        row = rowOfRules();
        if (row is null)
        {
            json.SkipValue();
            return CertificateNode.Leaf(scale: 1, new Squares?[instance.Count]);
        }
        isInSquare = new bool[row.Count];
        return ReadNode(json.Next());
    }

    /// <summary>Their weights are still those of the file.</summary>
    private List<Condition> ReadConditions()
    {
        Expect(JsonTokenType.StartArray, "\"conditions\" must be a list");
        List<Condition> conditions = [];
        while (json.Next() != JsonTokenType.EndArray)
        {
            conditionNumber++;
            conditions.Add(ReadCondition());
        }
        conditionNumber = 0;
        return conditions;
    }

    private Condition ReadCondition()
    {
        if (json.Type != JsonTokenType.StartObject)
            throw Refusal($"a condition must be an object, not {Found()}");
        Amount? amount = null;
        Part? part = null;
        (int Left, int Right)? pair = null;
        BigInteger? weight = null;
        while (json.Next() == JsonTokenType.PropertyName)
        {
            if (IsField("amount"u8, amount is not null))
                amount = ReadChoice<Amount>("amount");
            else if (IsField("part"u8, part is not null))
                part = ReadChoice<Part>("part");
            else if (IsField("pair"u8, pair is not null))
                pair = ReadPair();
            else if (IsField("weight"u8, weight is not null))
                weight = ReadWhole("\"weight\"");
            else
                json.SkipValue();
        }

        var (left, right) = pair ?? throw Missing("pair");
        var condition = new Condition(
            amount ?? throw Missing("amount"),
            part ?? throw Missing("part"),
            left,
            right,
            weight ?? throw Missing("weight")
        );
        return condition.Suits(row!)
            ? condition
            : throw Refusal("a pair must be two different pieces, without the spare room, and not end in the wall");
    }

    private (int, int) ReadPair()
    {
        const string Rule = "\"pair\" must list two pieces";
        Expect(JsonTokenType.StartArray, Rule);
        var pair = (ReadFacility(), ReadFacility());
        Expect(JsonTokenType.EndArray, Rule);
        return pair;
    }

    private TChoice ReadChoice<TChoice>(string field)
        where TChoice : struct, Enum
    {
        var choices = Enum.GetValues<TChoice>();
        bool isText = json.Next() == JsonTokenType.String;
        foreach (var choice in choices)
        {
            if (isText && json.NameIs(Encoding.UTF8.GetBytes(CertificateFormat.Word(choice))))
                return choice;
        }
        throw Refusal($"\"{field}\" must be one of {string.Join(", ", choices.Select(CertificateFormat.Word))}");
    }

    private readonly SrflpException TwoProofs() => Refusal("it has both \"proof\" and \"under_rules\"");
}
