using System.Text.RegularExpressions;

namespace Srflp.Tests;

/// <summary>The links and the anchors of a Markdown file, as GitHub sees them.</summary>
internal sealed class MarkdownPage(string text)
{
    private const string FencedBlock = @"(?ms)^ *```.*?^ *```";
    private const string CodeSpan = "`[^`]*`";
    private const string InlineTarget = @"\]\(<?(?<target>[^)>\s]+)[^)]*\)";
    private const string ReferenceTarget = @"(?m)^\[[^\]]+\]: +(?<target>\S+)";
    private const string Heading = "(?m)^#{1,6} +(.*)";
    private const string NotInAnAnchor = @"[^\w -]";

    private readonly string prose = Regex.Replace(text, FencedBlock, "");

    public static MarkdownPage Read(string path) => new(File.ReadAllText(path));

    /// <summary>The targets of links and pictures, but for those with a scheme, such as https.</summary>
    public IEnumerable<string> LocalLinks() =>
        Regex
            .Matches(Regex.Replace(prose, CodeSpan, ""), $"{InlineTarget}|{ReferenceTarget}")
            .Select(link => link.Groups["target"].Value)
            .Where(target => !Regex.IsMatch(target, "^[a-z]+:"));

    /// <summary>A heading that comes again gets -1, -2 and so on.</summary>
    public List<string> Anchors()
    {
        List<string> anchors = [];
        foreach (Match heading in Regex.Matches(prose, Heading))
        {
            string plain = AnchorOf(heading.Groups[1].Value);
            string anchor = plain;
            for (int repeat = 1; anchors.Contains(anchor); repeat++)
                anchor = $"{plain}-{repeat}";
            anchors.Add(anchor);
        }
        return anchors;
    }

    private static string AnchorOf(string heading)
    {
        string shown = Regex.Replace(heading.Trim(), InlineTarget, "");
        return Regex.Replace(shown, NotInAnAnchor, "").Replace(' ', '-').ToLowerInvariant();
    }
}
