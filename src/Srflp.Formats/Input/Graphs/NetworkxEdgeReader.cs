using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Numeric;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Graphs;

/// <summary>The default edge list of networkx: two nodes, and their attributes as a Python dictionary.</summary>
internal static class NetworkxEdgeReader
{
    private const string Expected = "two nodes without blanks in their names, and attributes such as {'weight': 3}";

    public static Likeness Judge(Outline outline) =>
        outline.Lines.Count > 0 && outline.Lines.TrueForAll(line => HasDictionary(line.Text))
            ? Likeness.Certain
            : Likeness.None;

    public static bool HasDictionary(string line) =>
        line.IndexOf('{') is > 0 and int brace && line[(brace + 1)..] is ['}'] or ['\'' or '"', ..];

    public static void Read(Outline outline, Draft draft)
    {
        string? amountKey = AmountKey.Choose(NumericKeys(outline.Source), draft.Options.Choices[Role.Amount], draft);
        var lines = new LineScanner(outline.Source);
        int withoutAmount = 0;
        while (lines.Next())
        {
            var (ends, attributes) = Split(lines);
            if (Ends(ends) is not [var from, var to])
                throw lines.UnexpectedLine(Expected);
            double amount = 1;
            if (amountKey is not null && attributes.TryGetValue(amountKey, out string? value))
                amount = Amount(value, lines, draft);
            else if (amountKey is not null)
                withoutAmount++;
            draft.AddFlow(draft.Node(from), draft.Node(to), amount);
        }
        if (withoutAmount > 0)
            AmountKey.WarnOfMissing(amountKey!, withoutAmount, draft);
        draft.Form = "networkx edge list";
        draft.IsOpen = true;
        EdgeLists.Finish(draft);
    }

    private static List<string> NumericKeys(Source source)
    {
        const int MostKeys = 100;
        List<string> keys = [];
        var lines = new LineScanner(source);
        while (lines.Next() && keys.Count < MostKeys)
        {
            foreach (var (key, value) in Split(lines).Attributes)
            {
                if (!keys.Contains(key) && PythonDictionary.Number(value) is not null)
                    keys.Add(key);
            }
        }
        return keys;
    }

    private static (string Ends, Dictionary<string, string> Attributes) Split(LineScanner lines)
    {
        string line = lines.Decode(lines.Line).Trim();
        int brace = line.IndexOf('{');
        if (brace < 0 || line[^1] != '}')
            throw lines.UnexpectedLine(Expected);
        return (line[..brace], PythonDictionary.Parse(line[brace..]));
    }

    /// <summary>The delimiter is whatever stands before the dictionary. The nodes of a grid are tuples.</summary>
    private static List<string> Ends(string text)
    {
        if (text.Length == 0)
            return [];
        char delimiter = text[^1];
        var ends = text[0] == '(' ? PythonDictionary.SplitOutsideBrackets(text, delimiter) : [.. text.Split(delimiter)];
        return ends.ConvertAll(NameKey.Tidy).FindAll(end => end.Length > 0);
    }

    private static double Amount(string value, LineScanner lines, Draft draft)
    {
        double amount = PythonDictionary.Number(value)
            ?? throw new SrflpException($"{lines.Place}: expected a flow, and found {Phrase.Quote(value)}");
        return InputLimits.IsTooLarge(amount, draft.Options) ? throw InputLimits.TooLarge(lines.Place, value) : amount;
    }
}
