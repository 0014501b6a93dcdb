using System.Buffers;
using System.Text;
using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Numeric;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;
using Srflp.Formats.Input.Weighting;

namespace Srflp.Formats.Input.Graphs;

/// <summary>
/// An edge to a line, parted by blanks: two nodes, and perhaps a weight. A first line may count the nodes and edges.
/// </summary>
internal sealed class EdgeListReader(Outline outline, Draft draft)
{
    private static readonly SearchValues<char> TableMarks = SearchValues.Create(",;|\">{");

    private static readonly string[] Endings = [".edges", ".edgelist", ".el"];

    private readonly LineScanner lines = new(outline.Source, commasSeparate: SaysEdges(outline));

    // Finding a number is much quicker than making it a name and finding that.
    private readonly Dictionary<double, int> facilitiesByNumber = [];
    private string? firstLateComment;
    private int lateComments;

    public static Likeness Judge(Outline outline)
    {
        var options = outline.Options;
        if (options.Decimal == "comma" || options.Choices.FlowRoles.Any())
            return Likeness.None;
        if (outline.HasEnding(Endings) && !outline.IsBlankSeparatedNumbers && HasOnlyEdges(outline))
            return Likeness.Possible;
        if (outline.NeedsDecimalMark && !HasNamesAlike(outline))
            return Likeness.None;
        if (HasArrows(outline))
            return Likeness.Possible;
        if (!outline.IsBlankSeparatedNumbers)
            return IsListOfNames(outline) ? Likeness.Possible : Likeness.None;
        if (!outline.Lines.TrueForAll(line => line.Count == 1 || HasWholeEnds(line)))
            return Likeness.None;

        // Under a lone number, the lines may as well be what is left of a classic file.
        if (outline.Lines[0].Count == 1)
            return outline.HasEnding(Endings) ? Likeness.Possible : Likeness.None;
        if (!outline.IsListLike)
            return GraphSize.In(outline) is null ? Likeness.None : Likeness.Possible;
        if (ClassicReader.Judge(outline) != Likeness.None || outline.Lines.Exists(line => line.HasEmptyCell))
            return Likeness.None;
        if (HasTimes(outline))
            return Likeness.Certain;

        // The table reader may make sense of a short list of three columns that has a total or a note at its end.
        return outline.Lines[0].Count == 3 && outline.Source.IsAllInHead ? Likeness.Possible : Likeness.Likely;
    }

    public static void Read(Outline outline, Draft draft)
    {
        var options = draft.Options;
        if (HasTimes(outline) && options.Weights is null && !options.Choices.IsNone(Role.Amount))
        {
            throw new SrflpException(
                $"{draft.File}: the third column looks like times counted from 1970, and not like amounts; "
                    + "--columns amount=none counts each line as 1, and --weights values says that they are amounts"
            );
        }
        var size = GraphSize.In(outline);
        if (size is not null && outline.IsListLike && !size.FitTheEdges(outline.Source))
            size = null;
        new EdgeListReader(outline, draft).Read(size);
    }

    private static bool SaysEdges(Outline outline) => outline.Options.Format == "edges" || outline.HasEnding(Endings);

    /// <summary>Whether the lines are two fields and perhaps a number, parted by blanks or by commas alone.</summary>
    private static bool HasOnlyEdges(Outline outline)
    {
        static bool IsEdge(OutlineLine line) =>
            (line.Count == 2 || (line.Count == 3 && !double.IsNaN(line[2])))
            && (line.Commas == 0 ? !HasMarkOfTable(line) : line.Commas == line.Count - 1 && !line.Text.Contains('"'));
        if (outline.Lines is not [var first, ..] || !outline.Lines.TrueForAll(IsEdge))
            return false;
        bool isHeading = Array.TrueForAll(Ends(first), word => new Heading(word).IsKnown);
        return first.Count == 3 || !(isHeading || HeadsNumbers(outline));
    }

    private static bool HeadsNumbers(Outline outline) =>
        outline.Lines is [{ HasWords: true }, _, ..] && !outline.Lines.Skip(1).Any(line => line.HasWords);

    /// <summary>Whether every line is like <c>a -> b</c> or <c>a -- b 3</c>.</summary>
    private static bool HasArrows(Outline outline)
    {
        static bool HasArrow(OutlineLine line) =>
            NameKey.Tidy(line.Text).Split(' ') is [_, "--" or "->" or "-->" or "<->" or "→", ..]
            && !line.Text.AsSpan().ContainsAny(",;|")
            && (line.Count == 3 || (line.Count == 4 && !double.IsNaN(line[3])));
        return outline.Lines.Count > 0 && outline.Lines.TrueForAll(HasArrow);
    }

    /// <summary>Whether every third field is a Unix time from 1980 to 2065, in seconds or milliseconds.</summary>
    private static bool HasTimes(Outline outline)
    {
        static bool IsTime(double number) =>
            double.IsInteger(number) && number is (>= 3e8 and <= 3e9) or (>= 3e11 and <= 3e12);
        return outline.Lines.Count > 1 && outline.Lines.TrueForAll(line => line.Count == 3 && IsTime(line[2]));
    }

    private static bool HasWholeEnds(OutlineLine line) => double.IsInteger(line[0]) && double.IsInteger(line[1]);

    /// <summary>Whether the lines are two names and perhaps a number, with no heading or mark of a table.</summary>
    private static bool IsListOfNames(Outline outline)
    {
        if (!outline.IsListLike || outline.Lines.Exists(HasMarkOfTable))
            return false;
        if (outline.Lines[0].Count == 3 && outline.Lines.Exists(line => double.IsNaN(line[2])))
            return false;

        // The two columns of a table of parts and machines have no name in common, and a heading's do not come again.
        string[][] ends = [.. outline.Lines.Select(line => Array.ConvertAll(Ends(line), NameKey.Of))];
        bool mayHaveHeading = outline.Lines[0].Count == 2 && !ends.Skip(1).Any(pair => pair.Intersect(ends[0]).Any());
        return !mayHaveHeading && (HasNamesAlike(outline) || ColumnsShareName(outline.Source));
    }

    private static bool HasMarkOfTable(OutlineLine line) =>
        line.HasEmptyCell
        || line.Text.AsSpan().ContainsAny(TableMarks)
        || (line.Text.Contains('\t') && line.Text.Contains(' '));

    /// <summary>Whether there are names such as a and A, which the table reader would take for one.</summary>
    private static bool HasNamesAlike(Outline outline)
    {
        string[] names = [.. outline.Lines.SelectMany(Ends).Distinct()];
        return !outline.IsBlankSeparatedNumbers && names.DistinctBy(NameKey.Of).Count() < names.Length;
    }

    /// <summary>A list may begin with all the edges of one node, so this looks past the outline.</summary>
    private static bool ColumnsShareName(Source source)
    {
        const int MostLines = 10_000;
        HashSet<string> sources = [];
        HashSet<string> targets = [];
        var lines = new LineScanner(source);
        while (lines.LineNumber < MostLines && lines.Next())
        {
            string from = NameKey.Of(Encoding.UTF8.GetString(lines[0]));
            string to = NameKey.Of(Encoding.UTF8.GetString(lines[1]));
            sources.Add(from);
            targets.Add(to);
            if (sources.Contains(to) || targets.Contains(from))
                return true;
        }
        return false;
    }

    private static string[] Ends(OutlineLine line) =>
        [.. NameKey.Tidy(line.Text.Replace(',', ' ')).Split(' ').Append("").Take(2)];

    private void Read(GraphSize? size)
    {
        if (size is not null)
        {
            lines.Next();
            InputLimits.RequireRoom(lines.Place, size.Nodes, size.Edges ?? 0);
        }
        int toField = HasArrows(outline) ? 2 : 1;
        int weightField = toField + 1;
        bool hasWeights = false;
        bool readsWeights = !draft.Options.Choices.IsNone(Role.Amount);
        long edges = 0;
        while (NextEdge(edges))
        {
            if (edges == 0)
                hasWeights = lines.Count > weightField;
            if (lines.Count != weightField + (hasWeights ? 1 : 0))
                throw lines.UnexpectedLine(hasWeights ? "an edge of two nodes and a weight" : "an edge of two nodes");
            if (size is not null && !size.Allow(lines))
                throw lines.UnexpectedLine($"an edge between two of the {size.Nodes} nodes");
            int from = Facility(0, areNumbered: size is not null);
            int to = Facility(toField, areNumbered: size is not null);
            draft.AddFlow(from, to, hasWeights && readsWeights ? lines.Amount(weightField, draft.Options) : 1);
            edges++;
        }
        if (edges == 0 || edges != (size?.Edges ?? edges))
            throw new SrflpException($"{draft.File}: expected {size?.Edges ?? 1} edges, and found {edges}");
        if (size is not null)
            AddLoneNodes(size.Nodes);

        draft.Form = "edge list";
        draft.IsOpen = size is null;
        Warn(size, hasWeights && readsWeights);
        EdgeLists.Finish(draft);
    }

    private bool NextEdge(long edgesSoFar)
    {
        while (lines.NextOfAnyKind())
        {
            if (lines.Count > 0)
                return true;

            // A name such as #2 would make its edge a comment.
            if (edgesSoFar > 0 && lines.IsComment && lines.Line.TrimStart("#%/"u8) is [not (byte)' ', ..])
            {
                firstLateComment ??= lines.Place;
                lateComments++;
            }
        }
        return false;
    }

    private int Facility(int field, bool areNumbered)
    {
        // Unless a first line counts the nodes, 01 and 001 are names.
        bool isPadded = !areNumbered && lines[field] is [(byte)'0', >= (byte)'0' and <= (byte)'9', ..];
        if (isPadded || !lines.IsNumber(field, out double number) || !IsPlainWhole(lines[field], number))
            return draft.Node(NameKey.Tidy(lines.Text(field)));
        if (!facilitiesByNumber.TryGetValue(number, out int facility))
        {
            // NumPy writes node 3 as 3.000000000000000000e+00.
            facility = draft.Node(lines[field].Contains((byte)'.') ? $"{number:F0}" : lines.Text(field));
            facilitiesByNumber[number] = facility;
        }
        return facility;
    }

    /// <summary>Names such as 1E3 and 2D1 are no numbers, and a double cannot tell very long ones apart.</summary>
    private static bool IsPlainWhole(ReadOnlySpan<byte> text, double number) =>
        double.IsInteger(number)
        && Math.Abs(number) < Digits.Limit
        && (text.Contains((byte)'.') || !text.ContainsAnyExceptInRange((byte)'0', (byte)'9'));

    private void AddLoneNodes(int nodes)
    {
        if (nodes > Instance.MaxCount)
            throw InputLimits.TooManyFacilities(draft.File, $"{nodes}");
        int first = facilitiesByNumber.ContainsKey(0) ? 0 : 1;
        if (first == 0 && facilitiesByNumber.ContainsKey(nodes))
            throw new SrflpException($"{draft.File}: it has {nodes} nodes, but its edges have both 0 and {nodes}");
        for (int node = first; node < first + nodes; node++)
            draft.Facility($"{node}");
    }

    private void Warn(GraphSize? size, bool hasWeights)
    {
        if (size is not null)
        {
            string remedy = outline.IsListLike ? "; if it is an edge, move it further down" : "";
            draft.Warnings.Add($"{draft.File}: the first line is read as the size of the graph{remedy}");
        }
        if (!SaysEdges(outline))
        {
            string edge = hasWeights ? "from, to and an amount" : "from and to";
            draft.Warnings.Add($"{draft.File}: each line is read as an edge: {edge}; --format names the form");
        }
        if (lateComments > 0)
            draft.Warnings.Add($"{firstLateComment}: this line is skipped as a comment, {lateComments} in all");
        if (
            outline.Comments.LastOrDefault()?.Contains("dist", StringComparison.OrdinalIgnoreCase) == true
            && hasWeights
        )
            WeightAdvice.WarnOfDistances(draft, "the comment above the edges speaks of distances");
    }
}
